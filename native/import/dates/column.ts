import { msg, quantity } from '../../../app/base/text/text';
import type { DateField, Field, TextField } from '../../../app/data/fields';
import type { ImportJob } from '../job';
import { plainName } from '../names';
import { spread } from '../tables/column';
import { meansMissing } from '../tables/numbers';
import { calendarDay, DAY, readDate, type DateOrder } from './spelling';

const DATE_NAME = /(?<!candi|vali|man)date|fecha|datum|(?:^|_)(?:data|dt|timestamp)(?:_|$)/;
const ID_NAME = /(?:^|_)(?:id|code|no|num|number|count|by)$/;
/** The share of a column's cells that must be dates. The rest are counted, and become missing. */
const MOSTLY = 0.75;
/** Spreadsheets count days from here. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** A column of dates, read both ways round, before the order of day and month is settled. */
export interface DateColumn extends Record<DateOrder, Float64Array> {
  field: TextField;
  /** The order that its own cells prove: “both” where they contradict each other. */
  proven?: DateOrder | 'both';
  /** A cell that is a different day each way round. */
  ambiguous?: string;
  hasDays: boolean;
}

export function isNamedAsDate({ name }: Field): boolean {
  return DATE_NAME.test(plainName(name)) && !ID_NAME.test(plainName(name));
}

/** Undefined unless most of the cells are dates. */
export function readDateColumn(field: TextField): DateColumn | undefined {
  const { dictionary } = field;
  if (!dictionary.slice(0, 20).some(readDate)) return undefined;
  const [dmy, mdy] = [0, 1].map(() => new Float64Array(dictionary.length).fill(NaN));
  const column: DateColumn = { field, dmy, mdy, hasDays: false };
  const only = { dmy: 0, mdy: 0 };
  dictionary.forEach((text, code) => {
    const date = readDate(text);
    if (!date) return;
    [dmy[code], mdy[code]] = [date.dmy, date.mdy];
    column.hasDays ||= date.hasDay;
    if (Number.isNaN(date.mdy)) only.dmy++;
    else if (Number.isNaN(date.dmy)) only.mdy++;
    else if (date.dmy !== date.mdy) column.ambiguous ??= text;
  });
  // One slip among hundreds is an unreadable date, not a second order.
  if (only.dmy > 50 * only.mdy) column.proven = 'dmy';
  else if (only.mdy > 50 * only.dmy) column.proven = 'mdy';
  else if (only.dmy > 0) column.proven = 'both';
  const isDate = (code: number): boolean => !Number.isNaN(dmy[code]) || !Number.isNaN(mdy[code]);
  const { read, unread } = tally(field, isDate);
  return read >= MOSTLY * (read + unread) ? column : undefined;
}

/** `shared` is the order that other columns prove. Where nothing settles it, the column stays text. */
export function settleDates(
  column: DateColumn,
  shared: DateOrder | undefined,
  job: ImportJob,
): Field {
  const { field, proven, ambiguous } = column;
  const about = { file: job.file, column: field.name, option: job.option('dateOrder') };
  const order = job.options.dateOrder ?? proven ?? shared ?? (ambiguous ? undefined : 'dmy');
  if (order === undefined || order === 'both') {
    job.warn(
      'date-order-unclear',
      order
        ? msg(
            '“{column}” in “{file}” stays text, because some of its dates start with the day and others with the month. Correct them, or set {option}.',
            about,
          )
        : msg(
            '“{column}” in “{file}” stays text, because “{example}” may start with the day or the month. Set {option}.',
            { ...about, example: ambiguous ?? '' },
          ),
    );
    return field;
  }
  if (proven || ambiguous) job.guess({ dateOrder: order });
  const times = column[order];
  const { unread, example } = tally(field, (code) => !Number.isNaN(times[code]));
  if (unread > 0) reportUnreadable(field.name, unread, example, job);
  if (!column.hasDays) reportNoDay(field.name, job);
  return dateField(field.name, spread(field.codes, times));
}

/** Numbers in a column of dates: 20160105, a spreadsheet's count of days, or time since 1970. */
export function datesFromNumbers(field: Field, job: ImportJob): DateField | undefined {
  if (field.type !== 'number' || !field.values.some(Number.isFinite)) return undefined;
  const { values, name } = field;
  const readers: [low: number, high: number, read: (value: number) => number][] = [
    [18e6, 22e6, (n) => calendarDay(Math.floor(n / 1e4), Math.floor(n / 100) % 100, n % 100)],
    [25_000, 60_000, (n) => SERIAL_EPOCH + Math.round((n * DAY) / 1000) * 1000],
    [3e8, 3e9, (n) => n * 1000],
    [3e11, 3e12, (n) => n],
  ];
  const reader = readers.find(([low, high, read]) =>
    values.every((n) => Number.isNaN(n) || (n >= low && n <= high && !Number.isNaN(read(n)))),
  );
  if (!reader) return undefined;
  const dates = dateField(name, values.map(reader[2]));
  const row = values.findIndex(Number.isFinite);
  const about = {
    file: job.file,
    column: name,
    number: String(values[row]),
    date: quantity(dates.values[row], 'date'),
  };
  job.notify(
    'dates-from-numbers',
    reader[0] >= 3e8
      ? msg(
          '“{column}” in “{file}” was read as time since 1970: {number} is {date}. Such times are usually UTC, not local.',
          about,
        )
      : msg('“{column}” in “{file}” was read as dates: {number} is {date}.', about),
  );
  return dates;
}

/** Midnight in every row is no time of day, only what databases add to a date. */
export function dateField(name: string, values: Float64Array): DateField {
  return { type: 'date', name, values, hasTime: values.some((time) => Math.abs(time % DAY) > 0) };
}

export function reportNoDay(column: string, job: ImportJob): void {
  job.warn(
    'dates-without-day',
    msg(
      '“{file}” gives months but no days. In “{column}” the first of the month stands in, so days and weekdays mean nothing there.',
      { file: job.file, column },
    ),
  );
}

export function reportUnreadable(
  column: string,
  count: number,
  example: string,
  job: ImportJob,
): void {
  job.warn(
    'dates-unreadable',
    msg(
      'In {count, plural, one {# row} other {# rows}} of “{file}”, “{column}” is no date, such as “{example}”, and counts as missing.',
      { count, file: job.file, column, example: example.slice(0, 40) },
    ),
    count,
  );
}

function tally(
  { codes, dictionary }: TextField,
  isDate: (code: number) => boolean,
): { read: number; unread: number; example: string } {
  const counts = { read: 0, unread: 0, example: '' };
  for (const code of codes) {
    if (code < 0) continue;
    if (isDate(code)) counts.read++;
    else if (!meansMissing(dictionary[code]) && counts.unread++ === 0)
      counts.example = dictionary[code];
  }
  return counts;
}
