import { TIE, type Network, type Positions } from './network';
import { segmentAt } from './positions';
import type { Stretches } from './sampling/sampling';

/** The network cut short. An edge's pieces are equally long, and numbered in order along it. */
export interface Pieces {
  count: number;
  /** Edge e has the pieces `edgeStart[e] ≤ p < edgeStart[e + 1]`. */
  edgeStart: Int32Array;
  edge: Int32Array;
  length: Float64Array;
}

/** Edges run from junction to junction, so it does not matter how the source split its lines. */
export function cutPieces(
  { edgeCount, edgeLength }: Network,
  maxLength: number | ((edge: number) => number),
): Pieces {
  const edgeStart = new Int32Array(edgeCount + 1);
  for (let e = 0; e < edgeCount; e++) {
    const limit = typeof maxLength === 'number' ? maxLength : maxLength(e);
    // Without the slack, rounding would decide whether 100 m makes ten pieces of 10 m or eleven.
    const cuts = Math.ceil((edgeLength[e] / limit) * (1 - 1e3 * TIE));
    edgeStart[e + 1] = edgeStart[e] + Math.max(1, cuts);
  }
  const count = edgeStart[edgeCount];
  const edge = new Int32Array(count);
  const length = new Float64Array(count);
  for (let e = 0; e < edgeCount; e++) {
    const each = edgeLength[e] / (edgeStart[e + 1] - edgeStart[e]);
    for (let p = edgeStart[e]; p < edgeStart[e + 1]; p++) {
      edge[p] = e;
      length[p] = each;
    }
  }
  return { count, edgeStart, edge, length };
}

export function pieceAt({ edgeStart, length }: Pieces, edge: number, offset: number): number {
  const first = edgeStart[edge];
  return Math.min(edgeStart[edge + 1] - 1, first + Math.floor(offset / length[first]));
}

/** The piece of each position. One on a junction goes to the edge that it was snapped to. */
export function piecesOf(pieces: Pieces, { edge, offset }: Positions): Int32Array {
  return edge.map((e, i) => pieceAt(pieces, e, offset[i]));
}

/** Where a piece begins along its edge. */
export function pieceOffset({ edgeStart, edge, length }: Pieces, piece: number): number {
  return (piece - edgeStart[edge[piece]]) * length[piece];
}

export function pieceMiddles(pieces: Pieces): Positions {
  const offset = pieces.length.map((length, p) => pieceOffset(pieces, p) + length / 2);
  return { edge: pieces.edge, offset };
}

/** For sampling: with an `intensity` per unit length on each piece, or else uniformly. */
export function pieceStretches(pieces: Pieces, intensity?: ArrayLike<number>): Stretches {
  const { edge, length } = pieces;
  const start = length.map((_, p) => pieceOffset(pieces, p));
  return {
    edge,
    start,
    end: start.map((offset, p) => offset + length[p]),
    weight: intensity ? length.map((each, p) => each * intensity[p]) : length,
  };
}

/** The street layer's row at the middle of each piece. */
export function pieceRows(network: Network, pieces: Pieces): Int32Array {
  const { edge, offset } = pieceMiddles(pieces);
  return edge.map((e, p) => network.shapeRow[segmentAt(network, e, offset[p])]);
}

/**
 * The pieces as a graph: two are adjacent where they share a joint. The first joints are the
 * network's nodes, under the same numbers; the cuts inside edges follow, in the order of the pieces.
 */
export interface Joints {
  count: number;
  /** For each piece, the joint at its start and at its end. */
  from: Int32Array;
  to: Int32Array;
}

export function pieceJoints(network: Network, { count, edge, edgeStart }: Pieces): Joints {
  const from = new Int32Array(count);
  const to = new Int32Array(count);
  let joints = network.nodeCount;
  for (let p = 0; p < count; p++) {
    from[p] = p === edgeStart[edge[p]] ? network.from[edge[p]] : to[p - 1];
    to[p] = p + 1 === edgeStart[edge[p] + 1] ? network.to[edge[p]] : joints++;
  }
  return { count: joints, from, to };
}
