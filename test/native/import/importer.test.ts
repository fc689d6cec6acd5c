import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../../app/base/limits';
import { extentOf } from '../../../app/data/geometry';
import { buildNetwork, joinTolerance } from '../../../app/network/build/build';
import { importer } from '../../../native/import/importer';
import { projectStore } from '../../../native/project/store';
import { tempFolder } from '../../support/cli';
import {
  CRASHES,
  crashTable,
  DEGREES,
  geoJson,
  laidOut,
  line,
  pairs,
  readCsv,
  readEvents,
  readStreets,
  refusal,
  STREET_LENGTH,
  streetFile,
  STREETS,
  TOWN,
  worstError,
  write,
  zip,
} from '../../support/imports';
import { projectOf } from '../../support/projects';
import { dataPath, DATASETS, hasShared, reference } from '../../support/shared';

describe('one file per year', () => {
  const years = {
    'crashes_2019.csv': iconv.encode(
      crashTable(
        'Carrer;Data;Codi;Lon;Lat',
        (x, y) => `Aragó;04/03/2019;12;${y};${x}`,
        DEGREES.slice(0, 2),
      ),
      'latin1',
    ),
    'crashes_2020.csv': crashTable(
      'x,y,carrer,data,codi',
      (x, y) => `${x},${y},Aragó,25/12/2020,07`,
      pairs(CRASHES).slice(2),
    ),
  };
  const paths = () => Object.entries(years).map(([name, content]) => write(name, content));

  it('appends files that differ in encoding, separator, columns and system', async () => {
    const zipped = zip('all.zip', years);
    const nested = zip(
      'all.zip',
      Object.fromEntries(
        Object.entries(years).map(([name, content]) => [
          `${name}.zip`,
          readFileSync(zip('a.zip', { [name]: content })),
        ]),
      ),
    );
    for (const events of [
      await readEvents(paths()),
      await readEvents(zipped, { layer: '*' }),
      await readEvents(nested, { layer: '*' }),
    ]) {
      expect(worstError(events.xy)).toBeLessThan(0.02);
      expect([events.layer.name, events.layer.source.rowsRead]).toEqual(['crashes', 4]);
      expect(events.values).toMatchObject({
        Carrer: Array(4).fill('Aragó'),
        Data: ['2019-03-04', '2019-03-04', '2020-12-25', '2020-12-25'],
        Codi: ['12', '12', '07', '07'],
        x: [null, null, CRASHES[4], CRASHES[6]],
        source_file: Object.keys(years).flatMap((name) => [name, name]),
      });
    }
  });

  it('appends to a layer that is already there', async () => {
    const [layer, more] = await Promise.all(
      paths().map(async (path) => (await readEvents(path, { dateOrder: 'dmy' })).layer),
    );
    const twice = await importer.appendLayer({
      layer: await importer.appendLayer({ layer, more }),
      more,
    });
    const { xy, values, types } = laidOut(twice);
    expect(worstError(xy, [...CRASHES, ...CRASHES.slice(4)])).toBeLessThan(0.02);
    expect([
      types.Data,
      values.source_file[1],
      values.source_file[5],
      twice.source.rowsRead,
    ]).toEqual(['date', 'crashes_2019.csv', 'crashes_2020.csv', 6]);
  });

  it('appends streets, but not points to them', async () => {
    const halves = [STREETS.slice(0, 3), STREETS.slice(3)].map((some, i) =>
      write(`${i}.geojson`, geoJson(some.map(line))),
    );
    const streets = await readStreets(halves);
    expect([streets.length(), streets.xy]).toEqual([STREET_LENGTH, STREETS.flat()]);
    const more = (await readEvents(paths()[1])).layer;
    expect((await refusal(importer.appendLayer({ layer: streets.layer, more }))).code).toBe(
      'wrong-geometry',
    );
  });
});

describe('previews', () => {
  const preview = (path, options = {}) =>
    importer.previewImport({ paths: [path], options, target: TOWN });

  it('show every guess, and the guesses import to the same layer', async () => {
    const text = crashTable(
      'Title\ncarrer;data;hora;lat;lon',
      (x, y) => `Aragó;25/12/2020;630;${x};${y}`,
    ).replaceAll('.', ',');
    const path = write('a.csv', iconv.encode(text, 'latin1'));
    const shown = await preview(path);
    expect(shown.options).toEqual({
      ...{
        encoding: 'windows-1252',
        separator: ';',
        headerRow: 2,
        decimal: 'comma',
        x: 'lon',
        y: 'lat',
      },
      ...{ swap: 'yes', crs: 'EPSG:4326', date: 'data', time: 'hora', dateOrder: 'dmy' },
    });
    expect(shown.applicable).toEqual(expect.arrayContaining(Object.keys(shown.options)));
    expect(shown.rows[0].slice(0, 2)).toEqual(['Aragó', '2020-12-25 06:30:00']);
    expect(worstError([...shown.sample.xy])).toBeLessThan(0.02);
    const [guessed, settled] = [await readEvents(path), await readEvents(path, shown.options)];
    expect([settled.xy, settled.values]).toEqual([guessed.xy, guessed.values]);
  });

  it('show the rows and the choices where the import would fail', async () => {
    const shown = await preview(write('a.csv', 'a,b\n1.5,2.5'));
    expect(shown).toMatchObject({
      columns: ['a', 'b'],
      rows: [['1.5', '2.5']],
      choices: { x: ['a', 'b'] },
      sample: null,
    });
    expect(shown.problem.code).toBe('no-coordinate-columns');
    const several = await preview(zip('a.zip', { 'a.csv': 'x,y\n1,2', 'b.csv': 'x,y\n1,2' }));
    expect(several).toMatchObject({
      applicable: ['layer'],
      choices: { layer: ['a', 'b'] },
      problem: { code: 'several-layers' },
    });
  });

  it('read only the start, and do not refuse a file whose start lies elsewhere', async () => {
    const path = write('a.csv', `lon,lat\n${'-3.7,40.4\n'.repeat(25_000)}${DEGREES[0]}`);
    const shown = await preview(path);
    expect([shown.problem, shown.sample.xy.length / 2, shown.rows.length]).toEqual([
      null,
      20_000,
      50,
    ]);
    expect((await readEvents(path)).layer.source.rowsRead).toBe(25_001);
  });

  it('offer only the options of the format', async () => {
    expect((await preview(streetFile('a.gpkg'))).applicable).toEqual(['crs', 'swap']);
  });
});

describe('limits', () => {
  const real = { ...LIMITS };
  afterEach(() => {
    Object.assign(LIMITS, real);
    vi.unstubAllEnvs();
  });
  const table = crashTable('lon,lat,note', (x, y) => `${x},${y},${'a'.repeat(30)}`);

  it('are above real use', () => {
    expect(LIMITS.segments).toBeGreaterThanOrEqual(2e6);
    expect(LIMITS.rows).toBeGreaterThanOrEqual(5e6);
  });

  it.each([
    ['rows', 4, 'too-many-rows', () => readCsv(table)],
    ['rows', 8, 'too-many-rows', () => readStreets(streetFile('a.shp'))],
    ['fields', 3, 'too-many-fields', () => readCsv(table)],
    ['cells', 12, 'too-many-cells', () => readCsv(table)],
    ['fieldLength', 30, 'value-too-long', () => readCsv(table)],
    ['fieldLength', 5, 'value-too-long', () => readStreets(streetFile('a.gpkg'))],
    ['segments', 24, 'too-many-segments', () => readStreets(streetFile('a.shp'))],
    [
      'unpackedSize',
      table.length,
      'archive-too-large',
      () => readEvents(zip('a.zip', { 'a.csv': table })),
    ],
    ['files', 2, 'too-many-files', () => readEvents(zip('a.zip', { 'a.csv': table, 'b.pdf': '' }))],
  ])('allow %s of %d, and no more', async (limit, size, code, work) => {
    LIMITS[limit] = size;
    await work();
    LIMITS[limit] = size - 1;
    expect((await refusal(work())).code).toBe(code);
  });

  it('refuse a file that is one endless line', async () => {
    expect((await refusal(readCsv(`x,y\n1,"${'a'.repeat(3e6)}`))).code).toBe('value-too-long');
  });

  it('refuse an archive that understates its size, or whose names leave it', async () => {
    const bytes = readFileSync(zip('a.zip', { 'a.csv': table + '\n'.repeat(1e6) }));
    bytes.writeUInt32LE(1000, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect((await refusal(readEvents(write('a.zip', bytes)))).code).toBe('unreadable-file');
    expect((await refusal(readEvents(zip('a.zip', { '../a.csv': table })))).code).toBe(
      'unreadable-file',
    );
  });

  it('leave no temporary files, after success or failure', async () => {
    const [path, folder] = [streetFile('a.gpkg'), tempFolder()];
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
    await readStreets(path);
    await refusal(readEvents(path));
    expect(readdirSync(folder)).toEqual([]);
  });
});

it('knows a project, even under another name', async () => {
  const [path, renamed] = ['Town.kerbline.gpkg', 'copy.gpkg'].map((name) =>
    join(tempFolder(), name),
  );
  await projectStore.saveProject({
    path,
    project: projectOf({ streets: STREETS }),
    replaces: null,
  });
  copyFileSync(path, renamed);
  const sources = await importer.listSources({ paths: [path, renamed, streetFile('a.gpkg')] });
  expect(sources.map(({ isProject }) => isProject)).toEqual([true, true, false]);
});

describe.skipIf(!hasShared)('real data', () => {
  const load = async (name, eventFile = DATASETS[name][1]) => {
    const { layer, plane } = await readStreets(dataPath(DATASETS[name][0]));
    const target = { plane, extent: extentOf(layer.geometry.xy), system: layer.source.system };
    const tolerance = joinTolerance(layer.geometry.xy, plane.unit);
    const { length } = buildNetwork(layer.geometry, { tolerance });
    return { length, plane, events: await readEvents(dataPath(eventFile), { target }) };
  };

  it.each([
    ['chicago', 1, 116],
    ['spiders', 1, 48],
    ['dendrite', 1, 566],
    ['montreal', 1, 347],
    ['tempe', 1200 / 3937, 287],
  ])('%s has the reference length', async (name, factor, count) => {
    const { length, events } = await load(name);
    expect(length / (factor * reference(name).length)).toBeCloseTo(1, 6);
    expect(events.xy.filter(Number.isFinite)).toHaveLength(2 * count);
  });

  it('Montréal’s table in degrees lands on its shapefile', async () => {
    const [shapes, table] = [
      await load('montreal'),
      await load('montreal', 'montreal/bike_crashes.csv'),
    ];
    expect(worstError(table.events.xy, shapes.events.xy)).toBeLessThan(0.01);
    expect(table.events.values.Date).toEqual(shapes.events.values.Date);
  });

  it('Valencia keeps its system, though out of zone', async () => {
    const { length, plane, events } = await load('valencia');
    expect([plane.system.code, Math.round(length / 1000), events.xy.length / 2]).toEqual([
      'EPSG:25831',
      1246,
      10_929,
    ]);
  });
});
