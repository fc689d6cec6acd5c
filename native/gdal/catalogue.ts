import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { UserError } from '../../app/base/errors';
import type { CoordinateSystem } from '../../app/data/plane';
import { openDatabase } from '../sqlite';
import { gdal } from './gdal';
import { parseSystem } from './systems';

const MOST_FOUND = 30;
const MOST_COVERING = 40;
const NEAR_TWINS = ['ETRF%', 'SIRGAS-CON%', 'NAD83(%', 'WGS 72%', '%(lon-lat)', '%(N-E)'];

const SYSTEMS = `
  SELECT c.auth_name || ':' || c.code FROM crs_view c
  JOIN usage u ON u.object_table_name = c.table_name
    AND u.object_auth_name = c.auth_name AND u.object_code = c.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE c.auth_name IN ('EPSG', 'ESRI') AND NOT c.deprecated`;

/** Of an area of use, in degrees. Some span the 180th meridian. */
const WIDTH = '(e.east_lon - e.west_lon + 360 * (e.east_lon < e.west_lon))';
/** Takes the longitude twice, and then the latitude. */
const COVERS = `? - e.west_lon + 360 * (? < e.west_lon) <= ${WIDTH}
  AND ? BETWEEN e.south_lat AND e.north_lat`;

/** Systems by code, or by words of their name or of the area that they are made for. */
export function searchSystems(query: string): CoordinateSystem[] {
  const exact = known([query]);
  const words = query.match(/[\p{L}\d]+/gu)?.slice(0, 12) ?? [];
  if (words.length === 0 || (exact.length > 0 && /\D/.test(query.trim()))) return exact;
  const patterns = words.map((word) => `%${word.normalize('NFD').replace(/\p{M}/gu, '')}%`);
  const matches = (text: string): string => words.map(() => `${text} LIKE ?`).join(' AND ');
  const name = `(c.auth_name || ' ' || c.code || ' ' || c.name || ' ' || replace(c.name, ' ', ''))`;
  const codes = lookUp(
    `${SYSTEMS} AND c.type IN ('projected', 'geographic 2D')
      AND ${matches(`(${name} || ' ' || e.name || ' ' || e.description)`)}
    GROUP BY 1 ORDER BY ${matches(name)} DESC, c.auth_name, length(c.name), c.name
    LIMIT ${MOST_FOUND}`,
    [...patterns, ...patterns],
  );
  return [...exact, ...known(codes.filter((code) => code !== exact[0]?.code))];
}

/** Projections made for a place, the most local first, and then Web Mercator. */
export function systemsCovering(longitude: number, latitude: number): CoordinateSystem[] {
  const codes = lookUp(
    `${SYSTEMS} AND c.type = 'projected' AND c.auth_name = 'EPSG'
      AND ? BETWEEN e.west_lon AND e.east_lon AND ? BETWEEN e.south_lat AND e.north_lat
    GROUP BY 1 ORDER BY (e.east_lon - e.west_lon) * (e.north_lat - e.south_lat)
    LIMIT ${MOST_COVERING}`,
    [longitude, latitude],
  );
  return known([...new Set([...codes, 'EPSG:3857', 'EPSG:4326'])]);
}

/**
 * Every projected or geographic system made for the region around a place, the most local first.
 * Worldwide ones are left out, as are the yearly realisations of a datum, which differ by centimetres.
 */
export function regionalSystems(
  kind: 'projected' | 'geographic 2D',
  [longitude, latitude]: Float64Array,
): CoordinateSystem[] {
  const codes = lookUp(
    `${SYSTEMS} AND c.type = ? AND c.auth_name = 'EPSG' AND ${WIDTH} < 300 AND ${COVERS}
      AND ${NEAR_TWINS.map((name) => `c.name NOT LIKE '${name}'`).join(' AND ')}
    GROUP BY 1 ORDER BY ${WIDTH} * (e.north_lat - e.south_lat), 1`,
    [kind, longitude, longitude, latitude],
  );
  return known(codes);
}

/**
 * How far off a datum's best formula to WGS 84 may be at a place, in metres, as EPSG states it.
 * Infinite where only a grid file would do, and 0 where EPSG lists nothing, as for the newest datums.
 */
export function errorWithoutGrids(datum: string, [longitude, latitude]: Float64Array): number {
  const errors = (table: string): number[] =>
    lookUp<number>(
      `SELECT t.accuracy FROM ${table} t
      JOIN geodetic_crs c ON c.auth_name = t.source_crs_auth_name AND c.code = t.source_crs_code
      JOIN usage u ON u.object_table_name = '${table}'
        AND u.object_auth_name = t.auth_name AND u.object_code = t.code
      JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
      WHERE t.auth_name = 'EPSG' AND NOT t.deprecated AND t.accuracy NOT NULL
        AND c.datum_code = ? AND t.target_crs_code = 4326 AND ${COVERS}`,
      [datum, longitude, longitude, latitude],
    );
  const formulas = errors('helmert_transformation');
  if (formulas.length > 0) return Math.min(...formulas);
  return errors('grid_transformation').length > 0 ? Infinity : 0;
}

/** gdal-async cannot list systems, so PROJ's own database is read. */
function lookUp<Found = string>(sql: string, values: (string | number)[]): Found[] {
  const addOn = dirname(createRequire(import.meta.url).resolve('gdal-async/package.json'));
  const bundled = join(addOn, 'deps/libproj/proj/data/proj.db');
  const path = (gdal.bundled ? [bundled] : ['/usr/share/proj/proj.db', bundled]).find(existsSync);
  if (!path) return [];
  const database = openDatabase(path, { readonly: true });
  try {
    return database.prepare<unknown[], Found>(sql).pluck().all(values);
  } finally {
    database.close();
  }
}

function known(codes: string[]): CoordinateSystem[] {
  return codes.flatMap((code) => {
    try {
      return [parseSystem(code)];
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  });
}
