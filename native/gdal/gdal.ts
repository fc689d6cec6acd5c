import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import type * as Gdal from 'gdal-async';
import { loadAddOn } from '../add-on';
import { longPath } from '../disk';

export type { Gdal };

/** The only formats that are opened. Each keeps its data in the file itself. */
export type Driver =
  | 'ESRI Shapefile'
  | 'GPKG'
  | 'GeoJSON'
  | 'GeoJSONSeq'
  | 'ESRIJSON'
  | 'FlatGeobuf'
  | 'OpenFileGDB'
  | 'OSM';

/** Formats that only point at other files. GDAL prints a warning for any name that it lacks. */
const INDIRECT_DRIVERS = 'VRT,OGR_VRT';

/** Left behind by other GIS programs, these would point GDAL at data of another version. */
const STRAY_VARIABLES = /^(?:GDAL_|PROJ_|OGR_|OSR_|CPL_|SHAPE_|GEOTIFF_CSV$|NO_PROXY$)/i;

const SETTINGS = {
  // East before north everywhere, whatever order the authority defines.
  OSR_DEFAULT_AXIS_MAPPING_STRATEGY: 'TRADITIONAL_GIS_ORDER',
  // GDAL has no offline switch, and follows a GeoJSON file's link to its coordinate system. With a
  // proxy of no known scheme, every request fails before it opens a connection.
  GDAL_HTTP_PROXY: 'offline://offline',
  GDAL_HTTPS_PROXY: 'offline://offline',
  CPL_VSIL_CURL_ALLOWED_FILENAME: 'none',
  OGR_SQLITE_STATIC_VIRTUAL_OGR: 'NO',
  // From GDAL 3.8, the faster way of copying a table fails on a field named ogc_fid, or drops it.
  OGR2OGR_USE_ARROW_API: 'NO',
  CPL_TMPDIR: tmpdir(),
};

/** gdal-async, kept offline and on its own data. Load it from here and nowhere else. */
export const gdal = load();

/** Opens a local file, read-only, as the given format and no other. */
export function openDataset(path: string, driver: Driver, options: string[] = []): Gdal.Dataset {
  return gdal.drivers.get(driver).open(localPath(path), 'r', options);
}

/** A path that GDAL cannot take for a URL, a connection string or one of its virtual file systems. */
export function localPath(path: string): string {
  return longPath(resolve(path)).replace(/^\/(?=vsi)/, '/./');
}

function load(): typeof Gdal {
  for (const name of Object.keys(process.env)) {
    if (STRAY_VARIABLES.test(name)) Reflect.deleteProperty(process.env, name);
  }
  process.env.PROJ_NETWORK = 'OFF';
  process.env.GDAL_SKIP = INDIRECT_DRIVERS;
  // Not an import, which would run before the lines above.
  const loaded = loadAddOn<typeof Gdal>('gdal-async');
  for (const [name, value] of Object.entries(SETTINGS)) loaded.config.set(name, value);
  return loaded;
}
