import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { countInterval, empiricalBayes, meanInterval } from '../../../app/stats/empirical-bayes';

describe('Hauer’s tutorial: 1.8 km of road, with 2.408851 crashes per km-year predicted', () => {
  const [km, rate] = [1.8, 2.408851];
  const dispersion = 1 / (2.05 * km);

  it('gives 4.709 ± 1.189 per km-year from 12 crashes in a year', () => {
    const { mean, variance } = empiricalBayes(rate * km, dispersion, 12);
    expect(mean / km).toBeCloseTo(4.709, 3);
    expect(Math.sqrt(variance) / km).toBeCloseTo(1.189, 3);
  });

  it('gives 7.969 ± 1.439 a year from 27 crashes in three years', () => {
    const { mean, variance } = empiricalBayes(3 * rate * km, dispersion, 27);
    expect(mean / 3).toBeCloseTo(7.969, 3);
    expect(Math.sqrt(variance) / 3).toBeCloseTo(1.439, 3);
  });
});

it('believes the model alone where sites do not differ', () => {
  const estimate = empiricalBayes(3, 0, 40);
  expect([estimate.mean, ...meanInterval(estimate)]).toEqual([3, 3, 3]);
});

it('gives the quantiles of an exponential mean', () => {
  const [lower, upper] = meanInterval({ mean: 2, variance: 4 });
  expect(lower).toBeCloseTo(-2 * Math.log(0.95), 9);
  expect(upper).toBeCloseTo(-2 * Math.log(0.05), 9);
});

it('bounds a geometric count by the pair whose chance is nearest 90%', () => {
  // P(count ≥ n) = 0.8ⁿ, so 0–9 holds 89.3%; but the 95th percentile is 13, and 0–12 holds 94.5%.
  expect(countInterval({ mean: 4, variance: 16 })).toEqual([0, 12]);
});

it('bounds large Poisson counts as the normal curve does', () => {
  for (const mean of range(1000, 5000, 1000)) {
    const [lower, upper] = countInterval({ mean, variance: 0 });
    expect(Math.abs(lower - (mean - 1.645 * Math.sqrt(mean)))).toBeLessThan(1.5);
    expect(Math.abs(upper - (mean + 1.645 * Math.sqrt(mean)))).toBeLessThan(1.5);
  }
});
