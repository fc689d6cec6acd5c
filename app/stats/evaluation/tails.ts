import { sum } from 'd3-array';
import { logGammaGap } from '../crash-model/gamma-gaps';
import { empiricalBayes, probableDispersion, type Estimate } from '../empirical-bayes';
import type { SiteRecords } from '../screening/along-road';

/** A posterior, with the logarithm of the count's chance under its prior, less ln(count!). */
export interface Posterior extends Estimate {
  evidence: number;
}

/** The variances of the lognormal priors, over that of the gamma. */
const WIDTHS = [0.5, 1, 2, 4];
const ROUNDS = 60;

/**
 * Empirical Bayes for the very worst sites. A gamma prior has a thin tail: where sites differ by the
 * product of many causes, it takes too much of the worst records for luck, and works there would seem to
 * do harm. So the prior is a mixture of the gamma and of lognormals, in the shares that fit the counts.
 */
export function estimateWithTails({ counts, predicted, dispersion }: SiteRecords): Estimate[] {
  const fallback = dispersion.includes(0) ? probableDispersion({ counts }, predicted) : 0;
  const posteriors = Array.from(counts, (count, i) => {
    const k = dispersion[i] || fallback;
    return [
      gammaPosterior(predicted[i], k, count),
      ...WIDTHS.map((width) => lognormalPosterior(predicted[i], width * k, count)),
    ];
  });
  const priors = 1 + WIDTHS.length;
  const chances = new Float64Array(counts.length * priors);
  posteriors.forEach((own, i) => {
    const top = Math.max(...own.map(({ evidence }) => evidence));
    own.forEach(({ evidence }, j) => (chances[i * priors + j] = Math.exp(evidence - top)));
  });
  const shares = mixtureShares(chances, priors);
  return posteriors.map((own, i) => {
    const weights = shares.map((share, j) => share * chances[i * priors + j]);
    const average = (of: (posterior: Posterior) => number): number =>
      sum(own, (posterior, j) => weights[j] * of(posterior)) / sum(weights);
    const mean = average((posterior) => posterior.mean);
    return { mean, variance: average((each) => each.variance + (each.mean - mean) ** 2) };
  });
}

export function gammaPosterior(predicted: number, dispersion: number, count: number): Posterior {
  const spread = dispersion * predicted;
  const evidence =
    logGammaGap(1 / dispersion, count) +
    count * Math.log(spread) -
    (count + 1 / dispersion) * Math.log1p(spread);
  return { ...empiricalBayes(predicted, dispersion, count), evidence };
}

/** The rule's nodes lie this far apart, and so many to each side, in standard deviations about the mode. */
const [STEP, SIDE] = [0.9, 6];

/** The prior has the gamma's mean and variance. By the trapezoid rule in the logarithm of the rate. */
export function lognormalPosterior(
  predicted: number,
  dispersion: number,
  count: number,
): Posterior {
  const variance = Math.log1p(dispersion);
  const centre = Math.log(predicted) - variance / 2;
  // From above the mode, Newton's steps cannot overshoot.
  let mode = Math.max(centre, Math.log(count));
  for (let move = 1; Math.abs(move) > 1e-3; mode += move) {
    const rate = Math.exp(mode);
    move = (count - rate - (mode - centre) / variance) / (rate + 1 / variance);
  }
  const height = (log: number, rate: number): number =>
    count * log - rate - (log - centre) ** 2 / (2 * variance);
  const peak = height(mode, Math.exp(mode));
  const step = STEP / Math.sqrt(Math.exp(mode) + 1 / variance);
  let [total, first, second] = [0, 0, 0];
  for (let node = -SIDE; node <= SIDE; node++) {
    const log = mode + node * step;
    const rate = Math.exp(log);
    const weight = Math.exp(height(log, rate) - peak);
    total += weight;
    first += weight * rate;
    second += weight * rate * rate;
  }
  return {
    mean: first / total,
    variance: second / total - (first / total) ** 2,
    evidence: peak + Math.log((total * step) / Math.sqrt(2 * Math.PI * variance)),
  };
}

/** By EM from equal shares, which stay nearly equal where the counts cannot tell the priors apart. */
function mixtureShares(chances: Float64Array, priors: number): Float64Array {
  let shares = new Float64Array(priors).fill(1 / priors);
  for (let round = 0; round < ROUNDS; round++) {
    const next = new Float64Array(priors);
    for (let row = 0; row < chances.length; row += priors) {
      let total = 0;
      for (let j = 0; j < priors; j++) total += shares[j] * chances[row + j];
      for (let j = 0; j < priors; j++) next[j] += (shares[j] * chances[row + j]) / total;
    }
    shares = next.map((own) => (own * priors) / chances.length);
  }
  return shares;
}
