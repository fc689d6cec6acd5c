import { angleOf, wrapAngle } from '../base/angles';
import { TIE, type Network, type Positions } from '../network/network';
import { coordinatesOf } from '../network/positions';
import { Branches } from '../network/search/branches';
import { PairSearch } from '../network/search/pairs';

/**
 * How a pair at distance d counts towards the angles up to φ: by m(d | φ)/m(d)², as in equation 8 of
 * Moradi et al. (2021), or by 1/m(d), which does not depend on where the angles start.
 */
export type PairWeights = 'published' | 'even';

/** Entries 0 to 360: a function of the whole degrees φ, cumulative from east. */
export type ByAngle = Float64Array;

const ANGLES = 361;
/** Streets that run along a whole degree must not fall to either side of it by rounding. */
const ANGLE_TIE = 1e-6;

/**
 * Makes an estimator of K(r, φ) at ascending `radii`, for patterns of distinct places. With an
 * `intensity` at each place it is the inhomogeneous function.
 */
export function directionalK(
  network: Network,
  radii: number[],
  weights: PairWeights,
): (places: Positions, intensity?: Float64Array) => ByAngle[] {
  const reach = radii[radii.length - 1];
  const search = new PairSearch(network, reach);
  const branches = weights === 'published' ? new Branches(network) : undefined;
  return (places, intensity) => {
    const xy = coordinatesOf(network, places);
    const rows = radii.map(() => new Float64Array(ANGLES));
    search.within(places, (centre, { count, event, distance, boundary }) => {
      if (count > 0) branches?.around(places.edge[centre], places.offset[centre], reach);
      for (let i = 0; i < count; i++) {
        const other = event[i];
        let row = 0;
        while (distance[i] * (1 - 2 * TIE) > radii[row]) row++;
        const degree = degreeAbove(
          angleOf(xy[2 * other] - xy[2 * centre], xy[2 * other + 1] - xy[2 * centre + 1]),
        );
        const weight = 1 / (boundary[i] * (intensity ? intensity[centre] * intensity[other] : 1));
        if (branches) spreadOverBoundary(rows[row], branches, distance[i], degree, weight);
        else rows[row][degree] += weight;
      }
    });
    const count = places.edge.length;
    // Σ 1/λ estimates the network's length, and its errors cancel those of the sum.
    const divisor = intensity
      ? intensity.reduce((sum, rate) => sum + 1 / rate, 0)
      : (count * (count - 1)) / network.length;
    return cumulateBothWays(rows, divisor);
  };
}

/** O(φ) between two radii, from K at each. NaN where no pair lies between them. */
export function orientation(inner: ByAngle, outer: ByAngle): ByAngle {
  const total = outer[360] - inner[360];
  return outer.map((k, degree) => (k - inner[degree]) / total);
}

/** O*(φ) = O(φ + ξ) − O(φ − ξ) for φ = 0 to 359, wrapped around the circle. ξ is whole degrees. */
export function orientationDensity(cumulative: ByAngle, halfWidth: number): Float64Array {
  const unwrapped = (degree: number): number =>
    Math.floor(degree / 360) + cumulative[wrapAngle(degree)];
  return new Float64Array(360).map((_, degree) => {
    const share = unwrapped(degree + halfWidth) - unwrapped(degree - halfWidth);
    // Empty sectors must tie exactly, or rounding would rank them.
    return share < 1e-12 ? 0 : share;
  });
}

/**
 * m(d | φ) rises by one as φ passes each boundary point, and counts only once φ has passed the pair.
 * So each boundary point adds an equal part of the weight at the later of the two angles.
 */
function spreadOverBoundary(
  row: Float64Array,
  branches: Branches,
  distance: number,
  degree: number,
  weight: number,
): void {
  const count = branches.anglesAt(distance);
  if (count === 0) row[degree] += weight;
  for (let point = 0; point < count; point++) {
    row[Math.max(degree, degreeAbove(branches.angles[point]))] += weight / count;
  }
}

function degreeAbove(angle: number): number {
  return angle > 360 - ANGLE_TIE ? 0 : Math.ceil(angle - ANGLE_TIE) | 0;
}

function cumulateBothWays(rows: Float64Array[], divisor: number): ByAngle[] {
  rows.forEach((row, r) => {
    let sum = 0;
    for (let degree = 0; degree < ANGLES; degree++) {
      sum += row[degree] / divisor;
      row[degree] = sum + (r > 0 ? rows[r - 1][degree] : 0);
    }
  });
  return rows;
}
