import { groups, median, range, sum } from 'd3-array';
import type { Geometry } from '../../../data/geometry';
import type { Sites } from '../../../records/sites/sites';
import { carriedForward, totalOf } from '../../../stats/evaluation/designs';
import type { Expectations } from './expectations';
import type { Neighbours } from './neighbours';
import type { Planned } from './plan';

/** The town cut into groups of sites that are shaped like the works, and about as large as the usual one. */
export function lookalikes(
  { count, metre }: Sites,
  { xy, onRoutes }: Neighbours,
  works: Planned[],
  shape: Geometry['kind'],
): number[][] {
  const size = Math.round(median(works, ({ sites }) => sites.length) ?? 1);
  if (size <= 1) return range(count).map((site) => [site]);
  if (shape === 'lines') {
    const { start, event } = onRoutes;
    return range(start.length - 1).flatMap((route) =>
      range(start[route], start[route + 1], size).map((first) =>
        Array.from(event.subarray(first, Math.min(first + size, start[route + 1]))),
      ),
    );
  }
  // Evenly spread over a square, points lie a sixth of its area from its middle, in mean square.
  const areas = works.map(({ sites }) => {
    const [x, y] = [0, 1].map((axis) => sum(sites, (site) => xy[2 * site + axis]) / sites.length);
    return (
      (6 * sum(sites, (site) => (xy[2 * site] - x) ** 2 + (xy[2 * site + 1] - y) ** 2)) /
      sites.length
    );
  });
  const side = Math.max(metre, Math.sqrt(median(areas) ?? 0));
  const squareOf = (site: number): string =>
    `${Math.floor(xy[2 * site] / side)} ${Math.floor(xy[2 * site + 1] / side)}`;
  return groups(range(count), squareOf).map(([, sites]) => sites);
}

/**
 * Places change with no works at all. This is the variance that it adds to a place's count, over the
 * square of that count: how far the untreated groups strayed from their expectations, beyond chance.
 */
export function driftAmong(
  places: number[][],
  { estimates, trend, untreated, after }: Expectations,
): number {
  let [strayed, scale] = [0, 0];
  for (const sites of places) {
    const { mean, variance } = totalOf(
      sites.map((site) => carriedForward(estimates[site], trend.ratios[site] * untreated[site])),
    );
    strayed += (sum(sites, (site) => after[site]) - mean) ** 2 - mean - variance;
    scale += mean ** 2;
  }
  return Math.max(0, strayed / scale) || 0;
}
