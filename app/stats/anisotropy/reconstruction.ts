import type { Random } from '../../base/random';
import type { Points } from '../../data/geometry';
import type { Vector } from './axes';
import { MovingPoints, placeAt, placesOf } from './moving-points';
import { countOf, type Pattern } from './pairs';

export interface Reconstruction {
  points: Points;
  /** What is left of the random start's distance from the data's summaries: 0 is a perfect match. */
  misfit: number;
}

const RADII = 8;

/**
 * Prepares isotropic look-alikes of a pattern in the plane (Tscheschel and Stoyan 2006). From a
 * random start, one point at a time moves, and stays if the distributions of the distance to the
 * k-th neighbour, for every k and up to `reach`, come no further from the data's.
 */
export function reconstruction(
  pattern: Pattern,
  reach: number,
  sweeps: number,
): (random: Random) => Reconstruction {
  const { window } = pattern;
  const count = countOf(pattern);
  const target = new NeighbourCounts(pattern, reach).excess;
  return (random) => {
    const state = new NeighbourCounts({ window, points: window.sample(count, random) }, reach);
    state.aimAt(target);
    const start = state.energy;
    for (let sweep = 0; sweep < sweeps && state.energy > 0; sweep++) {
      const anywhere = window.sample(count, random);
      for (let point = 0; point < count; point++) {
        // Uniform places alone would seldom hit a cluster.
        const beside = random() < 0.5 && state.points.placeOf(Math.floor(random() * count));
        const place = beside
          ? stepFrom(beside, reach * random(), random)
          : placeAt(anywhere, point);
        if (!beside || window.contains(place[0], place[1])) state.tryMove(point, place);
      }
    }
    return { points: state.points.toPoints(count), misfit: Math.sqrt(state.energy / (start || 1)) };
  };
}

function stepFrom([x, y]: Vector, length: number, random: Random): Vector {
  const turn = 2 * Math.PI * random();
  return [x + length * Math.cos(turn), y + length * Math.sin(turn), 0];
}

/** A point has k neighbours within r exactly when its k-th lies within r, so counts are enough. */
class NeighbourCounts {
  readonly points: MovingPoints;
  /** [k][radius]: the points with more than k neighbours within the radius, less the target's. */
  readonly excess: Int32Array;
  /** The sum of the squares of `excess`. */
  energy = 0;
  /** [point][radius]. */
  private readonly neighbours: Int32Array;
  private readonly own = new Int32Array(RADII);

  constructor(
    pattern: Pattern,
    private readonly reach: number,
  ) {
    const count = countOf(pattern);
    this.points = new MovingPoints(pattern.window.bounds, reach, count);
    this.excess = new Int32Array(count * RADII);
    this.neighbours = new Int32Array(count * RADII);
    placesOf(pattern.points).forEach((place, point) => this.arrive(point, place));
  }

  aimAt(target: Int32Array): void {
    target.forEach((points, i) => (this.excess[i] -= points));
    this.energy = this.excess.reduce((sum, excess) => sum + excess * excess, 0);
  }

  tryMove(point: number, place: Vector): void {
    const before = this.energy;
    const from = this.leave(point);
    this.arrive(point, place);
    if (this.energy <= before) return;
    this.leave(point);
    this.arrive(point, from);
  }

  private arrive(point: number, place: Vector): void {
    this.count(place, 1);
    for (let radius = 0; radius < RADII; radius++) {
      this.neighbours[point * RADII + radius] = this.own[radius];
    }
    this.points.insert(point, place);
  }

  private leave(point: number): Vector {
    const place = this.points.remove(point);
    this.count(place, -1);
    return place;
  }

  /** Counts a point at this place in or out, for its neighbours and for itself. */
  private count(place: Vector, change: 1 | -1): void {
    const { points, excess, neighbours, own } = this;
    const found = points.around(place);
    const lag = change > 0 ? 0 : -1;
    let gain = 0;
    for (let radius = 0; radius < RADII; radius++) own[radius] = 0;
    for (let i = 0; i < found; i++) {
      const base = points.found[i] * RADII;
      const first = Math.floor((RADII * Math.sqrt(points.squaredDistance[i])) / this.reach);
      for (let radius = first; radius < RADII; radius++) {
        const theirs = (neighbours[base + radius] + lag) * RADII + radius;
        const mine = own[radius]++ * RADII + radius;
        neighbours[base + radius] += change;
        gain += 2 * change * excess[theirs] + 1;
        excess[theirs] += change;
        gain += 2 * change * excess[mine] + 1;
        excess[mine] += change;
      }
    }
    this.energy += gain;
  }
}
