import FFT from 'fft.js';
import { RADIANS_PER_DEGREE } from '../../base/angles';
import type { Points } from '../../data/geometry';
import { sideLengths, type ObservationWindow } from '../planar/window';

export interface MorletOptions {
  /** D: the wavelet's width over its length. */
  aspect: number;
  /** |k₀|: radians of its wave to a unit of scale. */
  waveNumber: number;
}

/** Cells along the window's longer side. The transform has twice as many, so that nothing wraps. */
const CELLS = 128;
const PADDED = 2 * CELLS;
const SCALE_COUNT = 13;
/** The wavelengths run from a half to a 32nd of the longer side. */
const [FEWEST_CYCLES, MOST_CYCLES] = [2, 32];
/** A cell's share of the window is judged at so many places along each side of it. */
const PROBES = 3;

/** The scales a, ascending in equal ratios. */
export function morletScales(window: ObservationWindow, { waveNumber }: MorletOptions): number[] {
  return cyclesByScale().map((cycles) => (waveNumber * extentOf(window)) / (2 * Math.PI * cycles));
}

/**
 * Prepares the scale–angle energy ν(a, θ) = ∫|S(a, b, θ)|² db, for each scale a curve by whole degree
 * of the wavelet's long axis. By Parseval's theorem it is a Gaussian mean of the pattern's power
 * around the wavelet's frequency, so one Fourier transform serves all scales and angles. The mean
 * intensity is taken out first, or the window's edges would outshine the pattern. Randomness gives 1.
 */
export function morletEnergy(
  window: ObservationWindow,
  { aspect, waveNumber }: MorletOptions,
): (points: Points) => Float64Array[] {
  const powerOf = griddedPower(window);
  return (points) => {
    const power = powerOf(points);
    return cyclesByScale().map((cycles) => {
      const centre = (cycles * PADDED) / (CELLS - 1);
      const deviation = centre / (waveNumber * Math.SQRT2);
      const [radial, lateral] = [gaussianNodes(deviation), gaussianNodes(aspect * deviation)];
      return new Float64Array(180).map((_, degree) => {
        const cosine = Math.cos(degree * RADIANS_PER_DEGREE);
        const sine = Math.sin(degree * RADIANS_PER_DEGREE);
        let energy = 0;
        for (const across of radial) {
          for (const along of lateral) {
            const x = along.offset * cosine - (centre + across.offset) * sine;
            const y = along.offset * sine + (centre + across.offset) * cosine;
            energy += across.weight * along.weight * interpolate(power, x, y);
          }
        }
        return energy;
      });
    });
  };
}

/** Mateu and Nicolis's T(θ), the mean log energy over the scales, less its mean over the angles. */
export function energyByAngle(energy: Float64Array[]): Float64Array {
  const logs = energy[0].map(
    (_, degree) => energy.reduce((sum, curve) => sum + Math.log(curve[degree]), 0) / energy.length,
  );
  const mean = logs.reduce((a, b) => a + b) / logs.length;
  return logs.map((log) => log - mean);
}

function cyclesByScale(): number[] {
  return Array.from(
    { length: SCALE_COUNT },
    (_, i) => MOST_CYCLES * (FEWEST_CYCLES / MOST_CYCLES) ** (i / (SCALE_COUNT - 1)),
  );
}

function extentOf({ bounds }: ObservationWindow): number {
  return Math.max(...sideLengths(bounds));
}

/** Out to three standard deviations, at most one of them and one cell apart. */
function gaussianNodes(deviation: number): { offset: number; weight: number }[] {
  const half = deviation < 0.1 ? 0 : Math.ceil(3 * Math.max(1, deviation));
  const scores = Array.from({ length: 2 * half + 1 }, (_, i) => (3 * (i - half)) / (half || 1));
  const total = scores.reduce((sum, score) => sum + Math.exp(-0.5 * score ** 2), 0);
  return scores.map((score) => ({
    offset: score * deviation,
    weight: Math.exp(-0.5 * score ** 2) / total,
  }));
}

/** `power` is periodic, with y running fastest. */
function interpolate(power: Float64Array, x: number, y: number): number {
  const WRAP = PADDED - 1;
  const column = Math.floor(x);
  const row = Math.floor(y);
  const west = (column & WRAP) * PADDED;
  const east = ((column + 1) & WRAP) * PADDED;
  const share = x - column;
  const below = (1 - share) * power[west + (row & WRAP)] + share * power[east + (row & WRAP)];
  const above =
    (1 - share) * power[west + ((row + 1) & WRAP)] + share * power[east + ((row + 1) & WRAP)];
  return below + (y - row) * (above - below);
}

/** Prepares the periodogram of points shared among the nodes of a grid. Its array is used again. */
function griddedPower(window: ObservationWindow): (points: Points) => Float64Array {
  const even = evenShares(window);
  const fft = new FFT(PADDED);
  const complex = (): Float64Array => new Float64Array(2 * PADDED);
  const [line, transformed] = [complex(), complex()];
  const rows = Array.from({ length: CELLS + 1 }, complex);
  const power = new Float64Array(PADDED * PADDED);
  // Sharing a point between nodes damps the power of random points by this much along each axis.
  const damping = new Float64Array(PADDED).map(
    (_, k) => 1 - (2 / 3) * Math.sin((Math.PI * k) / PADDED) ** 2,
  );
  return ({ xy }) => {
    const count = xy.length / 2;
    const shares = sharesOnGrid(window, xy);
    line.fill(0);
    rows.forEach((row, y) => {
      for (let x = 0, node = y * (CELLS + 1); x <= CELLS; x++, node++) {
        line[2 * x] = shares[node] - even[node];
      }
      fft.transform(row, line);
    });
    for (let x = 0; x <= PADDED / 2; x++) {
      for (let y = 0; y <= CELLS; y++) {
        line[2 * y] = rows[y][2 * x];
        line[2 * y + 1] = rows[y][2 * x + 1];
      }
      fft.transform(transformed, line);
      for (let y = 0; y < PADDED; y++) {
        const squared = transformed[2 * y] ** 2 + transformed[2 * y + 1] ** 2;
        const mirrored = ((PADDED - x) % PADDED) * PADDED + ((PADDED - y) % PADDED);
        power[x * PADDED + y] = power[mirrored] = (count * squared) / (damping[x] * damping[y]);
      }
    }
    return power;
  };
}

/** Each node's share of the points, row by row. */
function sharesOnGrid(window: ObservationWindow, xy: ArrayLike<number>): Float64Array {
  const [west, south] = window.bounds.min;
  const perLength = (CELLS - 1) / extentOf(window);
  const shares = new Float64Array((CELLS + 1) ** 2);
  const each = 2 / xy.length;
  for (let i = 0; i < xy.length; i += 2) {
    const x = Math.max(0, (xy[i] - west) * perLength);
    const y = Math.max(0, (xy[i + 1] - south) * perLength);
    const node = Math.floor(y) * (CELLS + 1) + Math.floor(x);
    const [east, north] = [x % 1, y % 1];
    shares[node] += each * (1 - east) * (1 - north);
    shares[node + 1] += each * east * (1 - north);
    shares[node + CELLS + 1] += each * (1 - east) * north;
    shares[node + CELLS + 2] += each * east * north;
  }
  return shares;
}

/** Each node's share of the window. */
function evenShares(window: ObservationWindow): Float64Array {
  const [west, south] = window.bounds.min;
  const [width, height] = sideLengths(window.bounds);
  const [columns, rows] = [width, height].map((side) =>
    Math.ceil((PROBES * (CELLS - 1) * side) / extentOf(window)),
  );
  const xy: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const x = west + ((column + 0.5) * width) / columns;
      const y = south + ((row + 0.5) * height) / rows;
      if (window.contains(x, y)) xy.push(x, y);
    }
  }
  return sharesOnGrid(window, xy);
}
