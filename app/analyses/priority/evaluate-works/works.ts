import { UserError } from '../../../base/errors';
import { msg, type Message } from '../../../base/text/text';
import { fieldNamed, valueAt, type Field } from '../../../data/fields';
import { pathsOf, type Geometry } from '../../../data/geometry';
import type { Layer } from '../../../data/layer';
import { guessDateField, scaleOf } from '../../../records/timeline-field';
import type { TimeSpan } from '../../../records/timeline-spans';

/** One row of the works layer. */
export interface Work {
  row: number;
  /** The user's own, where the row has one. */
  name?: string;
  /** As the file gives it: a day, or a year. */
  written: string;
  /** When it was finished, in milliseconds: an instant, or the whole of a year. */
  finished: TimeSpan;
}

export interface WorksLayer {
  layer: Layer;
  rows: Uint32Array;
}

const FINISHED =
  /complet|finish|built|open|install|done|termin|final|inaugur|(?:^|[^a-z])(?:end|fin)(?:$|[^a-z])/i;
const NAMED = /name|title|nombre|^nom$|project|proyecto|scheme|^site$|location|obra/i;

/** Of several dates, that of the works' end. */
export function guessFinishedField({ fields }: Layer): string | undefined {
  const holdsTimes = (field: Field): boolean => scaleOf(field) !== 'numbers';
  return (
    fields.find((field) => FINISHED.test(field.name) && holdsTimes(field))?.name ??
    guessDateField(fields) ??
    // Dates that the import left as text: the run then says which row is at fault.
    fields.find(({ name }) => /date|fecha/i.test(name) || FINISHED.test(name))?.name
  );
}

export function guessWorksNameField({ fields }: Layer): string | undefined {
  return fields.find(({ type, name }) => type === 'text' && NAMED.test(name))?.name;
}

/** Refuses a row with no date or no shape: left out, its streets would pass for untreated. */
export function readWorks(
  { layer, rows }: WorksLayer,
  { worksDateField, worksNameField }: { worksDateField: string; worksNameField?: string },
): Work[] {
  if (rows.length === 0) {
    throw new UserError(
      'no-works',
      msg('“{layer}” has no rows, or its filter leaves none.', { layer: layer.name }),
    );
  }
  const dates = fieldNamed(layer, worksDateField);
  const names = worksNameField === undefined ? undefined : fieldNamed(layer, worksNameField);
  const works = Array.from(rows, (row) => {
    const written = String(valueAt(dates, row) ?? '').trim();
    const name = String((names && valueAt(names, row)) ?? '').trim() || undefined;
    return {
      row,
      name,
      written: written.replace(/(?<=^[\d-]{10})T.*/, ''),
      finished: spanOf(written),
    };
  });
  const refuse = (code: string, faulty: Work[], fault: (first: Work) => Message): void => {
    if (faulty.length === 0) return;
    throw new UserError(
      code,
      msg(
        'In “{layer}”, {row} {fault}{others, plural, =0 {} one { # more row has the same fault.} other { # more rows have the same fault.}}',
        {
          layer: layer.name,
          row: rowPhrase(faulty[0]),
          fault: fault(faulty[0]),
          others: faulty.length - 1,
        },
      ),
    );
  };
  const undated = works.filter(({ finished }) => Number.isNaN(finished.start));
  // One word among a few dates such as 30/06/2021 leaves them all as text, and then it alone is at fault.
  const culprits = undated.filter(({ written }) => !/^\d+\W\d+\W\d+/.test(written));
  refuse('bad-works-date', culprits.length > 0 ? culprits : undated, ({ written }) =>
    written === ''
      ? msg(
          'has no date that can be read in “{field}”. Give the day on which the works were finished, such as 2021-06-30, or filter the row out.',
          { field: dates.name },
        )
      : msg(
          'has “{text}” in “{field}”, which cannot be read as one date or year. Write it as 2021-06-30 or 2021, or choose another field (--works-date-field).',
          { text: written, field: dates.name },
        ),
  );
  refuse(
    'bad-works-shape',
    works.filter(({ row }) => !hasShape(layer.geometry, row)),
    () =>
      msg(
        'has no shape, or one of another kind than the rest. A layer of works holds points, lines or areas, but only one of them.',
      ),
  );
  return works;
}

/** “row 3 (Mill Lane)”, counted from the first row of data, as the layer's table is. */
export function rowPhrase({ row, name }: Work): Message {
  const number = String(row + 1);
  return name ? msg('row {number} (“{name}”)', { number, name }) : msg('row {number}', { number });
}

/** A column that mixes years, months and days stays text on import, so all three are read here. */
function spanOf(written: string): TimeSpan {
  const [, year, month, day] =
    /^(19\d\d|20\d\d)(?:-(\d\d)(?:-(\d\d)(?:T[\d:]+)?)?)?$/.exec(written)?.map(Number) ?? [];
  const start = Date.UTC(year, month ? month - 1 : 0, day || 1);
  const isReal =
    !Number.isNaN(start) && new Date(start).toISOString().startsWith(written.slice(0, 10));
  if (!isReal) return { start: NaN, end: NaN };
  return { start, end: day ? start : Date.UTC(year, month || 12) };
}

function hasShape(geometry: Geometry, row: number): boolean {
  return geometry.kind === 'points'
    ? Number.isFinite(geometry.xy[2 * row])
    : pathsOf(geometry, row).length > 0;
}
