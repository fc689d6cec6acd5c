import { extent, greatest, max, range, rollup, sum } from 'd3-array';
import { msg, type Message } from '../base/text/text';
import { excessEvidence } from '../stats/hot-spots/tiers';
import type { Timeline } from './timeline';
import { DAY, type TimeSpan } from './timeline-spans';
import { periodPhrase } from './timeline-words';

export type TickUnit = 'day' | 'week' | 'month' | 'year' | 'number';

/** Time in the finest unit that the records truly know: dates that are all a 1st know only months. */
export interface Ticks {
  unit: TickUnit;
  count: number;
  /** For each event in use, from 0; −1 where it has no time, or one that only stands in. */
  of: Int32Array;
  /** How many events have a date that seems to stand in for an unknown day. */
  standIns: number;
  /** Whether `startOf` gives dates, or else the field's own numbers. */
  areDates: boolean;
  startOf(tick: number): number;
  /** In words, both ends included. */
  phrase(first: number, last: number): Message;
}

/** With this share of the dates on one day of the month, or of the year, the days mean nothing. */
const MOSTLY = { month: 1 / 4, year: 1 / 2 };
/** A day is a heap with so many times its share of the dates, and so much evidence of that. */
const HEAP = { ratio: 1.5, evidence: 8 };
const DAYS_IN_MONTH = 365.25 / 12;
/** Numbers that are not whole, or run further than this, are cut into `EQUAL_TICKS`. */
const [MOST_NUMBERS, EQUAL_TICKS] = [40_000, 400];

const HEADINGS: [TickUnit, RegExp][] = [
  ['day', /^(?:days?|d[ií]as?|jour|tag|doy|day.?of.?year|day.?(?:no|num\w*))$/i],
  ['week', /^(?:weeks?|semana|semaine|woche|week.?(?:no|num\w*))$/i],
  ['month', /month|^mois$|^mes$|monat/i],
];

export function ticksOf(timeline: Timeline): Ticks {
  const { scale, times } = timeline;
  if (scale === 'numbers') return numberTicks(timeline);
  if (scale === 'years') return calendarTicks('year', times, 0);
  const dates = Array.from(times, (time) => new Date(time));
  const { unit, standsIn } = grainOf(dates.filter((date) => !Number.isNaN(date.getTime())));
  const numbers = Float64Array.from(dates, (date) =>
    standsIn(date) ? NaN : CALENDAR[unit].numberOf(date),
  );
  return calendarTicks(unit, numbers, dates.filter(standsIn).length);
}

/** “14 days”, “1 month”. */
export function durationPhrase(unit: TickUnit, count: number): Message {
  switch (unit) {
    case 'day':
      return msg('{count, plural, one {# day} other {# days}}', { count });
    case 'week':
      return msg('{count, plural, one {# week} other {# weeks}}', { count });
    case 'month':
      return msg('{count, plural, one {# month} other {# months}}', { count });
    case 'year':
      return msg('{years, plural, one {# year} other {# years}}', { years: count });
    case 'number':
      return msg('{count, plural, one {# step} other {# steps}}', { count });
  }
}

const CALENDAR = {
  day: {
    numberOf: (date: Date) => Math.floor(date.getTime() / DAY),
    startOf: (day: number) => day * DAY,
  },
  month: {
    numberOf: (date: Date) => 12 * date.getUTCFullYear() + date.getUTCMonth(),
    startOf: (month: number) => Date.UTC(Math.floor(month / 12), month % 12),
  },
  year: {
    numberOf: (date: Date) => date.getUTCFullYear(),
    startOf: (year: number) => Date.UTC(year, 0),
  },
};
type Grain = keyof typeof CALENDAR;

function calendarTicks(unit: Grain, numbers: Float64Array, standIns: number): Ticks {
  const { origin, ...counted } = fromZero(numbers);
  const startOf = (tick: number): number => CALENDAR[unit].startOf(origin + tick);
  const phrase = (first: number, last: number): Message =>
    periodPhrase('dates', [{ start: startOf(first), end: startOf(last + 1) }]);
  return { unit, ...counted, standIns, areDates: true, startOf, phrase };
}

function numberTicks({ times, field, start, end }: Timeline): Ticks {
  const areWhole = end - start <= MOST_NUMBERS && times.every((time) => !(time % 1));
  const width = areWhole ? 1 : (end - start) / EQUAL_TICKS;
  const { count, of } = fromZero(times.map((time) => Math.floor((time - start) / width)));
  const unit = (areWhole && HEADINGS.find(([, heading]) => heading.test(field))?.[0]) || 'number';
  const startOf = (tick: number): number => start + tick * width;
  const phrase = (first: number, last: number): Message => {
    const span: TimeSpan = { start: startOf(first), end: startOf(last + 1) };
    const facts = { count: last - first + 1, numbers: periodPhrase('numbers', [span]) };
    if (unit === 'day') return msg('{count, plural, one {day} other {days}} {numbers}', facts);
    if (unit === 'week') return msg('{count, plural, one {week} other {weeks}} {numbers}', facts);
    if (unit === 'month')
      return msg('{count, plural, one {month} other {months}} {numbers}', facts);
    return msg('“{field}” {numbers}', { ...facts, field });
  };
  return { unit, count, of, standIns: 0, areDates: false, startOf, phrase };
}

function fromZero(numbers: Float64Array): Pick<Ticks, 'count' | 'of'> & { origin: number } {
  const [origin = 0, last = origin] = extent(numbers);
  const of = Int32Array.from(numbers, (number) => (Number.isNaN(number) ? -1 : number - origin));
  return { origin, count: last - origin + 1, of };
}

/** Where the day is unknown, files give the 1st, the 15th or the last; where the month is, 1 January. */
function grainOf(dates: Date[]): { unit: Grain; standsIn(date: Date): boolean } {
  const [first = 0, last = 0] = extent(dates, CALENDAR.day.numberOf);
  const span = range(first, last + 1).map((day) => new Date(day * DAY));
  const dayOfYear = (date: Date): number => 32 * date.getUTCMonth() + date.getUTCDate();
  const isNewYear = (date: Date): boolean => dayOfYear(date) === 1;
  const isHeap = (count: number, share: number, ratio = HEAP.ratio): boolean =>
    count >= ratio * share * dates.length &&
    excessEvidence(count, share * dates.length) > HEAP.evidence;

  const yearly = commonest(dates, dayOfYear);
  if (yearly.again > 0 && yearly.count >= MOSTLY.year * dates.length)
    return { unit: 'year', standsIn: () => false };

  const monthly = commonest(dates, dayOfMonth);
  const isMonthly = isHeap(monthly.again, 1 / DAYS_IN_MONTH);
  const unit = isMonthly && monthly.count >= MOSTLY.month * dates.length ? 'month' : 'day';
  // New Year's Day must stand out from the other 1sts too, where those are all that there is.
  const peers = unit === 'month' ? span.filter((date) => date.getUTCDate() === 1) : span;
  const newYearShare = peers.filter(isNewYear).length / peers.length;
  const isYearly = isHeap(dates.filter(isNewYear).length, newYearShare, unit === 'day' ? 3 : 2);
  return {
    unit,
    standsIn: (date) =>
      (isYearly && isNewYear(date)) ||
      (isMonthly && unit === 'day' && dayOfMonth(date) === monthly.key),
  };
}

/** 0 for the last, whichever that is. */
function dayOfMonth(date: Date): number {
  return new Date(date.getTime() + DAY).getUTCDate() - 1;
}

/** `again` leaves out the busiest single date, since one bad day is no habit. */
function commonest(
  dates: Date[],
  keyOf: (date: Date) => number,
): { key: number; count: number; again: number } {
  const byDate = rollup(dates, (alike) => alike.length, keyOf, CALENDAR.day.numberOf);
  const tallies = Array.from(byDate, ([key, days]) => {
    const count = sum(days.values());
    return { key, count, again: count - (max(days.values()) ?? 0) };
  });
  return greatest(tallies, ({ count }) => count) ?? { key: NaN, count: 0, again: 0 };
}
