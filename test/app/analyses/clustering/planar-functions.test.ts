import { expect, test } from 'vitest';
import { chooseWindow } from '../../../../app/analyses/shared/planar-window';
import { randomStream } from '../../../../app/base/random';
import { PathsBuilder } from '../../../../app/data/geometry';
import { addLayer } from '../../../../app/project/project';
import { scatterLike } from '../../../../app/stats/planar/pattern';
import { boxAround } from '../../../../app/stats/planar/window';
import {
  analysisNamed,
  planarCase,
  streetProject,
  uniform,
} from '../../../support/clustering-cases';
import { gridPaths, inputsOf, layerOf, projectOf, run } from '../../../support/projects';

const go = (id, project, parameters = {}) =>
  run(analysisNamed(id), project, { simulations: 39, ...parameters });
const { points, window } = planarCase('rectangle');
const random = projectOf({ events: points });

test.each(['k', 'h', 'pcf', 'g', 'f', 'quadrats'])(
  'planar-%s finds planted clusters',
  async (name) => {
    const parents = window.sample(12, randomStream(1)).xy;
    const clustered = projectOf({ events: points.xy.map((at, i) => parents[i % 24] + at / 25) });
    const { values, summary } = await go(
      `planar-${name}`,
      clustered,
      name === 'f' ? { samplePoints: 500 } : {},
    );
    expect(values.pValue).toBeLessThanOrEqual(0.05);
    expect(summary).toMatch(/cluster more than chance|more unevenly than chance/);
  },
);

test('the window is a boundary layer, or the area that the run is confined to', async () => {
  const builder = new PathsBuilder();
  builder.addRow([[0, 0, 30, 0, 30, 60, 0, 60, 0, 0]]);
  builder.addRow([[30, 0, 50, 0, 50, 60, 30, 60, 30, 0]]);
  const project = addLayer(random, layerOf('wards', 'context', builder.finish('polygons')) as any);
  const { id } = project.layers[1];
  const byLayer = await go('planar-k', project, { boundary: id });
  expect(byLayer.tables.window.size[0]).toBe(3000);
  expect(byLayer.notices['events-outside-window']).toBe(
    points.xy.filter((at, i) => i % 2 === 0 && at > 50).length,
  );
  const confined = { ...project, scope: { ...project.scope, area: { layer: id, rows: [1] } } };
  expect((await go('planar-quadrats', confined)).tables.window.size[0]).toBe(1200);
});

test('simulations in a window taken from the data span the same window', () => {
  const inSpace = { ...points, z: new Float64Array(120).map((_, i) => Math.sin(i)) };
  const pattern = chooseWindow(inputsOf(random, 'events'), inSpace, {}, { space: true });
  expect(boxAround(scatterLike(pattern, pattern.window, randomStream(1)))).toEqual(
    boxAround(inSpace),
  );
});

test.each([
  [[0, 0, 1, 1, 2, 2], { window: 'hull' }, 'empty-window'],
  [[5, 5, 5, 5], {}, 'empty-window'],
  [[0, 0, 1, 1], { bounds: '0,0,1' }, 'bad-parameter'],
  [[0, 0, 1, 1], { bounds: '5,5,6,6' }, 'too-few-events'],
  [[0, 0, 1, 1], { window: 'polygon' }, 'missing-parameter'],
])('events %j with %j are refused', async (events, parameters, code) => {
  await expect(go('planar-k', projectOf({ events }), parameters)).rejects.toMatchObject({ code });
});

test('events that are random on the streets look clustered in the plane', async () => {
  const project = streetProject(gridPaths(4, 300), uniform(150, 1));
  const { values, tables } = await go('planar-vs-network', project, { rMax: 150 });
  expect(values.pValue).toBeGreaterThan(0.05);
  expect(values.pValuePlanar).toBeLessThanOrEqual(0.05);
  expect(values.falseAlarms).toBeGreaterThan(0.9);
  expect(tables.planar.streets[20]).toBeGreaterThan(tables.planar.upper[20]);
  expect((await go('planar-k', project)).notices).toHaveProperty('planar-on-streets');
});
