import { range } from 'd3-array';
import { sidesOfShape } from '../planar/outline';
import { sideLengths, type ObservationWindow } from '../planar/window';
import type { Vector } from './axes';
import { countOf, type Pattern, type Progress } from './pairs';

/** Power at the frequencies (p × stepX, q × stepY, s × stepZ), in cycles to a unit of length. */
export interface Periodogram {
  /** p runs from −reachX to reachX, and q and s likewise. In the plane, reachZ and stepZ are 0. */
  reachX: number;
  reachY: number;
  reachZ: number;
  stepX: number;
  stepY: number;
  stepZ: number;
  /** Over the intensity, so 1 under randomness. p runs fastest, then q; NaN at the origin. */
  power: Float64Array;
}

type Grid = Omit<Periodogram, 'power'>;

/**
 * Bartlett's periodogram, out to `highest` cycles across the window. In a rectangle or a box the frequencies
 * are those at which the window itself has no transform. In any other shape its transform is
 * subtracted, and the frequencies are those of a rectangle of equal area, so nearly independent.
 */
export function periodogram(pattern: Pattern, highest: number, progress?: Progress): Periodogram {
  const { window } = pattern;
  const sides = sideLengths(window.bounds);
  const shrink = Math.sqrt(window.size / sides.reduce((product, side) => product * side));
  const [stepX, stepY, stepZ = 0] = sides.map((side) => 1 / (side * shrink));
  const across = window.dimensions === 2 ? Math.sqrt(window.size) : Math.cbrt(window.size);
  const [reachX, reachY, reachZ] = [stepX, stepY, stepZ].map(
    (step) => step && Math.floor(highest / across / step + 1e-9),
  );
  const grid = { reachX, reachY, reachZ, stepX, stepY, stepZ };
  const { real, imaginary } = transform(pattern, grid, progress);
  const count = countOf(pattern);
  const power = new Float64Array((2 * reachX + 1) * (2 * reachY + 1) * (2 * reachZ + 1));
  const origin = (power.length - 1) / 2;
  const meanWave = window.dimensions === 2 ? windowTransform(window) : () => [0, 0];
  for (let i = reachX + 1; i < real.length; i++) {
    const offset = i - reachX;
    const [x, y] = frequencyAt(grid, origin + offset);
    const [a, b] = meanWave(x, y);
    const squared = (real[i] - count * a) ** 2 + (imaginary[i] - count * b) ** 2;
    power[origin + offset] = power[origin - offset] = squared / (count * (1 - a * a - b * b));
  }
  power[origin] = NaN;
  return { ...grid, power };
}

/** By a Gaussian kernel whose standard deviation is `bandwidth` ordinates. */
export function smoothPeriodogram(raw: Periodogram, bandwidth: number): Periodogram {
  const [columns, rows, layers] = [raw.reachX, raw.reachY, raw.reachZ].map((far) => 2 * far + 1);
  const reach = Math.ceil(3 * bandwidth);
  const kernel = new Float64Array(reach + 1).map((_, i) => Math.exp(-0.5 * (i / bandwidth) ** 2));
  const along = (values: Float64Array, stride: number, length: number): Float64Array =>
    values.map((_, cell) => {
      const at = Math.floor(cell / stride) % length;
      let sum = 0;
      for (let i = Math.max(-reach, -at); i <= Math.min(reach, length - 1 - at); i++) {
        sum += kernel[Math.abs(i)] * values[cell + i * stride];
      }
      return sum;
    });
  const blur = (values: Float64Array): Float64Array =>
    along(along(along(values, 1, columns), columns, rows), columns * rows, layers);
  const mass = blur(raw.power.map((power) => Number(!Number.isNaN(power))));
  const sums = blur(raw.power.map((power) => power || 0));
  return { ...raw, power: sums.map((sum, cell) => sum / mass[cell]) };
}

export function frequencyAt(grid: Grid, cell: number): Vector {
  const [columns, rows] = [2 * grid.reachX + 1, 2 * grid.reachY + 1];
  const row = Math.floor(cell / columns);
  return [
    ((cell % columns) - grid.reachX) * grid.stepX,
    ((row % rows) - grid.reachY) * grid.stepY,
    (Math.floor(row / rows) - grid.reachZ) * grid.stepZ,
  ];
}

/** The sums of exp(iω·x) from the origin's row onwards, x being measured from the window's corner. */
function transform(
  pattern: Pattern,
  grid: Grid,
  progress?: Progress,
): { real: Float64Array; imaginary: Float64Array } {
  const { reachX, reachY, reachZ, stepX } = grid;
  const { xy, z } = pattern.points;
  const [west, south, bottom] = pattern.window.bounds.min;
  const columns = 2 * reachX + 1;
  const middle = reachZ * (2 * reachY + 1) + reachY;
  const rows = range(middle, 2 * middle + 1).map((row) => frequencyAt(grid, row * columns));
  const real = new Float64Array(columns * rows.length);
  const imaginary = new Float64Array(real.length);
  const [cosines, sines] = [new Float64Array(columns), new Float64Array(columns)];
  for (let i = 0; i < xy.length; i += 2) {
    if (i % 256 === 0) progress?.(i / xy.length);
    for (let p = 0; p < columns; p++) {
      const phase = 2 * Math.PI * (p - reachX) * stepX * (xy[i] - west);
      cosines[p] = Math.cos(phase);
      sines[p] = Math.sin(phase);
    }
    const height = z && reachZ > 0 ? z[i / 2] - bottom : 0;
    for (let row = 0, cell = 0; row < rows.length; row++) {
      const phase = 2 * Math.PI * (rows[row][1] * (xy[i + 1] - south) + rows[row][2] * height);
      const cosine = Math.cos(phase);
      const sine = Math.sin(phase);
      for (let p = 0; p < columns; p++, cell++) {
        real[cell] += cosines[p] * cosine - sines[p] * sine;
        imaginary[cell] += sines[p] * cosine + cosines[p] * sine;
      }
    }
  }
  return { real, imaginary };
}

/** The mean of exp(iω·x) over the window, as a sum over its sides by the divergence theorem. */
function windowTransform(window: ObservationWindow): (x: number, y: number) => [number, number] {
  const sides = sidesOfShape(window.shape).map((value, i) => value - window.bounds.min[i & 1]);
  return (x, y) => {
    const [u, v] = [2 * Math.PI * x, 2 * Math.PI * y];
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < sides.length; i += 4) {
      const dx = sides[i + 2] - sides[i];
      const dy = sides[i + 3] - sides[i + 1];
      const half = (u * dx + v * dy) / 2;
      const flux = (u * dy - v * dx) * (half === 0 ? 1 : Math.sin(half) / half);
      const phase = u * sides[i] + v * sides[i + 1] + half;
      real += flux * Math.sin(phase);
      imaginary -= flux * Math.cos(phase);
    }
    const divisor = (u * u + v * v) * window.size;
    return [real / divisor, imaginary / divisor];
  };
}
