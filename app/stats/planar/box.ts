import type { Random } from '../../base/random';
import type { Points } from '../../data/geometry';
import type { Box, ObservationWindow, OfVector } from './window';

/** A rectangle or a box, in which everything has a closed form. */
export class BoxWindow implements ObservationWindow {
  readonly dimensions: 2 | 3;
  readonly bounds: Box;
  readonly size: number;
  private readonly lengths: number[];

  constructor(readonly shape: Box) {
    this.dimensions = shape.min.length === 3 ? 3 : 2;
    this.bounds = shape;
    this.lengths = shape.max.map((high, axis) => high - shape.min[axis]);
    this.size = this.erodedSize(0);
  }

  contains(x: number, y: number, z = 0): boolean {
    return this.boundaryDistance(x, y, z) >= 0;
  }

  boundaryDistance(x: number, y: number, z = 0): number {
    const { min, max } = this.shape;
    const inPlane = Math.min(x - min[0], max[0] - x, y - min[1], max[1] - y);
    return this.dimensions === 2 ? inPlane : Math.min(inPlane, z - min[2], max[2] - z);
  }

  erodedSize(distance: number): number {
    return this.lengths.reduce((size, length) => size * Math.max(0, length - 2 * distance), 1);
  }

  overlap(): OfVector<number> {
    const [width, height, depth] = this.lengths;
    const shared = (length: number, shift: number): number => Math.max(0, length - Math.abs(shift));
    return this.dimensions === 2
      ? (x, y) => shared(width, x) * shared(height, y)
      : (x, y, z = 0) => shared(width, x) * shared(height, y) * shared(depth, z);
  }

  sample(count: number, random: Random): Points {
    const along = (axis: number): number => this.shape.min[axis] + random() * this.lengths[axis];
    const xy = new Float64Array(2 * count).map((_, i) => along(i & 1));
    if (this.dimensions === 2) return { kind: 'points', xy };
    return { kind: 'points', xy, z: new Float64Array(count).map(() => along(2)) };
  }
}
