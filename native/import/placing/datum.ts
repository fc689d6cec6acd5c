import { least } from 'd3-array';
import { UserError } from '../../../app/base/errors';
import { msg, quantity, type Message } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { regionalSystems } from '../../gdal/catalogue';
import { isInDegrees, wgs84 } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob, SourceRows } from '../job';
import { contains, pickXy } from './candidates';
import {
  gapsTo,
  isClearlyNearer,
  meanGap,
  sampleRows,
  typicalShift,
  yardstickOf,
  type Yardstick,
} from './nearness';

/** Metres. Readings this close are one: without grids, datum shifts are no more exact. */
const SAME_PLACE = 10;
/** Metres. No datum is farther from another, so a reading beyond it is of another projection. */
const LARGEST_SHIFT = 2000;
/** Metres. Points with a smaller mean gap lie on the streets, and no other datum need be tried. */
const ON_THE_STREETS = 2;
/** Metres. Readings whose mean gaps differ by less fit equally well. */
const TWIN = 0.2;

/** Some points taken to be in a system: where that puts them in the plane, and how far from a street. */
export interface Reading {
  system: CoordinateSystem;
  xy: Float64Array;
  gaps: Float64Array;
}

/**
 * The system of a file that states none. Its numbers fit `guess`, but they would fit the same
 * projection on any of the region's datums, up to hundreds of metres away. Says what it took.
 */
export function settleSystem(
  { geometry, degreesBeside }: Pick<SourceRows, 'geometry' | 'degreesBeside'>,
  { system: guess, extent }: { system: CoordinateSystem; extent?: Extent },
  job: ImportJob,
): CoordinateSystem {
  const yardstick = yardstickOf(job);
  if (!yardstick || !extent || geometry.kind !== 'points') return assume(guess, job);
  const { xy } = geometry;
  const rows = sampleRows(xy, (row) => contains(extent, xy[2 * row], xy[2 * row + 1]));
  const readings = readingsOf(pickXy(xy, rows), guess, yardstick);
  const [first] = readings;
  const nearest = nearestReadings(readings);
  if (nearest.length > 1) return doubt(first, nearest, job);
  if (nearest[0] !== first) return takeNearest(first, nearest[0], job);
  const witness =
    degreesBeside && transformXy(pickXy(degreesBeside, rows), wgs84(), yardstick.plane);
  const agreeing = witness && readings.find((one) => typicalShift(one.xy, witness) <= SAME_PLACE);
  return agreeing && agreeing !== first && !isClearlyNearer(first.gaps, agreeing.gaps)
    ? takeAgreeing(first, agreeing, job)
    : assume(guess, job);
}

/** The guess first, and then the region's other datums that put the points elsewhere. */
export function readingsOf(
  sample: Float64Array,
  guess: CoordinateSystem,
  { streets, plane }: Yardstick,
): Reading[] {
  const guessed = transformXy(sample, guess, plane);
  const readings = [{ system: guess, xy: guessed, gaps: gapsTo(streets, guessed) }];
  if (sample.length === 0 || meanGap(readings[0].gaps) <= ON_THE_STREETS) return readings;
  const place = transformXy(sample.subarray(0, 2), guess, wgs84());
  const shiftBy = (xy: Float64Array): number => typicalShift(xy, guessed);
  for (const system of regionalSystems(isInDegrees(guess) ? 'geographic 2D' : 'projected', place)) {
    // One point tells whether it is the same projection.
    if (!(shiftBy(carried(sample.subarray(0, 2), system, plane)) <= LARGEST_SHIFT)) continue;
    const xy = carried(sample, system, plane);
    if (shiftBy(xy) > SAME_PLACE) readings.push({ system, xy, gaps: gapsTo(streets, xy) });
  }
  return readings;
}

/** The guess, unless others are clearly nearer: then the nearest, and any that it does not beat. */
export function nearestReadings([guess, ...others]: Reading[]): Reading[] {
  const nearer = others
    .filter(({ gaps }) => isClearlyNearer(gaps, guess.gaps))
    .sort((a, b) => meanGap(a.gaps) - meanGap(b.gaps));
  if (nearer.length === 0) return [guess];
  // Of twins, the one with the lowest code is the best known: OSGB36, and not a railway's copy of it.
  const twins = nearer.filter(({ gaps }) => meanGap(gaps) <= meanGap(nearer[0].gaps) + TWIN);
  const best = least(twins, ({ system }) => Number(system.code?.split(':')[1])) ?? nearer[0];
  const isRival = ({ xy, gaps }: Reading): boolean =>
    typicalShift(xy, best.xy) > SAME_PLACE && !isClearlyNearer(best.gaps, gaps);
  return [best, ...nearer.filter(isRival)];
}

function carried(xy: Float64Array, from: CoordinateSystem, to: CoordinateSystem): Float64Array {
  try {
    return transformXy(xy, from, to);
  } catch (error) {
    if (error instanceof UserError) return xy.map(() => NaN);
    throw error;
  }
}

function assume(system: CoordinateSystem, job: ImportJob): CoordinateSystem {
  job.notify(
    'system-assumed',
    msg('“{file}” states no coordinate system. Its numbers fit {system}, which is used.', {
      file: job.file,
      system: system.name,
    }),
  );
  return system;
}

function takeNearest(guess: Reading, nearest: Reading, job: ImportJob): CoordinateSystem {
  job.warn(
    'datum-chosen',
    msg(
      '“{file}” states no coordinate system. {system} is used, because it puts the events clearly nearest the streets. {guess} would put them {shift} from there. To choose another, set {option}.',
      aboutChange(guess, nearest, job),
    ),
  );
  return nearest.system;
}

function takeAgreeing(guess: Reading, agreeing: Reading, job: ImportJob): CoordinateSystem {
  job.warn(
    'datum-chosen',
    msg(
      '“{file}” states no coordinate system. {system} is used, because it puts the events where the file’s own longitudes and latitudes do. {guess} would put them {shift} from there. To choose another, set {option}.',
      aboutChange(guess, agreeing, job),
    ),
  );
  return agreeing.system;
}

function doubt({ system }: Reading, nearer: Reading[], job: ImportJob): CoordinateSystem {
  job.findings.choices.crs = nearer.flatMap((one) => one.system.code ?? []);
  job.warn(
    'datum-in-doubt',
    msg(
      '“{file}” states no coordinate system. {system} is used, but is probably wrong: the events lie nearer the streets in {others}, which the streets cannot tell apart. Find out which from its publisher, and set {option}.',
      {
        file: job.file,
        system: system.name,
        others: nearer.map((one) => spelled(one.system)),
        option: job.option('crs'),
      },
    ),
  );
  return system;
}

function aboutChange(guess: Reading, taken: Reading, job: ImportJob): Message['values'] {
  return {
    file: job.file,
    system: spelled(taken.system),
    guess: guess.system.name,
    shift: quantity(typicalShift(guess.xy, taken.xy), 'length'),
    option: job.option('crs'),
  };
}

function spelled({ name, code }: CoordinateSystem): string {
  return `${name} (${code})`;
}
