import { weld } from './build/weld';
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
  const { placeOf, pointOf } = weld(xy, tolerance);
  const stackAtPlace = new Int32Array(pointOf.length).fill(-1);
  const size = new Int32Array(pointOf.length);
  const first = new Int32Array(pointOf.length);
  let count = 0;
  const stackOf = placeOf.map((place, event) => {
    if (stackAtPlace[place] < 0) first[(stackAtPlace[place] = count++)] = event;
    size[stackAtPlace[place]]++;
    return stackAtPlace[place];
  });
  const largest = size.reduce((most, held) => Math.max(most, held), 0);
  return { stackOf, size, first, repeats: stackOf.length - count, largest };
}
