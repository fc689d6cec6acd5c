import { median } from 'd3-array';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';
import { FirstNeighbourSearch } from '../../network/search/first-neighbours';
import { distinctPlaces } from '../../network/stacks';

/**
 * A third of a block, which keeps a junction apart from the next and a street from its neighbour.
 * Where events are sparse it is half the usual step from one location to the nearest other, at
 * which two kernels just merge into one hump. It is never more than Scott's.
 */
export function streetBandwidth(network: Network, events: Positions): number {
  const { distance } = new FirstNeighbourSearch(network).find(distinctPlaces(network, events));
  const step = median(distance.filter(Number.isFinite)) ?? 0;
  return Math.min(Math.max(typicalBlock(network) / 3, step / 2), scottBandwidth(network, events));
}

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
