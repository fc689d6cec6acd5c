import type { Points } from '../../data/geometry';
import { pairWeights, type PairWeights } from '../planar/corrections';
import { PointSearch, type Near } from '../planar/point-search';
import { sideLengths, type ObservationWindow } from '../planar/window';
import { ballSize } from './axes';

/** Distinct points in their window. They have a z exactly when the window is a box in space. */
export interface Pattern {
  points: Points;
  window: ObservationWindow;
  /** At each point, the mean intensity over the local one. Unset where the intensity is constant. */
  sparseness?: Float64Array;
}

export type Progress = (fraction: number) => void;

/** Takes a point, its pairs, and a weight for each. */
export type PairVisitor = (centre: number, near: Near, weight: Float64Array) => void;

const POINTS_PER_REPORT = 200;
/** Default ranges stop where a random pattern would have about this many ordered pairs. */
const PAIR_BUDGET = 3e6;
const FEWEST_NEIGHBOURS = 30;

/** By window, and then by reach. */
const corrections = new WeakMap<ObservationWindow, Map<number, PairWeights>>();

/**
 * Prepares a walk over each pair within `reach`, once. The weights carry the translation correction
 * and the intensity, so their sum over the pairs in a symmetric set estimates the K of that set.
 */
export function pairWalk(
  window: ObservationWindow,
  reach: number,
): (pattern: Omit<Pattern, 'window'>, visit: PairVisitor, progress?: Progress) => void {
  const correct = translationWeights(window, reach);
  return ({ points, sparseness }, visit, progress) => {
    const count = points.xy.length / 2;
    const scale = pairWeight(window, count);
    const weight = new Float64Array(count);
    let done = 0;
    const weigh = (centre: number, near: Near): void => {
      if (done++ % POINTS_PER_REPORT === 0) progress?.(done / count);
      correct(points.xy[2 * centre], points.xy[2 * centre + 1], near, weight);
      for (let i = 0; i < near.count; i++) {
        weight[i] *= sparseness ? scale * sparseness[centre] * sparseness[near.point[i]] : scale;
      }
      visit(centre, near, weight);
    };
    new PointSearch(points).each(reach, weigh, { once: true });
  };
}

/** In a polygon they come from a table that costs more than a small pattern, so simulations share it. */
function translationWeights(window: ObservationWindow, reach: number): PairWeights {
  const known = corrections.get(window) ?? new Map<number, PairWeights>();
  const weights = known.get(reach) ?? pairWeights(window, 'translation', reach);
  corrections.set(window, known.set(reach, weights));
  return weights;
}

/** What one pair, far from the edge, adds to K. */
export function pairWeight({ size }: ObservationWindow, count: number): number {
  return (2 * size) / (count * (count - 1));
}

export function countOf({ points }: Pick<Pattern, 'points'>): number {
  return points.xy.length / 2;
}

/** The side of the square or cube that holds one point on average: 1/√λ in the plane. */
export function spacingOf(pattern: Pattern): number {
  return (pattern.window.size / countOf(pattern)) ** (1 / pattern.window.dimensions);
}

/** The shortest side of the bounds, or less where the window fills little of them. */
export function breadthOf({ size, dimensions, bounds }: ObservationWindow): number {
  return Math.min(size ** (1 / dimensions), ...sideLengths(bounds));
}

/** The longest distance that defaults look at: the edge must not dominate, nor the pairs abound. */
export function longestRange(pattern: Pattern): number {
  const { dimensions } = pattern.window;
  const neighbours = Math.max(FEWEST_NEIGHBOURS, PAIR_BUDGET / countOf(pattern));
  const holding = spacingOf(pattern) * (neighbours / ballSize(1, dimensions)) ** (1 / dimensions);
  return Math.min(holding, breadthOf(pattern.window) / (dimensions === 2 ? 4 : 3));
}

/** The window's bounds cut into near-square blocks, to which pairs belong by their midpoints. */
export class Blocks {
  /** Along x, y and z. Blocks are numbered with x running fastest. */
  readonly counts: number[];
  readonly total: number;
  private readonly min: number[];
  private readonly perLength: number[];

  constructor(
    private readonly pattern: Pattern,
    side: number,
  ) {
    const { bounds } = pattern.window;
    const lengths = sideLengths(bounds);
    this.counts = [0, 1, 2].map((axis) => Math.max(1, Math.round((lengths[axis] ?? 0) / side)));
    this.total = this.counts[0] * this.counts[1] * this.counts[2];
    this.min = [0, 1, 2].map((axis) => bounds.min[axis] ?? 0);
    this.perLength = this.counts.map((count, axis) => count / (lengths[axis] ?? Infinity));
  }

  ofPair(centre: number, near: Near, i: number): number {
    const { xy, z } = this.pattern.points;
    const layer = z ? this.along(2, z[centre] + near.dz[i] / 2) : 0;
    const row = layer * this.counts[1] + this.along(1, xy[2 * centre + 1] + near.dy[i] / 2);
    return row * this.counts[0] + this.along(0, xy[2 * centre] + near.dx[i] / 2);
  }

  private along(axis: number, coordinate: number): number {
    const block = Math.floor((coordinate - this.min[axis]) * this.perLength[axis]);
    return Math.max(0, Math.min(this.counts[axis] - 1, block));
  }
}
