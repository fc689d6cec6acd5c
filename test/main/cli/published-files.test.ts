import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { kerblineJson } from '../../support/cli';
import { publishTown } from '../../support/published-town';
import { dataPath, DATASETS, hasShared } from '../../support/shared';

const town = publishTown();
const real = (name) => DATASETS[name].map(dataPath);
const hotSpots = ([streets, events], ...flags) =>
  kerblineJson([
    ...['run', 'hot-spots', '--network', streets, '--events', events],
    ...['--simulations', 19, '--workers', 1, ...flags],
  ]);

describe.each([
  ['the sample town', true, [town.streets, town.crashes], town.table],
  ['Montréal', hasShared, real('montreal'), dataPath('montreal/bike_crashes.csv')],
])('%s', (_, isThere, [streets, shapefile], table) => {
  test.runIf(isThere).each(['neighbours', 'streets'])(
    'has the same hot spots by %s from the shapefile and from the lon/lat table',
    async (method) => {
      const [a, b] = await Promise.all(
        [shapefile, table].map((events) => hotSpots([streets, events], '--method', method)),
      );
      expect(a.tables.events.data.hotSpot.filter(Boolean).length).toBeGreaterThan(50);
      expect(a.tables.events.data.hotSpot).toContain(0);
      expect(b.tables.events.data.hotSpot).toEqual(a.tables.events.data.hotSpot);
    },
  );
});

function inFeet() {
  const { streets, crashes } = publishTown('+proj=utm +zone=36 +datum=WGS84 +units=us-ft');
  return [streets, crashes];
}

const zippedWithNoSystem = () =>
  ['streets', 'crashes'].map((name) => {
    const parts = ['shp', 'shx', 'dbf'].map((ending) => `${name}.${ending}`);
    const path = join(town.folder, `${name}.zip`);
    const entries = parts.map((part) => [part, readFileSync(join(town.folder, part))]);
    writeFileSync(path, zipSync(Object.fromEntries(entries)));
    return path;
  });

describe.each([
  ['the sample town in US feet', true, inFeet, 67_668, 767],
  ['the sample town, zipped with no system', true, zippedWithNoSystem, 67_668, 767],
  ['Tempe', hasShared, () => real('tempe'), 31_825, 287],
  ['Valencia', hasShared, () => real('valencia'), 1_246_000, 10_841],
  ['Western Australia', hasShared, () => real('western-australia'), 97_166_000, 14_562],
])('%s', (_, isThere, files, length, used) => {
  test.runIf(isThere)('has its length, its events, two rates and both labels', async () => {
    const { inputs, values, tables } = await hotSpots(files() as [string, string]);
    expect(inputs.network.length / length).toBeCloseTo(1, 2);
    expect(inputs.events.used).toBe(used);
    expect(values.clutterRate).toBeGreaterThan(0);
    expect(values.featureRate).toBeGreaterThan(Math.max(used / length, 2 * values.clutterRate));
    expect(values.featureRate).toBeLessThan(1);
    expect(values.featureShare).toBeGreaterThan(0.1);
    expect(values.featureShare).toBeLessThan(0.95);
    expect(tables.events.data.hotSpot).toEqual(expect.arrayContaining([0, 1]));
  });
});
