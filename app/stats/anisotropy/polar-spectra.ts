import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import { angleOf } from '../../base/angles';
import { shuffle, type Random } from '../../base/random';
import { binAngles, circularDensity, circularPeaks, totalOf } from '../circular';
import { SIGNIFICANCE } from '../envelope';
import { frequencyAt, type Periodogram } from './periodogram';

/** One of each two mirrored ordinates, within the largest circle or sphere that the periodogram holds. */
export interface Ordinate {
  cell: number;
  /** From 0: ring r holds more than r and at most r + 1 cycles across the window. */
  ring: number;
  angle: number;
}

/** Mean power by ring or by sector, and the 95% χ² band of such a mean under randomness. */
export type PolarSpectrum = Record<'mean' | 'ordinates' | 'lower' | 'upper', Float64Array>;

/** Degrees. */
export const SECTOR = 10;
/** Standard deviations of the kernels on angles: stripes give a sharp peak, a stretch a broad one. */
const [SHARP, BROAD] = [8, 30];

/** Ring by ring. */
export function ordinatesOf(grid: Periodogram, highest: number): Ordinate[] {
  const ringWidth = ringWidthOf(grid);
  const ordinates: Ordinate[] = [];
  for (let cell = (grid.power.length + 1) / 2; cell < grid.power.length; cell++) {
    const [x, y, z] = frequencyAt(grid, cell);
    const ring = Math.ceil(Math.hypot(x, y, z) / ringWidth - 1e-9) - 1;
    if (ring < highest) ordinates.push({ cell, ring, angle: angleOf(x, y) });
  }
  return ordinates.sort((a, b) => a.ring - b.ring);
}

/** One cycle across the window. */
export function ringWidthOf({ stepX, stepY, stepZ }: Periodogram): number {
  return stepZ ? Math.cbrt(stepX * stepY * stepZ) : Math.sqrt(stepX * stepY);
}

export function rSpectrum({ power }: Periodogram, ordinates: Ordinate[]): PolarSpectrum {
  const rings = 1 + ordinates.reduce((last, { ring }) => Math.max(last, ring), 0);
  return meansBy(power, ordinates, rings, ({ ring }) => ring);
}

/** At 0°, 10°, … 170°. */
export function thetaSpectrum({ power }: Periodogram, ordinates: Ordinate[]): PolarSpectrum {
  const sectors = 180 / SECTOR;
  const sectorOf = ({ angle }: Ordinate): number => Math.ceil(angle / SECTOR - 0.5 - 1e-9);
  return meansBy(power, ordinates, sectors, (ordinate) => (sectorOf(ordinate) + sectors) % sectors);
}

/**
 * The Θ spectrum with each ordinate scaled by the mean of its ring, and each ring weighted by what
 * it can tell of direction. With no preferred direction it is flat, whatever the R spectrum.
 */
export class ScaledTheta {
  private readonly means: Float64Array;
  private readonly weights: Float64Array;
  private readonly angles: number[];
  private readonly smoothers = [SHARP, BROAD].map((bandwidth) => circularDensity(bandwidth, 180));

  /** Unless a weight is given for each frequency, rings count by their excess over randomness. */
  constructor(
    grid: Periodogram,
    private readonly ordinates: Ordinate[],
    weightAt?: (frequency: number) => number,
  ) {
    this.means = rSpectrum(grid, ordinates).mean;
    this.weights = this.means.map(
      (mean, ring) =>
        weightAt?.((ring + 0.5) * ringWidthOf(grid)) ?? Math.max(0.01, 1 - 1 / mean) ** 2,
    );
    this.angles = ordinates.map(({ angle }) => angle);
  }

  /** Of stripes or long clusters, which lie across the peak. `power` is by ordinate. */
  stripeDirection(power: Float64Array): number {
    const [sharp, broad] = this.profiles(power);
    const [peak = 0] = circularPeaks(sharp.map((value, degree) => value + broad[degree]));
    return (peak + 90) % 180;
  }

  /** The heights of the sharp and the broad peak. */
  peaks(power: Float64Array): number[] {
    return this.profiles(power).map((profile) => Math.max(...profile));
  }

  private profiles(power: Float64Array): Float64Array[] {
    const excess = power.map((value, i) => {
      const { ring } = this.ordinates[i];
      return this.weights[ring] * (value / this.means[ring] - 1) || 0;
    });
    // The excess sums to 0, and a density needs a total: a constant changes no peak.
    const bins = binAngles(this.angles, excess, 180).map((sum) => sum + 1);
    const total = totalOf(bins);
    return this.smoothers.map((smooth) => smooth(bins).map((density) => density * total - 1));
  }
}

/** With no preferred direction, the ordinates of a ring could have come in any order. */
export function shuffleRings(
  power: Float64Array,
  ordinates: Ordinate[],
  random: Random,
): Float64Array {
  const shuffled = power.slice();
  for (let start = 0, end = 1; start < ordinates.length; start = end++) {
    while (ordinates[end]?.ring === ordinates[start].ring) end++;
    shuffle(shuffled.subarray(start, end), random);
  }
  return shuffled;
}

function meansBy(
  power: Float64Array,
  ordinates: Ordinate[],
  groups: number,
  groupOf: (ordinate: Ordinate) => number,
): PolarSpectrum {
  const [sums, counts] = [new Float64Array(groups), new Float64Array(groups)];
  for (const ordinate of ordinates) {
    sums[groupOf(ordinate)] += power[ordinate.cell];
    counts[groupOf(ordinate)]++;
  }
  const limit = (share: number): Float64Array =>
    counts.map((count) => chiSquareQuantile(share, 2 * count) / (2 * count));
  return {
    mean: sums.map((sum, group) => sum / counts[group]),
    ordinates: counts,
    lower: limit(SIGNIFICANCE / 2),
    upper: limit(1 - SIGNIFICANCE / 2),
  };
}
