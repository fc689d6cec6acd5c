import type { Lines } from '../../data/geometry';
import type { Network, Positions } from '../network';
import { emptyPositions, segmentAt } from '../positions';
import { BACKWARD, FORWARD, type OneWay } from '../traffic';
import { buildNetwork } from './build';

/** A network whose edges each obey one rule, and how positions carry over to it. */
export interface OneWayNetwork {
  network: Network;
  oneWay: OneWay;
  carry(positions: Positions): Positions;
}

/**
 * `rowRules` is `FORWARD` for a row that is one-way as it was drawn, `BACKWARD`, or 0. The rule may
 * change where one line continues another, so the network is built again with a node there.
 * Opposite one-way lines on top of each other make a two-way street.
 */
export function oneWayNetwork(
  plain: Network,
  { lines, keep }: { lines: Lines; keep: Uint8Array },
  rowRules: Int8Array,
): OneWayNetwork {
  const network = buildNetwork(lines, { tolerance: plain.tolerance, keep, breakAtLineEnds: true });
  const { shapeX, shapeY, shapeStart, edgeCount } = network;
  const { xy, pathStart, rowStart } = lines;
  const edgeOf = new Int32Array(shapeX.length);
  for (let edge = 0; edge < edgeCount; edge++) {
    edgeOf.fill(edge, shapeStart[edge], shapeStart[edge + 1]);
  }
  const forward = new Uint8Array(edgeCount);
  const backward = new Uint8Array(edgeCount);
  /** For each segment of the plain network, the same segment here. */
  const counterpart = new Int32Array(plain.shapeX.length);
  rowRules.forEach((rule, row) => {
    for (let s = pathStart[rowStart[row]]; s < pathStart[rowStart[row + 1]]; s++) {
      const segment = network.sourceSegment[s];
      if (segment < 0) continue;
      counterpart[plain.sourceSegment[s]] = segment;
      const agreement =
        (xy[2 * s + 2] - xy[2 * s]) * (shapeX[segment + 1] - shapeX[segment]) +
        (xy[2 * s + 3] - xy[2 * s + 1]) * (shapeY[segment + 1] - shapeY[segment]);
      const way = agreement > 0 ? rule : -rule;
      if (way !== BACKWARD) forward[edgeOf[segment]] = 1;
      if (way !== FORWARD) backward[edgeOf[segment]] = 1;
    }
  });

  const carry = ({ edge, offset }: Positions): Positions => {
    const carried = emptyPositions(edge.length);
    edge.forEach((e, i) => {
      const before = segmentAt(plain, e, offset[i]);
      const after = counterpart[before];
      const [first, last] = plain.shapeOffset.subarray(before, before + 2);
      const [start, end] = network.shapeOffset.subarray(after, after + 2);
      const sameWay =
        plain.shapeX[before] === shapeX[after] && plain.shapeY[before] === shapeY[after];
      const share = (sameWay ? offset[i] - first : last - offset[i]) / (last - first);
      carried.edge[i] = edgeOf[after];
      carried.offset[i] = share >= 1 ? end : start + share * (end - start);
    });
    return carried;
  };
  return { network, oneWay: Int8Array.from(forward, (open, e) => open - backward[e]), carry };
}
