import type { ImportTarget } from '../../../app/api/import';
import { UserError } from '../../../app/base/errors';
import { msg, sentences, type Message, type Text } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { systemsCovering } from '../../gdal/catalogue';
import { wgs84 } from '../../gdal/systems';
import type { ImportJob } from '../job';
import { candidatesFor, coreExtent, countLanding, countWithin, extentIn } from './candidates';

const SUGGESTIONS = 3;

/** Says that a layer lies nowhere near the streets, with both extents and the likely cause. */
export function explainMiss(
  xy: Float64Array,
  system: CoordinateSystem | null,
  target: ImportTarget,
  job: ImportJob,
): UserError {
  const { system: plane } = target.plane;
  const shownIn = system ?? target.system;
  const streets = plane && shownIn ? extentIn(target.extent, plane, shownIn) : target.extent;
  const fitting = plane ? fittingSystems(xy, plane, target) : [];
  job.findings.choices.crs = fitting.flatMap(({ code }) => code ?? []);
  return new UserError(
    system || !plane ? 'misses-streets' : 'system-needed',
    sentences(
      msg('“{file}” does not overlap the streets. It spans {own}; the streets span {streets}.', {
        file: job.file,
        own: spelled(coreExtent(xy)),
        streets: spelled(streets),
      }),
      likelyCause({ system, plane, fitting }, job),
    ),
  );
}

function likelyCause(
  found: {
    system: CoordinateSystem | null;
    plane: CoordinateSystem | null;
    fitting: CoordinateSystem[];
  },
  job: ImportJob,
): Text {
  const { system, plane, fitting } = found;
  const option = job.option('crs');
  if (!plane) {
    return 'The streets state no coordinate system, so nothing can be converted to match them. If the two are in different systems, import the streets again and name theirs (--network-crs).';
  }
  if (fitting.length > 0) {
    return msg(
      'Most likely it is in another coordinate system: it would fit in {systems}. Find out which from its publisher, and set {option}.',
      { systems: fitting.map(({ name, code }) => `${code} (${name})`), option },
    );
  }
  return system
    ? msg(
        'Most likely the files cover different places, a minus sign is missing, or it is not in {system}. In that case, set {option}.',
        { system: system.name, option },
      )
    : msg(
        'It states no coordinate system, and most likely has another than the streets. Find out which from its publisher, and set {option}.',
        { option },
      );
}

/** Systems made for this part of the world in which most of the points would be among the streets. */
function fittingSystems(
  xy: Float64Array,
  plane: CoordinateSystem,
  target: ImportTarget,
): CoordinateSystem[] {
  const [west, south, east, north] = extentIn(target.extent, plane, wgs84());
  const sample = xy.subarray(0, 20_000);
  const needed = countLanding(sample, []) / 2;
  const fitting: CoordinateSystem[] = [];
  for (const system of systemsCovering((west + east) / 2, (south + north) / 2)) {
    try {
      if (countWithin(sample, candidatesFor(target, system)[0].extent) > needed)
        fitting.push(system);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    if (fitting.length === SUGGESTIONS) break;
  }
  return fitting;
}

/** Coordinates are spelt as in files: never grouped or rounded to three digits. */
function spelled(extent: Extent): Message {
  const decimals = extent.every((value) => Math.abs(value) <= 360) ? 4 : 0;
  const [minX, minY, maxX, maxY] = extent.map((value) => String(Number(value.toFixed(decimals))));
  return msg('x {minX} to {maxX}, y {minY} to {maxY}', { minX, minY, maxX, maxY });
}
