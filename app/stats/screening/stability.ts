import { bisectLeft, bisectRight, min } from 'd3-array';
import { gamma, poisson, type Random } from '../../base/random';
import type { EventShares } from '../../network/roads/junction-sites';
import type { Estimate } from '../empirical-bayes';
import type { Screening } from './corridors';

/** Each event's weight times a Poisson count of mean 1: the same years, had chance fallen otherwise. */
export function resampleWeights(weights: Float64Array, random: Random): Float64Array {
  return weights.map((weight) => weight * poisson(random, 1));
}

/** A site whose score is its long-run harm, less `less`, over `per`. */
export interface Contender extends Estimate {
  less: number;
  per: number;
}

/** Each site's score, had its harm been drawn from its posterior. */
export function drawScores(contenders: Contender[], random: Random): Float64Array {
  const scores = new Float64Array(contenders.length);
  contenders.forEach(({ mean, variance, less, per }, i) => {
    const harm = variance > 0 ? (gamma(random, mean ** 2 / variance) * variance) / mean : mean;
    scores[i] = (harm - less) / per;
  });
  return scores;
}

/** The first so many, and of the rest those that might outrank any of them. */
export function likelyContenders(all: Contender[], listed: number): Contender[] {
  const at = ({ mean, variance, less, per }: Contender, errors: number): number =>
    (Math.max(0, mean + errors * Math.sqrt(variance)) - less) / per;
  const floor = min(all.slice(0, listed), (each) => at(each, -2)) ?? 0;
  return all.filter((each, rank) => rank < listed || at(each, 4) > floor);
}

/** The worst window inside each corridor. `inCorridors` comes from `eventsInCorridors`. */
export function corridorPeaks(
  { events, window, tolerance }: Screening,
  inCorridors: EventShares,
  count: number,
  weights: Float64Array,
): Float64Array {
  const { measure } = events;
  const { site, share, event } = inCorridors;
  const peaks = new Float64Array(count);
  for (let first = 0, last = 0, harm = 0; last < site.length; last++) {
    if (site[last] < 0) continue;
    if (last === 0 || site[last] !== site[last - 1]) [first, harm] = [last, 0];
    harm += share[last] * weights[event[last]];
    for (; measure[last] - measure[first] > window + tolerance; first++) {
      harm -= share[first] * weights[event[first]];
    }
    peaks[site[last]] = Math.max(peaks[site[last]], harm);
  }
  return peaks;
}

/** The rank among all the scores of each of the first `count`, from 1. Lots decide ties. */
export function ranksOf(scores: Float64Array, count: number, random: Random): Int32Array {
  const drawn = scores.map((score) => score * (1 + 1e-7 * random()) + 1e-100 * random());
  // Only the few listed are sorted; the rest are tallied in the gaps between them.
  const listed = drawn.slice(0, count).sort();
  const atLeast = new Int32Array(count + 1);
  for (const score of drawn) if (score >= listed[0]) atLeast[bisectRight(listed, score) - 1]++;
  for (let slot = count - 1; slot >= 0; slot--) atLeast[slot] += atLeast[slot + 1];
  return new Int32Array(count).map((_, i) => atLeast[bisectLeft(listed, drawn[i])]);
}

export interface Stability {
  /** The ranks between which a site falls in 90% of resamples. */
  best: Float64Array;
  worst: Float64Array;
  /** The share of resamples in which it is first, and in the first ten. */
  first: Float64Array;
  topTen: Float64Array;
}

/** From each resample's ranks. NaN where there are no resamples. */
export function stabilityOf(resamples: Int32Array[], count: number): Stability {
  const [best, worst, first, topTen] = [0, 0, 0, 0].map(() => new Float64Array(count).fill(NaN));
  const outside = Math.floor(0.05 * resamples.length);
  for (let site = 0; site < count && resamples.length > 0; site++) {
    const ranks = Int32Array.from(resamples, (resample) => resample[site]).sort();
    best[site] = ranks[outside];
    worst[site] = ranks[ranks.length - 1 - outside];
    first[site] = bisectLeft(ranks, 2) / ranks.length;
    topTen[site] = bisectLeft(ranks, 11) / ranks.length;
  }
  return { best, worst, first, topTen };
}

/** The most weight in any one window of any route. */
export function worstWindow(screening: Screening, weights: Float64Array): number {
  const { events } = screening;
  const peaks = corridorPeaks(screening, events, events.start.length - 1, weights);
  return peaks.reduce((most, peak) => Math.max(most, peak), 0);
}
