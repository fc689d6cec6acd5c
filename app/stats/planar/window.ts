import type { Random } from '../../base/random';
import type { Points } from '../../data/geometry';

/** A window as plain data, to send to workers. */
export type WindowShape = Box | Outline;

/** A rectangle where `min` and `max` have two numbers, and a box in space where they have three. */
export interface Box {
  kind: 'box';
  min: number[];
  max: number[];
}

/** Any number of polygons with holes. Per side, in any order: x1, y1, x2, y2, the inside on its left. */
export interface Outline {
  kind: 'outline';
  sides: Float64Array;
}

/** A function of a place or a vector. In the plane, z is ignored. */
export type OfVector<Value> = (x: number, y: number, z?: number) => Value;

/** The region in which a pattern was observed, in the plane or in space. */
export interface ObservationWindow {
  readonly shape: WindowShape;
  readonly dimensions: 2 | 3;
  /** The box around it. */
  readonly bounds: Box;
  /** Its area or volume. */
  readonly size: number;
  /** The boundary belongs to it. */
  contains: OfVector<boolean>;
  /** From a place inside. */
  boundaryDistance: OfVector<number>;
  /** The size of the part that is at least `distance` from the boundary. */
  erodedSize(distance: number): number;
  /** The size that it shares with itself shifted by a vector, for shifts up to `reach` long. */
  overlap(reach: number): OfVector<number>;
  /** Independent uniform points. */
  sample(count: number, random: Random): Points;
}

/** The smallest box around some points: in space if they have a z. */
export function boxAround({ xy, z }: Points): Box {
  const axes = [xy.filter((_, i) => i % 2 === 0), xy.filter((_, i) => i % 2 === 1)];
  if (z) axes.push(z.slice());
  return {
    kind: 'box',
    min: axes.map((values) => values.reduce((a, b) => Math.min(a, b), Infinity)),
    max: axes.map((values) => values.reduce((a, b) => Math.max(a, b), -Infinity)),
  };
}

export function sideLengths({ min, max }: Box): number[] {
  return max.map((high, axis) => high - min[axis]);
}
