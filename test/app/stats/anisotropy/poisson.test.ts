import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { ballSize, coneShare, unitVector } from '../../../../app/stats/anisotropy/axes';
import { sparsenessOf } from '../../../../app/stats/anisotropy/intensity';
import { morletEnergy } from '../../../../app/stats/anisotropy/morlet';
import {
  closerThan,
  globalG,
  inCone,
  localG,
  neighboursOf,
} from '../../../../app/stats/anisotropy/neighbours';
import { pairOrientation } from '../../../../app/stats/anisotropy/orientation';
import { periodogram } from '../../../../app/stats/anisotropy/periodogram';
import {
  ordinatesOf,
  rSpectrum,
  thetaSpectrum,
} from '../../../../app/stats/anisotropy/polar-spectra';
import { poissonK, secondOrderCurves } from '../../../../app/stats/anisotropy/second-order';
import { totalOf } from '../../../../app/stats/circular';
import { radiiOf } from '../../../../app/stats/distance-grid';
import { outlineOfRings } from '../../../../app/stats/planar/outline';
import { windowOf } from '../../../../app/stats/planar/window-of';
import { mean } from '../../../support/anisotropy';

const COUNT = 600;
const WINDOWS = {
  rectangle: windowOf({ kind: 'box', min: [5, 5], max: [7, 6] }),
  box: windowOf({ kind: 'box', min: [0, 0, 0], max: [1.5, 1, 1] }),
  'L-shape': windowOf(outlineOfRings([[0, 0, 2, 0, 2, 0.7, 1, 0.7, 1, 1.4, 0, 1.4]])),
};

const patternsIn = (window, count) =>
  Array.from({ length: count }, (_, i) => ({
    window,
    points: window.sample(COUNT, randomStream(i)),
  }));

/** The mean is within 4.5 standard errors of the theory, and the error is small enough to tell. */
function expectAverage(curves, theory, points, precision = 0.05) {
  for (const point of points) {
    const values = curves.map((curve) => curve[point]);
    const [average, expected] = [mean(values), theory[point] ?? theory];
    const error = Math.sqrt(mean(values.map((v) => (v - average) ** 2)) / (values.length - 1));
    expect(Math.abs(average - expected)).toBeLessThan(4.5 * error);
    expect(error / expected).toBeLessThan(precision);
  }
}

describe.each(Object.entries(WINDOWS))('random points in a %s', (name, window) => {
  const { dimensions } = window;
  const axis = unitVector(35, dimensions === 3 ? 50 : 0);
  const cone = { axis, halfAngle: 30 };
  const spacing = (window.size / COUNT) ** (1 / dimensions);
  // Each walk tables a polygon's overlaps afresh.
  const patterns = patternsIn(window, name === 'L-shape' ? 12 : 60);

  test('each K averages the size of its set, and each pair correlation 1', () => {
    const options = { rMax: 0.3, steps: 6, halfAngle: 30, halfWidth: 0.08, bandwidth: 0.09 };
    const all = patterns.map((pattern) => secondOrderCurves(pattern, [axis], options)[0]);
    const theory = poissonK(options, dimensions);
    for (const curve of Object.keys(all[0])) {
      expectAverage(
        all.map((one) => one[curve]),
        theory[curve] ?? 1,
        curve in theory ? [2, 6] : [0, 1, 3, 6],
      );
    }
  });

  test('the orientation of pairs is uniform', () => {
    const orient = pairOrientation(window, 0.1, 0.3);
    const ring = ballSize(0.3, dimensions) - ballSize(0.1, dimensions);
    const curves = patterns.map((pattern) => orient(pattern).sectorK);
    expectAverage(curves, radiiOf({ rMax: ring / 2, steps: 180 }), [20, 90, 135, 180]);
  });

  test('both directional G functions, and the shares of a cone, follow the theory', () => {
    const grid = { rMax: spacing, steps: 4 };
    const share = coneShare(30, dimensions);
    const theory = (part) =>
      radiiOf(grid).map(
        (r) => 1 - (1 - (part * ballSize(r, dimensions)) / window.size) ** (COUNT - 1),
      );
    const neighbours = patterns.map(neighboursOf);
    expectAverage(
      neighbours.map((one) => globalG(one, cone, grid)),
      theory(1),
      [2, 3],
    );
    expectAverage(
      patterns.map((one) => localG(one, cone, grid)),
      theory(share),
      [2, 4],
    );
    const shares = neighbours.map((one) =>
      [one.weight, closerThan(one, 0.7 * spacing)].map(
        (w) => totalOf(inCone(one, w, cone)) / totalOf(w),
      ),
    );
    expectAverage(shares, share, [0, 1]);
  });

  test.runIf(dimensions === 2)('the spectra and the wavelet energy average 1', () => {
    const grids = patternsIn(window, 60).map((pattern) => periodogram(pattern, 10));
    const ordinates = ordinatesOf(grids[0], 10);
    const thetas = grids.map((grid) => thetaSpectrum(grid, ordinates));
    expectAverage(
      grids.map((grid) => rSpectrum(grid, ordinates).mean),
      1,
      [0, 1, 4, 9],
      0.15,
    );
    expectAverage(
      thetas.map((theta) => theta.mean),
      1,
      [0, 4, 9, 13],
      0.08,
    );
    const outside = thetas.flatMap(({ mean: power, lower, upper }) =>
      Array.from(power, (value, i) => Number(value < lower[i] || value > upper[i])),
    );
    expect(Math.abs(mean(outside) - 0.05)).toBeLessThan(0.025);
    const energyOf = morletEnergy(window, { aspect: 0.1, waveNumber: 5.5 });
    expectAverage(
      patterns.map(({ points }) => energyOf(points).map(mean)),
      1,
      [0, 4, 8],
      0.08,
    );
  });
});

test.each([2, 3])('reweighting takes a trend out of K in %i dimensions', (dimensions) => {
  const window = dimensions === 2 ? WINDOWS.rectangle : WINDOWS.box;
  const [west, east] = [window.bounds.min[0], window.bounds.max[0]];
  const points = window.sample(3000, randomStream(1));
  // The intensity rises ninefold from west to east.
  const skewed = (x) => (Math.sqrt(1 + (80 * (x - west)) / (east - west)) - 1) / 8;
  points.xy = points.xy.map((v, i) => (i % 2 ? v : west + (east - west) * skewed(v)));
  const options = { rMax: 0.15, steps: 4, halfAngle: 45, halfWidth: 0.02, bandwidth: 0.02 };
  const ratio = (sparseness?) =>
    secondOrderCurves({ points, window, sparseness }, [[0, 1, 0]], options)[0].conicalK[4] /
    poissonK(options, window.dimensions).conicalK[4];
  expect(ratio()).toBeGreaterThan(1.15);
  expect(Math.abs(ratio(sparsenessOf({ points, window }, 0.35)) - 1)).toBeLessThan(0.06);
});
