import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import { freeName, valueAt, type DateField, type Field } from '../../../app/data/fields';
import type { ImportJob } from '../job';
import { findNamed, plainName, quotedNames } from '../names';
import { spread } from '../tables/column';
import {
  dateField,
  datesFromNumbers,
  isNamedAsDate,
  readDateColumn,
  reportNoDay,
  reportUnreadable,
  settleDates,
} from './column';
import { calendarDay, monthNamed } from './spelling';
import { addTimes } from './times';

const part = (words: string, glued: string): RegExp =>
  new RegExp(
    `^(?:(?:crash|accident|acc|event|incident|crime|occ|nk)_)?(?:${words})$|^(?:${glued})$`,
  );

/** The names of a date's parts, in the languages of the cities that split it. */
const PARTS = [
  part('year|yr|an|annee|ano|anio|any|anno|jahr|jaar', 'ujahr|accidentyear'),
  part('month|mois|mes|mes_any|mese|monat|maand', 'umonat|accidentmonth'),
  part('day|day_of_month|jour|dia|dia_mes|dia_de_mes|giorno|tag|dag', 'utag|accidentday'),
];

/** Turns columns of dates into date fields, and joins a date that is spread over several. */
export function withDates(source: Field[], job: ImportJob): Field[] {
  const names = source.map(({ name }) => name);
  Object.assign(job.findings.choices, { date: names, time: ['none', ...names], mergeBy: names });
  const given = givenColumns(source, job);
  const fields = convertColumns(source, given.length === 1 ? given[0] : undefined, job);
  if (job.role !== 'events' && given.length === 0) return fields;
  const parts = given.length > 0 ? given : hasDates(fields) ? [] : partsByName(fields);
  if (parts.length > 1) {
    const joined = joinParts(parts, freeName('date', fields), given.length > 0, job);
    if (joined) fields.push(joined);
  }
  const dates = fields.filter((field) => field.type === 'date');
  const date =
    given.length === 1
      ? dates.find(({ name }) => name === given[0].name)
      : parts.length > 1
        ? dates.at(-1)
        : dates[0];
  if (!date) {
    if (given.length > 0) throw notDates(given, job);
    return fields;
  }
  if (parts.length < 2) job.guess({ date: date.name });
  const timed = addTimes(date, fields, job);
  return fields.map((field) => (field === date ? timed : field));
}

function givenColumns(fields: Field[], job: ImportJob): Field[] {
  const { date } = job.options;
  if (date === undefined) return [];
  const names = fields.some(({ name }) => name === date) ? [date] : date.split(',');
  return names.map((name) => findNamed(fields, name, job.file));
}

function convertColumns(fields: Field[], given: Field | undefined, job: ImportJob): Field[] {
  const columns = fields.map((field) =>
    field.type === 'text' ? readDateColumn(field) : undefined,
  );
  const [order, other] = new Set(columns.flatMap((column) => column?.proven ?? []));
  const shared = other || order === 'both' ? undefined : order;
  return fields.map((field, i) => {
    const column = columns[i];
    const isDate = field === given || isNamedAsDate(field);
    // 2016-01 may as well be a case number.
    if (column && (column.hasDays || isDate || PARTS[1].test(plainName(field.name)))) {
      return settleDates(column, shared, job);
    }
    return (isDate && datesFromNumbers(field, job)) || field;
  });
}

function hasDates(fields: Field[]): boolean {
  return fields.some(({ type }) => type === 'date');
}

/** Year, month and perhaps day; nothing without the first two. */
function partsByName(fields: Field[]): Field[] {
  const [year, month, day] = PARTS.map((pattern) =>
    fields.find(({ name }) => pattern.test(plainName(name))),
  );
  if (!year || !month) return [];
  const days = day ? numbersOf(day).filter(Number.isFinite) : new Float64Array();
  // A column called “day” may hold the day of the week or of the year.
  const isWeekday = days.length >= 20 && days.every((value) => value <= 7);
  const isOfYear = days.filter((value) => value > 31).length > days.length / 4;
  return day && days.length > 0 && !isWeekday && !isOfYear ? [year, month, day] : [year, month];
}

function joinParts(
  parts: Field[],
  name: string,
  isGiven: boolean,
  job: ImportJob,
): DateField | undefined {
  const [years, months, days] = parts.map(numbersOf);
  const values = years.map((year, row) => calendarDay(year, months[row], days ? days[row] : 1));
  const unread = [...values.keys()].filter(
    (row) => Number.isNaN(values[row]) && parts.some((field) => valueAt(field, row) !== null),
  );
  if (!values.some(Number.isFinite) || (!isGiven && unread.length > values.length / 2))
    return undefined;
  job.guess({ date: parts.map((field) => field.name).join(',') });
  job.notify(
    'date-joined',
    msg('{parts} of “{file}” were joined into the new field “{name}”.', {
      parts: quotedNames(parts),
      file: job.file,
      name,
    }),
  );
  if (!days) reportNoDay(name, job);
  if (unread.length > 0) {
    const example = parts.map((field) => valueAt(field, unread[0]) ?? '?').join('-');
    reportUnreadable(name, unread.length, example, job);
  }
  return dateField(name, values);
}

/** Parts with leading zeros, and months by name, are text. */
function numbersOf(field: Field): Float64Array {
  if (field.type !== 'text') return field.values;
  const read = (text: string): number => (/^\d+$/.test(text) ? Number(text) : monthNamed(text));
  return spread(field.codes, field.dictionary.map(read));
}

function notDates(columns: Field[], job: ImportJob): UserError {
  return new UserError(
    'not-dates',
    msg('The dates in {columns} of “{file}” cannot be read. Check {options}.', {
      columns: quotedNames(columns),
      file: job.file,
      options: [job.option('date'), job.option('dateOrder')],
    }),
  );
}
