import { groupPoints } from './build/weld';
import type { Network, Positions } from './network';
import { pickPositions, coordinatesOf } from './positions';

/** Events grouped by location. Most stacks hold one event. */
export interface Stacks {
  /** For each event, its stack. */
  stackOf: Int32Array;
  size: Int32Array;
  /** For each stack, its first event; ascending, so merged events keep the file's order. */
  first: Int32Array;
  /** Events at a location that an earlier event already holds. */
  repeats: number;
  largest: number;
}

export function findStacks(network: Network, positions: Positions): Stacks {
  return stacksAt(coordinatesOf(network, positions), network.tolerance);
}

/** Each location once. */
export function distinctPlaces(network: Network, positions: Positions): Positions {
  const { first, repeats } = findStacks(network, positions);
  return repeats === 0 ? positions : pickPositions(positions, first);
}

export function stacksAt(xy: Float64Array, tolerance: number): Stacks {
  const groups = groupPoints(xy, tolerance);
  const total = xy.length / 2;
  const stackAtRoot = new Int32Array(total).fill(-1);
  const [stackOf, size, first] = [0, 0, 0].map(() => new Int32Array(total));
  let count = 0;
  let largest = 0;
  for (let event = 0; event < total; event++) {
    const root = groups.find(event);
    if (stackAtRoot[root] < 0) first[(stackAtRoot[root] = count++)] = event;
    stackOf[event] = stackAtRoot[root];
    largest = Math.max(largest, ++size[stackOf[event]]);
  }
  return {
    stackOf,
    size: size.slice(0, count),
    first: first.slice(0, count),
    repeats: total - count,
    largest,
  };
}
