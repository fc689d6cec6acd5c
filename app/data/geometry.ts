/** One shape per row. All coordinates are flat: `xy` is x0, y0, x1, y1, … */
export type Geometry = Points | Lines | Polygons;

export interface Points {
  kind: 'points';
  /** NaN for a row with no usable location. */
  xy: Float64Array;
  z?: Float64Array;
}

/** Row r has paths `rowStart[r] ≤ p < rowStart[r + 1]`; path p has vertices likewise by `pathStart`. */
export interface Lines {
  kind: 'lines';
  xy: Float64Array;
  pathStart: Uint32Array;
  rowStart: Uint32Array;
}

/** As `Lines`, each path a closed ring. An outer ring runs anticlockwise, then its holes clockwise. */
export interface Polygons extends Omit<Lines, 'kind'> {
  kind: 'polygons';
}

export type Extent = [minX: number, minY: number, maxX: number, maxY: number];

export function rowCount(geometry: Geometry): number {
  return geometry.kind === 'points' ? geometry.xy.length / 2 : geometry.rowStart.length - 1;
}

export function hasLocation({ xy }: Pick<Points, 'xy'>, row: number): boolean {
  return Number.isFinite(xy[2 * row]) && Number.isFinite(xy[2 * row + 1]);
}

/** Skips NaN. With no coordinates at all, the minima are +∞. */
export function extentOf(xy: Float64Array): Extent {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xy.length; i += 2) {
    if (xy[i] < minX) minX = xy[i];
    if (xy[i] > maxX) maxX = xy[i];
    if (xy[i + 1] < minY) minY = xy[i + 1];
    if (xy[i + 1] > maxY) maxY = xy[i + 1];
  }
  return [minX, minY, maxX, maxY];
}

/** The paths of one row, as views of `xy`. */
export function pathsOf(
  { xy, pathStart, rowStart }: Lines | Polygons,
  row: number,
): Float64Array[] {
  const paths: Float64Array[] = [];
  for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
    paths.push(xy.subarray(2 * pathStart[path], 2 * pathStart[path + 1]));
  }
  return paths;
}

/** Positive for an anticlockwise ring. */
export function signedArea(ring: Float64Array): number {
  let twice = 0;
  for (let i = 2; i + 3 < ring.length; i += 2) {
    twice +=
      (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) -
      (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]);
  }
  return twice / 2;
}

/** In place. */
export function reverseRing(ring: Float64Array): void {
  ring.reverse();
  for (let i = 0; i < ring.length; i += 2) [ring[i], ring[i + 1]] = [ring[i + 1], ring[i]];
}

export function pickPoints({ xy, z }: Points, rows: ArrayLike<number>): Points {
  const picked = new Float64Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    picked[2 * i] = xy[2 * rows[i]];
    picked[2 * i + 1] = xy[2 * rows[i] + 1];
  }
  return { kind: 'points', xy: picked, ...(z && { z: Float64Array.from(rows, (r) => z[r]) }) };
}

/** The given rows, in the given order; a row may repeat. */
export function pickRows(geometry: Geometry, rows: ArrayLike<number>): Geometry {
  if (geometry.kind === 'points') return pickPoints(geometry, rows);
  const builder = new PathsBuilder();
  for (let i = 0; i < rows.length; i++) builder.addRow(pathsOf(geometry, rows[i]));
  return builder.finish(geometry.kind);
}

/** Gives `rows`, which ascend, the shapes of `shapes` in order. Heights stay as they are. */
export function replaceRows<Shapes extends Geometry>(
  geometry: Shapes,
  rows: Uint32Array,
  shapes: Geometry,
): Shapes {
  if (rows.length === 0) return geometry;
  if (geometry.kind === 'points' || shapes.kind === 'points') {
    const xy = geometry.xy.slice();
    rows.forEach((row, i) => xy.set(shapes.xy.subarray(2 * i, 2 * i + 2), 2 * row));
    return { ...geometry, xy };
  }
  const builder = new PathsBuilder();
  for (let row = 0, next = 0; row < rowCount(geometry); row++) {
    builder.addRow(row === rows[next] ? pathsOf(shapes, next++) : pathsOf(geometry, row));
  }
  return { ...geometry, ...builder.finish(geometry.kind) };
}

/** Collects lines or polygons, vertex by vertex or a row at a time. */
export class PathsBuilder {
  private xy = new Float64Array(1024);
  private size = 0;
  private readonly pathStart = [0];
  private readonly rowStart = [0];

  addVertex(x: number, y: number): void {
    if (this.size === this.xy.length) {
      const grown = new Float64Array(2 * this.size);
      grown.set(this.xy);
      this.xy = grown;
    }
    this.xy[this.size++] = x;
    this.xy[this.size++] = y;
  }

  /** Does nothing where no vertex was added since the last path. */
  endPath(): void {
    if (this.size / 2 !== this.pathStart.at(-1)) this.pathStart.push(this.size / 2);
  }

  endRow(): void {
    this.endPath();
    this.rowStart.push(this.pathStart.length - 1);
  }

  addRow(paths: ArrayLike<number>[]): void {
    for (const path of paths) {
      for (let i = 0; i < path.length; i += 2) this.addVertex(path[i], path[i + 1]);
      this.endPath();
    }
    this.endRow();
  }

  finish<Kind extends 'lines' | 'polygons'>(kind: Kind): Omit<Lines, 'kind'> & { kind: Kind } {
    return {
      kind,
      xy: this.xy.slice(0, this.size),
      pathStart: Uint32Array.from(this.pathStart),
      rowStart: Uint32Array.from(this.rowStart),
    };
  }
}

/** One single-path row for each list of x, y, x, y, … */
export function linesFrom(paths: ArrayLike<number>[]): Lines {
  const builder = new PathsBuilder();
  for (const path of paths) builder.addRow([path]);
  return builder.finish('lines');
}
