import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ENGLISH } from '../../../app/base/text/formatter';
import { uncorrected } from '../../../app/data/corrections/apply';
import { valueAt } from '../../../app/data/fields';
import { editLayer } from '../../../app/project/edit-layer';
import { outOfDate } from '../../../app/project/project';
import { shownFeatures } from '../../../native/export/features';
import { gdal } from '../../../native/gdal/gdal';
import { GeoPackageReader } from '../../../native/geopackage/reader';
import { readRecords, readVersion, writeRecords } from '../../../native/project/records';
import { projectStore } from '../../../native/project/store';
import { Database } from '../../../native/sqlite';
import { tempFolder } from '../../support/cli';
import { fixturePaths } from '../../support/project-fixture';
import { gridPaths, projectOf } from '../../support/projects';

const plain = projectOf({
  streets: gridPaths(3),
  events: [10, 0, 20, 0, NaN, NaN, 40, NaN, 50, 0],
});
const corrected = (
  [
    ['events', { kind: 'move', rows: [1], to: [100, 30] }],
    ['events', { kind: 'move', rows: [3], to: [100, 70] }],
    ['events', { kind: 'delete', rows: [4] }],
    ['streets', { kind: 'exclude', rows: [5] }],
    [
      'streets',
      {
        kind: 'join',
        places: [
          [50, 0],
          [50, 100],
        ],
        reach: 1,
      },
    ],
  ] as any[]
).reduce((project, [id, edit]) => editLayer(project, id, edit), plain);

async function saved(project = corrected) {
  const path = join(tempFolder(), 'Town.kerbline.gpkg');
  await projectStore.saveProject({ path, project, replaces: null });
  return path;
}

function reading(path, read) {
  const file = new GeoPackageReader(path);
  try {
    return read(file);
  } finally {
    file.close();
  }
}

const open = (path) => projectStore.openProject({ path });
const countsOf = (notices) => Object.fromEntries(notices.map(({ code, count }) => [code, count]));

it('corrections come back from the file, and can still be withdrawn', async () => {
  const { project, notices } = await open(await saved());
  expect(notices).toEqual([]);
  expect(project.layers).toEqual(corrected.layers);
  expect(project.layers.map(uncorrected)).toEqual(plain.layers);
});

it('other programs see the corrected shapes, and what was done to each row', async () => {
  const dataset = gdal.open(await saved());
  const seen = (table) =>
    dataset.layers
      .get(table)
      .features.map((row) => [row.fields.get('correction'), row.getGeometry()?.toWKT()]);
  expect(seen('events').slice(1)).toEqual([
    ['moved', 'POINT (100 30)'],
    [null, undefined],
    ['placed', 'POINT (100 70)'],
    ['deleted', undefined],
  ]);
  expect(seen('streets')[0]).toEqual([
    'joined',
    'MULTILINESTRING ((0 0,50 0,100 0,200 0),(50 0,50 100))',
  ]);
  expect(seen('streets')[5][0]).toBe('excluded');
  dataset.close();
});

it('an export marks the corrected rows, and counts the deleted ones that it leaves out', () => {
  const { fields, notices, rows } = shownFeatures(corrected.layers[1], undefined, {
    plane: corrected.plane,
    reading: ENGLISH,
  });
  const marks = Array.from({ length: rows }, (_, row) => valueAt(fields.at(-1), row));
  expect(marks).toEqual([null, 'moved', null, 'placed']);
  expect(countsOf(notices)).toEqual({ 'deleted-rows-not-exported': 1, 'moved-rows-exported': 2 });
});

it('a file of format 2 takes corrections, and is whole again once they are withdrawn', async () => {
  const { file } = fixturePaths(2);
  const bytes = readFileSync(file);
  const { project: old } = await open(file);
  const { events } = old.scope;
  const path = await saved(editLayer(old, events, { kind: 'delete', rows: [0] }));
  expect([file, path].map((one) => reading(one, readVersion))).toEqual([2, 3]);
  const { project } = await open(path);
  expect(outOfDate(project, project.runs[0])).toMatch('corrections');
  expect(editLayer(project, events, { kind: 'withdraw', corrections: [0] })).toEqual(old);
  expect(readFileSync(file).equals(bytes)).toBe(true);
});

it('a file whose corrections name a row that is not there is damaged', async () => {
  const path = await saved();
  const records = reading(path, readRecords);
  records.manifest.layers[0].corrections[0].rows = [6];
  const db = new Database(path);
  db.exec('DROP TABLE kerbline_format; DROP TABLE kerbline_records');
  writeRecords(db, records);
  db.close();
  await expect(open(path)).rejects.toThrow('corrections of a layer do not suit it');
});

describe('after edits in QGIS', () => {
  async function edited(table, edit) {
    const path = await saved();
    const dataset = gdal.open(path, 'r+');
    const { features } = dataset.layers.get(table);
    edit(features, (key, wkt) => {
      const feature = features.get(key);
      feature.setGeometry(gdal.Geometry.fromWKT(wkt));
      features.set(feature);
    });
    dataset.close();
    const { project, notices } = await open(path);
    return { layer: project.layers.find(({ id }) => id === table), counts: countsOf(notices) };
  }

  it('corrections follow their rows, though earlier ones have gone', async () => {
    const { layer, counts } = await edited('events', (rows) => rows.remove(1));
    expect(layer.corrections.map(({ rows }) => rows)).toEqual([[0], [2], [3]]);
    expect([...uncorrected(layer).geometry.xy]).toEqual([20, 0, NaN, NaN, 40, NaN, 50, 0]);
    expect(counts).toEqual({ 'layer-edited': 1 });
  });

  it('a correction gives way where its row was moved or removed', async () => {
    const { layer, counts } = await edited('events', (rows, reshape) => {
      reshape(2, 'POINT (100 45)');
      rows.remove(4);
    });
    expect(layer.corrections).toEqual([{ kind: 'delete', rows: [3] }]);
    expect([...uncorrected(layer).geometry.xy]).toEqual([10, 0, 100, 45, NaN, NaN, 50, 0]);
    expect(counts).toEqual({ 'layer-edited': 1, 'corrections-overtaken': 2 });
  });

  it('a joined street that was redrawn stays as it was drawn', async () => {
    const { layer, counts } = await edited('streets', (_, reshape) =>
      reshape(1, 'MULTILINESTRING ((0 0,100 0,200 0),(100 0,50 100))'),
    );
    expect(layer.corrections).toEqual([{ kind: 'exclude', rows: [5] }]);
    expect([...layer.geometry.xy.subarray(0, 10)]).toEqual([0, 0, 100, 0, 200, 0, 100, 0, 50, 100]);
    expect(counts['corrections-overtaken']).toBe(1);
  });
});
