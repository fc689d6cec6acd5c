import { expect, test } from 'vitest';
import { PathsBuilder } from '../../../app/data/geometry';
import { addLayer, isOfOtherSubset, outOfDate, removeLayer } from '../../../app/project/project';
import { Preparer } from '../../../app/run/prepare';
import { inputsOf, layerOf, projectOf } from '../../support/projects';

const base = projectOf({
  streets: [
    [0, 5, 40, 5],
    [0, 0, 40, 0],
  ],
  events: [1, 5, 5, 5, 15, 5, 35, 5, 20, 0],
});

/** Two squares side by side, 0–10 and 10–20; the first has a hole from 4 to 6. */
function confined(rows) {
  const builder = new PathsBuilder();
  builder.addRow([
    [0, 0, 10, 0, 10, 10, 0, 10, 0, 0],
    [4, 4, 4, 6, 6, 6, 6, 4, 4, 4],
  ]);
  builder.addRow([[10, 0, 20, 0, 20, 10, 10, 10, 10, 0]]);
  const project = addLayer(base, layerOf('districts', 'context', builder.finish('polygons')));
  return { ...project, scope: { ...project.scope, area: { layer: 'districts', rows } } };
}

test('an area confines streets and events alike, and keeps what lies on its boundary', () => {
  const { network, events } = inputsOf(confined([0, 1]));
  expect([...network.partLength]).toEqual([20, 14, 4]);
  expect([...events.rows]).toEqual([0, 2, 4]);
  expect(inputsOf(confined([1])).network.length).toBe(20);
});

test('the network is kept between runs, and built again when its inputs change', () => {
  const preparer = new Preparer();
  const networkFor = (project) => preparer.prepare(project, 'network').network;
  expect(networkFor({ ...base })).toBe(networkFor(base));
  expect(networkFor(confined([0])).length).toBe(18);
});

test.each([
  [
    'far away',
    { events: [9000, 9000, 9010, 9000] },
    /do not overlap the streets.*x 9000 … 9010.*x 0 … 1000/,
  ],
  ['far away, with no snapping limit', { events: [9000, 9000], unit: 'units' }, /do not overlap/],
  ['among the streets but near none', { events: [500, 500] }, /within 100\sm of a street/],
])('refuses events %s', (_, given, message) => {
  expect(() => inputsOf(projectOf({ streets: [[0, 0, 1000, 0, 1000, 1000]], ...given }))).toThrow(
    message,
  );
});

test('a run goes out of date with its data alone; under another filter or area it is of another subset', () => {
  const analysis = { needs: 'network+events', parameters: {} };
  const run: any = { analysis, chosen: [], scope: base.scope, layers: base.layers };
  const withEvents = (changes) => ({
    ...base,
    layers: [base.layers[0], { ...base.layers[1], ...changes }],
  });
  expect(outOfDate(withEvents({ visible: false, name: 'Other' }), run)).toBeNull();
  expect(outOfDate(withEvents({ hash: 'edited' }), run)).toMatch(/changed/);
  for (const other of [withEvents({ filter: [{ kind: 'range', field: 'a' }] }), confined([0])])
    expect([outOfDate(other, run), isOfOtherSubset(other, run)]).toEqual([null, true]);
  expect(isOfOtherSubset(base, run)).toBe(false);
  expect(outOfDate(removeLayer(base, 'events'), run)).toMatch(/removed/);
});
