import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import type { ImportJob } from '../job';
import { countLanding, type Candidate } from '../placing/candidates';
import { isPlaceholder } from '../placing/repairs';
import type { Column } from './column';
import { readCoordinate } from './coordinates';
import { meansMissing, otherMark, type DecimalMark } from './numbers';

/** A point for each row, NaN where it has none. The report waits until these are the ones chosen. */
export interface Located {
  xy: Float64Array;
  z?: Float64Array;
  /** Whether decimal points had to be put back. */
  isRepaired?: boolean;
  report(job: ImportJob): void;
}

interface Axes {
  x: Column;
  y: Column;
  /** Undefined where every cell, like 1.234, could be read with either. */
  mark: DecimalMark | undefined;
  inDegrees: boolean;
}

/** A column, with a number for each of its entries. */
type Axis = [column: Column, values: Float64Array];

/** Trailing zeros are lost with the point, so 3.112000 may end as a whole 3112. Metres may be whole too. */
type Form = 'grouped' | 'whole' | 'unharmed';

const WHOLE = /^-?\d+$/;
const GROUPED = /^-?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*$/;
const GROUPED_TWICE = /^-?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})+$/;

/** Reads a pair of coordinate columns. `candidates` say where the points are expected. */
export function readAxes(axes: Axes, candidates: Candidate[], job: ImportJob): Located {
  const { x, y } = axes;
  const read = (column: Column, mark: DecimalMark): Axis => {
    const values = new Float64Array(column.entryCount);
    let entry = 0;
    for (const text of column.entries()) values[entry++] = readCoordinate(text, mark);
    return [column, values];
  };
  const mark = axes.mark ?? (x.firstEntries(50).join('').includes(',') ? 'comma' : 'point');
  const both: [Axis, Axis] = [read(x, mark), read(y, mark)];
  const example = firstMatch(x, GROUPED_TWICE) ?? firstMatch(y, GROUPED_TWICE);
  if (example)
    return restoreDecimals(both, { example, inDegrees: axes.inDegrees, candidates }, job);
  const located = combineAxes(...both);
  if (axes.mark || countLanding(located.xy, candidates) > 0) return located;
  const other = combineAxes(read(x, otherMark(mark)), read(y, otherMark(mark)));
  return countLanding(other.xy, candidates) > 0 ? other : located;
}

export function combineAxes([xColumn, x]: Axis, [yColumn, y]: Axis): Located {
  const [xEntries, yEntries] = [xColumn.rowEntries(), yColumn.rowEntries()];
  const xy = new Float64Array(2 * xEntries.length).fill(NaN);
  for (let row = 0; row < xEntries.length; row++) {
    if (xEntries[row] < 0 || yEntries[row] < 0) continue;
    if (!Number.isFinite(x[xEntries[row]] + y[yEntries[row]])) continue;
    xy[2 * row] = x[xEntries[row]];
    xy[2 * row + 1] = y[yEntries[row]];
  }
  const report = (job: ImportJob): void => {
    const [xBad, yBad] = [unreadableEntries(xColumn, x), unreadableEntries(yColumn, y)];
    let [blank, bad, example] = [0, 0, ''];
    for (let row = 0; row < xEntries.length; row++) {
      if (!Number.isNaN(xy[2 * row])) continue;
      const text = xBad.get(xEntries[row]) ?? yBad.get(yEntries[row]);
      if (text === undefined) blank++;
      else if (bad++ === 0) example = text;
    }
    reportUnlocated({ blank, bad, example }, job);
  };
  return { xy, report };
}

/**
 * A spreadsheet set to another language turns 2.129612 into 2.129.612: the digits survive, and the
 * decimal point is lost. Its place follows from the column's unharmed cells, or from the streets.
 */
function restoreDecimals(
  both: [Axis, Axis],
  hints: { example: string; inDegrees: boolean; candidates: Candidate[] },
  job: ImportJob,
): Located {
  const forms = both.map(([column, values]) =>
    Array.from(column.entries(), (text, entry): Form => {
      if (!GROUPED.test(text)) {
        return WHOLE.test(text) && !isPlaceholder(values[entry]) ? 'whole' : 'unharmed';
      }
      values[entry] = Number(text.replace(/[.,]/g, ''));
      return 'grouped';
    }),
  );
  const medianOf = (axis: number, form: Form): number => {
    const isWanted = (value: number, entry: number): boolean =>
      forms[axis][entry] === form && Number.isFinite(value) && !isPlaceholder(value);
    const values = both[axis][1].filter(isWanted).map(Math.abs).sort();
    return values[values.length >> 1] ?? NaN;
  };
  const digits = [0, 1].map((axis) => medianOf(axis, 'grouped') || medianOf(axis, 'whole'));
  const centre = nearestCentre(digits, hints.candidates);
  const typical = [0, 1].map((axis) => {
    const unharmed = medianOf(axis, 'unharmed');
    const isStray = centre && Number.isNaN(shiftNear(digits[axis], unharmed));
    const wholeUnits = !hints.inDegrees && medianOf(axis, 'whole');
    return (!isStray && unharmed) || centre?.[axis] || wholeUnits || undefined;
  });
  const about = { file: job.file, example: hints.example };
  if (hints.inDegrees && typical.includes(undefined)) {
    throw new UserError(
      'coordinates-ruined',
      msg(
        'Coordinates in “{file}”, such as “{example}”, have lost their decimal point to thousands separators. Import the streets first, so that it can be restored, or download the file again without saving it from a spreadsheet.',
        about,
      ),
    );
  }
  const shifted = both.map(([, values], axis) =>
    forms[axis].map((form, entry) => {
      const [before, near] = [values[entry], typical[axis]];
      if (form === 'unharmed' || near === undefined) return false;
      values[entry] = shiftNear(before, near);
      return values[entry] !== before && !Number.isNaN(values[entry]);
    }),
  );
  const located = combineAxes(...both);
  const [xEntries, yEntries] = both.map(([column]) => column.rowEntries());
  const count = xEntries.filter((x, row) => shifted[0][x] || shifted[1][yEntries[row]]).length;
  const report = (): void => {
    located.report(job);
    if (count === 0) return;
    job.warn(
      'decimal-point-restored',
      msg(
        'In {count, plural, one {# row} other {# rows}} of “{file}”, coordinates such as “{example}” had lost their decimal point to thousands separators. It was put back where it places them among the rest; check them on the map.',
        { ...about, count },
      ),
      count,
    );
  };
  return { xy: located.xy, isRepaired: count > 0, report };
}

/**
 * The value times the power of ten that brings its size within a factor of two of `near`, or else
 * NaN. A lost sign is left for the streets to restore.
 */
function shiftNear(value: number, near: number): number {
  const shifted = Number(`${value}e${Math.round(Math.log10(Math.abs(near / value)))}`);
  const ratio = Math.abs(shifted / near);
  return ratio > 0.5 && ratio < 2 ? shifted : NaN;
}

/** The middle of the streets, in the system where these digits come closest to it. */
function nearestCentre(digits: number[], candidates: Candidate[]): number[] | undefined {
  const misfit = (centre: number[]): number =>
    centre.reduce(
      (sum, near, axis) =>
        Number.isNaN(digits[axis])
          ? sum
          : sum + Math.abs(Math.abs(shiftNear(digits[axis], near) / near) - 1),
      0,
    );
  return candidates
    .map(({ extent: [minX, minY, maxX, maxY] }) => [(minX + maxX) / 2, (minY + maxY) / 2])
    .flatMap((centre) => [centre, centre.toReversed()])
    .filter((centre) => !Number.isNaN(misfit(centre)))
    .sort((a, b) => misfit(a) - misfit(b))[0];
}

function firstMatch(column: Column, pattern: RegExp): string | undefined {
  for (const text of column.entries()) if (pattern.test(text)) return text;
  return undefined;
}

function unreadableEntries(column: Column, values: Float64Array): Map<number, string> {
  const texts = new Map<number, string>();
  if (!values.includes(NaN)) return texts;
  let entry = 0;
  for (const text of column.entries()) {
    if (Number.isNaN(values[entry]) && !meansMissing(text)) texts.set(entry, text.slice(0, 40));
    entry++;
  }
  return texts;
}

function reportUnlocated(
  { blank, bad, example }: { blank: number; bad: number; example: string },
  job: ImportJob,
): void {
  const { file } = job;
  if (blank > 0) {
    job.notify(
      'coordinates-missing',
      msg('In {count, plural, one {# row} other {# rows}} of “{file}”, a coordinate is missing.', {
        count: blank,
        file,
      }),
      blank,
    );
  }
  if (bad > 0) {
    job.warn(
      'coordinates-unreadable',
      msg(
        'In {count, plural, one {# row} other {# rows}} of “{file}”, a coordinate such as “{example}” cannot be read.',
        { count: bad, file, example },
      ),
      bad,
    );
  }
}
