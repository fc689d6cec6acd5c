import { RADIANS_PER_DEGREE } from '../../base/angles';
import { cumulate } from '../distance-grid';
import { evenAxes, type Vector } from './axes';
import { Blocks, countOf, pairWalk, pairWeight, type Pattern, type Progress } from './pairs';

export interface SectorOptions {
  sectors: number;
  /** Degrees. Sectors may overlap. */
  halfAngle: number;
  reach: number;
  /** False saves counting block by block, where no block will be left out. */
  byBlock?: boolean;
}

const STEPS = 256;
/** In the plane and in space: enough for a covariance, yet wider than most clusters. */
const BLOCKS = { 2: 36, 3: 64 };

/** How many Fry points each double sector holds within each distance, edge-corrected. */
export class FryContours {
  readonly axes: Vector[];
  /** The blocks of the window that hold any pair. */
  readonly blocks: number[];
  private readonly step: number;
  /** Running counts: [sector][step], and for the pairs of each block [block][sector][step]. */
  private readonly counts: Float64Array[];
  private readonly blockCounts: Float64Array[][];

  constructor(pattern: Pattern, options: SectorOptions, progress?: Progress) {
    const { sectors, halfAngle, reach, byBlock = true } = options;
    const { window } = pattern;
    const { dimensions, size } = window;
    const grid = new Blocks(
      pattern,
      byBlock ? (size / BLOCKS[dimensions]) ** (1 / dimensions) : Infinity,
    );
    const emptyCounts = (): Float64Array[] => this.axes.map(() => new Float64Array(STEPS + 1));
    this.axes = evenAxes(sectors, dimensions);
    this.step = reach / STEPS;
    this.counts = emptyCounts();
    this.blockCounts = [];
    const flat = Float64Array.from(this.axes.flat());
    const cosine = Math.cos(halfAngle * RADIANS_PER_DEGREE);
    const perPair = pairWeight(window, countOf(pattern));
    pairWalk(window, reach)(
      pattern,
      (centre, near, weight) => {
        const { dx, dy, dz, distance } = near;
        for (let i = 0; i < near.count; i++) {
          const counts = (this.blockCounts[grid.ofPair(centre, near, i)] ??= emptyCounts());
          const step = Math.min(STEPS, Math.ceil(distance[i] / this.step));
          const least = cosine * distance[i];
          for (let s = 0; s < sectors; s++) {
            const along = dx[i] * flat[3 * s] + dy[i] * flat[3 * s + 1] + dz[i] * flat[3 * s + 2];
            if (Math.abs(along) >= least) counts[s][step] += weight[i] / perPair;
          }
        }
      },
      progress,
    );
    this.blocks = Object.keys(this.blockCounts).map(Number);
    for (const block of this.blocks) {
      this.blockCounts[block].forEach((counts, sector) =>
        cumulate(counts).forEach((count, step) => (this.counts[sector][step] += count)),
      );
    }
  }

  /** For each sector. */
  countsWithin(radius: number): number[] {
    const step = Math.min(STEPS, Math.round(radius / this.step));
    return this.counts.map((counts) => counts[step]);
  }

  /**
   * The pseudo-Fry points: in each sector, as far out as its `level`-th Fry point, or the reach.
   * Without a block the level falls by that block's share, so that the contour keeps its place.
   */
  contour(level: number, without?: number): Vector[] {
    const radii = this.counts.map((counts) => stepsTo(level, (step) => counts[step]));
    if (without === undefined) return this.pointsAt(radii);
    const left = this.blockCounts[without];
    const lost = radii.reduce((sum, steps, s) => sum + left[s][Math.ceil(steps)], 0);
    const held = radii.reduce((sum, steps, s) => sum + this.counts[s][Math.ceil(steps)], 0);
    return this.pointsAt(
      this.counts.map((counts, s) =>
        stepsTo(level * Math.max(0.1, 1 - lost / held), (step) => counts[step] - left[s][step]),
      ),
    );
  }

  private pointsAt(steps: number[]): Vector[] {
    return this.axes.map(([x, y, z], sector) => {
      const radius = steps[sector] * this.step;
      return [radius * x, radius * y, radius * z];
    });
  }
}

/** Where a running count reaches `level`, between steps. */
function stepsTo(level: number, countAt: (step: number) => number): number {
  if (countAt(STEPS) < level) return STEPS;
  let [low, high] = [0, STEPS];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (countAt(middle) < level) low = middle;
    else high = middle;
  }
  return low + (level - countAt(low)) / (countAt(high) - countAt(low));
}
