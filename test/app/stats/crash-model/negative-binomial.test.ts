import { deviation, mean, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { gamma, randomStream } from '../../../../app/base/random';
import { digammaGap, logGammaGap, trigammaGap } from '../../../../app/stats/crash-model/gamma-gaps';
import { fitNegativeBinomial } from '../../../../app/stats/crash-model/negative-binomial';
import { fitSiteModel } from '../../../../app/stats/crash-model/site-model';
import inR from '../../../fixtures/crash-model.json';
import { fixtureTowns } from '../../../support/modelled-town';
import { hasShared } from '../../../support/shared';
import { washingtonSegments } from '../../../support/washington';

const fit = (data, options?): any => fitNegativeBinomial(data, options);
const regression = (rows, counts) => ({
  design: Float64Array.from(rows.flatMap((row) => [1, ...row])),
  columns: 1 + rows[0].length,
  counts: Float64Array.from(counts),
});
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('the gaps of the gamma functions are their finite sums, however large the size', () => {
  for (const size of [1e-3, 0.7, 13.5, 400, 1e9]) {
    const terms = range(7).map((i) => size + i);
    expect(logGammaGap(size, 7)).toBeCloseTo(sum(terms, Math.log), 10);
    expect(digammaGap(size, 7) / sum(terms, (x) => 1 / x)).toBeCloseTo(1, 10);
    expect(trigammaGap(size, 7) / sum(terms, (x) => -1 / x ** 2)).toBeCloseTo(1, 6);
  }
  expect(logGammaGap(1, 0.5)).toBeCloseTo(Math.log(Math.sqrt(Math.PI) / 2), 12);
});

test.each([0.2, 1, 30])('gamma draws of shape %s have that mean and variance', (shape) => {
  const random = randomStream(1);
  const draws = range(40_000).map(() => gamma(random, shape));
  expect(mean(draws) / shape).toBeCloseTo(1, 1);
  expect(deviation(draws) / Math.sqrt(shape)).toBeCloseTo(1, 1);
});

describe.each(fixtureTowns().map((town, i) => [i, town.models, inR[i]] as const))(
  'simulated town %i',
  (_, { stretches, junctions }, theirs) => {
    test('agrees with glmmTMB where k is inversely proportional to length', () => {
      expect([...stretches.fit.coefficients]).toEqual(near(theirs.stretches.coefficients, 4));
      expect(stretches.fit.dispersion).toBeCloseTo(theirs.stretches.dispersion, 4);
      expect(stretches.fit.logLikelihood).toBeCloseTo(theirs.stretches.logLikelihood, 5);
    });

    test('agrees with MASS where k is constant', () => {
      const constant = fit({ ...stretches.regression, dispersionScale: undefined });
      for (const [ours, other] of [
        [constant, theirs.constant],
        [junctions.fit, theirs.junctions],
      ]) {
        const errors = other.errors.map(
          (_, j) => ours.covariance[j * (other.errors.length + 1)] ** 0.5,
        );
        expect([...ours.coefficients]).toEqual(near(other.coefficients, 6));
        expect(errors).toEqual(near(other.errors, 6));
        expect(ours.dispersion).toBeCloseTo(other.dispersion, 6);
        expect(ours.logDispersionError / other.logDispersionError).toBeCloseTo(1, 2);
        expect(ours.logLikelihood).toBeCloseTo(other.logLikelihood, 5);
      }
    });
  },
);

test.skipIf(!hasShared)('agrees with MASS and glmmTMB on Washington’s highways', () => {
  const rows = washingtonSegments();
  const miles = Float64Array.from(rows, (row) => row.miles);
  const data = {
    ...regression(
      rows.map((row) => [Math.log(row.aadt)]),
      rows.map((row) => row.crashes),
    ),
    offset: miles.map(Math.log),
  };
  const numbers = (own) => [...own.coefficients, own.dispersion, own.logLikelihood];
  expect(numbers(fit(data))).toEqual(near([-9.382533, 1.164645, 0.459719, -1104.371391], 5));
  expect(numbers(fit({ ...data, dispersionScale: miles.map((own) => 1 / own) }))).toEqual(
    near([-9.142818, 1.131955, 0.140901, -1105.050003], 5),
  );
});

test('two groups of even counts, fractions among them, give their means and k = 0', () => {
  const found = fit(regression([[0], [0], [1], [1]], [2, 2.5, 9, 9]));
  expect([...found.coefficients]).toEqual(near([Math.log(2.25), Math.log(4)], 9));
  expect(found.dispersion).toBe(0);
  expect(found.covariance[3]).toBeCloseTo(1 / 4.5 + 1 / 18, 9);
});

test('with k held, halving a row and sharing its count in any way changes no coefficient', () => {
  const of = (rows) => ({
    ...regression(
      rows.map(([x]) => [x]),
      rows.map(([, , count]) => count),
    ),
    offset: Float64Array.from(rows, ([, length]) => Math.log(length)),
    dispersionScale: Float64Array.from(rows, ([, length]) => 1 / length),
  });
  const others = [
    [0, 1, 2],
    [2, 0.5, 1],
    [3, 1, 14],
  ];
  const [whole, halved] = [
    [[1, 2, 9]],
    [
      [1, 0.5, 7],
      [1, 1.5, 2],
    ],
  ].map((rows) => fit(of([...others, ...rows]), { dispersion: 0.4 }));
  expect([...halved.coefficients]).toEqual(near([...whole.coefficients], 9));
});

describe('a fit that cannot be made says why', () => {
  const apart = regression(
    [
      [1, 0],
      [2, 0],
      [3, 0],
      [1, 1],
      [2, 1],
    ],
    [3, 1, 6, 0, 0],
  );

  test('no events, a repeated column, and separation', () => {
    expect(fit(regression([[0], [1]], [0, 0]))).toEqual({ outcome: 'no-events' });
    expect(
      fit(
        regression(
          [
            [1, 2],
            [2, 4],
            [3, 6],
          ],
          [1, 2, 3],
        ),
      ),
    ).toEqual({ outcome: 'redundant', column: 2 });
    expect(fit(apart)).toEqual({ outcome: 'separated', column: 2 });
  });

  test('a ridge ends the separation, where the prior’s pull equals the predicted count', () => {
    const { coefficients, means } = fit({ ...apart, ridge: [0, 0, 0.5] }, { dispersion: 0 });
    expect(means[3] + means[4]).toBeCloseTo(-0.5 * coefficients[2], 8);
  });

  test('a measure that separates is left out, and the rest is fitted', () => {
    const linear = (values) => ({ kind: 'linear' as const, values: Float64Array.from(values) });
    const model = fitSiteModel([linear([0, 0, 0, 1, 2]), linear([1, 2, 3, 1, 2])], {
      counts: Float64Array.of(30, 10, 60, 0, 0),
      size: new Float64Array(5).fill(1),
    });
    expect(model.leftOut).toEqual([{ covariate: 0, reason: 'separated' }]);
    expect(model.terms).toMatchObject([{ covariate: 1 }]);
  });
});
