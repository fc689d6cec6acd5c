import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { CoordinateSystem } from '../../app/data/plane';
import { errorWithoutGrids } from './catalogue';
import { gdal, type Gdal } from './gdal';
import { datumCode, spatialReference, wgs84 } from './systems';

/** Points per call into GDAL. */
const BATCH = 8192;
/** Bytes before the coordinates of a WKB line: byte order, type and count. */
const HEADER = 9;

const WGS84_DATUM = '6326';
/** Metres. Two sound ways from one datum to another agree better than this. */
const MOST_DISAGREEMENT = 5;
const METRES_PER_DEGREE = 111_200;
/** Points at which the two ways are compared. Some may be placeholders, far from the rest. */
const PROBES = 5;

const transformations = new Map<string, Gdal.CoordinateTransformation>();

/** A copy of x, y, x, y, … in another system, east before north. NaN where a point has no image. */
export function transformXy(
  xy: Float64Array,
  from: CoordinateSystem,
  to: CoordinateSystem,
): Float64Array {
  if (from.wkt === to.wkt || spatialReference(from).isSame(spatialReference(to))) return xy.slice();
  if (!missesShift(xy, from, to)) return transformDirectly(xy, from, to);
  return transformDirectly(transformDirectly(xy, from, wgs84()), wgs84(), to);
}

/**
 * Where the direct way between two datums needs a grid file that is not there, PROJ may shift
 * nothing and not say so, although it has a formula from each to WGS 84. ETRS89 then lands 100 m
 * off on the British grid.
 */
function missesShift(xy: Float64Array, from: CoordinateSystem, to: CoordinateSystem): boolean {
  const datums = [from, to].flatMap((system) => datumCode(system) ?? []);
  if (new Set(datums).size < 2 || datums.includes(WGS84_DATUM)) return false;
  const degrees = wgs84();
  return probesOf(xy).some((point) => {
    const before = transformDirectly(point, from, degrees);
    const after = transformDirectly(transformDirectly(point, from, to), to, degrees);
    const east = (after[0] - before[0]) * Math.cos((before[1] * Math.PI) / 180);
    return (
      METRES_PER_DEGREE * Math.hypot(east, after[1] - before[1]) > MOST_DISAGREEMENT &&
      datums.every((datum) => errorWithoutGrids(datum, before) < Infinity)
    );
  });
}

/** The first located point of each of a few equal parts. */
function probesOf(xy: Float64Array): Float64Array[] {
  const probes: Float64Array[] = [];
  const step = 2 * Math.ceil(xy.length / 2 / PROBES);
  for (let i = 0; i < xy.length;) {
    const isLocated = Number.isFinite(xy[i] + xy[i + 1]);
    if (isLocated) probes.push(xy.subarray(i, i + 2));
    i += isLocated ? step : 2;
  }
  return probes;
}

function transformDirectly(
  xy: Float64Array,
  from: CoordinateSystem,
  to: CoordinateSystem,
): Float64Array {
  const transformation = transformationBetween(from, to);
  const moved = new Float64Array(xy.length).fill(NaN);
  const batch = new Float64Array(2 * BATCH);
  const places = new Uint32Array(BATCH);
  for (let next = 0; next < xy.length;) {
    let count = 0;
    for (; next < xy.length && count < BATCH; next += 2) {
      if (!Number.isFinite(xy[next] + xy[next + 1])) continue;
      batch[2 * count] = xy[next];
      batch[2 * count + 1] = xy[next + 1];
      places[count++] = next;
    }
    const points = batch.subarray(0, 2 * count);
    if (!transformAsLine(points, transformation)) transformEach(points, transformation);
    for (let i = 0; i < count; i++) {
      if (!Number.isFinite(batch[2 * i] + batch[2 * i + 1])) continue;
      moved[places[i]] = batch[2 * i];
      moved[places[i] + 1] = batch[2 * i + 1];
    }
  }
  return moved;
}

function transformationBetween(
  from: CoordinateSystem,
  to: CoordinateSystem,
): Gdal.CoordinateTransformation {
  const key = from.wkt + to.wkt;
  try {
    const transformation =
      transformations.get(key) ??
      new gdal.CoordinateTransformation(spatialReference(from), spatialReference(to));
    transformations.set(key, transformation);
    return transformation;
  } catch {
    throw new UserError(
      'no-transformation',
      msg('No way is known from the coordinate system “{from}” to “{to}”. Choose another.', {
        from: from.name,
        to: to.name,
      }),
    );
  }
}

/** gdal-async moves many points in one call only as a shape, and then all of them or none. */
function transformAsLine(xy: Float64Array, transformation: Gdal.CoordinateTransformation): boolean {
  const bytes = new Uint8Array(xy.buffer, xy.byteOffset, xy.byteLength);
  const header = Buffer.from([1, gdal.wkbLineString, 0, 0, 0, 0, 0, 0, 0]);
  header.writeUInt32LE(xy.length / 2, 5);
  try {
    const line = gdal.Geometry.fromWKB(Buffer.concat([header, bytes]));
    line.transform(transformation);
    bytes.set(line.toWKB('LSB').subarray(HEADER));
    return true;
  } catch {
    return false;
  }
}

function transformEach(xy: Float64Array, transformation: Gdal.CoordinateTransformation): void {
  for (let i = 0; i < xy.length; i += 2) {
    try {
      ({ x: xy[i], y: xy[i + 1] } = transformation.transformPoint(xy[i], xy[i + 1]));
    } catch {
      xy[i] = xy[i + 1] = NaN;
    }
  }
}
