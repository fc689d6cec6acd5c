import { expect, test } from 'vitest';
import { angleOf, turnBetween } from '../../../app/base/angles';
import { normal, randomStream } from '../../../app/base/random';
import {
  binAngles,
  circularDensity,
  circularPeaks,
  commonBandwidth,
  foldToAxes,
  silvermanBandwidth,
  totalOf,
  totalVariation,
} from '../../../app/stats/circular';

const spread = (count) => Array.from({ length: count }, (_, i) => (360 * (i + 0.5)) / count);

test('angles run anticlockwise from east and stay below a full turn', () => {
  expect([angleOf(1, 0), angleOf(0, 2), angleOf(-1, 0), angleOf(1, -1)]).toEqual([0, 90, 180, 315]);
  expect(angleOf(1, -1e-18)).toBe(0);
  expect([turnBetween(350, 10), turnBetween(10, 350), turnBetween(5, 175, 180)]).toEqual([
    20, -20, -10,
  ]);
});

test('an angle is shared between its two degrees, across east too', () => {
  const bins = binAngles([359.75, 10], [2, 1]);
  expect([bins[359], bins[0], bins[10], totalOf(bins)]).toEqual([0.5, 1.5, 1, 3]);
  expect(foldToAxes(bins)[179]).toBe(0.5);
});

test.each([
  [360, 12],
  [360, 90],
  [180, 25],
] as const)(
  'the density is a sum of wrapped normals (period %i, bandwidth %i)',
  (period, width) => {
    const angles = [0.3, 17.9, 100.5, period - 4.2];
    const density = circularDensity(width, period)(binAngles(angles, undefined, period));
    expect(totalOf(density)).toBeCloseTo(1, 12);
    density.forEach((value, at) => {
      const terms = angles.flatMap((angle) =>
        [-3, -2, -1, 0, 1, 2, 3].map((turn) =>
          Math.exp(-(((at - angle + turn * period) / width) ** 2) / 2),
        ),
      );
      const exact = terms.reduce((a, b) => a + b) / (4 * width * Math.sqrt(2 * Math.PI));
      expect(Math.abs(value - exact)).toBeLessThan(1e-3 * Math.max(...density));
    });
  },
);

test('Silverman’s rule gives Barcelona’s bandwidth for 5,700 spread angles', () => {
  expect(silvermanBandwidth(binAngles(spread(5700)))).toBeCloseTo(0.9 * 103.92 * 5700 ** -0.2, 1);
});

test('Silverman’s rule takes the quartiles where outliers swell the deviation', () => {
  const random = randomStream(1);
  const angles = [
    ...Array.from({ length: 1990 }, () => 100 + 20 * normal(random)),
    ...Array(10).fill(350),
  ];
  angles.sort((a, b) => a - b);
  const expected = ((0.9 * (angles[1500] - angles[500])) / 1.34) * 2000 ** -0.2;
  expect(silvermanBandwidth(binAngles(angles))).toBeCloseTo(expected, 1);
  expect(silvermanBandwidth(binAngles([40, 40, 40]))).toBe(1);
});

test('the common bandwidth is the geometric mean', () => {
  const [few, many] = [133, 4627].map((count) => binAngles(spread(count)));
  expect(commonBandwidth([few, many]) ** 2).toBeCloseTo(
    silvermanBandwidth(few) * silvermanBandwidth(many),
    9,
  );
});

test('peaks come highest first, and may lie on east or beside a gap', () => {
  expect(circularPeaks(Float64Array.of(3, 1, NaN, 5, 4, 2))).toEqual([3, 0]);
  expect(totalVariation(Float64Array.of(0.5, 0.5, 0), Float64Array.of(0.25, 0.5, 0.25))).toBe(0.25);
});
