import { sum } from 'd3-array';
import type { Estimate } from '../empirical-bayes';
import { countRatio, type Counts, type Ratio } from '../screening/rate-change';

// Hauer's before–after designs. Each estimates what the count after would have been without the works.

/** `timeRatio` is the time after over the time before. */
export function naiveExpectation(before: number, timeRatio: number): Estimate {
  return carriedForward({ mean: before, variance: before }, timeRatio);
}

/** `unlikeness` is the variance of the ratio between the two groups' trends, beyond chance. */
export function comparedExpectation(before: number, comparison: Counts, unlikeness = 0): Estimate {
  const trend = comparison.after / (comparison.before + 1);
  const mean = trend * before;
  const ofTrend = 1 / comparison.before + 1 / comparison.after + unlikeness;
  return { mean, variance: trend * mean + mean ** 2 * ofTrend };
}

/** From an empirical Bayes estimate, this is the third design. */
export function carriedForward({ mean, variance }: Estimate, ratio: number): Estimate {
  return { mean: ratio * mean, variance: ratio ** 2 * variance };
}

/** Of independent estimates. */
export function totalOf(estimates: Estimate[]): Estimate {
  return {
    mean: sum(estimates, ({ mean }) => mean),
    variance: sum(estimates, ({ variance }) => variance),
  };
}

export interface Effect extends Ratio {
  standardError: number;
}

/**
 * The count after over its expectation, less the bias of dividing by an estimate. The expectation is
 * worth as much as a count of mean² / variance, so the exact interval for two counts serves, and unlike
 * one from the standard error it holds where few events came after, or none.
 */
export function effectOf(after: number, { mean, variance }: Estimate, alpha: number): Effect {
  if (!(mean > 0)) return { ratio: NaN, lower: NaN, upper: NaN, standardError: NaN };
  const relative = variance / mean ** 2;
  const ratio = after / mean / (1 + relative);
  const worth = Math.min(1 / relative, EXACT);
  const { lower, upper } = countRatio({ before: worth, after }, alpha);
  return {
    ratio,
    lower: (lower * worth) / mean,
    upper: (upper * worth) / mean,
    standardError: after > 0 ? (ratio * Math.sqrt(1 / after + relative)) / (1 + relative) : NaN,
  };
}

/** A count so large stands for an expectation with no error. */
const EXACT = 1e7;
