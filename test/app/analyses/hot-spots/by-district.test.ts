import { expect, test } from 'vitest';
import { hotSpotsByDistrict } from '../../../../app/analyses/hot-spots/by-district/analysis';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { linesFrom } from '../../../../app/data/geometry';
import { addLayer } from '../../../../app/project/project';
import { gridPaths, layerOf, projectOf, run } from '../../../support/projects';
import { METHODS, total } from './town';

/** Events along the east–west streets of a grid, between two eastings. */
function scatter(count, [west, east], [south, north], seed) {
  const random = randomStream(seed);
  return Array.from({ length: count }, () => [
    west + (east - west) * random(),
    100 * Math.floor(south + (north - south + 1) * random()),
  ]).flat();
}

function withDistricts(project, spans) {
  const rings = spans.map(([w, e]) => [w, -50, e, -50, e, 950, w, 950, w, -50]);
  const names = textField(
    'name',
    spans.map((_, i) => 'ABC'[i]),
  );
  const layer = layerOf('wards', 'context', { ...linesFrom(rings), kind: 'polygons' }, [names]);
  const added = addLayer(project, layer as any);
  return (parameters) =>
    run(hotSpotsByDistrict, added, { districts: added.layers.at(-1).id, ...parameters });
}

// A ladder: ten east–west streets, joined only at their two ends.
const ladder = [
  ...Array.from({ length: 10 }, (_, i) => [0, 100 * i, 450, 100 * i, 900, 100 * i]),
  ...[0, 900].map((x) => Array.from({ length: 10 }, (_, i) => [x, 100 * i]).flat()),
];

test.each(METHODS)('%s labels each district as it would that district alone', async (method) => {
  const west = [...scatter(100, [0, 450], [0, 9], 1), ...scatter(80, [100, 300], [4, 4], 2)];
  const east = scatter(400, [450, 900], [0, 9], 3);
  const project = projectOf({ streets: ladder, events: [...west, ...east] });
  const options = { method, simulations: 0, stackRadius: 50 };
  const { tables } = await withDistricts(project, [
    [-50, 450],
    [450, 950],
  ])(options);
  const westStreets = ladder.slice(0, 11).map((path, i) => (i < 10 ? path.slice(0, 4) : path));
  const alone = await run(hotSpots, projectOf({ streets: westStreets, events: west }), options);
  expect(tables.districts.district).toEqual(['A', 'B']);
  expect([...tables.districts.length]).toEqual([5400, 5400]);
  expect([...tables.districts.events]).toEqual([180, 400]);
  expect(tables.events.hotSpot.slice(0, 180)).toEqual(alone.tables.events.hotSpot);
  expect(tables.districts.featureRate[0]).toBeCloseTo(alone.values.featureRate, 8);
});

test.each(METHODS)(
  '%s finds the hot spot of a quiet district, and none in an evenly busy one',
  async (method) => {
    const streets = Array.from({ length: 10 }, (_, i) => [0, 100 * i, 900, 100 * i]);
    const events = [
      ...scatter(250, [0, 450], [0, 9], 1),
      ...scatter(60, [100, 200], [4, 4], 2),
      ...scatter(600, [450, 900], [0, 9], 3),
    ];
    const inHalves = withDistricts(projectOf({ streets, events }), [
      [-50, 450],
      [450, 950],
    ]);
    const { tables, values, summary } = await inHalves({ method, k: 8, simulations: 39 });
    expect(total(tables.events.hotSpot.slice(250, 310))).toBeGreaterThan(50);
    expect(tables.districts.hotEvents[1]).toBe(0);
    expect(values.withHotSpots).toBe(1);
    expect(summary).toContain('1 of 2 districts has hot spots');
  },
);

test('accounts for events outside, on a boundary and in a district too small', async () => {
  const events = [...scatter(50, [0, 390], [0, 9], 1), 400, 250, 450, 0, 800, 0, 850, 0];
  const project = projectOf({ streets: gridPaths(10), events });
  const { notices, tables } = await withDistricts(project, [
    [-50, 400],
    [400, 600],
    [5000, 6000],
  ])({ simulations: 0 });
  expect(notices).toMatchObject({
    'districts-too-small': 2,
    'events-outside-districts': 2,
    'events-unclassified': 1,
    'events-in-several-districts': 1,
  });
  expect([...tables.districts.events]).toEqual([51, 2, 0]);
  await expect(withDistricts(project, [[5000, 6000]])({})).rejects.toMatchObject({
    code: 'too-few-events',
  });
});
