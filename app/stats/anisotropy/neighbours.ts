import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { angleOf, RADIANS_PER_DEGREE } from '../../base/angles';
import { cumulativeTally, type DistanceGrid } from '../distance-grid';
import { boundaryDistances, hanischWeights } from '../planar/corrections';
import { PointSearch } from '../planar/point-search';
import { sideLengths } from '../planar/window';
import { dot, OrientationTensor, type Dimensions, type PrincipalAxis, type Vector } from './axes';
import { countOf, spacingOf, type Pattern } from './pairs';

/** From each point to its nearest neighbour. */
export interface Neighbours {
  point: Int32Array;
  vectors: Vector[];
  distance: Float64Array;
  /** In the plan, from 0 to 360. */
  angle: Float64Array;
  toBoundary: Float64Array;
  /** Hanisch's: 0 where a nearer neighbour could lie beyond the edge. */
  weight: Float64Array;
}

/** A double cone, or in the plane a double sector. `halfAngle` is in degrees. */
export interface Cone {
  axis: Vector;
  halfAngle: number;
}

export function neighboursOf({ points, window }: Pattern): Neighbours {
  const { xy, z } = points;
  const { point, distance } = new PointSearch(points).nearestNeighbours();
  const vectors = Array.from(point, (j, i): Vector => {
    return [xy[2 * j] - xy[2 * i], xy[2 * j + 1] - xy[2 * i + 1], z ? z[j] - z[i] : 0];
  });
  const toBoundary = boundaryDistances(window, points);
  const angle = Float64Array.from(vectors, ([x, y]) => angleOf(x, y));
  const weight = hanischWeights(window, distance, toBoundary);
  return { point, vectors, distance, angle, toBoundary, weight };
}

/** König and Schmidt's sample: 1 for a neighbour within r of a point at least r from the edge. */
export function closerThan({ distance, toBoundary }: Neighbours, r: number): Float64Array {
  return distance.map((length, i) => Number(length < r && toBoundary[i] >= r));
}

/** The weights, with 0 for neighbours that lie outside the cone. */
export function inCone(
  { vectors, distance }: Neighbours,
  weights: Float64Array,
  { axis, halfAngle }: Cone,
): Float64Array {
  const cosine = Math.cos(halfAngle * RADIANS_PER_DEGREE);
  return weights.map((weight, i) =>
    Math.abs(dot(vectors[i], axis)) >= cosine * distance[i] ? weight : 0,
  );
}

/** The distribution of the distance to the nearest neighbour, where that lies in the cone. */
export function globalG(neighbours: Neighbours, cone: Cone, grid: DistanceGrid): Float64Array {
  return weightedShareWithin(
    neighbours.distance,
    inCone(neighbours, neighbours.weight, cone),
    grid,
  );
}

/** The distribution of the distance to the nearest of the points that lie in the cone. */
export function localG(pattern: Pattern, cone: Cone, grid: DistanceGrid): Float64Array {
  const { xy, z } = pattern.points;
  const search = new PointSearch(pattern.points);
  const { longestCone, erodedSize } = coneErosion(pattern, cone);
  const cosine = Math.cos(cone.halfAngle * RADIANS_PER_DEGREE);
  const [ux, uy, uz] = cone.axis;
  const spacing = spacingOf(pattern);
  const distances = longestCone.map((limit, i) => {
    for (let radius = spacing; ; radius *= 2) {
      const near = search.around(xy[2 * i], xy[2 * i + 1], z?.[i] ?? 0, Math.min(radius, limit), i);
      let nearest = Infinity;
      for (let j = 0; j < near.count; j++) {
        const along = Math.abs(near.dx[j] * ux + near.dy[j] * uy + near.dz[j] * uz);
        if (along >= cosine * near.distance[j]) nearest = Math.min(nearest, near.distance[j]);
      }
      if (nearest < Infinity || radius >= limit) return nearest;
    }
  });
  const eroded = { ...pattern.window, erodedSize };
  return weightedShareWithin(distances, hanischWeights(eroded, distances, longestCone), grid);
}

/**
 * Bingham's test that the neighbours' axes are uniform; in the plane it is Rayleigh's on doubled
 * angles. Two points that are each other's nearest give one axis, so they share one observation.
 */
export function neighbourAngleTest(
  { point, vectors, weight }: Neighbours,
  dimensions: Dimensions,
): { pValue: number; links: number; mutual: number; axes: PrincipalAxis[] } {
  const tensor = new OrientationTensor(dimensions);
  let [total, squares, links, mutual] = [0, 0, 0, 0];
  point.forEach((other, i) => {
    const isMutual = point[other] === i;
    if (isMutual && other < i) return;
    const share = (Math.sign(weight[i]) + Math.sign(weight[isMutual ? other : i])) / 2;
    if (share === 0) return;
    tensor.add(...vectors[i], share);
    total += share;
    squares += share * share;
    links++;
    mutual += Number(isMutual);
  });
  const axes = tensor.axes();
  const spread = axes.reduce((sum, { size }) => sum + (size - total / dimensions) ** 2, 0);
  const statistic = (dimensions * (dimensions + 2) * spread) / (2 * squares);
  return { pValue: 1 - chiSquareCdf(statistic, dimensions === 2 ? 2 : 5), links, mutual, axes };
}

/** The share of the weight at distances up to r. NaN throughout where there is none. */
export function weightedShareWithin(
  distances: Float64Array,
  weights: Float64Array,
  grid: DistanceGrid,
): Float64Array {
  const tally = cumulativeTally(grid);
  const inReach = (_: number, i: number): boolean => distances[i] <= grid.rMax;
  const within = distances.filter(inReach);
  tally.add(within, weights.filter(inReach), within.length);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return tally.take().map((sum) => sum / total);
}

/**
 * How long a cone fits at each point, and the size of the part of the window where one so long
 * fits. In polygons the whole disc must fit, which uses fewer points and is just as unbiased.
 */
function coneErosion(
  pattern: Pattern,
  { axis, halfAngle }: Cone,
): { longestCone: Float64Array; erodedSize: (length: number) => number } {
  const { points, window } = pattern;
  if (window.shape.kind !== 'box') {
    return {
      longestCone: boundaryDistances(window, points),
      erodedSize: (r) => window.erodedSize(r),
    };
  }
  const { min, max } = window.shape;
  const sides = sideLengths(window.shape);
  const extents = sides.map((_, k) =>
    Math.cos(Math.max(0, Math.acos(Math.abs(axis[k])) - halfAngle * RADIANS_PER_DEGREE)),
  );
  const longestCone = new Float64Array(countOf(pattern)).map((_, i) => {
    const place = [points.xy[2 * i], points.xy[2 * i + 1], points.z?.[i] ?? 0];
    return Math.min(...extents.map((e, k) => Math.min(place[k] - min[k], max[k] - place[k]) / e));
  });
  return {
    longestCone,
    erodedSize: (r) => sides.reduce((size, side, k) => size * (side - 2 * r * extents[k]), 1),
  };
}
