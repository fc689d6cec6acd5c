import type { Matrix } from 'ml-matrix';
import { SIGNIFICANCE } from '../envelope';
import { dot, type Dimensions, type PrincipalAxis, type Vector } from './axes';
import { departureFromBall, fitQuadric, radiusAlong, semiAxes, type Quadric } from './ellipsoid';
import type { FryContours } from './fry-contours';
import type { Interaction } from './interaction';
import { scatterOf, waldCritical, waldTest } from './wald';

export interface ContourEllipse {
  level: number;
  /** The semi-axes, the longest first. */
  axes: PrincipalAxis[];
  /** Each semi-axis less the mean of the others, ± a margin that holds for all levels at once. */
  contrasts: { estimate: number; margin: number }[];
  /** That the semi-axes are equal, at this level alone. */
  pValue: number;
}

export interface MeanEllipse {
  /** The mean rotation and shape, at the mean size. */
  mean: PrincipalAxis[];
  /** Its longest axis over its shortest. */
  axisRatio: number;
  /** The root mean square of log(a contour's radius / the mean ellipse's). */
  misfit: number;
}

export interface FryEllipses extends MeanEllipse {
  ellipses: ContourEllipse[];
  /** That the semi-axes are equal, on average over the levels. */
  pValue: number;
}

/** Where the default contours lie, in ranges of interaction. */
const RADII = { regular: [0.6, 0.73, 0.87, 1], clustered: [1, 1.4, 1.9, 2.5] };
const LOWEST_LEVEL = 3;
/** No semi-axis is longer than this times the furthest point of its contour. */
const OVERSHOOT = 1.25;

/** Fits an ellipse or ellipsoid to the contour at each level, and one to them all (Rajala et al. 2016). */
export function fryEllipses(
  contours: FryContours,
  levels: number[],
  dimensions: Dimensions,
): FryEllipses {
  // Neighbouring sectors share clusters, so the residuals of a fit understate its error. The
  // covariance comes instead from leaving out one block of the window at a time.
  const fits = levels.map((level) =>
    [undefined, ...contours.blocks].map((block) =>
      fitQuadric(contours.contour(level, block), dimensions),
    ),
  );
  const ellipses = levels.map((level, i) => ({
    level,
    ...describe(fits[i], limitOf(contours.contour(level)), levels.length),
  }));
  const departures = fits[0].map((_, fit) =>
    meanOf(fits.map((all) => departureFromBall(all[fit]))),
  );
  const mean = meanEllipse(contours, levels, dimensions);
  return { ...mean, ellipses, pValue: roundnessTest(departures) };
}

/** One fit to the contours of all levels, brought to a common size. */
export function meanEllipse(
  contours: FryContours,
  levels: number[],
  dimensions: Dimensions,
): MeanEllipse {
  const axesOf = (points: Vector[]): PrincipalAxis[] =>
    semiAxes(fitQuadric(points, dimensions), limitOf(points));
  const traced = levels.map((level) => contours.contour(level));
  const sizes = traced.map((points) => geometricMean(axesOf(points).map(({ size }) => size)));
  const superimposed = traced.flatMap((points, i) => {
    const scale = geometricMean(sizes) / sizes[i];
    return points.map(([x, y, z]): Vector => [scale * x, scale * y, scale * z]);
  });
  const mean = axesOf(superimposed);
  const errors = superimposed.map((point) => Math.log(radiusAlong(mean, point)));
  const misfit = Math.sqrt(dot(errors, errors) / errors.length);
  return { mean, misfit, axisRatio: mean[0].size / mean[dimensions - 1].size };
}

/**
 * Low levels that trace the void of a regular pattern, or high ones that trace the clusters. Those
 * are set by the emptiest sector, so that every sector reaches them. None where pairs are too few.
 */
export function defaultLevels(
  contours: FryContours,
  { regular, range }: Pick<Interaction, 'regular' | 'range'>,
  reach: number,
): number[] {
  const radii = regular ? RADII.regular : RADII.clustered;
  const unit = Math.min(range, reach / radii[radii.length - 1]);
  const highest = Math.min(...contours.countsWithin(reach));
  const levels = radii.map((radius) => {
    const counts = contours.countsWithin(radius * unit);
    const level = regular ? counts.reduce((a, b) => a + b) / counts.length : Math.min(...counts);
    return Math.floor(Math.min(highest, Math.max(LOWEST_LEVEL, level)));
  });
  return [...new Set(levels)].filter((level) => level >= LOWEST_LEVEL);
}

/** Takes the fit to all pairs, and then the fits without each block. */
function describe(
  fits: Quadric[],
  limit: number,
  levelCount: number,
): Omit<ContourEllipse, 'level'> {
  const [quadric, ...refits] = fits;
  const dimensions = quadric.length;
  const axes = semiAxes(quadric, limit);
  const departures = fits.map(departureFromBall);
  const pValue = roundnessTest(departures);
  const contrastsOf = (fitted: PrincipalAxis[]): number[] => {
    const radii = axes.map(({ vector }) => radiusAlong(fitted, vector));
    const total = radii.reduce((a, b) => a + b);
    return radii.map((radius) => radius - (total - radius) / (dimensions - 1));
  };
  const variances = jackknife(refits.map((refit) => contrastsOf(semiAxes(refit, limit)))).diag();
  // Scheffé's margin, since the axes were chosen by looking at the data.
  const critical = Number.isNaN(pValue)
    ? NaN
    : waldCritical(SIGNIFICANCE / levelCount, departures[0].length, refits.length);
  const contrasts = contrastsOf(axes)
    .slice(0, dimensions === 2 ? 1 : 3)
    .map((estimate, i) => ({ estimate, margin: Math.sqrt(critical * variances[i]) }));
  return { axes, contrasts, pValue };
}

function limitOf(contour: Vector[]): number {
  return OVERSHOOT * Math.max(...contour.map((point) => Math.hypot(...point)));
}

function roundnessTest([departure, ...withoutBlocks]: number[][]): number {
  return waldTest(departure, jackknife(withoutBlocks), withoutBlocks.length).pValue;
}

function meanOf(rows: number[][]): number[] {
  return rows[0].map((_, i) => rows.reduce((sum, row) => sum + row[i], 0) / rows.length);
}

function jackknife(estimates: number[][]): Matrix {
  const count = estimates.length;
  const mean = meanOf(estimates);
  return scatterOf(
    estimates.map((row) => row.map((value, i) => value - mean[i])),
    (count - 1) / count,
  );
}

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
