import { randomStream } from '../../base/random';
import type { Network } from '../network';
import { nearestNeighbours } from '../search/neighbours';
import { PositionSampler } from './sampling';

/**
 * The median distance from one of `count` uniform places to its k-th neighbour, to two digits: a
 * scale for defaults that suits any network.
 */
export function typicalSpacing(network: Network, count: number, k = 1): number {
  const size = Math.max(k + 1, Math.min(count, 20_000));
  const places = new PositionSampler(network).anywhere(size, randomStream(size));
  const distances = nearestNeighbours(network, places, k)
    .distance.subarray((k - 1) * size)
    .filter(Number.isFinite)
    .sort();
  const median = distances[distances.length >> 1] ?? network.partLength[0] / 2;
  return Number(((median * size) / Math.max(size, count)).toPrecision(2));
}
