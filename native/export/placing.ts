import { counted, msg } from '../../app/base/text/text';
import { textField, type Field } from '../../app/data/fields';
import {
  PathsBuilder,
  pathsOf,
  type Geometry,
  type Lines,
  type Polygons,
} from '../../app/data/geometry';
import type { CoordinateSystem, Plane } from '../../app/data/plane';
import { isInDegrees, wgs84 } from '../gdal/systems';
import { transformXy } from '../gdal/transform';
import { partsOf } from '../geopackage/encode-shapes';
import { Names } from '../geopackage/names';
import type { Features } from './features';

export interface Placed extends Features {
  system: CoordinateSystem | null;
  /** The system counts in degrees, so x is the longitude. */
  inDegrees: boolean;
}

/** Carries features from the plane back to their source's system, or to WGS 84. */
export function placeFeatures(
  features: Features,
  {
    plane,
    source,
    toDegrees,
  }: { plane: Plane; source: CoordinateSystem | null; toDegrees: boolean },
): Placed {
  const { geometry } = features;
  if (!geometry || !plane.system) return { ...features, system: null, inDegrees: false };
  const system = toDegrees ? wgs84() : (source ?? plane.system);
  const moved = { ...geometry, xy: transformXy(geometry.xy, plane.system, system) };
  const lost = lostRows(geometry, moved);
  const notices = counted('shapes-not-transformed', lost.size, (count) =>
    msg(
      '{count, plural, one {# shape lies} other {# shapes lie}} outside what “{system}” can describe. The rows are written with no shape.',
      { count, system: system.name },
    ),
  );
  return {
    ...features,
    geometry: moved.kind === 'points' || lost.size === 0 ? moved : emptied(moved, lost),
    system,
    inDegrees: isInDegrees(system),
    notices: [...features.notices, ...notices],
  };
}

/** For a table: the points' coordinates as the last fields, unless some were moved. Other shapes have none. */
export function withCoordinates(features: Placed): Placed {
  const { geometry, inDegrees, rows } = features;
  if (geometry?.kind !== 'points') return features;
  const axes = (inDegrees ? ['longitude', 'latitude'] : ['x', 'y']).map((name, axis): Field => {
    const values = new Float64Array(rows).map((_, row) => geometry.xy[2 * row + axis]);
    return { type: 'number', name, values };
  });
  if (geometry.z) axes.push({ type: 'number', name: 'z', values: geometry.z });
  if (!features.hasMovedRows) return withFields(features, axes);
  // The corrected coordinates come first and take the plain names, or a reader would take the old.
  const fields = features.fields.map((field) =>
    axes.some(({ name }) => name === field.name.toLowerCase())
      ? { ...field, name: `${field.name}_in_file` }
      : field,
  );
  return withFields({ ...features, fields: axes }, fields);
}

/** For a table: lines and polygons as well-known text, in the last field. */
export function withWkt(features: Placed): Placed {
  const { geometry, rows } = features;
  if (!geometry || geometry.kind === 'points') return features;
  const texts = Array.from({ length: rows }, (_, row) => wktOf(geometry, row));
  return withFields(features, [textField('WKT', texts)]);
}

export function verticesOf(path: Float64Array): number[][] {
  return Array.from({ length: path.length / 2 }, (_, i) => [path[2 * i], path[2 * i + 1]]);
}

function withFields(features: Placed, added: Field[]): Placed {
  const names = new Names();
  const fields = [...features.fields, ...added].map((f) => ({ ...f, name: names.claim(f.name) }));
  return { ...features, fields };
}

function wktOf(geometry: Lines | Polygons, row: number): string | null {
  const list = (items: string[]): string => `(${items.join(',')})`;
  const parts = partsOf(geometry, row).map((paths) => {
    const texts = paths.map((path) => list(verticesOf(path).map((vertex) => vertex.join(' '))));
    return geometry.kind === 'lines' ? texts[0] : list(texts);
  });
  const type = geometry.kind === 'lines' ? 'LINESTRING' : 'POLYGON';
  if (parts.length === 0) return null;
  return parts.length === 1 ? `${type} ${parts[0]}` : `MULTI${type} ${list(parts)}`;
}

function lostRows(before: Geometry, after: Geometry): Set<number> {
  const lost = new Set<number>();
  let row = 0;
  for (let vertex = 0; vertex < before.xy.length / 2; vertex++) {
    if (!Number.isNaN(after.xy[2 * vertex])) continue;
    if (Number.isNaN(before.xy[2 * vertex] + before.xy[2 * vertex + 1])) continue;
    if (before.kind === 'points') row = vertex;
    else while (before.pathStart[before.rowStart[row + 1]] <= vertex) row++;
    lost.add(row);
  }
  return lost;
}

function emptied(geometry: Lines | Polygons, rows: Set<number>): Geometry {
  const builder = new PathsBuilder();
  for (let row = 0; row + 1 < geometry.rowStart.length; row++) {
    builder.addRow(rows.has(row) ? [] : pathsOf(geometry, row));
  }
  return builder.finish(geometry.kind);
}
