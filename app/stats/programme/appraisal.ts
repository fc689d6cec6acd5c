import { quantile, sum } from 'd3-array';
import { gamma, normal, type Random } from '../../base/random';
import { meanInterval } from '../empirical-bayes';

/** What 1 at the end of each of so many years is worth today. `rate` is a share. */
export function presentValueFactor(rate: number, years: number): number {
  return rate === 0 ? years : -Math.expm1(-years * Math.log1p(rate)) / rate;
}

/** Each measure acts on the crashes that the others leave. */
export function combinedReduction(reductions: number[]): number {
  return 1 - reductions.reduce((left, reduction) => left * (1 - reduction), 1);
}

export interface Effect {
  reduction: number;
  /** In years, from today. */
  life: number;
}

/**
 * What some measures save of one crash a year, each for as long as it lasts. `worth` gives what the
 * first so many years count for together: their present value, say.
 */
export function savedOverLives(effects: Effect[], worth: (years: number) => number): number {
  const lasting = effects.toSorted((a, b) => a.life - b.life);
  return sum(lasting, ({ life }, i) => {
    const reductions = lasting.slice(i).map(({ reduction }) => reduction);
    return combinedReduction(reductions) * (worth(life) - worth(lasting[i - 1]?.life ?? 0));
  });
}

/** What some measures save, and the two reasons to doubt it. */
export interface Saving {
  mean: number;
  /** From not knowing the long-run rates of the sites. */
  rateVariance: number;
  /** From the standard errors of the reductions. */
  reductionVariance: number;
}

const DRAWS = 4000;

/**
 * Where the saving lies, nine times in ten: a gamma for the rates, times a normal for the reductions.
 * So it reaches below zero only where a measure may do harm.
 */
export function savingInterval(saving: Saving, random: Random): [lower: number, upper: number] {
  const { mean, rateVariance, reductionVariance } = saving;
  if (!(reductionVariance > 0)) return meanInterval({ mean, variance: rateVariance });
  const shape = mean ** 2 / rateVariance;
  const rate = (): number => (shape > 0 && shape < Infinity ? gamma(random, shape) / shape : 1);
  const draws = new Float64Array(DRAWS).map(
    () => rate() * (mean + Math.sqrt(reductionVariance) * normal(random)),
  );
  return [quantile(draws, 0.05) ?? mean, quantile(draws, 0.95) ?? mean];
}
