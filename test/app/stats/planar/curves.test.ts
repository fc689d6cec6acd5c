import { describe, expect, test } from 'vitest';
import { pearson } from '../../../../app/analyses/clustering/shared/quadrat-test';
import { randomStream } from '../../../../app/base/random';
import { meanCurve } from '../../../../app/stats/envelope';
import {
  boundaryDistances,
  hanischWeights,
  pairWeights,
} from '../../../../app/stats/planar/corrections';
import { planarEstimator, planarTheory } from '../../../../app/stats/planar/curves';
import { PointSearch } from '../../../../app/stats/planar/point-search';
import { areasInGrid, countInGrid } from '../../../../app/stats/planar/quadrats';
import { windowOf } from '../../../../app/stats/planar/window-of';
import spatstat from '../../../fixtures/clustering.json';
import { gapBetween, planarCase } from '../../../support/clustering-cases';

function expectMean(samples, theory) {
  meanCurve(samples).forEach((mean, k) => {
    const squares = samples.reduce((sum, one) => sum + (one[k] - mean) ** 2, 0);
    expect(Math.abs(mean - theory[k])).toBeLessThanOrEqual(
      (4 * Math.sqrt(squares)) / samples.length,
    );
  });
}

describe.each(['rectangle', 'polygon'])('in a %s', (name) => {
  const { window, points } = planarCase(name);
  const ours = (curve) => planarEstimator(window, { rMax: 20, steps: 10, ...curve })(points);

  test.each([
    ['none', { name: 'K', correction: 'none' }, 1e-12],
    ['isotropic', { name: 'K', correction: 'isotropic' }, 1e-9],
    ['translation', { name: 'K', correction: 'translation' }, name === 'polygon' ? 1e-3 : 1e-12],
    ['G', { name: 'G', correction: 'border' }, 1e-12],
    ['F', { name: 'F', correction: 'border', samplePoints: window.size / 4 }, 1e-12],
  ])('%s is spatstat’s', (key, curve, tolerance) => {
    // R has null where no point is far enough inside.
    const theirs = spatstat[name][key].filter((value) => value !== null);
    expect(gapBetween(ours(curve), theirs)).toBeLessThan(tolerance);
  });

  test('so is the pair correlation, beyond the kernel’s width', () => {
    const curve = ours({ name: 'pcf', correction: 'isotropic', halfWidth: 4 });
    expect(gapBetween(curve.subarray(2), spatstat[name].pcf.slice(1))).toBeLessThan(1e-3);
  });

  test('so is Pearson’s statistic', () => {
    const grid = { bounds: window.bounds, columns: 4, rows: 3 };
    const expected = areasInGrid(grid, window.shape).map((area) => (120 * area) / window.size);
    expect(pearson(countInGrid(grid, points), expected)).toBeCloseTo(spatstat[name].chiSquare, 5);
  });

  test.each([
    { name: 'H', correction: 'translation' },
    { name: 'pcf', correction: 'translation', halfWidth: 6 },
    ...(name === 'rectangle' ? [{ name: 'H', correction: 'none' }] : []),
  ])('random patterns average the theory of %o', (options: any) => {
    const curve = { rMax: 20, steps: 5, ...options };
    const estimate = planarEstimator(window, curve);
    const curves = Array.from({ length: 300 }, (_, i) =>
      estimate(window.sample(60, randomStream(i))),
    );
    expectMean(curves, planarTheory(window, curve, 60));
  });
});

test('from a corner, a quarter of the circle is inside; from a side, half', () => {
  const weigh = pairWeights(planarCase('rectangle').window, 'isotropic', 10);
  const weight = new Float64Array(1);
  const near: any = { count: 1, distance: [5] };
  expect(
    [
      [0, 0],
      [50, 60],
      [50, 30],
    ].map(([x, y]) => (weigh(x, y, near, weight), weight[0])),
  ).toEqual([4, 2, 1]);
});

test('in space, translation weights give the ball’s volume and Hanisch’s the intensity', () => {
  const box = windowOf({ kind: 'box', min: [0, 0, 0], max: [4, 3, 2] });
  const weigh = pairWeights(box, 'translation', 1);
  const weight = new Float64Array(200);
  const samples = Array.from({ length: 100 }, (_, i) => {
    const points = box.sample(200, randomStream(i));
    const search = new PointSearch(points);
    let sum = 0;
    search.each(1, (_, near) => {
      weigh(0, 0, near, weight);
      for (let k = 0; k < near.count; k++) sum += weight[k];
    });
    const { distance } = search.nearestNeighbours();
    const hanisch = hanischWeights(box, distance, boundaryDistances(box, points));
    return Float64Array.of(
      (24 * sum) / (200 * 199),
      hanisch.reduce((a, b) => a + b),
    );
  });
  expectMean(samples, [(4 / 3) * Math.PI, 200 / 24]);
});
