import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../app/base/limits';
import { textField } from '../../../app/data/fields';
import { addLayer, EMPTY_PROJECT } from '../../../app/project/project';
import { openDataset } from '../../../native/gdal/gdal';
import { migrate } from '../../../native/project/format';
import { projectStore } from '../../../native/project/store';
import { tempFolder } from '../../support/cli';
import { layerOf } from '../../support/projects';
import {
  dateField,
  hasValidator,
  numberField,
  objections,
  pathsGeometry,
  smallProject,
} from '../../support/stored-projects';

const folder = tempFolder();
const path = join(folder, 'Town.kerbline.gpkg');

async function expectRoundTrip(project) {
  const { stamp } = await projectStore.saveProject({ path, project, replaces: null });
  expect(await projectStore.openProject({ path })).toEqual({ project, stamp, notices: [] });
}

const holding = (geometry, fields = [], name = 'layer') =>
  addLayer(EMPTY_PROJECT, layerOf(name, 'context', geometry, fields));
const points = (...xy) => ({ kind: 'points', xy: Float64Array.from(xy) });

function awkwardProject() {
  const names = ['fid', 'FID', 'geom', 'source_id', '', ' ', 'a"b', 'x\0y', 'x y', 'rowid'];
  names.push('"); DROP TABLE gpkg_contents; --', '__proto__', 'fid', 'É', 'é');
  const xyz = { ...points(1, 2, NaN, NaN, 3, NaN), z: Float64Array.of(NaN, 7, 8) };
  let project = holding(xyz, [
    ...names.map((name, i) => numberField(name, [i, NaN, -i - 1])),
    numberField('extremes', [Infinity, 5e-324, -Number.MAX_VALUE]),
    numberField('long', [2 ** 53 - 1, -(2 ** 40), 0]),
    dateField('milliseconds', ['2024-01-01T00:00:00.001Z', '0001-01-01', ''], true),
    dateField('day with a time', ['2024-01-01T12:00Z', '', ''], false),
    dateField('far', ['+020000-01-01', '', ''], false),
    textField('odd', ['', 'nul\0nul', 'half \ud83d']),
    textField('digits', ['007', '1e3', null]),
    { type: 'text', name: 'order', codes: Int32Array.of(2, -1, 0), dictionary: ['a', 'b', 'c'] },
  ]);
  for (const name of ['gpkg_contents', 'layer styles', 'kerbline_records', 'sqlite_master', '']) {
    project = addLayer(project, layerOf(name, 'context', points()));
  }
  return project;
}

describe('saving and opening', () => {
  it('gives back layers, settings and runs, and leaves one file', async () => {
    const project = await smallProject();
    project.layers[1].filter = [{ kind: 'values', field: 'kind', values: ['vélo', null] }];
    project.layers[1].style = { kind: 'quantity', field: 'day', labelField: 'kind' };
    project.scope = { ...project.scope, area: { layer: 'districts', rows: [2] }, snapWithin: 25 };
    await expectRoundTrip(project);
    expect(readdirSync(folder)).toEqual(['Town.kerbline.gpkg']);
  });

  it('gives back an empty project', () => expectRoundTrip(EMPTY_PROJECT));

  it('gives back awkward names and values', () => expectRoundTrip(awkwardProject()));

  it('holds as many fields as an import allows', () => {
    const fields = Array.from({ length: LIMITS.fields }, (_, i) => numberField(`f${i}`, [i]));
    return expectRoundTrip(holding(points(0, 0), fields));
  });

  it('gives back any paths bit for bit', () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true });
    const vertices = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 5 });
    const paths = fc.array(
      vertices.map((list) => list.flat()),
      { maxLength: 3 },
    );
    return fc.assert(
      fc.asyncProperty(fc.constantFrom('lines', 'polygons'), fc.array(paths), (kind, rows) =>
        expectRoundTrip(holding(pathsGeometry(kind, rows))),
      ),
      { numRuns: 25 },
    );
  });

  it('keeps properties that it does not know', async () => {
    const project = await smallProject();
    Object.assign(project.runs[0].result.views[0], { novel: { deep: [1, NaN] } });
    Object.assign(project.layers[0].style, { width: 3 });
    await expectRoundTrip(project);
  });

  it('never replaces a file with one that would not open', async () => {
    const project = await smallProject();
    await expectRoundTrip(project);
    const broken = { ...project, runs: [{ ...project.runs[0], seed: 'one' }] };
    const saving = projectStore.saveProject({ path, project: broken, replaces: null });
    await expect(saving).rejects.toThrow(/seed/);
    expect((await projectStore.openProject({ path })).project).toEqual(project);
  });

  it('applies the migrations from the file’s version on, in order', () => {
    const step = (name) => (records) => ({ ...records, runs: [...records.runs, name] });
    const steps = [step('to 2'), step('to 3'), step('to 4')];
    expect(migrate({ manifest: {}, runs: [] }, 2, steps).runs).toEqual(['to 3', 'to 4']);
    expect(migrate({ manifest: {}, runs: [] }, 4, steps).runs).toEqual([]);
  });
});

describe('as a GeoPackage', () => {
  it('shows GDAL the layers, the classified events and their styles', async () => {
    await expectRoundTrip(await smallProject());
    const dataset = openDataset(path, 'GPKG');
    const rows = (name) => dataset.layers.get(name).features.map((f) => f.fields.toObject());
    const tables = ['districts', 'events', 'layer_styles', 'run_1_classify_events', 'streets'];
    expect(dataset.layers.map(({ name }) => name).sort()).toEqual(tables);
    expect(dataset.layers.get('streets').srs!.getAuthorityCode(null)).toBe('32631');
    const west: any = dataset.layers.get('districts').features.first().getGeometry();
    expect(west.getArea()).toBe(100 ** 2 - 10 ** 2 + 10 ** 2);
    expect(rows('run_1_classify_events')[2]).toMatchObject({
      hotSpot: 0,
      hotSpot_label: 'Cold',
      casualties_share: 2.5,
      source_id: 13,
    });
    const styles = rows('layer_styles').filter((style) => style.f_table_name.startsWith('run_1'));
    expect(styles.map(({ styleName, useAsDefault }) => [styleName, +useAsDefault])).toEqual([
      ['Classes', 1],
      ['Probability', 0],
    ]);
    dataset.close();
  });

  it.skipIf(!hasValidator())('passes GDAL’s validator', async () => {
    for (const project of [await smallProject(), awkwardProject(), EMPTY_PROJECT]) {
      await projectStore.saveProject({ path, project, replaces: null });
      expect(objections(path)).toBe('');
    }
  });
});
