import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { UserError } from '../../app/base/errors';
import type { CoordinateSystem } from '../../app/data/plane';
import { Database } from '../sqlite';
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
  const width = '(e.east_lon - e.west_lon + 360 * (e.east_lon < e.west_lon))';
  const codes = lookUp(
    `${SYSTEMS} AND c.type = ? AND c.auth_name = 'EPSG' AND ${width} < 300
      AND ? - e.west_lon + 360 * (? < e.west_lon) <= ${width}
      AND ? BETWEEN e.south_lat AND e.north_lat
      AND ${NEAR_TWINS.map((name) => `c.name NOT LIKE '${name}'`).join(' AND ')}
    GROUP BY 1 ORDER BY ${width} * (e.north_lat - e.south_lat), 1`,
    [kind, longitude, longitude, latitude],
  );
  return known(codes);
}

/** gdal-async cannot list systems, so PROJ's own database is read. */
function lookUp(sql: string, values: (string | number)[]): string[] {
  const addOn = dirname(createRequire(import.meta.url).resolve('gdal-async/package.json'));
  const bundled = join(addOn, 'deps/libproj/proj/data/proj.db');
  const path = (gdal.bundled ? [bundled] : ['/usr/share/proj/proj.db', bundled]).find(existsSync);
  if (!path) return [];
  const database = new Database(path, { readonly: true });
  try {
    return database.prepare<unknown[], string>(sql).pluck().all(values);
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
