import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { normal, poisson, randomStream } from '../../../app/base/random';
import { empiricalBayes } from '../../../app/stats/empirical-bayes';
import {
  carriedForward,
  comparedExpectation,
  effectOf,
  naiveExpectation,
  totalOf,
} from '../../../app/stats/evaluation/designs';
import { pointsAround } from '../../../app/stats/evaluation/surroundings';
import {
  estimateWithTails,
  gammaPosterior,
  lognormalPosterior,
} from '../../../app/stats/evaluation/tails';
import { fitTrend } from '../../../app/stats/evaluation/trend';

describe('the worked examples', () => {
  const naive = [31, 23, 7, 8, 5].map((count, i) =>
    naiveExpectation(count, 1 / [3, 3, 2, 2, 1][i]),
  );
  const compared = comparedExpectation(173, { before: 897, after: 870 }, 0.0055);
  const bayes = carriedForward(empiricalBayes(21.458358, 0.25, 34), 16.138997 / 21.458358);

  test.each([
    ['naive', 7 + 4 + 1 + 5 + 7, totalOf(naive), 0.774603, 0.18288],
    ['comparison group', 144, compared, 0.847677, 0.119715],
    ['empirical Bayes', 14, bayes, 0.566262, 0.172497],
  ])('%s', (_, after, expected, ratio, standardError) => {
    const effect = effectOf(after, expected, 0.05);
    expect(effect.ratio).toBeCloseTo(ratio, 6);
    expect(effect.standardError).toBeCloseTo(standardError, 6);
  });
});

test('the interval is the exact one for two counts, or for one where the expectation is sure', () => {
  // From R: poisson.test(c(14, 34), c(1, 2)), poisson.test(10, 20) and poisson.test(0, 5).
  for (const [after, expected, lower, upper] of [
    [14, naiveExpectation(34, 0.5), 0.40827715, 1.57548151],
    [10, { mean: 20, variance: 0 }, 0.2397694, 0.9195178],
    [0, { mean: 5, variance: 0 }, 0, 0.7377759],
  ] as const) {
    const effect = effectOf(after, expected, 0.05);
    expect(effect.lower).toBeCloseTo(lower, 5);
    expect(effect.upper).toBeCloseTo(upper, 5);
  }
});

test.each([
  [0.05, 2, 0],
  [0.4, 1, 9],
  [6, 0.5, 3],
  [20, 0.3, 150],
])('posteriors equal a fine sum: predicted %f, k %f, count %i', (predicted, k, count) => {
  const logs = range(-60, 8, 0.004);
  const spread = Math.log1p(k);
  for (const [posterior, logPrior] of [
    [gammaPosterior, (log) => (log - Math.exp(log) / predicted) / k],
    [lognormalPosterior, (log) => -((log - Math.log(predicted) + spread / 2) ** 2) / (2 * spread)],
  ] as const) {
    const moment = (power) =>
      sum(logs, (log) => Math.exp(logPrior(log) + (count + power) * log - Math.exp(log)));
    const mean = moment(1) / moment(0);
    const found = posterior(predicted, k, count);
    expect(found.mean / mean).toBeCloseTo(1, 3);
    expect(found.variance / (moment(2) / moment(0) - mean ** 2)).toBeCloseTo(1, 2);
    const prior = sum(logs, (log) => Math.exp(logPrior(log)));
    expect(found.evidence).toBeCloseTo(Math.log(moment(0) / prior), 3);
  }
});

test('the worst sites of a lognormal population are not shrunk too far, as a gamma prior does', () => {
  const random = randomStream(1);
  const rates = range(20_000).map(() => 2 * Math.exp(0.8 * normal(random) - 0.32));
  const counts = Float64Array.from(rates, (rate) => poisson(random, rate));
  // About the k that a negative binomial fit finds here.
  const k = 0.72;
  const estimates = estimateWithTails({
    counts,
    predicted: counts.map(() => 2),
    dispersion: counts.map(() => k),
  });
  const worst = range(counts.length).filter((site) => counts[site] >= 12);
  const overTruth = (of) => sum(worst, of) / sum(worst, (site) => rates[site]);
  expect(Math.abs(overTruth((site) => estimates[site].mean) - 1)).toBeLessThan(0.05);
  expect(overTruth((site) => empiricalBayes(2, k, counts[site]).mean)).toBeLessThan(0.85);
});

test('the trend comes from the time for which sites were untreated', () => {
  const trend = fitTrend({
    expected: Float64Array.of(10, 30, 20, 50),
    after: Float64Array.of(8, 24, 8, 0),
    untreated: Float64Array.of(1, 1, 0.5, 0),
    traits: [],
  });
  expect(trend.ratios[3]).toBeCloseTo(0.8, 5);
  // Forty events give the trend a relative variance of 1/40.
  expect(trend.varianceAt([3])).toBeCloseTo(40 ** 2 / 40, 2);
});

test('the points around each are those within the radius', () => {
  const { start, items } = pointsAround(Float64Array.of(0, 0, 3, 4, 5, 5), 5);
  const around = range(3).map((i) => [...items.subarray(start[i], start[i + 1])].sort());
  expect(around).toEqual([[1], [0, 2], [1]]);
});
