import type { Network, Positions } from '../../network/network';
import { typicalBlock } from '../../network/roads/routes';
import { findStacks, type Stacks } from '../../network/stacks';

/** Events on the network in which their hot spots are sought. */
export interface Pattern {
  network: Network;
  positions: Positions;
  stacks: Stacks;
  /** How far along the streets an event of a stack may really have been. */
  stackRadius: number;
}

/** What either method says of a pattern, before any test. */
export interface Labels {
  /** Events per unit of length. */
  featureRate: number;
  clutterRate: number;
  /** The expected share of events that lie where the rate is high. */
  featureShare: number;
  /** For each event; NaN where it cannot be classified. */
  probability: Float64Array;
  /** For each event: 1, 0 or NaN. */
  hotSpot: Float64Array;
  /** For each event, an index into `levelRates`, or NaN. Hot spots are the highest level. */
  level: Float64Array;
  /** Ascending. */
  levelRates: number[];
}

/** How many rates to tell apart. */
export type Levels = number | 'auto';

/** Two rates cannot be told apart in fewer events. */
export const FEWEST_EVENTS = 10;

export const MOST_LEVELS = 5;

export function patternOf(
  network: Network,
  positions: Positions,
  stackRadius = typicalBlock(network),
): Pattern {
  return { network, positions, stacks: findStacks(network, positions), stackRadius };
}
