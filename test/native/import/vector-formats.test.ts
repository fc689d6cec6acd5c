import { readdirSync, readFileSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../../../app/network/build/build';
import { importer } from '../../../native/import/importer';
import {
  contentsOf,
  convert,
  CRASHES,
  geoJson,
  line,
  pairs,
  part,
  point,
  read,
  readEvents,
  readStreets,
  refusal,
  STREET_LENGTH,
  streetFile,
  STREETS,
  UTM,
  write,
  zip,
} from '../../support/imports';

describe('shapefiles', () => {
  const named = (name) => (i) => ({ name: i === 0 ? name : 'Plain' });

  it('does without a .shx, and writes nothing beside the file', async () => {
    const path = streetFile('streets.shp');
    rmSync(part(path, '.shx'));
    const before = readdirSync(dirname(path));
    expect((await readStreets(path)).length()).toBe(STREET_LENGTH);
    expect(readdirSync(dirname(path))).toEqual(before);
  });

  it('reads a file whose name looks like a flag', async () => {
    expect((await readStreets(streetFile('-a.shp', ['-nln', 'a']))).length()).toBe(STREET_LENGTH);
  });

  it('names a missing .dbf or .shp', async () => {
    const path = streetFile('streets.shp');
    rmSync(part(path, '.dbf'));
    const streets = await readStreets(path);
    expect(streets.length()).toBe(STREET_LENGTH);
    expect(streets.words).toContain('“streets.dbf” is not beside it');
    rmSync(path);
    expect((await refusal(readStreets(part(path, '.shx')))).message).toContain('“streets.shp”');
  });

  it('reads any case of extension, in a path with accents and spaces', async () => {
    const source = dirname(streetFile('streets.shp'));
    const rename = (name) =>
      `Mes données/Voies à Nîmes.${name.slice(-3).toUpperCase().replace('DBF', 'Dbf')}`;
    for (const [name, bytes] of Object.entries(contentsOf(source, rename)))
      write(name, bytes, source);
    const streets = await readStreets(join(source, 'Mes données/Voies à Nîmes.SHP'));
    expect([streets.length(), streets.values.name[1], streets.plane.unit]).toEqual([
      STREET_LENGTH,
      'No. 1',
      'm',
    ]);
  });

  it.each([
    ['UTF-8', 'UTF-8'],
    ['UTF-8', null],
    ['UTF-8', '1252'],
    ['CP1252', 'UTF-8'],
    ['CP1252', null],
    ['CP1252', 'ANSI 1252'],
  ])('reads %s text whose .cpg says %s', async (actual, declared) => {
    const path = streetFile('a.shp', ['-lco', `ENCODING=${actual}`], named('Carrer d’Aragó à'));
    if (declared) write('a.cpg', declared, dirname(path));
    else rmSync(part(path, '.cpg'));
    expect((await readStreets(path)).values.name[0]).toBe('Carrer d’Aragó à');
  });

  it('follows the .cpg for another code page, and the option where that is wrong', async () => {
    const path = streetFile('a.shp', ['-lco', 'ENCODING=CP1250'], named('Łódzka'));
    expect((await readStreets(path)).values.name[0]).toBe('Łódzka');
    rmSync(part(path, '.cpg'));
    expect((await readStreets(path)).words).toMatch(/If “£ód.*” looks wrong.*--network-encoding/);
    expect((await readStreets(path, { encoding: 'cp1250' })).values.name[0]).toBe('Łódzka');
  });

  it.each(['.shp', '.dbf', '.shx'])('refuses a %s that is cut short', async (extension) => {
    const path = streetFile('a.shp');
    truncateSync(part(path, extension), readFileSync(part(path, extension)).length - 40);
    expect((await refusal(readStreets(path))).message).toMatch(/cut short|do not belong together/);
  });

  it('carries each feature’s id and attributes, with dates whose parts are zero', async () => {
    const properties = (i) => ({
      lanes: i || null,
      width: i / 2,
      code: '007',
      built: '2020-01-05',
    });
    const { layer, values, types } = await readStreets(streetFile('a.shp', [], properties));
    expect([...layer.sourceIds]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(types).toEqual({ lanes: 'number', width: 'number', code: 'text', built: 'date' });
    expect([values.lanes[0], values.width[3], values.code[0], values.built[0]]).toEqual([
      null,
      1.5,
      '007',
      '2020-01-05',
    ]);
    const timed = streetFile('a.gpkg', [], (i) => ({ at: `2020-01-05T00:0${i}:00+02:00` }));
    expect((await readStreets(timed)).values.at.slice(0, 2)).toEqual([
      '2020-01-05T00:00:00',
      '2020-01-05T00:01:00',
    ]);
  });

  it('makes one source of a shapefile’s parts', async () => {
    const path = streetFile('streets.shp');
    const paths = readdirSync(dirname(path)).map((name) => join(dirname(path), name));
    expect(await importer.listSources({ paths })).toEqual([
      { path, isProject: false, layers: [{ name: 'streets', geometry: 'lines' }] },
    ]);
  });
});

describe('sources with several layers', () => {
  const crashes = geoJson(pairs(CRASHES).map((xy) => point(...xy)));
  const shapefile = (folder) =>
    contentsOf(dirname(streetFile('streets.shp')), (name) => `${folder}/${name}`);

  it('takes the one layer of a zip that suits the role, through folders and clutter', async () => {
    const path = zip('city.zip', {
      ...shapefile('data/2024'),
      '__MACOSX/data/2024/._streets.shp': 'x',
      'crashes.geojson': crashes,
      'README.txt': 'Open data of the town.\nFree to use.\n',
    });
    expect((await readStreets(path)).length()).toBe(STREET_LENGTH);
    expect((await readEvents(path)).xy).toEqual(CRASHES);
  });

  it('asks which of two, and takes the answer', async () => {
    const path = zip('city.zip', { ...shapefile('old'), ...shapefile('new') });
    expect((await refusal(readStreets(path))).message).toMatch(
      /“new\/streets.shp” and “old\/streets.shp”.*--network-layer/,
    );
    expect((await readStreets(path, { layer: 'old/streets.shp' })).length()).toBe(STREET_LENGTH);
    expect((await refusal(readStreets(path, { layer: 'x' }))).code).toBe('no-such-layer');
  });

  it('lists and reads the layers of a GeoPackage', async () => {
    const path = streetFile('city.gpkg', ['-nln', 'roads "A"']);
    convert(crashes, 'city.gpkg', ['-update', '-nln', 'crashes'], dirname(path));
    const [{ layers }] = await importer.listSources({ paths: [path] });
    expect(layers.map(({ geometry }) => geometry).sort()).toEqual(['lines', 'points']);
    expect((await readStreets(path)).length()).toBe(STREET_LENGTH);
    const { layer } = await read(path, { layer: 'Crashes' });
    expect([layer.role, ...layer.sourceIds]).toEqual(['events', 1, 2, 3, 4]);
  });
});

describe('other formats', () => {
  it.each(['a.fgb', 'a.gdb', 'a.gpkg', 'a.geojsonl'])('reads %s, also zipped', async (name) => {
    const path = streetFile(name, ['-nln', 'a']);
    const files =
      name === 'a.gdb' ? contentsOf(path, (one) => `x/a.gdb/${one}`) : contentsOf(dirname(path));
    for (const source of [path, zip('a.zip', files)]) {
      const streets = await readStreets(source);
      expect(Math.abs(streets.length() / STREET_LENGTH - 1)).toBeLessThan(0.001);
      expect(streets.values.name.toSorted()).toEqual(STREETS.map((_, i) => `No. ${i}`));
    }
  });

  it.each(['utf-8', 'utf-16le', 'windows-1252'])('reads GeoJSON in %s', async (encoding) => {
    const json = geoJson(STREETS.map(line), { properties: () => ({ name: 'Aragó' }) });
    const path = write('a.json', iconv.encode(json, encoding, { addBOM: true }));
    expect((await readStreets(path)).values.name[0]).toBe('Aragó');
  });

  it('keeps GeoJSON’s order and ids, long numbers, lists and names that differ in case', async () => {
    const features = [30, 10, 10].map((id, i) => ({
      type: 'Feature',
      id,
      properties: { name: 'a', Name: 'b', big: 'BIG', tags: ['x', 'y'], geom: i },
      geometry: point(2 + i / 100, 41),
    }));
    const json = JSON.stringify({ type: 'FeatureCollection', features }).replaceAll(
      '"BIG"',
      '9007199254740993',
    );
    const { layer, values } = await read(write('a.geojson', json));
    expect([...layer.sourceIds].slice(0, 2)).toEqual([30, 10]);
    expect(values.geom).toEqual([0, 1, 2]);
    expect(Object.values(values).map((column) => column[0])).toEqual([
      'a',
      'b',
      '9007199254740993',
      expect.stringMatching(/x.*y/),
      0,
    ]);
  });

  it('reads Esri JSON, and streets as WKT in a table', async () => {
    const esri = JSON.stringify({
      geometryType: 'esriGeometryPolyline',
      spatialReference: { wkid: 25831 },
      fields: [{ name: 'n', type: 'esriFieldTypeInteger' }],
      features: STREETS.map((xy, n) => ({ attributes: { n }, geometry: { paths: [pairs(xy)] } })),
    });
    expect((await readStreets(write('a.json', esri))).length()).toBe(STREET_LENGTH);
    const rows = STREETS.map(
      (xy, n) => `${n},"MULTILINESTRING ((${pairs(xy).map((p) => p.join(' '))}))"`,
    );
    const table = await readStreets(write('a.csv', ['n,the_geom', ...rows].join('\n')), {
      crs: UTM,
    });
    expect(buildNetwork(table.layer.geometry, { tolerance: 0.01 }).length).toBe(STREET_LENGTH);
  });

  it('says what is wrong with a file that cannot be read', async () => {
    const vrt = `<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>${streetFile('a.shp')}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>`;
    const moved = streetFile('a.gpkg');
    renameSync(moved, `${moved}.old`);
    for (const [path, code] of [
      [moved, 'file-not-found'],
      [write('a.vrt', vrt), 'unknown-format'],
      [write('a.xls', 'x'), 'unknown-format'],
      [write('a.pmtiles', 'x'), 'tiles-as-data'],
      [write('a.csv', ''), 'empty-file'],
      [write('a.geojson', geoJson([])), 'empty-file'],
      [zip('a.zip', { 'a.pdf': 'x' }), 'nothing-readable'],
      ...['shp', 'gpkg', 'geojson', 'fgb', 'zip', 'xlsx', 'pbf'].map((extension) => [
        write(`a.${extension}`, vrt),
        'unreadable-file',
      ]),
    ]) {
      expect((await refusal(readStreets(path))).code, path).toBe(code);
    }
  });
});
