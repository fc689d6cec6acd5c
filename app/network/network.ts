/**
 * A street network as flat arrays. Nodes are junctions and dead ends; an edge is the whole chain of
 * segments between two nodes, so searches skip every bend. An edge may be a loop. Nodes and edges
 * are numbered along a space-filling curve: near in the city is near in memory, whatever the order
 * of the file's rows.
 */
export interface Network {
  length: number;
  nodeCount: number;
  edgeCount: number;
  nodeX: Float64Array;
  nodeY: Float64Array;

  /** The arcs that leave node v are `arcStart[v] ≤ a < arcStart[v + 1]`. A loop gives two. */
  arcStart: Int32Array;
  arcEdge: Int32Array;
  arcHead: Int32Array;
  arcLength: Float64Array;

  from: Int32Array;
  to: Int32Array;
  edgeLength: Float64Array;
  edgePart: Int32Array;
  /** Connected parts, the longest first. */
  partLength: Float64Array;

  /**
   * Edge e runs from `from` to `to` through vertices `shapeStart[e] ≤ s < shapeStart[e + 1]`.
   * A segment is named by its first vertex.
   */
  shapeStart: Int32Array;
  shapeX: Float64Array;
  shapeY: Float64Array;
  /** The distance along the edge to each vertex. */
  shapeOffset: Float64Array;
  /** The street layer's row for each segment; −1 at an edge's last vertex. */
  shapeRow: Int32Array;
  /** For each vertex of the source lines, the segment that the next stretch became, or −1. */
  sourceSegment: Int32Array;

  /** Places this close are one place. */
  tolerance: number;
  dropped: { zeroLength: number; duplicates: number };
}

/** Places on a network: an edge, and the distance along it from its `from` node. */
export interface Positions {
  edge: Int32Array;
  offset: Float64Array;
}

/** Distances that differ by less than this share are a tie: lattices tie exactly, floats do not. */
export const TIE = 1e-10;

/** How far another distance may be from this one and tie: far below the tolerance, yet above the rounding of coordinates in the millions. */
export function tieSlack({ tolerance }: Network, distance: number): number {
  return TIE * distance + 1e-4 * tolerance;
}

export function degree({ arcStart }: Network, node: number): number {
  return arcStart[node + 1] - arcStart[node];
}

export function segmentCount(network: Network): number {
  return network.shapeX.length - network.edgeCount;
}
