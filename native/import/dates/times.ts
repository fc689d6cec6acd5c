import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import { valueAt, type DateField, type Field } from '../../../app/data/fields';
import { indicesWhere } from '../../../app/data/filter';
import type { ImportJob } from '../job';
import { findNamed, plainName } from '../names';
import { spread } from '../tables/column';
import { DAY, readTime, timeOfDay } from './spelling';

const TIME_NAME =
  /^(?:(?:crash|accident|acc|event|incident|crime|collision|occ)_?)?(?:time|hour|hora|heure|ora|uhrzeit|zeit|u?stunde|tijd|hrmn|hhmm)(?:_(?:of_day|de_dia|dia|occ|occurred|accident\w*|accdn|incidente|hecho))?$/;
const MINUTE_NAME = /^(?:[a-z]+_)?(?:minute|minuto|minut)$/;

/** Adds the time of day from another column to a date that has none, or only a dummy midnight. */
export function addTimes(date: DateField, fields: Field[], job: ImportJob): DateField {
  const given = job.options.time;
  if (given?.toLowerCase() === 'none' || (given === undefined && date.hasTime)) return date;
  const minutes = fields.find(({ name }) => MINUTE_NAME.test(plainName(name)));
  const columns =
    given === undefined ? likelyColumns(date, fields) : [findNamed(fields, given, job.file)];
  for (const column of columns) {
    const times = timesOf(column, minutes);
    const dated = date.values.filter(Number.isFinite).length;
    const timed = times.filter((time, row) => Number.isFinite(time + date.values[row])).length;
    if (timed === 0 || (given === undefined && timed < dated / 2)) continue;
    report(date, column, dated - timed, job);
    const values = date.values.map((time, row) => Math.floor(time / DAY) * DAY + (times[row] || 0));
    return { ...date, values, hasTime: true };
  }
  if (given === undefined) {
    reportPassedOver(date, columns, job);
    return date;
  }
  throw new UserError(
    'not-times',
    msg('“{column}” of “{file}” holds no times of day. Check {option}.', {
      column: given,
      file: job.file,
      option: job.option('time'),
    }),
  );
}

/** First the date's namesake, as “Report time” is of “Report date”. */
function likelyColumns(date: DateField, fields: Field[]): Field[] {
  const namesake = plainName(date.name).replace('date', 'time').replace('fecha', 'hora');
  const others = fields.filter((field) => field !== date);
  return [
    ...others.filter(({ name }) => plainName(name) === namesake),
    ...others.filter(({ name }) => TIME_NAME.test(plainName(name))),
  ];
}

/** Bare numbers are hours, or like 630 for 06:30 if most exceed 24, or fractions of a day. */
function timesOf(field: Field, minutes: Field | undefined): Float64Array {
  if (field.type === 'date') return field.values.map((time) => ((time % DAY) + DAY) % DAY);
  const numbers = bareNumbers(field);
  const known = numbers.filter(Number.isFinite);
  const isClock = known.filter((number) => number > 24).length > known.length / 4;
  const isFraction = known.every((number) => number < 1) && known.some((number) => number > 0);
  const minute = minutes && bareNumbers(minutes);
  const written = field.type === 'text' && spread(field.codes, field.dictionary.map(readClock));
  return numbers.map((number, row) => {
    if (Number.isNaN(number)) return written ? written[row] : NaN;
    if (isFraction) return number >= 0 ? Math.round((number * DAY) / 1000) * 1000 : NaN;
    if (!Number.isInteger(number)) return NaN;
    if (isClock) return timeOfDay(Math.floor(number / 100), number % 100);
    return timeOfDay(number, minute?.[row] || 0);
  });
}

/** Databases put a dummy day before a time, as they put a dummy midnight after a day. */
function readClock(text: string): number {
  return readTime(text.replace(/^[\d/.-]{8,10}[T ]/, ''));
}

function bareNumbers(field: Field): Float64Array {
  if (field.type !== 'text') return field.values;
  const read = (text: string): number => (/^\d{1,4}$/.test(text) ? Number(text) : NaN);
  return spread(field.codes, field.dictionary.map(read));
}

/** A column that is named as the time, and holds something else, must not go unmentioned. */
function reportPassedOver(date: DateField, columns: Field[], job: ImportJob): void {
  for (const column of columns) {
    const times = timesOf(column, undefined);
    const filled = indicesWhere(times.length, (row) => valueAt(column, row) !== null);
    if (filled.length === 0) continue;
    const example = filled.find((row) => Number.isNaN(times[row]));
    const about = { file: job.file, date: date.name, column: column.name };
    job.warn(
      'times-not-read',
      example === undefined
        ? msg(
            'Most rows of “{file}” have no time in “{column}”, so “{date}” has none. To use the times that there are, set {option}.',
            { ...about, option: job.option('time') },
          )
        : msg(
            '“{column}” of “{file}” looks like the time of day, but values such as “{example}” cannot be read, so “{date}” has no time. Write them like 13:20.',
            { ...about, example: String(valueAt(column, example)).slice(0, 40) },
          ),
      filled.length,
    );
    return;
  }
}

function report(date: DateField, column: Field, untimed: number, job: ImportJob): void {
  const about = { file: job.file, date: date.name, column: column.name };
  job.guess({ time: column.name });
  job.notify(
    'time-joined',
    msg('The time in “{column}” of “{file}” was added to “{date}”.', about),
  );
  if (untimed === 0) return;
  job.warn(
    'times-missing',
    msg(
      'In {count, plural, one {# row} other {# rows}} of “{file}”, “{column}” gives no time, so “{date}” shows midnight.',
      { ...about, count: untimed },
    ),
    untimed,
  );
}
