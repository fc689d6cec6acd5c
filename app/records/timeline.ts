import { counted, msg, quantity, type Notice } from '../base/text/text';
import { fieldNamed, type Field } from '../data/fields';
import type { Events } from '../plugin/inputs';
import type { Parameters, ValuesOf } from '../plugin/parameters';

export const DAY = 86_400_000;
export const YEAR = 365.25 * DAY;

export const periodParameters = {
  dateField: {
    kind: 'field',
    of: 'events',
    types: ['date'],
    label: 'Date',
    help: 'When each event happened. With dates, rates are given per year.',
    optional: true,
    advanced: true,
  },
  years: {
    kind: 'number',
    label: 'Years covered',
    help: 'How long the records run. Set it where there are no dates, or where the records have gaps.',
    above: 0,
    optional: true,
    advanced: true,
  },
} as const satisfies Parameters;

/** Of several date fields, one that is not about the record's own upkeep. */
export function guessDateField({ layer }: Events): string | undefined {
  const dates = layer.fields.filter(({ type }) => type === 'date');
  return (dates.find(({ name }) => !/creat|edit|updat|modif|load|birth/i.test(name)) ?? dates[0])
    ?.name;
}

/** How many years the events cover; NaN where that is unknown, or under four weeks. */
export function yearsCovered(
  events: Events,
  { dateField, years }: ValuesOf<typeof periodParameters>,
): { years: number; notices: Notice[] } {
  if (years !== undefined || dateField === undefined) return { years: years ?? NaN, notices: [] };
  const field = fieldNamed(events.layer, dateField);
  const period = field.type === 'date' ? periodOf(timesOf(events, field)) : undefined;
  if (!period || period.end - period.start < 28 * DAY) {
    const message = msg(
      '“{field}” does not hold dates that span four weeks, so no rates per year are given.',
      { field: field.name },
    );
    return { years: NaN, notices: [{ code: 'no-period', message, count: 0 }] };
  }
  const message = msg(
    'Rates per year take the records to run from {start} to {end}, going by “{field}”.',
    {
      start: quantity(period.start, 'date'),
      end: quantity(period.end - 1, 'date'),
      field: field.name,
    },
  );
  const undated = counted('events-outside-period', period.outside, (count) =>
    msg(
      '{count, plural, one {# event has} other {# events have}} no date, or one far from the rest, and still {count, plural, one {counts} other {count}} in the rates.',
      { count },
    ),
  );
  return {
    years: yearsBetween(period.start, period.end),
    notices: [{ code: 'period', message, count: 0 }, ...undated],
  };
}

/** Each event's date or number; NaN where it has none. */
export function timesOf({ rows }: Events, field: Field): Float64Array {
  if (field.type !== 'text') return new Float64Array(rows).map((row) => field.values[row]);
  const numbers = field.dictionary.map((text) => (text.trim() === '' ? NaN : Number(text)));
  return new Float64Array(rows).map((row) => numbers[field.codes[row]] ?? NaN);
}

export interface Period {
  start: number;
  /** Not included. */
  end: number;
  /** Events with no date, or a stray one such as 1900-01-01. */
  outside: number;
}

/**
 * The first and the last event fall short of the records' true ends. So the period is widened to
 * whole years, or else whole months, where that adds no more than a lull that the events could have.
 */
export function periodOf(dates: Float64Array): Period | undefined {
  const sorted = dates.filter(Number.isFinite).sort();
  if (sorted.length === 0) return undefined;
  const few = Math.floor(sorted.length / 20);
  const [early, late] = [sorted[few], sorted[sorted.length - 1 - few]];
  const margin = Math.max(YEAR, 2 * (late - early));
  const kept = sorted.filter((date) => date >= early - margin && date <= late + margin);
  const [first, last] = [kept[0], kept[kept.length - 1]];
  const lull = kept.reduce(
    (longest, date, i) => Math.max(longest, date - (kept[i - 1] ?? date)),
    Math.max(DAY, (8 * (last - first)) / kept.length),
  );
  const slack = Math.min(lull, (last - first) / 2) + DAY;
  const near = (date: number, bounds: number[]): number =>
    bounds.find((bound) => Math.abs(bound - date) <= slack) ?? bounds[2];
  return {
    start: near(first, calendarBounds(first, 0)),
    end: near(last, calendarBounds(last, 1)),
    outside: dates.length - kept.length,
  };
}

/** Calendar years count as whole, leap or not. */
export function yearsBetween(start: number, end: number): number {
  const years = (end - start) / YEAR;
  return years > 0.5 && Math.abs(years - Math.round(years)) * YEAR <= DAY
    ? Math.round(years)
    : years;
}

/** The start (0) or the end (1) of a date's year, month and day. */
function calendarBounds(date: number, side: 0 | 1): number[] {
  const [year, month] = [new Date(date).getUTCFullYear(), new Date(date).getUTCMonth()];
  return [
    Date.UTC(year + side, 0),
    Date.UTC(year, month + side),
    (Math.floor(date / DAY) + side) * DAY,
  ];
}
