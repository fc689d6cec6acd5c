import {
  rowCount,
  type Extent,
  type Geometry,
  type Lines,
  type Polygons,
} from '../../data/geometry';
import { remembered } from './remembered';
import type { StyledLayer } from './scene';

export interface ClassRows {
  symbol: StyledLayer['classes'][number];
  rows: Uint32Array;
}

/** From the lightest class, which is drawn first, to the heaviest. */
export const rowsByClass = remembered(({ classes, classOf }: StyledLayer): ClassRows[] => {
  const counts = new Uint32Array(256);
  for (const index of classOf) counts[index]++;
  const rows = Array.from(counts, (count) => new Uint32Array(count));
  for (let row = classOf.length - 1; row >= 0; row--) {
    rows[classOf[row]][--counts[classOf[row]]] = row;
  }
  return classes
    .map((symbol, index) => ({ symbol, rows: rows[index] }))
    .sort((a, b) => a.symbol.weight - b.symbol.weight);
});

/**
 * Those of `rows` whose box meets the extent. Scanning the boxes of a whole city takes about a
 * millisecond, which is less than any index would take to build.
 */
export function rowsWithin(geometry: Geometry, rows: Uint32Array, extent: Extent): Uint32Array {
  const [west, south, east, north] = extent;
  const [boxes, stride, far] =
    geometry.kind === 'points' ? [geometry.xy, 2, 0] : [boxesOf(geometry), 4, 2];
  const found = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const at = stride * rows[i];
    if (boxes[at] <= east && boxes[at + far] >= west) {
      if (boxes[at + 1] <= north && boxes[at + far + 1] >= south) found[count++] = rows[i];
    }
  }
  return found.subarray(0, count);
}

/** The drawn rows whose box meets the extent, in order. */
export function shownWithin(layer: StyledLayer, extent: Extent): Uint32Array {
  const parts = rowsByClass(layer).map(({ rows }) => rowsWithin(layer.geometry, rows, extent));
  const all = new Uint32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return parts.length > 1 ? all.sort() : all;
}

/** Per row: minX, minY, maxX, maxY. */
const boxesOf = remembered((geometry: Lines | Polygons): Float64Array => {
  const { xy, pathStart, rowStart } = geometry;
  const rows = rowCount(geometry);
  const boxes = new Float64Array(4 * rows);
  for (let row = 0; row < rows; row++) {
    const at = 4 * row;
    boxes[at] = boxes[at + 1] = Infinity;
    boxes[at + 2] = boxes[at + 3] = -Infinity;
    for (let i = 2 * pathStart[rowStart[row]]; i < 2 * pathStart[rowStart[row + 1]]; i += 2) {
      boxes[at] = Math.min(boxes[at], xy[i]);
      boxes[at + 1] = Math.min(boxes[at + 1], xy[i + 1]);
      boxes[at + 2] = Math.max(boxes[at + 2], xy[i]);
      boxes[at + 3] = Math.max(boxes[at + 3], xy[i + 1]);
    }
  }
  return boxes;
});
