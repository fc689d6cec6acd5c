import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { CoordinateSystem } from '../../app/data/plane';
import { gdal, type Gdal } from './gdal';
import { spatialReference } from './systems';

/** Points per call into GDAL. */
const BATCH = 8192;
/** Bytes before the coordinates of a WKB line: byte order, type and count. */
const HEADER = 9;

const transformations = new Map<string, Gdal.CoordinateTransformation>();

/** A copy of x, y, x, y, … in another system, east before north. NaN where a point has no image. */
export function transformXy(
  xy: Float64Array,
  from: CoordinateSystem,
  to: CoordinateSystem,
): Float64Array {
  if (from.wkt === to.wkt || spatialReference(from).isSame(spatialReference(to))) return xy.slice();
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
