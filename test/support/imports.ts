import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { UserError } from '../../app/base/errors';
import { Formatter } from '../../app/base/text/formatter';
import { valueAt } from '../../app/data/fields';
import { extentOf } from '../../app/data/geometry';
import { buildNetwork } from '../../app/network/build/build';
import { gdal, openDataset } from '../../native/gdal/gdal';
import { parseSystem } from '../../native/gdal/systems';
import { transformXy } from '../../native/gdal/transform';
import { importer } from '../../native/import/importer';
import { tempFolder } from './cli';
import { gridPaths } from './projects';

/** A made-up town: a grid of 4 × 4 junctions, 100 m apart, in UTM zone 31 near 41.4° N, 2.2° E. */
export const UTM = 'EPSG:25831';
export const ORIGIN = [430_000, 4_582_000];
export const inTown = (xy) => xy.map((value, i) => value + ORIGIN[i % 2]);
export const STREETS = gridPaths(4).map(inTown);
export const STREET_LENGTH = 2400;
export const CRASHES = inTown([10.25, 0.5, 100.5, 150.75, 250.25, 300.5, 299.5, 42.25]);
export const TOWN = {
  plane: { system: parseSystem(UTM), unit: 'm', north: 90 } as const,
  extent: extentOf(Float64Array.from(STREETS.flat())),
  system: parseSystem(UTM),
};

export const inSystem = (xy, code) => [
  ...transformXy(Float64Array.from(xy), parseSystem(UTM), parseSystem(code)),
];
export const pairs = (xy): any[] =>
  Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);

/** The crashes as longitude and latitude, to about a centimetre. */
export const DEGREES = pairs(inSystem(CRASHES, 'EPSG:4326').map((value) => value.toFixed(7)));

export function write(name, content, folder = tempFolder()) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** A header, and a line for each crash from its longitude, latitude and number. */
export const crashTable = (header, line, places = DEGREES) =>
  [header, ...places.map(([x, y], i) => line(x, y, i))].join('\n') + '\n';

export const zip = (name, files) =>
  write(
    name,
    zipSync(Object.fromEntries(Object.entries<any>(files).map(([k, v]) => [k, Buffer.from(v)]))),
  );

/** Every file of a folder by name, ready for `zip`. */
export const contentsOf = (folder, rename = (name) => name) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [rename(name), readFileSync(join(folder, name))]),
  );

export const line = (xy) => ({ type: 'LineString', coordinates: pairs(xy) });
export const point = (...coordinates) => ({ type: 'Point', coordinates });

export function geoJson(
  shapes,
  { crs = UTM, properties = (i): any => ({ name: `No. ${i}` }) } = {},
) {
  return JSON.stringify({
    type: 'FeatureCollection',
    ...(crs && { crs: { type: 'name', properties: { name: crs } } }),
    features: shapes.map((geometry, i) => ({
      type: 'Feature',
      properties: properties(i),
      geometry,
    })),
  });
}

/** Has GDAL write GeoJSON text in the format that the name implies. */
export function convert(json, name, args = [], folder = tempFolder()) {
  const source = openDataset(write('source.geojson', json), 'GeoJSON');
  const path = join(folder, name);
  const format = name.endsWith('.gdb') ? ['-f', 'OpenFileGDB'] : [];
  gdal.vectorTranslate(path, source, [...format, ...args]).close();
  source.close();
  return path;
}

export const streetFile = (name, args = [], properties?) =>
  convert(geoJson(STREETS.map(line), { properties }), name, args);

/** Imports, and lays the layer out for assertions. Events go onto the town unless `target` says otherwise. */
export async function read(paths, { role, target, ...options }: any = {}) {
  if (target === undefined) target = role === 'events' ? TOWN : null;
  const request = { paths: [paths].flat(), role, options, target };
  const { layer, plane } = await importer.importLayer(request);
  return { ...laidOut(layer), plane };
}

export const readStreets = (paths, options?) => read(paths, { role: 'streets', ...options });
export const readEvents = (paths, options?) => read(paths, { role: 'events', ...options });
export const readCsv = (text, options?) => readEvents(write('crashes.csv', text), options);

export function laidOut(layer) {
  const { geometry, fields, sourceIds, source } = layer;
  return {
    layer,
    xy: [...geometry.xy],
    length: () => buildNetwork(geometry, { tolerance: 0.01 }).length,
    values: Object.fromEntries(
      fields.map((field) => [field.name, Array.from(sourceIds, (_, row) => valueAt(field, row))]),
    ),
    types: Object.fromEntries(fields.map(({ name, type }) => [name, type])),
    notices: Object.fromEntries(source.notices.map(({ code, count }) => [code, count])),
    words: source.notices.map(({ message }) => new Formatter().text(message)).join('\n'),
  };
}

/** The error of an import that must be refused. */
export async function refusal(work): Promise<UserError> {
  const outcome = await work.then(
    () => new Error('The import was not refused.'),
    (error) => error,
  );
  if (outcome instanceof UserError) return outcome;
  throw outcome;
}

/** How far the worst coordinate is off; infinite where the rows with no location differ. */
export function worstError(xy, expected = CRASHES) {
  if (xy.length !== expected.length) return Infinity;
  const error = (value, i) => (Object.is(value, expected[i]) ? 0 : Math.abs(value - expected[i]));
  return Math.max(...xy.map(error).map((one) => (Number.isNaN(one) ? Infinity : one)));
}

/** Another of a shapefile's files. */
export const part = (shp, extension) => shp.replace(/\.shp$/, extension);
