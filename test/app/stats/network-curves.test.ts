import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { pickPositions } from '../../../app/network/positions';
import { PositionSampler } from '../../../app/network/sampling/sampling';
import { PairSearch, stepOf } from '../../../app/network/search/pairs';
import { snapPoints } from '../../../app/network/snap';
import { meanCurve } from '../../../app/stats/envelope';
import { networkEstimator } from '../../../app/stats/network-curves';
import spatstat from '../../fixtures/clustering.json';
import { gapBetween, networkCase } from '../../support/clustering-cases';
import { networkOf } from '../../support/projects';

describe('by hand', () => {
  //            ●c (30, 20)
  //            │
  //   ┬──●a────┴────●b───┬     a at 10, the junction at 30, b at 50; 80 long in all
  const network = networkOf([
    [0, 0, 30, 0, 60, 0],
    [30, 0, 30, 20],
  ]);
  const events = snapPoints(network, Float64Array.of(10, 0, 50, 0, 30, 20), 1);
  const curve = (options) => [
    ...networkEstimator(network, { rMax: 40, steps: 4, ...options })({ events }),
  ];

  test('every pair is 40 apart, which ties with the last r', () => {
    expect(curve({ name: 'H' })).toEqual([0, 0, 0, 0, 1]);
    expect(curve({ name: 'G' })).toEqual([0, 0, 0, 0, 1]);
    expect(curve({ name: 'K', corrected: false })).toEqual([0, 0, 0, 0, 80]);
    expect(curve({ name: 'K', corrected: true })).toEqual([0, 0, 0, 0, 40]);
  });

  test('within 10, the events cover 20 + 20 + 10 of the street', () => {
    expect(curve({ name: 'F' })).toEqual([0, 50 / 80, 1, 1, 1]);
    expect(curve({ name: 'F', samplePoints: 8 })).toEqual([0, 5 / 8, 1, 1, 1]);
    expect(curve({ name: 'J' })).toEqual([1, 8 / 3, NaN, NaN, NaN]);
  });
});

describe('beside spatstat', () => {
  const { network, events, intensity } = networkCase();
  const indices = [...events.edge.keys()];
  const cross = {
    centres: pickPositions(events, indices.slice(0, 20)),
    events: pickPositions(events, indices.slice(20)),
  };
  const K = { name: 'K', corrected: true };
  const pcf = { name: 'pcf', halfWidth: 30 };

  // R bins the distances before it smooths them. Its pair correlation is not corrected near 0 here.
  test.each([
    ['plainK', { name: 'K', corrected: false }, { events }, 1e-12],
    ['G', { name: 'G' }, { events }, 1e-12],
    ['K', K, { events }, 1e-12],
    ['inhomogeneousK', K, { events, intensity }, 1e-12],
    ['crossK', K, cross, 1e-12],
    ['pcf', pcf, { events }, 1e-3],
    ['inhomogeneousPcf', pcf, { events, intensity }, 1e-3],
  ])('%s', (name, curve: any, pattern, tolerance) => {
    const ours = networkEstimator(network, { ...curve, rMax: 200, steps: 10 })(pattern);
    const from = curve.name === 'pcf' ? 2 : 0;
    expect(gapBetween(ours.slice(from), spatstat.network[name].slice(from))).toBeLessThan(
      tolerance,
    );
  });
});

test.each([false, true])(
  'a search from each place gives the sum over events, weighted: %s',
  (weighted) => {
    const { network, events: distinct } = networkCase();
    const random = randomStream(3);
    // Piles of up to five, some of them on a junction.
    const events = pickPositions(
      distinct,
      Array.from({ length: 60 }, () => Math.floor(20 * random())),
    );
    events.edge.forEach((edge, event) => edge % 3 === 0 && (events.offset[event] = 0));
    const intensity = weighted ? events.offset.map(() => 0.5 + random()) : undefined;
    const sums = new Float64Array(11);
    new PairSearch(network, 200).within(events, (centre, { count, event, distance, boundary }) => {
      for (let i = 0; i < count; i++) {
        const rates = intensity ? intensity[centre] * intensity[event[i]] : 1;
        for (let k = stepOf(distance[i], 20); k <= 10; k++) sums[k] += 1 / boundary[i] / rates;
      }
    });
    const divisor =
      intensity?.reduce((sum, rate) => sum + 1 / rate, 0) ?? (60 * 59) / network.length;
    const estimate = networkEstimator(network, {
      name: 'K',
      corrected: true,
      rMax: 200,
      steps: 10,
    });
    expect(sums[0]).toBeGreaterThan(10);
    expect(
      gapBetween(
        estimate({ events, intensity }),
        sums.map((sum) => sum / divisor),
      ),
    ).toBeLessThan(1e-12);
  },
);

test.each([
  [{ name: 'K', corrected: true }, [0, 50, 100, 150, 200]],
  [{ name: 'pcf', halfWidth: 40 }, [1, 1, 1, 1, 1]],
])('random patterns average the theory of %o', (curve: any, theory) => {
  const { network } = networkCase();
  const estimate = networkEstimator(network, { ...curve, rMax: 200, steps: 4 });
  const sampler = new PositionSampler(network);
  const curves = Array.from({ length: 400 }, (_, i) =>
    estimate({ events: sampler.anywhere(80, randomStream(i)) }),
  );
  meanCurve(curves).forEach((mean, k) => {
    const error = Math.sqrt(curves.reduce((sum, one) => sum + (one[k] - mean) ** 2, 0)) / 400;
    expect(Math.abs(mean - theory[k])).toBeLessThanOrEqual(4 * error);
  });
});
