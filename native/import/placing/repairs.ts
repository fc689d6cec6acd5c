import { msg } from '../../../app/base/text/text';
import {
  pathsOf,
  reverseRing,
  signedArea,
  rowCount,
  type Extent,
  type Polygons,
} from '../../../app/data/geometry';
import type { ImportJob } from '../job';
import { contains, coreExtent, transposed, widened } from './candidates';

export const GLOBE: Extent = [-180, -90, 180, 90];

/** What databases write for a coordinate that nobody recorded. */
export function isPlaceholder(value: number): boolean {
  return value === 0 || value === -1 || value === -999 || value === -9999 || value === -99999;
}

/**
 * Empties points such as 0, 0, unless they could be real. With a system they are real only among
 * the streets or the other points; in plain units the origin is an ordinary place, so also near them.
 */
export function clearPlaceholders(
  xy: Float64Array,
  { hasSystem, streets }: { hasSystem: boolean; streets?: Extent },
  job: ImportJob,
): void {
  if (!xy.some(isPlaceholder)) return;
  const others = coreExtent(xy, (x, y) => isPlaceholder(x) || isPlaceholder(y));
  const near = widened(others, 3, hasSystem ? 0 : 1000);
  if (Number.isNaN(near[0]) && !hasSystem) return;
  let count = 0;
  for (let i = 0; i < xy.length; i += 2) {
    const [x, y] = [xy[i], xy[i + 1]];
    if (!isPlaceholder(x) && !isPlaceholder(y)) continue;
    const plausible = hasSystem && isPlaceholder(x) && isPlaceholder(y) ? others : near;
    if (contains(plausible, x, y) || (streets && contains(streets, x, y))) continue;
    xy[i] = xy[i + 1] = NaN;
    count++;
  }
  if (count === 0) return;
  job.notify(
    'coordinates-placeholder',
    msg(
      'In {count, plural, one {# row} other {# rows}} of “{file}”, a coordinate such as 0 or −1 stands for an unknown place.',
      { count, file: job.file },
    ),
    count,
  );
}

/** Empties and counts degrees that are off the globe. PROJ would wrap a longitude of −201 into the Pacific. */
export function clearImpossible(xy: Float64Array): number {
  // Some Pacific data count longitudes from 0 to 360.
  const [west, , east] = coreExtent(xy);
  const range: Extent = west > 90 && east > 180 && east - west < 90 ? [0, -90, 360, 90] : GLOBE;
  let count = 0;
  for (let i = 0; i < xy.length; i += 2) {
    if (Number.isNaN(xy[i]) || contains(range, xy[i], xy[i + 1])) continue;
    xy[i] = xy[i + 1] = NaN;
    count++;
  }
  return count;
}

export function swapAxes(xy: Float64Array, job: ImportJob): void {
  for (let i = 0; i < xy.length; i += 2) swap(xy, i);
  if (job.options.swap) return;
  job.warn(
    'axes-swapped',
    msg(
      'X and Y of “{file}” were swapped, since only then do they fit. To prevent that, set {option}.',
      {
        file: job.file,
        option: job.option('swap'),
      },
    ),
    xy.length / 2,
  );
}

/** Swaps single rows, where the streets lie so far from their mirror image that it is no guess. */
export function swapStrays(xy: Float64Array, streets: Extent, job: ImportJob): void {
  const [minX, minY, maxX, maxY] = widened(streets, 1);
  if (minX <= maxY && minY <= maxX) return;
  const mirrored = transposed(streets);
  let count = 0;
  for (let i = 0; i < xy.length; i += 2) {
    if (!contains(mirrored, xy[i], xy[i + 1])) continue;
    swap(xy, i);
    count++;
  }
  if (count === 0) return;
  job.warn(
    'rows-swapped',
    msg(
      'In {count, plural, one {# row} other {# rows}} of “{file}”, X and Y were the other way round from the rest, and were put right.',
      { count, file: job.file },
    ),
    count,
  );
}

/** A swap mirrors polygons, as does a system whose axes run south and west. */
export function restoreWinding(polygons: Polygons): void {
  for (let row = 0; row < rowCount(polygons); row++) {
    const rings = pathsOf(polygons, row);
    if (rings.length === 0 || !(signedArea(rings[0]) < 0)) continue;
    rings.forEach(reverseRing);
  }
}

function swap(xy: Float64Array, at: number): void {
  const x = xy[at];
  xy[at] = xy[at + 1];
  xy[at + 1] = x;
}
