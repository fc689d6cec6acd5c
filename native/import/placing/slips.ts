import { greatest, range } from 'd3-array';
import { msg } from '../../../app/base/text/text';
import type { Extent, Geometry } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { transformXy } from '../../gdal/transform';
import type { ImportJob } from '../job';
import { contains, countLanding, pickXy, type Fit } from './candidates';
import { gapsTo, OFF_THE_STREETS, yardstickOf } from './nearness';
import { isPlaceholder } from './repairs';

/** Where the streets and their surroundings lie in a system. */
interface Surroundings {
  system: CoordinateSystem;
  extent: Extent;
}

/** Rows that lost a sign or a decimal point, each with its true x and y. */
type Mends = Map<number, [x: number, y: number]>;

const MOST_DECIMALS = 16;
/** The share of a file's rows that must land once mended, where none lands as it is. */
const FEWEST_MENDED = 0.1;

/** Restores lost minus signs and decimal points, in rows that only one such repair puts among the streets. */
export function restoreSlips(xy: Float64Array, around: Surroundings, job: ImportJob): void {
  const mends = findMends(xy, around, job);
  extendHabit(xy, mends, around.extent);
  const [sign, point] = [0, 1].map(() => ({ count: 0, example: '' }));
  for (const [row, mended] of mends) {
    const written = [xy[2 * row], xy[2 * row + 1]];
    const lostSign = written.find((value, axis) => value * mended[axis] < 0);
    const lostPoint = written.find((value, axis) => Math.abs(value) !== Math.abs(mended[axis]));
    if (lostSign !== undefined && sign.count++ === 0) sign.example = String(lostSign);
    if (lostPoint !== undefined && point.count++ === 0) point.example = String(lostPoint);
    xy.set(mended, 2 * row);
  }
  if (sign.count > 0) {
    job.warn(
      'sign-restored',
      msg(
        'In {count, plural, one {# row} other {# rows}} of “{file}”, a coordinate such as {example} had the wrong sign. It was changed, since only then do they lie among the streets; check them on the map.',
        { ...sign, file: job.file },
      ),
      sign.count,
    );
  }
  if (point.count > 0) {
    job.warn(
      'decimal-point-restored',
      msg(
        'In {count, plural, one {# row} other {# rows}} of “{file}”, a coordinate such as {example} had lost its decimal point. It was put back in the only place where they lie among the streets; check them on the map.',
        { ...point, file: job.file },
      ),
      point.count,
    );
  }
}

/** For points that land nowhere as they are: the fit in which they do once mended, if only one is. */
export function fitOnceMended(
  { kind, xy }: Geometry,
  fits: Fit[],
  job: ImportJob,
): Fit | undefined {
  if (kind !== 'points' || !job.target?.plane.system) return undefined;
  const mended = fits.flatMap(({ system, extent, swap }) => {
    if (!system) return [];
    const mends = findMends(pickXy(xy, undefined, swap), { system, extent }, job);
    const score = onStreets([...mends.values()], system, job).length;
    return score >= FEWEST_MENDED * countLanding(xy, []) ? [{ system, extent, swap, score }] : [];
  });
  return mended.length === 1 ? mended[0] : undefined;
}

function findMends(xy: Float64Array, { system, extent }: Surroundings, job: ImportJob): Mends {
  const mends: Mends = new Map();
  for (let row = 0; 2 * row < xy.length; row++) {
    const [x, y] = [xy[2 * row], xy[2 * row + 1]];
    if (Number.isNaN(x + y) || contains(extent, x, y)) continue;
    const xs = readingsWithin(x, extent[0], extent[2]);
    if (xs.length === 0) continue;
    const ys = readingsWithin(y, extent[1], extent[3]);
    let places = xs.flatMap((east) => ys.map((north): [number, number] => [east, north]));
    // Beside the equator or the prime meridian, several repairs may land around the streets.
    if (places.length > 1) places = onStreets(places, system, job);
    if (places.length === 1) mends.set(row, places[0]);
  }
  for (const rows of byRepair(xy, mends)) {
    if (reachesThere(xy, rows, mends)) for (const row of rows) mends.delete(row);
  }
  return mends;
}

/** What a value may have been before it lost its sign, its decimal point or both. */
function readingsWithin(value: number, low: number, high: number): number[] {
  if (value >= low && value <= high) return [value];
  if (isPlaceholder(value)) return [];
  const [size, largest] = [Math.abs(value), Math.max(-low, high)];
  const smallest = Math.max(low, -high, 0);
  const readings: number[] = [];
  // Any number at all comes near zero once it is divided often enough.
  const mayHaveLostPoint = smallest > largest / 2 || (Number.isInteger(value) && size >= 100);
  for (let decimals = 0; decimals <= (mayHaveLostPoint ? MOST_DECIMALS : 0); decimals++) {
    const divided = size / 10 ** decimals;
    // A coordinate is seldom written with more than two zeros after its point.
    if (divided < smallest || (decimals > 0 && divided < 0.001)) break;
    if (divided > largest) continue;
    const unchanged = Math.sign(value) * divided;
    const reading = [unchanged, -unchanged].find((one) => one >= low && one <= high);
    if (reading !== undefined) readings.push(reading);
  }
  return readings;
}

function onStreets<Place extends number[]>(
  places: Place[],
  system: CoordinateSystem,
  job: ImportJob,
): Place[] {
  const yardstick = yardstickOf(job);
  if (!yardstick) return places;
  const xy = transformXy(Float64Array.from(places.flat()), system, yardstick.plane);
  const gaps = gapsTo(yardstick.streets, xy);
  return places.filter((_, i) => gaps[i] < OFF_THE_STREETS);
}

/** The mended rows, grouped by what was done to them. */
function byRepair(xy: Float64Array, mends: Mends): number[][] {
  const groups = new Map<string, number[]>();
  for (const [row, mended] of mends) {
    const key = divisorsOf(xy, row, mended).join();
    const rows = groups.get(key) ?? [];
    rows.push(row);
    groups.set(key, rows);
  }
  return [...groups.values()];
}

/** For x and y: the written value over the true one, which is a power of ten with a sign. */
function divisorsOf(xy: Float64Array, row: number, mended: number[]): number[] {
  return mended.map((value, axis) => Number((xy[2 * row + axis] / value || 1).toPrecision(1)));
}

/**
 * A file that covers a whole country has true places at the mirror image of a town near Greenwich,
 * or at ten times its northing. Then it also has as many rows midway, which a slip never makes.
 */
function reachesThere(xy: Float64Array, rows: number[], mends: Mends): boolean {
  return (mends.get(rows[0]) ?? []).every((mended, axis) => {
    const written = xy[2 * rows[0] + axis];
    if (written === mended) return true;
    const [middle, reach] = [(written + mended) / 2, Math.abs(written - mended) / 4];
    let midway = 0;
    for (let i = axis; i < xy.length; i += 2) {
      if (Math.abs(xy[i] - middle) < reach && !isPlaceholder(xy[i]) && !mends.has(i >> 1)) midway++;
    }
    return midway >= rows.length;
  });
}

/** Where most rows among the streets needed one repair, so do the file's rows beyond the streets. */
function extendHabit(xy: Float64Array, mends: Mends, extent: Extent): void {
  const usual = greatest(byRepair(xy, mends), (rows) => rows.length);
  if (!usual) return;
  const rows = range(xy.length / 2).filter((row) => !mends.has(row));
  const beyond = rows.filter((row) => !contains(extent, xy[2 * row], xy[2 * row + 1]));
  if (usual.length <= rows.length - beyond.length) return;
  const example = mends.get(usual[0]) ?? [];
  const [forX, forY] = divisorsOf(xy, usual[0], example);
  const isAlike = (value: number, axis: number): boolean =>
    value / example[axis] > 0.5 && value / example[axis] < 2;
  for (const row of beyond) {
    const mended: [number, number] = [xy[2 * row] / forX, xy[2 * row + 1] / forY];
    if (mended.every(isAlike)) mends.set(row, mended);
  }
}
