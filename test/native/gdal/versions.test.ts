// What differs between a system's GDAL and the newer one, with no grid files, that gdal-async carries.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ENGLISH } from '../../../app/base/text/formatter';
import { addLayer, EMPTY_PROJECT } from '../../../app/project/project';
import { exportData } from '../../../native/export/export-data';
import { parseSystem, wgs84 } from '../../../native/gdal/systems';
import { transformXy } from '../../../native/gdal/transform';
import { importer } from '../../../native/import/importer';
import { tempFolder } from '../../support/cli';
import {
  convert,
  geoJson,
  laidOut,
  line,
  part,
  point,
  read,
  streetFile,
  write,
} from '../../support/imports';

it.each(['shp', 'gpkg'])('a field named ogc_fid survives a round trip as %s', async (format) => {
  const source = streetFile('streets.geojson', [], (i) => ({ ogc_fid: 7 + (i % 2), after: i }));
  const { layer, plane, values } = await read(source, { role: 'streets' });
  const path = join(tempFolder(), `out.${format}`);
  const project = addLayer({ ...EMPTY_PROJECT, plane }, { ...layer, id: 'streets' });
  await exportData({
    path,
    project,
    subject: { kind: 'layer', layer: 'streets' },
    reading: ENGLISH,
  });
  expect(values.ogc_fid.slice(0, 3)).toEqual([7, 8, 7]);
  expect((await read(path, { role: 'streets' })).values).toMatchObject(values);
});

it('reads a logical field as its letters, and a blank as missing, past a deleted row', async () => {
  const letters = ['T', 'x', 'F', 'y', '?', ' '];
  const properties = (i) => ({ before: `row ${i}`, lit: 'x' });
  const shapes = letters.map((_, i) => point(430_000 + i, 4_582_000));
  const path = convert(geoJson(shapes, { properties }), 'a.shp', ['-lco', 'RESIZE=YES']);
  const dbf = readFileSync(part(path, '.dbf'));
  const [start, rowSize] = [dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  dbf.write('L', 2 * 32 + 11);
  letters.forEach((letter, row) => dbf.write(letter, start + (row + 1) * rowSize - 1));
  dbf.write('*', start + rowSize);
  writeFileSync(part(path, '.dbf'), dbf);
  expect((await read(path, { role: 'context' })).values).toEqual({
    before: ['row 0', 'row 2', 'row 3', 'row 4', 'row 5'],
    lit: ['T', 'F', 'y', null, null],
  });
});

// Left to PROJ, the first is 205 m off on GDAL 3.6. On 3.12 the others are too: by 106, 463 and 54 m.
it.each([
  ['AGD66 to GDA2020', '20256', '7856', [151, -33.85]],
  ['ETRS89 to the British grid', '4258', '27700', [-1.9, 52.48]],
  ['Tokyo to JGD2011', '30169', '6677', [139.7, 35.7]],
  ['NTF to Lambert-93', '27572', '2154', [2.3, 48.8]],
])('a place stays where it is from %s, with or without a grid file', (_, own, other, place) => {
  const [from, to] = [own, other].map(parseSystem);
  const [given, expected] = [from, to].map((system) =>
    transformXy(Float64Array.of(NaN, NaN, ...place), wgs84(), system),
  );
  const [, , x, y] = transformXy(given, from, to);
  expect(Math.hypot(x - expected[2], y - expected[3])).toBeLessThan(2);
});

it.each([
  ['NAD27 beside WGS 84', 4267, 4326, [-87.6, 41.9], /may lie 10\sm apart/],
  ['streets in a datum that has only a grid', 4326, 4608, [-79.4, 43.7], /tens of metres/],
  ['NAD27 for both', 4267, 4267, [-87.6, 41.9], null],
  ['NAD83 beside WGS 84', 4269, 4326, [-87.6, 41.9], null],
  ['OSGB36 beside WGS 84', 4277, 4326, [-1.53, 52.41], null],
])('says how rough the shift is: %s', async (_, own, ofStreets, [x, y], warning) => {
  const file = (shape, code) => write('a.geojson', geoJson([shape], { crs: `EPSG:${code}` }));
  const streets = await read(file(line([x, y, x + 0.01, y + 0.01]), ofStreets), {
    role: 'streets',
  });
  const [x0, y0, x1, y1] = streets.xy;
  const target = {
    plane: streets.plane,
    system: streets.layer.source.system,
    extent: [x0, y0, x1, y1],
    streets: streets.layer.geometry,
  };
  const { notices, words } = await read(file(point(x, y), own), { role: 'events', target });
  expect('datum-shift-rough' in notices).toBe(warning !== null);
  if (warning) expect(words).toMatch(warning);
  // The same where the events come first, and are moved once there are streets.
  const first = await read(file(point(x, y), own), { role: 'events', target: null });
  const moved = await importer.moveLayer({ layer: first.layer, from: first.plane, target } as any);
  expect(laidOut(moved).notices['datum-shift-rough']).toBe(notices['datum-shift-rough']);
});
