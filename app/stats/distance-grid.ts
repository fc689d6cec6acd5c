import { stepOf } from '../network/search/pairs';

/** The distances at which a curve is given: 0 to `rMax` in `steps` equal intervals. */
export interface DistanceGrid {
  rMax: number;
  steps: number;
}

export function radiiOf({ rMax, steps }: DistanceGrid): Float64Array {
  return new Float64Array(steps + 1).map((_, k) => (k === steps ? rMax : (rMax * k) / steps));
}

/** Running totals, in place. */
export function cumulate(values: Float64Array): Float64Array {
  for (let k = 1; k < values.length; k++) values[k] += values[k - 1];
  return values;
}

/** The share of the distances that are at most r. */
export function shareWithin(distances: Float64Array, { rMax, steps }: DistanceGrid): Float64Array {
  const counts = new Float64Array(steps + 1);
  for (const distance of distances) {
    const k = stepOf(distance, rMax / steps);
    if (k <= steps) counts[k]++;
  }
  return cumulate(counts).map((count) => count / distances.length);
}

/** Turns weighted distances into a curve, with no need to keep or sort them. */
export interface Tally {
  /** Longer distances make no difference. */
  reach: number;
  /** Takes the first `count` of each array. */
  add(distance: Float64Array, weight: Float64Array, count: number): void;
  /** The curve so far. The tally starts afresh. */
  take(): Float64Array;
}

/** The total weight at distances up to r. */
export function cumulativeTally({ rMax, steps }: DistanceGrid): Tally {
  const sums = new Float64Array(steps + 1);
  const step = rMax / steps;
  return {
    reach: rMax,
    add(distance, weight, count) {
      for (let i = 0; i < count; i++) sums[stepOf(distance[i], step)] += weight[i];
    },
    take() {
      const curve = cumulate(sums.slice());
      sums.fill(0);
      return curve;
    },
  };
}

/**
 * Weight per unit of distance near r, by an Epanechnikov kernel. Near 0 it is divided by the part
 * of the kernel that lies on distances that can occur.
 */
export function kernelTally(grid: DistanceGrid, halfWidth: number): Tally {
  const { rMax, steps } = grid;
  const sums = new Float64Array(steps + 1);
  const step = rMax / steps;
  const scale = radiiOf(grid).map((r) => {
    const u = Math.min(1, r / halfWidth);
    return 0.75 / halfWidth / (0.5 + 0.75 * u - 0.25 * u ** 3);
  });
  return {
    reach: rMax + halfWidth,
    add(distance, weight, count) {
      const stride = step / halfWidth;
      for (let i = 0; i < count; i++) {
        const centre = distance[i] / halfWidth;
        const last = Math.min(steps, Math.floor((centre + 1) / stride));
        for (let k = Math.max(0, Math.ceil((centre - 1) / stride)); k <= last; k++) {
          const u = k * stride - centre;
          sums[k] += weight[i] * (1 - u * u);
        }
      }
    },
    take() {
      const curve = sums.map((sum, k) => sum * scale[k]);
      sums.fill(0);
      return curve;
    },
  };
}

/** The nearest of 1, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten that is not above `length`. */
export function roundedDown(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  const lead = [10, 8, 6, 5, 4, 3, 2.5, 2, 1.5].find((n) => n * power <= length * (1 + 1e-6)) ?? 1;
  return Number((lead * power).toPrecision(2));
}
