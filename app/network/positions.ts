import { bucketBy, sortBuckets, type Buckets } from '../base/buckets';
import type { PathsBuilder } from '../data/geometry';
import type { Network, Positions } from './network';

export function emptyPositions(count: number): Positions {
  return { edge: new Int32Array(count), offset: new Float64Array(count) };
}

export function pickPositions({ edge, offset }: Positions, indices: ArrayLike<number>): Positions {
  const picked = emptyPositions(indices.length);
  for (let i = 0; i < indices.length; i++) {
    picked.edge[i] = edge[indices[i]];
    picked.offset[i] = offset[indices[i]];
  }
  return picked;
}

/** The positions on each edge, in order along it. */
export function groupByEdge(network: Network, positions: Positions): Buckets {
  const buckets = bucketBy(positions.edge, network.edgeCount);
  sortBuckets(buckets, positions.offset);
  return buckets;
}

export function countByPart(network: Network, positions: Positions): Int32Array {
  const counts = new Int32Array(network.partLength.length);
  for (const edge of positions.edge) counts[network.edgePart[edge]]++;
  return counts;
}

/** The segment that holds a position; `network.shapeRow` gives its street. */
export function segmentAt(network: Network, edge: number, offset: number): number {
  let low = network.shapeStart[edge];
  let high = network.shapeStart[edge + 1] - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (network.shapeOffset[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** x0, y0, x1, y1, … */
export function coordinatesOf(network: Network, { edge, offset }: Positions): Float64Array {
  const xy = new Float64Array(2 * edge.length);
  for (let i = 0; i < edge.length; i++) {
    const segment = segmentAt(network, edge[i], offset[i]);
    xy[2 * i] = interpolate(network, network.shapeX, segment, offset[i]);
    xy[2 * i + 1] = interpolate(network, network.shapeY, segment, offset[i]);
  }
  return xy;
}

/** Adds the stretch of an edge from `start` to `end` (start ≤ end) as one path. */
export function drawStretch(
  builder: PathsBuilder,
  network: Network,
  { edge, start, end }: { edge: number; start: number; end: number },
): void {
  const { shapeX, shapeY, shapeOffset } = network;
  const addAt = (segment: number, offset: number): void =>
    builder.addVertex(
      interpolate(network, shapeX, segment, offset),
      interpolate(network, shapeY, segment, offset),
    );
  const first = segmentAt(network, edge, start);
  const last = segmentAt(network, edge, end);
  addAt(first, start);
  for (let s = first + 1; s <= last && shapeOffset[s] < end; s++) {
    builder.addVertex(shapeX[s], shapeY[s]);
  }
  addAt(last, end);
  builder.endPath();
}

function interpolate(network: Network, axis: Float64Array, segment: number, at: number): number {
  const { shapeOffset } = network;
  const share = (at - shapeOffset[segment]) / (shapeOffset[segment + 1] - shapeOffset[segment]);
  return share >= 1
    ? axis[segment + 1]
    : axis[segment] + share * (axis[segment + 1] - axis[segment]);
}
