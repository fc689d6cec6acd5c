import { rowCount, type Extent, type Geometry } from '../../../app/data/geometry';
import type { PainterLayer, Viewport } from './protocol';

/**
 * A geometry with a box per row. Scanning the boxes of a whole city takes about a millisecond,
 * which is less than any index would take to build.
 */
export class Shapes {
  /** Per row: minX, minY, maxX, maxY. Points need none. */
  private readonly boxes: Float64Array | null;

  constructor(readonly geometry: Geometry) {
    this.boxes = geometry.kind === 'points' ? null : rowBoxes(geometry);
  }

  /** Those of `rows` whose box meets the extent. */
  within(rows: Uint32Array, [west, south, east, north]: Extent): Uint32Array {
    const boxes = this.boxes ?? this.geometry.xy;
    const [stride, far] = this.boxes ? [4, 2] : [2, 0];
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
}

export interface PreparedLayer extends Omit<PainterLayer, 'geometry'> {
  shapes: Shapes;
  /** The rows of each class, in the layer's `order`. */
  classRows: Uint32Array[];
}

export function prepareLayer(layer: PainterLayer, shapes: Shapes): PreparedLayer {
  const { classOf, order } = layer;
  const counts = new Uint32Array(256);
  for (const index of classOf) counts[index]++;
  const rows = Array.from(counts, (count) => new Uint32Array(count));
  for (let row = classOf.length - 1; row >= 0; row--) {
    rows[classOf[row]][--counts[classOf[row]]] = row;
  }
  return { ...layer, shapes, classRows: order.map((index) => rows[index]) };
}

/** A canvas, and how the plane maps to its device pixels: (x − west) × scale, (north − y) × scale. */
export interface Surface extends Viewport {
  pen: OffscreenCanvasRenderingContext2D;
  west: number;
  north: number;
  scale: number;
}

export function grown([west, south, east, north]: Extent, margin: number): Extent {
  return [west - margin, south - margin, east + margin, north + margin];
}

function rowBoxes(geometry: Exclude<Geometry, { kind: 'points' }>): Float64Array {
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
}
