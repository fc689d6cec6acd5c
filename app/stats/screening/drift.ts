import { quantile, sum } from 'd3-array';
import type { Estimate } from '../empirical-bayes';

/** How places change between one period and the next, beyond chance and the general trend. */
export interface Drift {
  /** The share of their excess over like places that does not last. */
  fade: number;
  /** The variance that is added to a place's rate, over the square of that rate. */
  variance: number;
}

/** A place that was picked on the earlier period. Its forecast is scaled to the later one, trend and all. */
export interface Followed extends Estimate {
  typical: number;
  came: number;
}

const COVERED = 0.9;
/** The square of the normal quantile that leaves 5% at each end. */
const Z_SQUARED = 2.7055;

/** Fades are taken beforehand to be about this large, so that a few events cannot wipe out the record. */
const USUAL_FADE = 0.15;

export function measureDrift(places: Followed[]): Drift {
  const excess = sum(places, ({ mean, typical }) => mean - typical);
  const lost = sum(places, ({ mean, came }) => mean - came);
  const noise = sum(places, ({ mean, variance }) => mean + variance);
  const shrunk = (lost * excess) / (excess ** 2 + noise / USUAL_FADE ** 2);
  const fade = excess > 0 ? Math.max(0, Math.min(1, shrunk)) : 0;
  // A quantile, where a mean square would be swayed by one rebuilt junction.
  const needed = places.map(({ mean, variance, typical, came }) => {
    const faded = mean - fade * (mean - typical);
    return ((came - faded) ** 2 / Z_SQUARED - faded - variance) / faded ** 2;
  });
  return { fade, variance: Math.max(0, quantile(needed, COVERED) ?? 0) };
}
