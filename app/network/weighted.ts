import type { Network, Positions } from './network';
import { pieceStretches, type Pieces } from './pieces';
import { segmentAt } from './positions';

/**
 * The same streets, each segment's length multiplied by its weight, which must be positive.
 * The total length is kept. Events in proportion to the weights are uniform on the result, so any
 * statistic of uniformity becomes one relative to the weights.
 */
export function weighNetwork(network: Network, weight: ArrayLike<number>): Network {
  const { edgeCount, shapeStart, arcEdge, edgePart } = network;
  const raw = new Float64Array(network.shapeOffset.length);
  let total = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let s = shapeStart[edge]; s + 1 < shapeStart[edge + 1]; s++) {
      const length = network.shapeOffset[s + 1] - network.shapeOffset[s];
      raw[s + 1] = raw[s] + weight[s] * length;
    }
    total += raw[shapeStart[edge + 1] - 1];
  }
  const shapeOffset = raw.map((offset) => (offset * network.length) / total);
  const edgeLength = network.edgeLength.map((_, edge) => shapeOffset[shapeStart[edge + 1] - 1]);
  const partLength = new Float64Array(network.partLength.length);
  edgeLength.forEach((length, edge) => (partLength[edgePart[edge]] += length));
  const arcLength = network.arcLength.map((_, arc) => edgeLength[arcEdge[arc]]);
  return { ...network, shapeOffset, edgeLength, arcLength, partLength };
}

/** The same places on another weighting of the same streets. */
export function carryPositions({ edge, offset }: Positions, from: Network, to: Network): Positions {
  const [before, after] = [from.shapeOffset, to.shapeOffset];
  const carried = offset.map((at, i) => {
    const s = segmentAt(from, edge[i], at);
    const share = (at - before[s]) / (before[s + 1] - before[s]);
    return share >= 1 ? after[s + 1] : after[s] + share * (after[s + 1] - after[s]);
  });
  return { edge, offset: carried };
}

/** The length on the `real` streets of pieces that were cut on another weighting of them. */
export function trueLengths(pieces: Pieces, labelled: Network, real: Network): Float64Array {
  if (labelled === real) return pieces.length;
  const { start, end } = pieceStretches(pieces);
  const [from, to] = [start, end].map(
    (at) =>
      carryPositions({ edge: pieces.edge, offset: Float64Array.from(at) }, labelled, real).offset,
  );
  return to.map((offset, p) => offset - from[p]);
}
