import { expect, test } from 'vitest';
import { normal, randomStream } from '../../../../app/base/random';
import {
  anglesOfAxis,
  evenAxes,
  unitVector,
  type Vector,
} from '../../../../app/stats/anisotropy/axes';
import { fitQuadric, radiusAlong, semiAxes } from '../../../../app/stats/anisotropy/ellipsoid';
import { interactionOf } from '../../../../app/stats/anisotropy/interaction';
import { fitIsotropicModel } from '../../../../app/stats/anisotropy/isotropic-model';
import { morletEnergy, morletScales } from '../../../../app/stats/anisotropy/morlet';
import { placesOf } from '../../../../app/stats/anisotropy/moving-points';
import { neighbourAngleTest, neighboursOf } from '../../../../app/stats/anisotropy/neighbours';
import { greatestGap, pairOrientation } from '../../../../app/stats/anisotropy/orientation';
import { frequencyAt, periodogram } from '../../../../app/stats/anisotropy/periodogram';
import { reconstruction } from '../../../../app/stats/anisotropy/reconstruction';
import { replicateContrasts } from '../../../../app/stats/anisotropy/replicates';
import { angularVariance, sectorAreas } from '../../../../app/stats/anisotropy/rosenberg';
import { totalOf } from '../../../../app/stats/circular';
import { outlineOfRings, sidesOfShape } from '../../../../app/stats/planar/outline';
import { windowOf } from '../../../../app/stats/planar/window-of';
import { errorOf, mean, pointsOf, simulated } from '../../../support/anisotropy';

const square = windowOf({ kind: 'box', min: [-1, -1], max: [1, 1] });
const inSquare = (xy) => ({
  window: square,
  points: { kind: 'points', xy: Float64Array.from(xy) } as const,
});
const drawn = async (name, parameters) => inSquare(pointsOf(await simulated(name, parameters)).xy);

const surface = (axes, count) =>
  evenAxes(count, axes.length).map(
    (unit) => unit.map((u) => u * radiusAlong(axes, unit)) as Vector,
  );

test('an exact ellipsoid is recovered', () => {
  const axes = [
    { vector: unitVector(40, 30), size: 500 },
    { vector: unitVector(130), size: 300 },
    { vector: unitVector(40, -60), size: 200 },
  ];
  const fitted = semiAxes(fitQuadric(surface(axes, 40), 3));
  fitted.forEach(({ size }, i) => expect(size).toBeCloseTo(axes[i].size, 6));
  expect(anglesOfAxis(fitted[0].vector).direction).toBeCloseTo(40, 6);
  expect(anglesOfAxis(fitted[0].vector).elevation).toBeCloseTo(30, 6);
});

test('adjusted least squares stays consistent under noise half as large as the short axis', () => {
  const random = randomStream(1);
  const axes = [
    { vector: unitVector(150), size: 2 },
    { vector: unitVector(60), size: 1 },
  ];
  const noisy = surface(axes, 30_000).map(([x, y]): Vector => [
    x + 0.5 * normal(random),
    y + 0.5 * normal(random),
    0,
  ]);
  const [long, short] = semiAxes(fitQuadric(noisy, 2));
  expect(long.size).toBeCloseTo(2, 1);
  expect(short.size).toBeCloseTo(1, 1);
});

test('a mutual pair is one observation', () => {
  // Two mutual pairs and one hanger-on, all lying east–west: Rayleigh's p is exp(−3).
  const pattern = inSquare([0, 0, 0.1, 0, 0.25, 0, 0, 0.5, 0.1, 0.5]);
  const { links, mutual, pValue } = neighbourAngleTest(neighboursOf(pattern), 2);
  expect([links, mutual]).toEqual([3, 2]);
  expect(pValue).toBeCloseTo(Math.exp(-3), 10);
});

test('the greatest gap is that of the worst starting angle', async () => {
  const orientation = pairOrientation(square, 0, 0.1)(await drawn('thomas', {}));
  const share = (degree) =>
    orientation.sectorK[degree % 180] / orientation.sectorK[180] + Math.floor(degree / 180);
  let worst = 0;
  for (let start = 0; start < 180; start++) {
    for (let turn = 0; turn < 180; turn++) {
      worst = Math.max(worst, Math.abs(turn / 180 - share(start + turn) + share(start)));
    }
  }
  expect(greatestGap(orientation)).toBeCloseTo(worst, 12);
});

test('the periodogram is the squared sum of waves', () => {
  const window = windowOf({ kind: 'box', min: [10, 20], max: [13, 21] });
  const points = window.sample(40, randomStream(1));
  const grid = periodogram({ window, points }, 6);
  expect([grid.stepX, grid.stepY]).toEqual([1 / 3, 1]);
  grid.power.forEach((power, cell) => {
    const [u, v] = frequencyAt(grid, cell);
    const phases = placesOf(points).map(([x, y]) => 2 * Math.PI * (u * x + v * y));
    const direct = 40 * (mean(phases.map(Math.cos)) ** 2 + mean(phases.map(Math.sin)) ** 2);
    if (u || v) expect(power).toBeCloseTo(direct, 9);
    else expect(power).toBeNaN();
  });
});

test('Morlet energy is the integral of the squared coefficients over all shifts', () => {
  // A short row far from the edges, at a fine scale, where the mean intensity adds nothing.
  const random = randomStream(2);
  const places = Array.from({ length: 30 }, () => [0.1 * normal(random), 0.01 * normal(random)]);
  const options = { aspect: 0.3, waveNumber: 5.5 };
  const a = morletScales(square, options)[5];
  const energy = morletEnergy(square, options)(inSquare(places.flat()).points)[5];
  for (const degrees of [0, 10, 170]) {
    const [cos, sin] = unitVector(degrees);
    let sum = 0;
    for (let along = -12; along <= 12; along += 0.5) {
      for (let across = -5; across <= 5; across += 0.25) {
        let [real, imaginary] = [0, 0];
        for (const [x, y] of places) {
          const [s, t] = [(x * cos + y * sin) / a - along, (y * cos - x * sin) / a - across];
          const height = Math.sqrt(0.3 / Math.PI) * Math.exp(-((0.3 * s) ** 2 + t ** 2) / 2);
          real += height * Math.cos(5.5 * t);
          imaginary += height * Math.sin(5.5 * t);
        }
        sum += (real ** 2 + imaginary ** 2) * 0.5 * 0.25;
      }
    }
    expect(Math.abs(energy[degrees] / (sum / 30) - 1)).toBeLessThan(0.03);
  }
});

test('sectors share out the area of a window with a hole', () => {
  const { sides } = outlineOfRings([
    [0, 0, 4, 0, 4, 4, 0, 4],
    [2, 0.5, 2, 3, 3, 3, 3, 0.5],
  ]);
  const areas = sectorAreas(sides, 1, 1);
  expect(totalOf(areas)).toBeCloseTo(13.5, 9);
  // Eastwards out to 3, less the hole from 1 to 2, and westwards out to 1.
  expect(areas[0]).toBeCloseTo((9 - 4 + 1 + 1) * Math.tan(Math.PI / 360), 9);
});

test('Rosenberg’s variance is the mean square of the top hat transform', () => {
  const places = [
    [0, 0.1],
    [0.9, 0.45],
  ];
  const areas = sectorAreas(sidesOfShape(square.shape), 0, 0.1);
  // The one neighbour lies at 21°, and a sector that the hat's step halves gets the mean.
  const hat = (t) => (t < 0.5 ? 2 : t < 1.5 ? -1 : 0);
  const { variance } = angularVariance(inSquare(places.flat()));
  for (const degree of [21, 30, 175]) {
    const off = errorOf(degree, 21);
    const squares = Array.from({ length: 45 }, (_, i) => {
      const height = (hat(Math.abs(off - 0.25) / (i + 1)) + hat((off + 0.25) / (i + 1))) / 2;
      return ((height * 2) / areas[21] / (i + 1)) ** 2;
    });
    expect(variance[degree] / mean(squares)).toBeCloseTo(1, 9);
  }
});

test('Redenbach’s contrasts, by hand', () => {
  const [z, x, y] = [
    [0, 9, 5, 9],
    [0, 0, 1, 2],
    [0, 0, 2, 4],
  ].map((curve) => Float64Array.from(curve));
  expect(replicateContrasts([z, x, y], 0.5, 1)[0]).toEqual({ suspected: 4, reference: 1.5 });
});

test('a reconstruction keeps the clustering and loses the direction', async () => {
  const pattern = await drawn('thomas', { stretch: 2 });
  const { points, misfit } = reconstruction(pattern, 0.15, 20)(randomStream(1));
  const [data, rebuilt] = [pattern, { points }].map((one) => pairOrientation(square, 0, 0.1)(one));
  expect(misfit).toBeLessThan(0.1);
  expect(Math.abs(rebuilt.pairs / data.pairs - 1)).toBeLessThan(0.05);
  expect(greatestGap(rebuilt)).toBeLessThan(greatestGap(data) / 2);
});

test('the fitted isotropic model resembles the true one', async () => {
  const fit = async (name, parameters): Promise<any> => {
    const pattern = await drawn(name, { stretch: 1, ...parameters });
    return fitIsotropicModel(pattern, interactionOf(pattern));
  };
  const thomas = await fit('thomas', { clusters: 200, spread: 0.015 });
  expect(Math.abs(thomas.spread / 0.015 - 1)).toBeLessThan(0.25);
  expect(Math.abs(thomas.intensity / 50 - 1)).toBeLessThan(0.25);
  const strauss = await fit('strauss', {});
  expect(Math.abs(strauss.range / 0.1 - 1)).toBeLessThan(0.15);
  expect(strauss.acceptance).toBeLessThan(0.3);
  expect(await fit('strauss', { acceptance: 1 })).toEqual({ kind: 'poisson' });
});
