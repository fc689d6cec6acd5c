import type { Network, Positions } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';

/**
 * Scott's rule with one bandwidth: the geometric mean of the events' two standard deviations, times
 * n^(−1/6). They are taken along the pattern's own axes, so that turning the map changes nothing.
 * Events along one straight road have no spread across it, so the lesser counts as at least a tenth
 * of the greater; events at one place get half a block.
 */
export function scottBandwidth(network: Network, events: Positions): number {
  const [greater, lesser] = principalDeviations(coordinatesOf(network, events));
  if (!(greater > network.tolerance)) return typicalBlock(network) / 2;
  return Math.sqrt(greater * Math.max(lesser, greater / 10)) * events.edge.length ** (-1 / 6);
}

function principalDeviations(xy: Float64Array): number[] {
  const count = xy.length / 2;
  const mean = [0, 0];
  for (let i = 0; i < xy.length; i++) mean[i & 1] += xy[i] / count;
  let [inX, inY, across] = [0, 0, 0];
  for (let i = 0; i < xy.length; i += 2) {
    const dx = xy[i] - mean[0];
    const dy = xy[i + 1] - mean[1];
    inX += dx * dx;
    inY += dy * dy;
    across += dx * dy;
  }
  const gap = Math.hypot(inX - inY, 2 * across);
  return [gap, -gap].map((part) => Math.sqrt(Math.max(0, inX + inY + part) / 2 / (count - 1)));
}
