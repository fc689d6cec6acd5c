import { expect, test } from 'vitest';
import { CATALOGUE } from '../../../../app/analyses/catalogue';
import { directionalKFunction } from '../../../../app/analyses/directions/directional-k/analysis';
import { randomStream } from '../../../../app/base/random';
import { ON_STREETS } from '../../../studies/false-alarms/on-streets';
import { loadDataset } from '../../../support/datasets';
import { gridPaths, projectOf, recommended, run } from '../../../support/projects';
import { hasShared } from '../../../support/shared';
import { simulate } from '../../../support/simulated';

const streets = gridPaths(8);
const grid = projectOf({ streets });

async function expectCorrectedK(project, rMax) {
  const networkK = CATALOGUE.find(({ id }) => id === 'network-k');
  const { curve } = (await run(networkK, project, { rMax, steps: 20, simulations: 0 })).tables;
  for (const weights of ['even', 'published']) {
    const parameters = { ranges: [rMax], weights, simulations: 0 };
    const { k } = (await run(directionalKFunction, project, parameters)).tables;
    const fullTurn = k.observed.filter((_, row) => k.angle[row] === 360);
    expect(fullTurn).toHaveLength(21);
    fullTurn.forEach((value, step) => expect(value).toBeCloseTo(curve.observed[step], 8));
  }
}

test('a full turn is corrected K, with events on junctions and distances that tie', async () => {
  const events = Array.from({ length: 40 }, (_, i) => [50 * (i % 10), 100 * Math.floor(i / 10)]);
  await expectCorrectedK(projectOf({ streets, events: events.flat() }), 500);
});

test.skipIf(!hasShared).each(['chicago', 'spiders'])('a full turn is corrected K on %s', (name) =>
  expectCorrectedK(loadDataset(name), 500),
);

test.each([{ weights: 'published' }, { weights: 'even', inhomogeneous: true }])(
  'a direction is found in the range where it was planted (%o)',
  async (choice) => {
    const project = await simulate('immigration-death', { rMax: 105, arrivals: 20_000 }, grid);
    const parameters = { ...choice, ranges: [100, 300], simulations: 39 };
    const { values, tables, summary } = await run(directionalKFunction, project, parameters);
    expect(values.pValue).toBeLessThanOrEqual(0.05);
    expect(Math.abs(tables.ranges.axis[0] - 60)).toBeLessThan(15);
    expect(summary).toMatch(/\(bearing \d+°\) at 0\sm to 100\sm/);
    expect([tables.cumulative.observed2[360], tables.cumulative.network2[360]]).toEqual([1, 1]);
  },
);

test('tight clusters pass for a direction against random events, but not against the fitted model', async () => {
  const rejected = { poisson: 0, fitted: 0 };
  for (let seed = 0; seed < 6; seed++) {
    const project = recommended(ON_STREETS.tightClusters.draw(randomStream(seed)));
    for (const model of [undefined, 'poisson']) {
      const { values, summary } = await run(
        directionalKFunction,
        project,
        { model, simulations: 19 },
        seed,
      );
      rejected[model ?? 'fitted'] += Number(values.pValue <= 0.05);
      expect(summary.includes('Chance here means clusters')).toBe(!model);
    }
  }
  expect(rejected.poisson).toBeGreaterThanOrEqual(5);
  expect(rejected.fitted).toBeLessThanOrEqual(2);
});

test('nested ranges all begin at the shortest distance', async () => {
  const project = await simulate('uniform', {}, grid);
  const common = { rMin: 20, simulations: 0 };
  const nested = await run(directionalKFunction, project, {
    ...common,
    ranges: [200, 80],
    nested: true,
  });
  const single = await run(directionalKFunction, project, { ...common, ranges: [200] });
  expect([...nested.tables.ranges.from, ...nested.tables.ranges.to]).toEqual([20, 20, 80, 200]);
  nested.tables.rose.observed2.forEach((share, i) =>
    expect(share).toBeCloseTo(single.tables.rose.observed1[i], 12),
  );
});

test.each([
  [{ inhomogeneous: true, bandwidth: 1e-5 }, /--bandwidth/],
  [{ model: 'matern', clusterRadius: 1e-4 }, /--cluster-radius/],
])('%o is too fine a scale', async (parameters, message) => {
  const project = await simulate('uniform', {}, grid);
  await expect(run(directionalKFunction, project, parameters)).rejects.toThrow(message);
});

test('an empty range is reported, and no pairs at all refused', async () => {
  const project = projectOf({ streets, events: [10, 0, 60, 0, 100, 70] });
  const { notices, result } = await run(directionalKFunction, project, { ranges: [5, 300] });
  expect(notices['empty-ranges']).toBe(1);
  expect(notices['simulations-without-pairs']).toBeGreaterThan(0);
  expect(result.views.filter(({ kind }) => kind === 'rose').map(({ id }) => id)).toEqual([
    'range-2',
  ]);
  await expect(run(directionalKFunction, project, { ranges: [5] })).rejects.toThrow(
    /No two different/,
  );
  await expect(run(directionalKFunction, project, { ranges: [5], rMin: 9 })).rejects.toThrow(
    /--r-min/,
  );
});
