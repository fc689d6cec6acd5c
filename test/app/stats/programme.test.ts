import { max, range, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import {
  combinedReduction,
  presentValueFactor,
  savedOverLives,
  savingInterval,
} from '../../../app/stats/programme/appraisal';
import { bestPlan } from '../../../app/stats/programme/best-plan';

test('ten years at 4% are worth 8.110896 today, and ten at none are worth ten', () => {
  expect(presentValueFactor(0.04, 10)).toBeCloseTo(8.110896, 6);
  expect(presentValueFactor(0, 10)).toBe(10);
});

test('each measure acts on what the others leave, for as long as it lasts', () => {
  expect(combinedReduction([0.32, 0.23])).toBeCloseTo(0.4764, 12);
  const effects = [
    { reduction: 0.5, life: 10 },
    { reduction: 0.2, life: 4 },
  ];
  expect(savedOverLives(effects, (years) => years)).toBeCloseTo(4 * 0.6 + 6 * 0.5, 12);
});

test('a saving’s range is that of its rate, or of its reduction', () => {
  const random = randomStream(1);
  // An exponential's 5% and 95% points, then a normal's.
  const [low, high] = savingInterval({ mean: 1, rateVariance: 1, reductionVariance: 0 }, random);
  expect([low, high]).toEqual([0.95, 0.05].map((p) => expect.closeTo(-Math.log(p), 4)));
  const doubted = savingInterval({ mean: 10, rateVariance: 0, reductionVariance: 1 }, random);
  expect(doubted).toEqual([8.355, 11.645].map((end) => expect.closeTo(end, 0.5)));
});

function randomChoices(seed, count) {
  const random = randomStream(seed);
  // Whole costs make ties, and budgets that are spent exactly.
  const amount = (most) => (seed % 2 ? Math.ceil(most * random()) : most * random());
  const sites = range(count).map(() => [
    { cost: 0, gain: 0 },
    ...range(1 + Math.floor(3 * random())).map(() => ({ cost: amount(9), gain: amount(20) })),
  ]);
  const overlaps = range(count)
    .flatMap((a) => range(a).map((b) => ({ a, b })))
    .filter(() => random() < 2 / count)
    .map(({ a, b }) => ({
      a,
      b,
      loss: sites[a].map((one) =>
        sites[b].map((other) => random() * Math.min(one.gain, other.gain)),
      ),
    }));
  return { sites, overlaps };
}

function worth({ sites, overlaps }, taken) {
  const total = (key) => sum(taken, (option: number, site) => sites[site][option][key]);
  const lost = sum(overlaps, ({ a, b, loss }) => loss[taken[a]][taken[b]]);
  return { cost: total('cost'), gain: total('gain') - lost };
}

test('the best plan gains as much as the best of all plans, in 300 small cases', () => {
  for (const seed of range(300)) {
    const choices = randomChoices(seed, 2 + (seed % 6));
    const all = choices.sites
      .reduce((ways, options) => ways.flatMap((way) => options.map((_, i) => [...way, i])), [[]])
      .map((taken) => worth(choices, taken));
    for (const budget of [0, 5, 12, 25, Infinity]) {
      const plan = bestPlan(choices, budget);
      const { cost, gain } = worth(choices, plan.taken);
      expect(cost).toBeLessThanOrEqual(budget);
      expect(gain).toBeCloseTo(
        max(all, (one) => (one.cost <= budget ? one.gain : 0)),
        9,
      );
      expect(plan.bound).toBeCloseTo(gain, 9);
    }
  }
});

test('a search that is cut short stays within the budget, and bounds the best plan', () => {
  const choices = randomChoices(2, 40);
  const [best, hurried] = [undefined, 300].map((steps) => bestPlan(choices, 60, steps));
  expect(best.bound).toBeCloseTo(best.gain, 9);
  expect(hurried.cost).toBeLessThanOrEqual(60);
  expect(hurried.gain).toBeLessThanOrEqual(best.gain);
  expect(hurried.bound).toBeGreaterThan(best.gain);
});
