import type { CoordinateSystem } from '../../../app/data/plane';
import { isInDegrees } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob } from '../job';
import { contains, countWithin, pickXy, rankedFits, statedSystem } from './candidates';
import { nearestReadings, readingsOf, type Reading } from './datum';
import { gapsTo, isClearlyNearer, sampleRows, typicalShift, yardstickOf } from './nearness';

/** A pair may be preferred for being nearer the streets while it places this share of the other's rows. */
const NEARLY_AS_MANY = 0.9;
/** Metres. Pairs farther apart locate different things, such as a crash and a driver's home. */
const SAME_EVENT = 500;

/**
 * Judges a table's pairs of coordinate columns by the streets. The `preferred` one stays unless
 * another gives the same places, clearly nearer: it may be rounded, or converted from a wrong datum.
 */
export function comparePairs(
  pairs: Float64Array[],
  preferred: number,
  job: ImportJob,
): { nearest: number; degreesBeside?: Float64Array } {
  const yardstick = yardstickOf(job);
  const { target } = job;
  if (!yardstick || !target) return { nearest: preferred };
  const stated = statedSystem(job, null);
  const landing = pairs.flatMap((written, index) => {
    const fit = rankedFits(written, stated, target, job).find(({ score }) => score > 0);
    if (!fit?.system) return [];
    const { system, extent, swap } = fit;
    const xy = pickXy(written, undefined, swap);
    return [{ index, xy, system, extent, count: countWithin(xy, extent) }];
  });
  const own = landing.find(({ index }) => index === preferred);
  if (!own) return { nearest: preferred };

  const read = (sample: Float64Array, system: CoordinateSystem): Omit<Reading, 'system'> => {
    if (!stated) return nearestReadings(readingsOf(sample, system, yardstick))[0];
    const xy = transformXy(sample, system, yardstick.plane);
    return { xy, gaps: gapsTo(yardstick.streets, xy) };
  };
  let best = own;
  for (const other of landing) {
    if (other === own || other.count < NEARLY_AS_MANY * own.count) continue;
    const both = [best, other];
    const rows = sampleRows(other.xy, (row) =>
      both.every(({ xy, extent }) => contains(extent, xy[2 * row], xy[2 * row + 1])),
    );
    const [kept, rival] = both.map(({ xy, system }) => read(pickXy(xy, rows), system));
    const isSamePlace = typicalShift(kept.xy, rival.xy) <= SAME_EVENT;
    if (isSamePlace && isClearlyNearer(rival.gaps, kept.gaps)) best = other;
  }
  const degrees = landing.find(({ system }) => isInDegrees(system));
  return { nearest: best.index, degreesBeside: isInDegrees(best.system) ? undefined : degrees?.xy };
}
