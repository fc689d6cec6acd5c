import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { fitLevellingOff, levelledAt } from '../../../../app/stats/hot-spots/levelling-off';
import segmented from '../../../fixtures/levelling-off.json';

const ranks = (count) => Array.from({ length: count }, (_, i) => i + 1);

test('recovers a break that falls between two points', () => {
  const fit = fitLevellingOff(ranks(7), [35, 25, 15, 10, 10, 10, 10]);
  expect(fit.breakAt).toBeCloseTo(3.5, 10);
  expect(fit.slope).toBeCloseTo(-10, 10);
  expect(fit.level).toBeCloseTo(10, 10);
});

test.each(segmented)('agrees with R’s segmented on entropy curve %#', ({ y, ...expected }) => {
  const fit = fitLevellingOff(ranks(y.length), y);
  for (const key in expected) expect(fit[key] / expected[key]).toBeCloseTo(1, 4);
});

test('no break on a fine grid fits noise better', () => {
  const x = ranks(12);
  for (let seed = 0; seed < 30; seed++) {
    const random = randomStream(seed);
    const y = x.map((k) => 3 / k + random());
    const fit = fitLevellingOff(x, y);
    const total = (term) => x.reduce((sum, k, i) => sum + term(k, y[i]), 0);
    const error = total((k, value) => (value - levelledAt(fit, k)) ** 2);
    for (let at = 1.01; at <= 12; at += 0.05) {
      const u = (k) => Math.min(0, k - at) - total((j) => Math.min(0, j - at)) / 12;
      const explained = total((k, value) => u(k) * value) ** 2 / total((k) => u(k) ** 2);
      const spread = total((_, value) => value ** 2) - total((_, value) => value) ** 2 / 12;
      if (spread - explained < error - 1e-9) throw new Error(`Seed ${seed}: ${at} fits better.`);
    }
    expect(fit.breakAt).toBeGreaterThanOrEqual(2);
  }
});

test('a single point is its own break', () => {
  expect(fitLevellingOff([1], [4])).toEqual({ breakAt: 1, slope: 0, level: 4 });
});
