import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { CoordinateSystem } from '../../app/data/plane';
import { gdal, type Gdal } from './gdal';

const WKT_START =
  /^\s*(?:(?:PROJ|GEOG|GEOD|COMPOUND|BOUND|PROJECTED|GEOGRAPHIC|GEODETIC)CRS|PROJCS|GEOGCS|COMPD_CS)\s*[[(]/i;

/** The ways in which WKT, or a PROJ string inside it, can name a grid or another file. */
const NAMES_A_FILE =
  /PARAMETERFILE|PROJ4_GRIDS|GEOIDMODEL\W*PROJ|(?:grids?|init|file|model)\s*=(?!@null[\s"])/i;

const references = new Map<string, Gdal.SpatialReference>();

/** East comes before north. The answer is shared between callers: clone it before changing it. */
export function spatialReference({ name, wkt }: CoordinateSystem): Gdal.SpatialReference {
  const reference = references.get(wkt) ?? readWkt(wkt);
  if (!reference) throw unknownSystem(name);
  references.set(wkt, reference);
  return reference;
}

/** Reads "EPSG:25831", "25831", "ESRI:102100" or WKT: never a path, a URL or a PROJ string. */
export function parseSystem(text: string): CoordinateSystem {
  const code = /^\s*(?:(EPSG|ESRI|IGNF|OGC)\s*:+\s*(\w+)|(\d+))\s*$/i.exec(text);
  const reference = code
    ? attempt(() =>
        gdal.SpatialReference.fromURN(
          `urn:ogc:def:crs:${(code[1] ?? 'EPSG').toUpperCase()}::${code[2] ?? code[3]}`,
        ),
      )
    : readWkt(text);
  const system = reference && describeSystem(reference);
  if (!system) throw unknownSystem(text);
  return system;
}

/** Null for a system that is not tied to the Earth's surface, such as a drawing's. */
export function describeSystem(reference: Gdal.SpatialReference): CoordinateSystem | null {
  if (!reference.isProjected() && !reference.isGeographic()) return null;
  const wkt = attempt(() => reference.toWKT());
  // GeoPackage's stand-in for "no system" claims to be in degrees.
  if (!wkt || /^\w+\["Undefined geographic SRS"/i.test(wkt)) return null;
  const name = /"([^"]*)"/.exec(wkt)?.[1].replaceAll('_', ' ') ?? '';
  const authority = /(?:AUTHORITY|ID)\["(\w+)","?(\w+)"?\]\]$/.exec(wkt);
  return { name, wkt, ...(authority && { code: `${authority[1]}:${authority[2]}` }) };
}

export function wgs84(): CoordinateSystem {
  return parseSystem('EPSG:4326');
}

export function isInDegrees(system: CoordinateSystem): boolean {
  return spatialReference(system).isGeographic();
}

/** EPSG's code, where the system names a datum that it knows. */
export function datumCode(system: CoordinateSystem): string | null {
  return spatialReference(system).getAuthorityCode('DATUM');
}

function readWkt(wkt: string): Gdal.SpatialReference | undefined {
  if (!WKT_START.test(wkt) || NAMES_A_FILE.test(wkt)) return undefined;
  return attempt(() => gdal.SpatialReference.fromWKT(wkt.trim()));
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function unknownSystem(text: string): UserError {
  return new UserError(
    'unknown-system',
    msg(
      '“{text}” is not a coordinate system that Kerbline can use. Give a code such as EPSG:25831, or WKT that refers to no other file.',
      { text: text.slice(0, 80) },
    ),
  );
}
