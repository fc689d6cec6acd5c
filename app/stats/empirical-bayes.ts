import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import { sum } from 'd3-array';
import { logLikelihood, type Counts } from './crash-model/dispersion';

/** What is believed of a long-run count. It is taken to have a gamma distribution. */
export interface Estimate {
  mean: number;
  variance: number;
}

/** Intervals leave out this much at each end. */
const TAIL = 0.05;

/**
 * Hauer's estimate for a site with `observed` events, where like sites average `predicted` with a
 * variance of `predicted + dispersion × predicted²`. It is the posterior of a gamma prior.
 */
export function empiricalBayes(predicted: number, dispersion: number, observed: number): Estimate {
  const weight = priorWeight(predicted, dispersion);
  const mean = weight * predicted + (1 - weight) * observed;
  return { mean, variance: (1 - weight) * mean };
}

/** How much the prediction counts, against the site's own record. */
export function priorWeight(predicted: number, dispersion: number): number {
  return 1 / (1 + dispersion * predicted);
}

/** Where the long-run count lies, nine times in ten. */
export function meanInterval({ mean, variance }: Estimate): [lower: number, upper: number] {
  if (!(variance > 0 && mean > 0)) return [mean, mean];
  const at = (share: number): number =>
    (chiSquareQuantile(share, (2 * mean ** 2) / variance) * variance) / (2 * mean);
  return [at(TAIL), at(1 - TAIL)];
}

/**
 * Where a coming count will fall, about nine times in ten: it is negative binomial. Whole numbers
 * cannot leave out exactly 5% at each end, so of the pairs beside those quantiles, this is the one whose
 * chance is nearest 90%.
 */
export function countInterval({ mean, variance }: Estimate): [lower: number, upper: number] {
  if (!(mean > 0)) return [0, 0];
  // The next count's chance is this one's times (mean + count × spread) / ((count + 1)(1 + spread)).
  const spread = variance / mean;
  let logChance = spread > 0 ? (-mean * Math.log1p(spread)) / spread : -mean;
  const below = [0];
  for (let count = 0; below[count] < 1 - TAIL; count++) {
    below.push(below[count] + Math.exp(logChance));
    logChance += Math.log((mean + count * spread) / ((count + 1) * (1 + spread)));
  }
  const [lower, upper] = [below.findLastIndex((chance) => chance <= TAIL), below.length - 2];
  const miss = ([from, to]: number[]): number =>
    Math.abs(below[to + 1] - below[from] - (1 - 2 * TAIL));
  const pairs: [number, number][] = [
    [lower + 1, upper],
    [lower, upper - 1],
    [lower + 1, upper - 1],
  ];
  return pairs
    .filter(([from, to]) => from <= to)
    .reduce((best, pair) => (miss(pair) < miss(best) ? pair : best), [lower, upper]);
}

/** From sites that hardly differ to sites that have nothing in common. */
const DISPERSIONS = Array.from({ length: 13 }, (_, step) => 2 ** (step - 7));
/** Beforehand, k is as likely to be above this as below, and ln k is logistic. */
const USUAL_DISPERSION = 0.5;

/**
 * The posterior's geometric mean of k. With few events the likeliest k is often 0, which would claim that
 * the prediction is exact, or else huge, which would take two events in one place for a law.
 */
export function probableDispersion(data: Counts, predicted: Float64Array): number {
  const logs = DISPERSIONS.map((k) => logLikelihood(data, predicted, k));
  const top = Math.max(...logs);
  const chances = DISPERSIONS.map(
    (k, i) => (Math.exp(logs[i] - top) * k) / (USUAL_DISPERSION + k) ** 2,
  );
  return Math.exp(sum(DISPERSIONS, (k, i) => Math.log(k) * chances[i]) / sum(chances));
}
