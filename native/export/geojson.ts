import { valueAt } from '../../app/data/fields';
import { hasLocation, type Geometry } from '../../app/data/geometry';
import { partsOf } from '../geopackage/encode-shapes';
import { verticesOf, type Placed } from './placing';

const FEATURES_PER_PIECE = 500;

/** A feature collection by RFC 7946, in pieces, with one feature on each line. */
export function* geoJsonText({ geometry, fields, rows, inDegrees }: Placed): Generator<string> {
  // A billionth of a degree is a tenth of a millimetre.
  const round = inDegrees ? (x: number): number => Math.round(x * 1e9) / 1e9 : Number;
  const keys = fields.map(({ name }) => `${JSON.stringify(name)}:`);
  let piece = '{"type":"FeatureCollection","features":[';
  for (let row = 0; row < rows; row++) {
    const properties = fields.map((field, i) => keys[i] + JSON.stringify(valueAt(field, row)));
    const shape = JSON.stringify(geometry ? shapeOf(geometry, row, round) : null);
    piece += `${row > 0 ? ',' : ''}\n{"type":"Feature","properties":{${properties.join()}},"geometry":${shape}}`;
    if (row % FEATURES_PER_PIECE > 0) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}\n]}\n`;
}

function shapeOf(geometry: Geometry, row: number, round: (x: number) => number): object | null {
  if (geometry.kind === 'points') {
    if (!hasLocation(geometry, row)) return null;
    const coordinates = [round(geometry.xy[2 * row]), round(geometry.xy[2 * row + 1])];
    const z = geometry.z?.[row] ?? NaN;
    return { type: 'Point', coordinates: Number.isFinite(z) ? [...coordinates, z] : coordinates };
  }
  const parts = partsOf(geometry, row).map((paths) => {
    const lists = paths.map((path) => verticesOf(path.map(round)));
    return geometry.kind === 'lines' ? lists[0] : lists;
  });
  const type = geometry.kind === 'lines' ? 'LineString' : 'Polygon';
  if (parts.length === 0) return null;
  return parts.length === 1
    ? { type, coordinates: parts[0] }
    : { type: `Multi${type}`, coordinates: parts };
}
