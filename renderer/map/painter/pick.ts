import { pathsOf, type Extent, type Geometry } from '../../../app/data/geometry';
import type { Hit } from './protocol';
import { grown, type PreparedLayer } from './shapes';

/** The nearest shape of the top layer that has one within reach, with all that are stacked on it. */
export function pickAt(layers: PreparedLayer[], x: number, y: number, reach: number): Hit | null {
  return topHit(layers, grown([x, y, x, y], reach), (geometry, rows) => {
    const distances = rows.map((row) => distanceTo(geometry, row, x, y));
    const nearest = distances.reduce((least, distance) => Math.min(least, distance), reach);
    return rows.filter((_, i) => distances[i] === nearest);
  });
}

/** The shapes of the top layer that have a vertex in the box. */
export function pickWithin(layers: PreparedLayer[], box: Extent): Hit | null {
  const inside = (xy: Float64Array): boolean =>
    xy.some(
      (x, i) =>
        i % 2 === 0 && x >= box[0] && x <= box[2] && xy[i + 1] >= box[1] && xy[i + 1] <= box[3],
    );
  return topHit(layers, box, (geometry, rows) =>
    geometry.kind === 'points' ? rows : rows.filter((row) => pathsOf(geometry, row).some(inside)),
  );
}

function topHit(
  layers: PreparedLayer[],
  box: Extent,
  narrow: (geometry: Geometry, rows: number[]) => number[],
): Hit | null {
  for (let layer = layers.length - 1; layer >= 0; layer--) {
    const { shapes, classRows, pickable } = layers[layer];
    if (!pickable) continue;
    const near = classRows.flatMap((rows) => [...shapes.within(rows, box)]);
    const rows = narrow(shapes.geometry, near);
    if (rows.length > 0) return { layer, rows: Uint32Array.from(rows).sort() };
  }
  return null;
}

/** Zero inside a polygon. */
function distanceTo(geometry: Geometry, row: number, x: number, y: number): number {
  if (geometry.kind === 'points') {
    return Math.hypot(geometry.xy[2 * row] - x, geometry.xy[2 * row + 1] - y);
  }
  let [nearest, inside] = [Infinity, false];
  for (const path of pathsOf(geometry, row)) {
    for (let i = 0; i + 3 < path.length; i += 2) {
      const [x1, y1] = [path[i] - x, path[i + 1] - y];
      const [dx, dy] = [path[i + 2] - path[i], path[i + 3] - path[i + 1]];
      const along = Math.max(0, Math.min(1, -(x1 * dx + y1 * dy) / (dx * dx + dy * dy) || 0));
      nearest = Math.min(nearest, Math.hypot(x1 + along * dx, y1 + along * dy));
      if (path[i + 1] > y !== path[i + 3] > y && x1 - (y1 * dx) / dy > 0) inside = !inside;
    }
  }
  return inside && geometry.kind === 'polygons' ? 0 : nearest;
}
