import type { Points } from '../../data/geometry';
import { WHOLE } from '../../network/search/pairs';
import {
  cumulativeTally,
  kernelTally,
  radiiOf,
  shareWithin,
  type DistanceGrid,
} from '../distance-grid';
import type { Estimator } from '../network-curves';
import { boundaryDistances, pairWeights, reducedSample, type PairCorrection } from './corrections';
import { PointSearch, type Near } from './point-search';
import { sideLengths, type ObservationWindow } from './window';

export type PlanarCurve = PairCurve | NearestCurve;

type PairCurve = DistanceGrid & { correction: PairCorrection } & (
    { name: 'H' | 'K' } | { name: 'pcf'; halfWidth: number }
  );

type NearestCurve = DistanceGrid & { correction: 'border' | 'none' } & (
    { name: 'G' } | { name: 'F'; samplePoints: number }
  );

/** A summary function in a window of the plane, with the tables that all its patterns share. */
export function planarEstimator(window: ObservationWindow, curve: PlanarCurve): Estimator<Points> {
  return curve.name === 'G' || curve.name === 'F'
    ? nearestEstimator(window, curve)
    : pairEstimator(window, curve);
}

/** What `count` uniformly random points give, where there is a formula. */
export function planarTheory(
  window: ObservationWindow,
  curve: PlanarCurve,
  count: number,
): Float64Array | undefined {
  const radii = radiiOf(curve);
  const { size, shape } = window;
  const divisor = curve.name === 'H' ? size : 1;
  if (curve.correction !== 'none') {
    return radii.map((r) => {
      if (curve.name === 'pcf') return 1;
      const disc = Math.PI * r * r;
      return curve.name === 'G' || curve.name === 'F'
        ? 1 - Math.exp((-count * disc) / size)
        : disc / divisor;
    });
  }
  if ((curve.name !== 'H' && curve.name !== 'K') || shape.kind !== 'box') return undefined;
  // Ying's equation 2.7, for any rectangle.
  const [a, b] = sideLengths(shape);
  if (curve.rMax > Math.min(a, b)) return undefined;
  return radii.map(
    (r) => (Math.PI * r ** 2 - ((4 / 3) * (a + b) * r ** 3 - r ** 4 / 2) / size) / divisor,
  );
}

function pairEstimator(window: ObservationWindow, curve: PairCurve): Estimator<Points> {
  const tally = curve.name === 'pcf' ? kernelTally(curve, curve.halfWidth) : cumulativeTally(curve);
  const weigh = pairWeights(window, curve.correction, tally.reach);
  // Only the isotropic weight differs between the two ends of a pair.
  const once = curve.correction !== 'isotropic';
  const divisors = radiiOf(curve).map((r) =>
    curve.name === 'pcf' ? circumference(r, curve.halfWidth) : curve.name === 'H' ? window.size : 1,
  );
  const searchOf = lastSearch();
  return (points, slice = WHOLE) => {
    const { xy } = points;
    const count = xy.length / 2;
    const weight = new Float64Array(count);
    const visit = (centre: number, near: Near): void => {
      weigh(xy[2 * centre], xy[2 * centre + 1], near, weight);
      tally.add(near.distance, weight, near.count);
    };
    searchOf(points, slice.count > 1).each(tally.reach, visit, { once, slice });
    const scale = ((once ? 2 : 1) * window.size) / (count * (count - 1));
    return tally.take().map((sum, k) => (sum * scale) / divisors[k]);
  };
}

/** The slices of one pattern share its grid of cells. */
function lastSearch(): (points: Points, sliced: boolean) => PointSearch {
  let last: { points: Points; search: PointSearch } | undefined;
  return (points, sliced) => {
    if (!sliced || last?.points !== points) last = { points, search: new PointSearch(points) };
    return last.search;
  };
}

/** 2π times the kernel's mean distance. That is 2πr, except near 0, where the kernel is cut off. */
function circumference(r: number, halfWidth: number): number {
  const u = Math.min(1, r / halfWidth);
  return 2 * Math.PI * (r + (halfWidth * 0.75 * (1 - u * u) ** 2) / (2 + 3 * u - u ** 3));
}

function nearestEstimator(window: ObservationWindow, curve: NearestCurve): Estimator<Points> {
  const places = curve.name === 'F' ? latticeIn(window, curve.samplePoints) : undefined;
  const placesInside = places && boundaryDistances(window, places);
  return (points, slice = WHOLE) => {
    // It is quick, so the first slice takes it all.
    if (slice.index > 0) return new Float64Array(curve.steps + 1);
    const search = new PointSearch(points);
    const distances = places
      ? search.distancesFrom(places, curve.rMax)
      : search.nearestNeighbours(curve.rMax).distance;
    return curve.correction === 'none'
      ? shareWithin(distances, curve)
      : reducedSample(distances, placesInside ?? boundaryDistances(window, points), curve);
  };
}

/** A thin window may fill little of its bounds; the lattice then gets fewer points than asked. */
const MOST_CELLS = 2_000_000;

/** About `count` places: the middles of near-square cells that tile the window's bounds. */
function latticeIn(window: ObservationWindow, count: number): Points {
  const [width, height] = sideLengths(window.bounds);
  const [west, south] = window.bounds.min;
  const spacing = Math.sqrt(Math.max(window.size / count, (width * height) / MOST_CELLS));
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / spacing)));
  const xy: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const x = west + ((column + 0.5) * width) / columns;
      const y = south + ((row + 0.5) * height) / rows;
      if (window.contains(x, y)) xy.push(x, y);
    }
  }
  return { kind: 'points', xy: Float64Array.from(xy) };
}
