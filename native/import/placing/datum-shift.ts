import { msg, quantity } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { errorWithoutGrids } from '../../gdal/catalogue';
import { datumCode, wgs84 } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob } from '../job';

/** Metres. Less than half a street's width, and more than lies between any two modern datums. */
const HARMLESS = 5;

interface Systems {
  own: CoordinateSystem;
  streets: CoordinateSystem;
  plane: CoordinateSystem;
}

/**
 * Warns where a layer reaches the streets' datum only roughly. The PROJ that comes with gdal-async
 * has no grid files, and where it knows no formula either, it shifts nothing and does not say so.
 */
export function warnOfRoughShift(
  { own, streets, plane }: Systems,
  [minX, minY, maxX, maxY]: Extent,
  job: ImportJob,
): void {
  const datums = [own, streets].map(datumCode);
  if (datums[0] === datums[1]) return;
  const middle = Float64Array.of((minX + maxX) / 2, (minY + maxY) / 2);
  const place = transformXy(middle, plane, wgs84());
  const error = Math.max(...datums.map((datum) => (datum ? errorWithoutGrids(datum, place) : 0)));
  if (error <= HARMLESS) return;
  const about = { file: job.file, system: own.name, streets: streets.name };
  job.warn(
    'datum-shift-rough',
    Number.isFinite(error)
      ? msg(
          '“{file}” and the streets may lie {error} apart. It is in {system} and they are in {streets}, and Kerbline carries no national grid file for an exact shift. For better, convert one to the other’s system in QGIS first.',
          { ...about, error: quantity(error, 'length') },
        )
      : msg(
          '“{file}” and the streets may lie tens of metres apart, or more. It is in {system} and they are in {streets}, and the shift needs a national grid file, which Kerbline does not carry. Convert one to the other’s system in QGIS first.',
          about,
        ),
  );
}
