import { expect, test } from 'vitest';
import { normal, randomStream } from '../../../../app/base/random';
import { dot, unitVector } from '../../../../app/stats/anisotropy/axes';
import { mean, planar, simulated } from '../../../support/anisotropy';
import { projectOf } from '../../../support/projects';

const BOX = { space: true, bounds: [10, 20, 5, 13, 22, 6] };

/** Points in that box, from shares of its sides. */
function inBox(count, shares) {
  const places = Array.from({ length: count }, () => shares()).map(([x, y, z]) => [
    10 + 3 * x,
    20 + 2 * y,
    5 + z,
  ]);
  const xy = Float64Array.from(places.flatMap(([x, y]) => [x, y]));
  const z = Float64Array.from(places, (place) => place[2]);
  return { places, project: projectOf({ events: { kind: 'points', xy, z }, unit: 'units' }) };
}

const degreesOff = (direction, elevation, truth) =>
  (Math.acos(Math.abs(dot(unitVector(direction, elevation), truth))) * 180) / Math.PI;

test('each ordinate is the squared sum of waves, and random points average 1', async () => {
  const random = randomStream(1);
  const { places, project } = inBox(60, () => [random(), random(), random()]);
  const { tables, summary } = await planar('spectrum', project, { ...BOX, cycles: 6 });
  const { x, y, z, raw } = tables.periodogram;
  expect([x, y, z].map((axis) => new Set(axis).size)).toEqual([19, 13, 7]);
  const gaps = [...raw].map((power, i) => {
    const phases = places.map((place) => 2 * Math.PI * dot(place, [x[i], y[i], z[i]]));
    return Math.abs(
      power - 60 * (mean(phases.map(Math.cos)) ** 2 + mean(phases.map(Math.sin)) ** 2),
    );
  });
  expect(gaps.filter((gap) => !(gap < 1e-9))).toEqual([NaN]);
  // 864 distinct ordinates of variance 1, and the pairs of 60 points, give a standard error of 0.04.
  expect(Math.abs(mean(raw.filter(Number.isFinite)) - 1)).toBeLessThan(0.12);
  expect(summary).toContain('has not been tested');
});

test('layers peak at their own frequency, as high as theory says', async () => {
  const random = randomStream(2);
  const height = () => (Math.floor(3 * random()) + 0.5) / 3 + 0.03 * normal(random);
  const { project } = inBox(300, () => [random(), random(), height()]);
  const { tables, values, summary } = await planar('spectrum', project, BOX);
  const { x, z, raw } = tables.eastSlice;
  const peak = raw.indexOf(Math.max(...raw.filter(Number.isFinite)));
  expect([x[peak], Math.abs(z[peak])]).toEqual([0, 3]);
  expect(raw[peak] / (300 * Math.exp(-((2 * Math.PI * 3 * 0.03) ** 2)))).toBeCloseTo(1, 1);
  const cones = tables.coneSpectrum;
  expect(cones.elevation[cones.raw.indexOf(Math.max(...cones.raw))]).toBeGreaterThan(80);
  expect(Math.abs(values.squeezeElevation)).toBeGreaterThan(85);
  expect(summary).toContain('squeezed up and down');
});

test.each([
  ['line-clusters', {}, 5],
  ['strauss', { activity: 2000 }, 15],
])('finds the tilted axis of %s', async (name, more, within) => {
  const project = await simulated(name, { ...more, space: true, direction: 60, elevation: 30 });
  const { values } = await planar('spectrum', project, { space: true });
  expect(degreesOff(values.direction, values.elevation, unitVector(60, 30))).toBeLessThan(within);
});

test('stays in the plane unless asked, and refuses a grid too large to hold', async () => {
  const project = await simulated('thomas', { space: true });
  const { tables } = await planar('spectrum', project, { simulations: 0 });
  expect(Object.keys(tables.periodogram)).toEqual(['x', 'y', 'raw', 'smoothed']);
  await expect(planar('spectrum', project, { space: true, cycles: 33 })).rejects.toMatchObject({
    code: 'bad-parameter',
  });
});
