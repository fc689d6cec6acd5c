import type { ImportTarget } from '../../../app/api/import';
import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import {
  pathsOf,
  PathsBuilder,
  rowCount,
  type Extent,
  type Geometry,
} from '../../../app/data/geometry';
import { UNREFERENCED_PLANE, type CoordinateSystem, type Plane } from '../../../app/data/plane';
import { isInDegrees, wgs84 } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob, SourceRows } from '../job';
import {
  coreExtent,
  countLanding,
  countWithin,
  rankedFits,
  statedSystem,
  transposed,
} from './candidates';
import { settleSystem } from './datum';
import { warnOfRoughShift } from './datum-shift';
import { explainMiss } from './miss';
import { choosePlane, metresPerUnit } from './plane';
import {
  clearImpossible,
  clearPlaceholders,
  GLOBE,
  isPlaceholder,
  restoreWinding,
  swapAxes,
  swapStrays,
} from './repairs';
import { fitOnceMended, restoreSlips } from './slips';

export type Unplaced = Pick<
  SourceRows,
  'geometry' | 'system' | 'namedAsDegrees' | 'degreesBeside' | 'namesOnly'
> & {
  /** For a layer that is being moved: the system of its file, where its numbers are now in another. */
  origin?: CoordinateSystem | null;
};

export interface Placed {
  geometry: Geometry;
  plane: Plane;
  /** The system that the source turned out to be in. */
  system: CoordinateSystem | null;
}

/** How to take a source's numbers. `extent` is where the streets lie in those terms. */
interface Interpretation {
  system: CoordinateSystem | null;
  swap: boolean;
  extent?: Extent;
}

/**
 * Settles which system the coordinates are in, and carries them into the plane. Reuses `xy`.
 * `first` is the file that this one is appended to, whose plane it joins if there is no target.
 */
export function place(rows: Unplaced, job: ImportJob, first?: Placed): Placed {
  const { geometry } = rows;
  const { xy } = geometry;
  if ((rows.namesOnly || job.joinBy === 'key') && job.target) {
    return { geometry, plane: job.target.plane, system: job.target.system };
  }
  requireLocations(xy, job);
  const stated = statedSystem(job, believable(rows, job));
  const target = job.target ?? (first && { ...first, extent: coreExtent(first.geometry.xy) });
  const fit = target ? fitToTarget(rows, stated, target, job) : takeAlone(rows, stated, job);
  const { swap, extent } = fit;
  let { system } = fit;
  if (swap) swapAxes(xy, job);
  if (geometry.kind === 'points' && extent) {
    if (!job.options.swap) swapStrays(xy, extent, job);
    if (system && job.target?.plane.system) restoreSlips(xy, { system, extent }, job);
  }
  if (system && !stated && (extent || !target)) {
    system = settleSystem(rows, { system, extent }, job);
  }
  job.guess({ swap: swap ? 'yes' : 'no', ...(system?.code && { crs: system.code }) });
  const impossible = system && isInDegrees(system) ? clearImpossible(xy) : 0;
  if (geometry.kind === 'points') {
    clearPlaceholders(xy, { hasSystem: system !== null, streets: extent }, job);
  }

  requireLocations(xy, job);
  const plane = target?.plane ?? (system ? choosePlane(xy, system, job) : UNREFERENCED_PLANE);
  const moved = system && plane.system ? transformXy(xy, system, plane.system) : xy;
  if (system && job.target?.streets && job.target.system && plane.system) {
    const systems = { own: rows.origin ?? system, streets: job.target.system, plane: plane.system };
    warnOfRoughShift(systems, job.target.extent, job);
  }
  const lost = impossible + countLanding(xy, []) - countLanding(moved, []);
  const placed = withHeights({ ...geometry, xy: moved }, plane.system && system, job);
  if (placed.kind === 'polygons') restoreWinding(placed);
  return { geometry: tidied(placed, lost, job), plane, system };
}

function takeAlone(
  rows: Unplaced,
  stated: CoordinateSystem | null,
  job: ImportJob,
): Interpretation {
  const { xy } = rows.geometry;
  const { file, options } = job;
  const mayGuess = !stated && options.crs === undefined;
  const inDegrees = mayGuess && looksLikeDegrees(rows);
  const isTable = rows.namedAsDegrees !== undefined;
  const system = stated ?? (inDegrees && isTable ? wgs84() : null);
  const option = job.option('crs');
  if (inDegrees && !system) {
    job.warn(
      'degrees-without-system',
      msg(
        '“{file}” states no coordinate system and is used as it is, but its numbers look like degrees, which would distort lengths and directions. If they are, set {option} to EPSG:4326.',
        { file, option },
      ),
    );
  } else if (mayGuess && !system) {
    job.notify(
      'no-system',
      msg(
        '“{file}” states no coordinate system, so lengths are in its own units. To name one, set {option}.',
        {
          file,
          option,
        },
      ),
    );
  }
  const latitudeFirst =
    system !== null &&
    isInDegrees(system) &&
    countWithin(xy, transposed(GLOBE)) > 2 * countWithin(xy, GLOBE);
  return { system, swap: options.swap ? options.swap === 'yes' : latitudeFirst };
}

/** Of the possible systems, each way round, the one that puts the most among the streets. */
function fitToTarget(
  rows: Unplaced,
  stated: CoordinateSystem | null,
  target: ImportTarget,
  job: ImportJob,
): Interpretation {
  const { xy } = rows.geometry;
  const fits = rankedFits(xy, stated, target, job);
  const best = fits[0]?.score ? fits[0] : (fitOnceMended(rows.geometry, fits, job) ?? fits[0]);
  if (!best?.score && !(best && encloses(rows.geometry, best.extent))) {
    const system = stated ?? (target.plane.system && looksLikeDegrees(rows) ? wgs84() : null);
    const isPlaceable = system !== null && target.plane.system !== null;
    const asWritten = { system, swap: job.options.swap === 'yes' };
    // Without streets, appended files may well cover different places.
    if (!job.target && (isPlaceable || (!system && !target.plane.system))) return asWritten;
    const miss = explainMiss(xy, system, target, job);
    // A preview sees only the first rows, and other layers may rightly lie elsewhere.
    const isPartial = rowCount(rows.geometry) >= job.rowLimit;
    if (!isPartial && (job.role === 'events' || !isPlaceable)) throw miss;
    job.warn(miss.code, miss.text);
    return asWritten;
  }
  if (stated && !target.plane.system) {
    job.notify(
      'system-not-used',
      msg(
        '“{file}” is in {system}, but the streets state no coordinate system. Its numbers fit them and are used as they are.',
        { file: job.file, system: stated.name },
      ),
    );
  }
  return best;
}

/** A boundary may run all around the streets without a corner near them. */
function encloses({ kind, xy }: Geometry, [minX, minY, maxX, maxY]: Extent): boolean {
  const [west, south, east, north] = coreExtent(xy);
  return kind !== 'points' && west <= maxX && east >= minX && south <= maxY && north >= minY;
}

/** GeoJSON without a system counts as degrees, even where it plainly holds metres. */
function believable(
  { system, geometry: { xy } }: Unplaced,
  job: ImportJob,
): CoordinateSystem | null {
  if (!system || job.options.crs !== undefined || !isInDegrees(system)) return system;
  if (countWithin(xy, [-360, -360, 360, 360]) >= countLanding(xy, []) / 2) return system;
  job.warn(
    'not-degrees',
    msg('“{file}” claims to be in degrees, but its numbers are too large for that.', {
      file: job.file,
    }),
  );
  return null;
}

/** Columns x and y in the unit square are in range too; a place is small, and away from 0°, 0°. */
function looksLikeDegrees({ geometry: { xy }, namedAsDegrees }: Unplaced): boolean {
  const inRange = Math.max(countWithin(xy, GLOBE), countWithin(xy, transposed(GLOBE)));
  if (inRange < countLanding(xy, []) / 2) return false;
  if (namedAsDegrees) return true;
  const [minX, minY, maxX, maxY] = coreExtent(
    xy,
    (x, y) => isPlaceholder(x) || isPlaceholder(y) || Math.max(Math.abs(x), Math.abs(y)) > 180,
  );
  const size = Math.max(maxX - minX, maxY - minY);
  const isWhole = xy.every((value) => Number.isNaN(value) || Number.isInteger(value));
  return !isWhole && size < 15 && Math.hypot(minX + maxX, minY + maxY) / 2 > 4 * size + 1;
}

/** Heights are taken to be in the unit of x and y, and follow them into metres. */
function withHeights(
  geometry: Geometry,
  system: CoordinateSystem | null,
  job: ImportJob,
): Geometry {
  const factor = system ? metresPerUnit(system) : 1;
  if (geometry.kind !== 'points' || !geometry.z || factor === 1) return geometry;
  job.notify(
    'heights-converted',
    msg(
      'The heights in “{file}” were taken to be in the unit of its coordinates, and converted to metres.',
      {
        file: job.file,
      },
    ),
  );
  return { ...geometry, z: geometry.z.map((height) => height * factor) };
}

/** Counts the rows with one of the `lost` vertices, and empties them where they are not points. */
function tidied(geometry: Geometry, lost: number, job: ImportJob): Geometry {
  if (lost === 0) return geometry;
  let [tidy, count] = [geometry, lost];
  if (geometry.kind !== 'points') {
    const builder = new PathsBuilder();
    count = 0;
    for (let row = 0; row < rowCount(geometry); row++) {
      const paths = pathsOf(geometry, row);
      const isLost = paths.some((path) => path.includes(NaN));
      builder.addRow(isLost ? [] : paths);
      count += Number(isLost);
    }
    tidy = builder.finish(geometry.kind);
  }
  job.warn(
    'coordinates-impossible',
    msg(
      'In {count, plural, one {# row} other {# rows}} of “{file}”, the coordinates are beyond the range of their system.',
      { count, file: job.file },
    ),
    count,
  );
  return tidy;
}

function requireLocations(xy: Float64Array, job: ImportJob): void {
  if (xy.some(Number.isFinite)) return;
  throw new UserError(
    'no-locations',
    msg('No row of “{file}” has a usable location. Check its coordinates, and {option}.', {
      file: job.file,
      option: job.option('crs'),
    }),
  );
}
