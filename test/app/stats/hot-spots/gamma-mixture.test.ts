import { expect, test } from 'vitest';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { randomStream } from '../../../../app/base/random';
import { sampleTown } from '../../../../app/sample/town';
import {
  densestComponent,
  fitBinnedMixture,
  fitGammaMixture,
  posterior,
} from '../../../../app/stats/hot-spots/gamma-mixture';
import { run } from '../../../support/projects';

/** `counts[c]` draws at each rate. */
function draw(shape, rates, counts, seed = 1) {
  const random = randomStream(seed);
  const gamma = () =>
    Array.from({ length: shape }, () => -Math.log(1 - random())).reduce((a, b) => a + b);
  return Float64Array.from(
    rates.flatMap((rate, c) => Array.from({ length: counts[c] }, () => gamma() / rate)),
  );
}

/** Equations 4 and 5 of the paper, as printed. */
function plainEm(values, k, steps) {
  const middle = values.toSorted()[values.length >> 1];
  let delta = values.map((value) => Number(value < middle));
  let fit;
  for (let step = 0; step < steps; step++) {
    const total = (term) => delta.reduce((sum, d, i) => sum + term(d, values[i]), 0);
    const high = (k * total((d) => d)) / total((d, s) => d * s);
    const low = (k * total((d) => 1 - d)) / total((d, s) => (1 - d) * s);
    const p = total((d) => d) / values.length;
    const density = (rate, s) => rate ** k * Math.exp(-rate * s);
    delta = values.map((s) => 1 / (1 + ((1 - p) * density(low, s)) / (p * density(high, s))));
    fit = { high, low, p, delta };
  }
  return fit;
}

test.each([
  [[4, 1], 300],
  [[1.6, 1], 6000],
])('reaches the point that plain EM creeps to, at rates %j', (rates, steps) => {
  const values = draw(8, rates, [60, 140]);
  const expected = plainEm(values, 8, steps);
  const fit = fitGammaMixture(values, 8);
  expect(fit.rates[0]).toBeCloseTo(expected.high, 7);
  expect(fit.rates[1]).toBeCloseTo(expected.low, 7);
  expect(fit.shares[0]).toBeCloseTo(expected.p, 7);
  expect(posterior(fit, values[70])).toBeCloseTo(expected.delta[70], 7);
  expect(fitBinnedMixture(values, 8).gain / fit.gain).toBeCloseTo(1, 1);
});

test('the analysis reports plain EM’s fit to the volumes of the sample town', async () => {
  const { values, tables } = await run(hotSpots, sampleTown(), { k: 10, kMax: 10, simulations: 0 });
  const { high, low, p, delta } = plainEm(tables.events.spreadVolume, 10, 200);
  expect(values.featureRate / high).toBeCloseTo(1, 8);
  expect(values.clutterRate / low).toBeCloseTo(1, 8);
  expect(values.featureShare).toBeCloseTo(p, 8);
  const entropy = delta.reduce((sum, d) => sum - (d > 0 ? d * Math.log2(d) : 0), 0);
  expect(tables.entropy.entropy[9]).toBeCloseTo(entropy, 6);
  const isFeature = (volume) => 10 * Math.log(high / low) > (high - low) * volume;
  expect(Array.from(tables.events.hotSpot, Boolean)).toEqual(
    Array.from(tables.events.spreadVolume, isFeature),
  );
});

test('recovers three rates and their shares', () => {
  const fit = fitGammaMixture(draw(10, [20, 4, 1], [1000, 3000, 6000]), 10, 3);
  [20, 4, 1].forEach((rate, c) => expect(Math.abs(fit.rates[c] / rate - 1)).toBeLessThan(0.04));
  [0.1, 0.3, 0.6].forEach((share, c) => expect(Math.abs(fit.shares[c] - share)).toBeLessThan(0.01));
});

test('labels by density alone, whatever the shares', () => {
  // The densities cross at k ln(2) / (2 − 1) = 3.466.
  const mixture = { shape: 5, rates: [2, 1], shares: [0.01, 0.99], gain: 0 };
  expect([3.46, 3.47].map((value) => densestComponent(mixture, value))).toEqual([0, 1]);
  expect(posterior(mixture, 5 * Math.LN2)).toBeCloseTo(0.01, 12);
});

test('values more even than one rate gives have one rate, and no feature', () => {
  const fit = fitGammaMixture(Float64Array.of(9, 10, 10, 11), 5);
  expect(fit).toEqual({ shape: 5, rates: [0.5, 0.5], shares: [0.5, 0.5], gain: 0 });
  expect(densestComponent(fit, 9)).toBe(1);
});

test('stays finite across twelve powers of ten', () => {
  const fit = fitGammaMixture(draw(35, [1e6, 1e-6], [50, 50]), 35);
  expect(fit.rates.map((rate) => Math.round(Math.log10(rate)))).toEqual([6, -6]);
  expect(fit.shares[0]).toBeCloseTo(0.5, 9);
});
