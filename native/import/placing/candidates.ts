import type { ImportTarget } from '../../../app/api/import';
import { extentOf, type Extent } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { isInDegrees, parseSystem, wgs84 } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob } from '../job';

/** A system that a layer may be in, and where the streets and their surroundings lie in it. */
export interface Candidate {
  system: CoordinateSystem | null;
  extent: Extent;
}

/** Metres around the streets that still count as their surroundings, beyond a quarter of their size. */
const MARGIN = 1000;

/** The system that the user gave, or else the file's own. */
export function statedSystem(
  job: ImportJob,
  own: CoordinateSystem | null,
): CoordinateSystem | null {
  const { crs } = job.options;
  if (crs === undefined) return own;
  return crs.trim().toLowerCase() === 'none' ? null : parseSystem(crs);
}

/** The stated system, or with none, WGS 84 and then the streets' own. */
export function candidatesFor(target: ImportTarget, stated: CoordinateSystem | null): Candidate[] {
  const { system: plane } = target.plane;
  if (!plane) return [{ system: stated, extent: surroundings(target) }];
  const own = target.system ?? plane;
  const systems = stated ? [stated] : isInDegrees(own) ? [wgs84()] : [wgs84(), own];
  return systems.map((system) => ({
    system,
    extent: extentIn(surroundings(target), plane, system),
  }));
}

/** A candidate, taken one way round, and how well the points land in it. */
export interface Fit extends Candidate {
  swap: boolean;
  score: number;
}

/** The possible systems, each way round, with the one that puts most among the streets first. */
export function rankedFits(
  xy: Float64Array,
  stated: CoordinateSystem | null,
  target: ImportTarget,
  { options }: ImportJob,
): Fit[] {
  const swaps = options.swap ? [options.swap === 'yes'] : [false, true];
  const candidates = candidatesFor(target, stated).filter(
    ({ system }) => options.crs === undefined || stated || !system || !isInDegrees(system),
  );
  const fits = swaps.flatMap((swap) =>
    candidates.map(({ system, extent }) => {
      const landing = countWithin(xy, swap ? transposed(extent) : extent);
      // A swap must do clearly better than leaving things as they are.
      return { system, extent, swap, score: swap ? landing / 2 : landing };
    }),
  );
  return fits.sort((a, b) => b.score - a.score);
}

/** A copy of some rows' coordinates, or of all, the other way round if asked. */
export function pickXy(xy: Float64Array, rows?: number[], swap = false): Float64Array {
  return new Float64Array(rows ? 2 * rows.length : xy.length).map(
    (_, i) => xy[2 * (rows ? rows[i >> 1] : i >> 1) + ((i + Number(swap)) % 2)],
  );
}

export function extentIn(extent: Extent, from: CoordinateSystem, to: CoordinateSystem): Extent {
  const [minX, minY, maxX, maxY] = extent;
  const steps = [0, 0.25, 0.5, 0.75, 1];
  const grid = steps.flatMap((s) =>
    steps.flatMap((t) => [minX + s * (maxX - minX), minY + t * (maxY - minY)]),
  );
  return extentOf(transformXy(Float64Array.from(grid), from, to));
}

/** Points that land in the best candidate, either way round. With no candidates, those that exist. */
export function countLanding(xy: Float64Array, candidates: Candidate[]): number {
  const everywhere: Extent = [-Infinity, -Infinity, Infinity, Infinity];
  const extents = candidates.flatMap(({ extent }) => [extent, transposed(extent)]);
  return Math.max(
    ...(extents.length > 0 ? extents : [everywhere]).map((one) => countWithin(xy, one)),
  );
}

export function countWithin(xy: Float64Array, extent: Extent): number {
  let count = 0;
  for (let i = 0; i < xy.length; i += 2) if (contains(extent, xy[i], xy[i + 1])) count++;
  return count;
}

export function contains(extent: Extent, x: number, y: number): boolean {
  return x >= extent[0] && y >= extent[1] && x <= extent[2] && y <= extent[3];
}

export function transposed([minX, minY, maxX, maxY]: Extent): Extent {
  return [minY, minX, maxY, maxX];
}

export function widened([minX, minY, maxX, maxY]: Extent, share: number, least = 0): Extent {
  const margin = share * Math.max(maxX - minX, maxY - minY) + least;
  return [minX - margin, minY - margin, maxX + margin, maxY + margin];
}

/** The extent of the bulk of the points, which a few wild ones cannot stretch. */
export function coreExtent(xy: Float64Array, skip?: (x: number, y: number) => boolean): Extent {
  const [xs, ys]: number[][] = [[], []];
  const step = 2 * Math.ceil(xy.length / 20_000);
  for (let start = 0; start < step && xs.length === 0; start += 2) {
    for (let i = start; i < xy.length; i += step) {
      if (Number.isNaN(xy[i]) || skip?.(xy[i], xy[i + 1])) continue;
      xs.push(xy[i]);
      ys.push(xy[i + 1]);
    }
  }
  const trimmed = xs.length < 20 ? 0 : Math.ceil(xs.length / 100);
  const [x, y] = [xs, ys].map((values) => Float64Array.from(values).sort());
  return [x[trimmed], y[trimmed], x[x.length - 1 - trimmed], y[y.length - 1 - trimmed]];
}

function surroundings({ extent, plane }: ImportTarget): Extent {
  return widened(extent, 0.25, plane.unit === 'm' ? MARGIN : 0);
}
