import { expect, test } from 'vitest';
import { normal, randomStream } from '../../../app/base/random';
import { maximumTest } from '../../../app/stats/maximum-test';

test('exactly one of twenty patterns is significant against the rest, on any scales', () => {
  const random = randomStream(1);
  const patterns = Array.from({ length: 20 }, () => [1, 1000, 0.01].map((s) => s * normal(random)));
  const smallest = patterns.map((row, i) =>
    Math.min(...maximumTest(row, patterns.toSpliced(i, 1))),
  );
  expect(smallest.toSorted((a, b) => a - b)).toEqual(patterns.map((_, i) => (i + 1) / 20));
});

test('only the statistic that stands out gets a small p-value', () => {
  const simulated = [
    [1, 5],
    [2, 7],
    [3, 6],
  ];
  expect(maximumTest([50, 4], simulated)).toEqual([0.25, 1]);
});

test('a constant statistic is no evidence, and no simulations are no test', () => {
  expect(maximumTest([3], [[3], [3]])).toEqual([1]);
  expect(maximumTest([3], [])).toEqual([NaN]);
});
