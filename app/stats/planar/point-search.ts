import { bucketBy } from '../../base/buckets';
import type { Points } from '../../data/geometry';
import { TIE } from '../../network/network';
import { WHOLE, type Slice } from '../../network/search/pairs';
import { boxAround, sideLengths } from './window';

/** The points around a centre, in no order: entries below `count`. The arrays are used again. */
export interface Near {
  count: number;
  point: Int32Array;
  /** From the centre to the point; `dz` is 0 in the plane. */
  dx: Float64Array;
  dy: Float64Array;
  dz: Float64Array;
  distance: Float64Array;
}

export interface EachOptions {
  /** Gives each pair to only one of its two points, in half the time. */
  once?: boolean;
  slice?: Slice;
}

/** Finds neighbours in the plane, or in space if the points have a z, on a grid of cells. */
export class PointSearch {
  private readonly min: number[];
  private readonly cell: number;
  /** Cells along x, y and z. Those along x are adjacent, so a row of cells is one run of slots. */
  private readonly cells: number[];
  private readonly start: Int32Array;
  /** The points in order of cell. */
  private readonly point: Int32Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly z: Float64Array;
  private readonly near: Near;

  constructor(points: Points) {
    const { xy, z } = points;
    const count = xy.length / 2;
    const box = count > 0 ? boxAround(points) : { kind: 'box' as const, min: [0, 0], max: [0, 0] };
    const lengths = sideLengths(box);
    this.min = [box.min[0], box.min[1], box.min[2] ?? 0];
    this.cell = cellWidth(lengths, count);
    this.cells = [0, 1, 2].map((axis) => Math.floor((lengths[axis] ?? 0) / this.cell) + 1);
    const [columns, rows, layers] = this.cells;
    const keys = new Int32Array(count).map(
      (_, i) =>
        (this.cellOf(z?.[i] ?? 0, 2) * rows + this.cellOf(xy[2 * i + 1], 1)) * columns +
        this.cellOf(xy[2 * i], 0),
    );
    const { start, items } = bucketBy(keys, columns * rows * layers);
    this.start = start;
    this.point = items;
    const inOrder = (value: (point: number) => number): Float64Array =>
      new Float64Array(count).map((_, slot) => value(items[slot]));
    this.x = inOrder((i) => xy[2 * i]);
    this.y = inOrder((i) => xy[2 * i + 1]);
    this.z = inOrder((i) => z?.[i] ?? 0);
    const scratch = (): Float64Array => new Float64Array(count + 1);
    const point = new Int32Array(count + 1);
    this.near = {
      count: 0,
      point,
      dx: scratch(),
      dy: scratch(),
      dz: scratch(),
      distance: scratch(),
    };
  }

  /** Visits each point with the others within `reach`. Coincident points are neighbours at 0. */
  each(
    reach: number,
    visit: (centre: number, near: Near) => void,
    { once = false, slice = WHOLE }: EachOptions = {},
  ): void {
    const { x, y, z, point } = this;
    const share = (index: number): number => Math.floor((point.length * index) / slice.count);
    for (let slot = share(slice.index), end = share(slice.index + 1); slot < end; slot++) {
      this.gather(x[slot], y[slot], z[slot], reach, once ? slot + 1 : 0, point[slot]);
      visit(point[slot], this.near);
    }
  }

  /** The points within `reach` of any place, but for the one numbered `skip`. In the plane z is 0. */
  around(x: number, y: number, z: number, reach: number, skip = -1): Near {
    this.gather(x, y, z, reach, 0, skip);
    return this.near;
  }

  /** For each point, its nearest other: −1 and Infinity where there is none within `reach`. */
  nearestNeighbours(reach = Infinity): { point: Int32Array; distance: Float64Array } {
    const point = new Int32Array(this.point.length);
    const distance = new Float64Array(point.length);
    this.point.forEach((centre, slot) => {
      const entry = this.closest(this.x[slot], this.y[slot], this.z[slot], reach, centre);
      point[centre] = entry < 0 ? -1 : this.near.point[entry];
      distance[centre] = entry < 0 ? Infinity : this.near.distance[entry];
    });
    return { point, distance };
  }

  /** From each place to the nearest point; Infinity where there is none within `reach`. */
  distancesFrom({ xy, z }: Points, reach = Infinity): Float64Array {
    return new Float64Array(xy.length / 2).map((_, i) => {
      const entry = this.closest(xy[2 * i], xy[2 * i + 1], z?.[i] ?? 0, reach, -1);
      return entry < 0 ? Infinity : this.near.distance[entry];
    });
  }

  /** The entry of `near` that is closest, or −1. Ties go by position, not by the order of rows. */
  private closest(x: number, y: number, z: number, reach: number, skip: number): number {
    const { near } = this;
    if (this.point.length <= Number(skip >= 0)) return -1;
    for (let radius = this.cell; ; radius *= 2) {
      this.gather(x, y, z, Math.min(radius, reach), 0, skip);
      if (near.count > 0 || radius >= reach) break;
    }
    const { distance, dx, dy, dz } = near;
    let best = near.count - 1;
    for (let i = best - 1; i >= 0; i--) {
      const order = distance[i] - distance[best] || dx[i] - dx[best] || dy[i] - dy[best];
      if ((order || dz[i] - dz[best]) < 0) best = i;
    }
    return best;
  }

  private gather(
    x: number,
    y: number,
    z: number,
    within: number,
    firstSlot: number,
    skip: number,
  ): void {
    const { start, near, cells } = this;
    const reach = within * (1 + TIE);
    const west = this.cellOf(x - reach, 0);
    const east = this.cellOf(x + reach, 0);
    const north = this.cellOf(y + reach, 1);
    const top = this.cellOf(z + reach, 2);
    let count = 0;
    for (let layer = this.cellOf(z - reach, 2); layer <= top; layer++) {
      for (let row = this.cellOf(y - reach, 1); row <= north; row++) {
        const base = (layer * cells[1] + row) * cells[0];
        const end = start[base + east + 1];
        for (let slot = Math.max(firstSlot, start[base + west]); slot < end; slot++) {
          const dx = (near.dx[count] = this.x[slot] - x);
          const dy = (near.dy[count] = this.y[slot] - y);
          const dz = (near.dz[count] = this.z[slot] - z);
          const distance = (near.distance[count] = Math.sqrt(dx * dx + dy * dy + dz * dz));
          const point = (near.point[count] = this.point[slot]);
          // Writing always and counting sometimes avoids an unpredictable branch.
          count += Number(distance <= reach) & Number(point !== skip);
        }
      }
    }
    near.count = count;
  }

  private cellOf(coordinate: number, axis: number): number {
    const cell = Math.floor((coordinate - this.min[axis]) / this.cell);
    return Math.max(0, Math.min(this.cells[axis] - 1, cell));
  }
}

/** About two points to a cell, even where the points lie in a line or a sheet. */
function cellWidth(lengths: number[], count: number): number {
  const longestFirst = lengths.toSorted((a, b) => b - a);
  let size = 2 / Math.max(1, count);
  return Math.max(...longestFirst.map((length, axis) => (size *= length) ** (1 / (axis + 1)))) || 1;
}
