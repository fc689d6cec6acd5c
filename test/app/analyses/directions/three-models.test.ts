import { expect, test } from 'vitest';
import { directions } from '../../../../app/analyses/directions/directions/analysis';
import { streetProject, uniform } from '../../../support/clustering-cases';
import { gridPaths, projectOf, run } from '../../../support/projects';

const MODELS = ['poisson', 'matern', 'inhibition'];
const widest = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

test('each curve is the relative risk of a run against that model alone', async () => {
  // Long blocks, on which clusters have more of their neighbours along the long side.
  const streets = gridPaths(6).map((path) => path.map((at, i) => (i % 2 ? at : 5 * at)));
  const project = streetProject(streets, uniform(40, 1));
  const given = { simulations: 399, bandwidth: 25, clusterRadius: 40, inhibitionDistance: 180 };
  const all = await run(directions, project, { ...given, allModels: true });
  const alone = [];
  for (const model of MODELS) alone.push(await run(directions, project, { ...given, model }, 2));
  MODELS.forEach((model, i) => {
    const gaps = alone.map(({ tables }) =>
      widest(all.tables.models[model], tables.rose.relativeRisk),
    );
    expect(gaps[i]).toBeLessThan(0.08);
    expect(Math.min(...gaps.toSpliced(i, 1))).toBeGreaterThan(0.16);
  });
  const { poisson, matern, inhibition } = all.tables.models;
  expect(all.values.modelGap).toBe(
    Math.max(widest(poisson, matern), widest(poisson, inhibition), widest(matern, inhibition)),
  );
});

test('on one straight street all three ratios are 1, and the verdict is untouched', async () => {
  // In pairs, so that as many neighbours lie east as west.
  const events = Array.from({ length: 60 }, (_, i) => [100 * (i >> 1) + 10 * (i % 2), 0]).flat();
  const project = projectOf({ streets: [[0, 0, 3000, 0]], events });
  const plain = await run(directions, project, { bandwidth: 20 });
  const { tables, summary } = await run(directions, project, { bandwidth: 20, allModels: true });
  for (const model of MODELS) expect(Math.abs(tables.models[model][0] - 1)).toBeLessThan(0.04);
  expect([summary, tables.rose]).toEqual([plain.summary, plain.tables.rose]);
});
