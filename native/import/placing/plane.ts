import { UserError } from '../../../app/base/errors';
import { msg, quantity } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import type { CoordinateSystem, Plane } from '../../../app/data/plane';
import { isInDegrees, spatialReference, wgs84 } from '../../gdal/systems';
import { transformXy } from '../../gdal/transform';
import type { ImportJob } from '../job';
import { coreExtent, extentIn } from './candidates';

/** The largest error in lengths that a projection may make at the data. */
const SCALE_TOLERANCE = 0.005;
const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const RADIANS = Math.PI / 180;

/** The data's own projection in metres if it is true to scale there, and otherwise a local one. */
export function choosePlane(xy: Float64Array, system: CoordinateSystem, job: ImportJob): Plane {
  const extent = coreExtent(xy);
  const about = { file: job.file, system: system.name };
  const own = isInDegrees(system) ? undefined : inMetres(system);
  const fit = own && distortion(own, extentIn(extent, system, own));
  if (own && fit && fit.error <= SCALE_TOLERANCE && fit.isUpright) {
    if (own !== system) {
      job.notify(
        'converted-to-metres',
        msg('The coordinates of “{file}” were converted to metres.', about),
      );
    }
    return { system: own, unit: 'm', north: fit.north };
  }
  const { local, extent: localExtent } = localProjection(xy, system, job);
  const { error, north } = distortion(local, localExtent);
  job.notify(
    'projected-locally',
    fit && fit.error > SCALE_TOLERANCE
      ? msg(
          '{system} distorts lengths by up to {error} where “{file}” lies, so they are measured in a local projection.',
          { ...about, error: quantity(fit.error, 'share') },
        )
      : msg(
          '“{file}” is in {system}. Lengths are measured in a local projection, in metres.',
          about,
        ),
  );
  if (error > SCALE_TOLERANCE) {
    job.warn(
      'area-too-wide',
      msg(
        '“{file}” covers so wide an area that lengths are off by up to {error}. For better, cut it to one region.',
        { ...about, error: quantity(error, 'share') },
      ),
    );
  }
  return { system: local, unit: 'm', north };
}

/** The length of a projected system's unit; 1 for degrees, whose heights are in metres. */
export function metresPerUnit(system: CoordinateSystem): number {
  return isInDegrees(system) ? 1 : spatialReference(system).getLinearUnits().value;
}

/** The same projection with the metre as its unit. No authority has a code for the result. */
function inMetres(system: CoordinateSystem): CoordinateSystem {
  const factor = metresPerUnit(system);
  if (factor === 1) return system;
  const name = `${system.name.replace(/ \(ft\w*\)| (?:Intl )?Feet\b/gi, '')} (metres)`;
  const projection = projectedPart(spatialReference(system).toWKT());
  const wkt = projection
    .replace(/^PROJCS\["[^"]*"/, () => `PROJCS["${name}"`)
    .replace(
      /(PARAMETER\["false_(?:easting|northing)",)([^\]]+)/gi,
      (_, start: string, value: string) => start + Number(value) * factor,
    )
    .replace(
      /UNIT\[(?!.*UNIT\[).*$/,
      'UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]',
    );
  return { name, wkt };
}

/** Without the system of heights that a compound one adds. */
function projectedPart(wkt: string): string {
  return /^COMPD_CS\["[^"]*",(PROJCS.*\]),VERT_CS/.exec(wkt)?.[1] ?? wkt;
}

/** Transverse Mercator through the middle of the data, its scale error shared out across them. */
function localProjection(
  xy: Float64Array,
  system: CoordinateSystem,
  job: ImportJob,
): { local: CoordinateSystem; extent: Extent } {
  const step = Math.ceil(xy.length / 4000);
  const sample = xy.filter((_, i) => (i >> 1) % step === 0);
  const degrees = transformXy(sample.some(Number.isFinite) ? sample : xy, system, wgs84());
  let [west, south, east, north] = coreExtent(degrees);
  if (east - west > 180) {
    // Across the 180th meridian.
    [west, south, east, north] = coreExtent(
      degrees.map((v, i) => (i % 2 === 0 && v < 0 ? v + 360 : v)),
    );
  }
  if (!Number.isFinite(west + south + east + north)) {
    throw new UserError(
      'system-does-not-fit',
      msg('The coordinates of “{file}” are no place on Earth in {system}. Set {option}.', {
        file: job.file,
        system: system.name,
        option: job.option('crs'),
      }),
    );
  }
  const latitude = Number(((south + north) / 2).toFixed(2));
  const longitude = Number(((((west + east) / 2 + 180) % 360) - 180).toFixed(2));
  const halfWidth = ((east - west) / 2) * RADIANS * Math.cos(latitude * RADIANS);
  const scale = Number((1 - Math.min(halfWidth ** 2 / 4, SCALE_TOLERANCE)).toFixed(4));
  const name = `Local transverse Mercator (${latitude}, ${longitude})`;
  const wkt = `PROJCS["${name}",${wgs84().wkt},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",${latitude}],PARAMETER["central_meridian",${longitude}],PARAMETER["scale_factor",${scale}],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]`;
  const local = { name, wkt };
  return { local, extent: coreExtent(transformXy(degrees, wgs84(), local)) };
}

/** Follows a step along each axis on the ground, at the middle of an extent and around its rim. */
function distortion(
  system: CoordinateSystem,
  [minX, minY, maxX, maxY]: Extent,
): { error: number; north: number; isUpright: boolean } {
  const STEP = 10;
  const places = [0.5, 0, 1].flatMap((s) =>
    [0.5, 0, 1].map((t) => [minX + s * (maxX - minX), minY + t * (maxY - minY)]),
  );
  const probes = places.flatMap(([x, y]) => [x, y, x + STEP, y, x, y + STEP]);
  const degrees = transformXy(Float64Array.from(probes), system, wgs84());
  const jacobians = places.map((_, place) => {
    const [lon, lat, ...ends] = degrees.subarray(6 * place, 6 * place + 6);
    const w = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS) ** 2;
    const perDegree = (EQUATOR_RADIUS * RADIANS) / Math.sqrt(w) / STEP;
    const east = (to: number): number =>
      (((to - lon + 540) % 360) - 180) * perDegree * Math.cos(lat * RADIANS);
    const north = (to: number): number => ((to - lat) * perDegree * (1 - ECCENTRICITY_SQUARED)) / w;
    return [east(ends[0]), east(ends[2]), north(ends[1]), north(ends[3])];
  });
  const errors = jacobians.flatMap(([a, b, c, d]) => {
    // The singular values: the most and the least ground that a metre of the plane covers.
    const [p, q] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2];
    return [p + q, Math.abs(p - q)].map((ground) => Math.abs(1 / ground - 1));
  });
  const [a, b, , d] = jacobians[0];
  const north = Number((Math.atan2(a, -b) / RADIANS).toFixed(4));
  return { error: Math.max(...errors), north, isUpright: a > 0 && d > 0 };
}
