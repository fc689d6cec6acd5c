import { wrapAngle } from '../base/angles';

/**
 * Statistics of angles, in degrees anticlockwise from east. A circular curve is an array whose
 * entry i belongs to i degrees: 360 entries for directions, 180 for axes, which have no sense.
 */
export type Turn = 180 | 360;

/** 0, 1, … : the angles of a circular curve. */
export function wholeDegrees(period: Turn = 360): Float64Array {
  return new Float64Array(period).map((_, degree) => degree);
}

/** Shares each angle's weight between the whole degrees on either side. Angles must be ≥ 0. */
export function binAngles(
  angles: ArrayLike<number>,
  weights?: ArrayLike<number>,
  period: Turn = 360,
): Float64Array {
  const bins = new Float64Array(period);
  for (let i = 0; i < angles.length; i++) {
    const below = Math.floor(angles[i]);
    const weight = weights ? weights[i] : 1;
    const above = weight * (angles[i] - below);
    bins[below % period] += weight - above;
    bins[(below + 1) % period] += above;
  }
  return bins;
}

/** Adds each direction to its opposite. */
export function foldToAxes(curve: Float64Array): Float64Array {
  return curve.slice(0, 180).map((value, degree) => value + curve[degree + 180]);
}

export function totalOf(curve: Float64Array): number {
  return curve.reduce((sum, value) => sum + value, 0);
}

/**
 * Silverman's rule of thumb on binned angles, read as numbers from 0 up. It is never below one
 * degree, the width of a bin.
 */
export function silvermanBandwidth(bins: Float64Array): number {
  const count = totalOf(bins);
  if (count < 1.5) return 1;
  const mean = totalOf(bins.map((weight, degree) => weight * degree)) / count;
  const squares = totalOf(bins.map((weight, degree) => weight * (degree - mean) ** 2));
  const quartileGap = quantile(bins, 0.75 * count) - quantile(bins, 0.25 * count);
  const spread = Math.min(Math.sqrt(squares / (count - 1)), quartileGap / 1.34);
  return Math.max(1, 0.9 * spread * count ** -0.2);
}

/** The geometric mean of the samples' own bandwidths, so that a ratio smooths all alike. */
export function commonBandwidth(samples: Float64Array[]): number {
  const logs = samples.map((bins) => Math.log(silvermanBandwidth(bins)));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

/**
 * Makes a function from binned angles to their density per degree. The kernel is a wrapped normal
 * whose standard deviation is `bandwidth`. No angles give a curve of NaN.
 */
export function circularDensity(
  bandwidth: number,
  period: Turn = 360,
): (bins: Float64Array) => Float64Array {
  // Two turns, so that the inner loop needs no remainder.
  const kernel = new Float64Array(2 * period);
  const reach = Math.ceil(8 * bandwidth);
  for (let turn = -reach; turn <= reach; turn++) {
    kernel[wrapAngle(turn, period)] += Math.exp(-0.5 * (turn / bandwidth) ** 2);
  }
  const mass = totalOf(kernel);
  kernel.copyWithin(period, 0, period);
  return (bins) => convolve(bins, kernel, mass * totalOf(bins));
}

/** The share of one density that must move to make it the other: 0 if alike, 1 if disjoint. */
export function totalVariation(a: Float64Array, b: Float64Array): number {
  return totalOf(a.map((value, degree) => Math.abs(value - b[degree]))) / 2;
}

/** Where a circular curve has a local maximum, the highest first. NaN counts as lowest. */
export function circularPeaks(curve: Float64Array): number[] {
  const at = (index: number): number => {
    const value = curve[wrapAngle(index, curve.length)];
    return Number.isNaN(value) ? -Infinity : value;
  };
  return [...curve.keys()]
    .filter((index) => at(index) > at(index - 1) && at(index) >= at(index + 1))
    .sort((a, b) => curve[b] - curve[a]);
}

/** Four angles at a time, sliding along the kernel: one load then serves four sums. */
function convolve(bins: Float64Array, kernel: Float64Array, divisor: number): Float64Array {
  const period = bins.length;
  const smoothed = new Float64Array(period);
  for (let at = 0; at < period; at += 4) {
    const first = period - at;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let forB = kernel[first - 1];
    let forC = kernel[first - 2];
    let forD = kernel[first - 3];
    for (let bin = 0; bin < period; bin++) {
      const weight = bins[bin];
      const forA = kernel[first + bin];
      a += weight * forA;
      b += weight * forB;
      c += weight * forC;
      d += weight * forD;
      forD = forC;
      forC = forB;
      forB = forA;
    }
    smoothed[at] = a / divisor;
    smoothed[at + 1] = b / divisor;
    smoothed[at + 2] = c / divisor;
    smoothed[at + 3] = d / divisor;
  }
  return smoothed;
}

/** On a lattice a quartile may fall exactly between two streets, where rounding must not pick one. */
function quantile(bins: Float64Array, weight: number): number {
  return (angleBelow(bins, weight * (1 - 1e-9)) + angleBelow(bins, weight * (1 + 1e-9))) / 2;
}

/** The angle below which `weight` lies, each bin being spread over its degree. */
function angleBelow(bins: Float64Array, weight: number): number {
  let degree = 0;
  while (weight > bins[degree]) weight -= bins[degree++];
  return degree - 0.5 + weight / bins[degree];
}
