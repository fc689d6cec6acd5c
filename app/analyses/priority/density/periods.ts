import { pairs, range } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg, type Message } from '../../../base/text/text';
import { monthNumber, monthStart } from '../../../data/calendar';
import { timeCovered, type Timeline } from '../../../records/timeline';
import { DAY, overlap, YEAR, type TimeSpan } from '../../../records/timeline-spans';
import { periodPhrase } from '../../../records/timeline-words';

export interface Periods {
  /** Those in which the records cover some time. */
  spans: TimeSpan[];
  /** Of a usual one, in the timeline's unit. */
  length: number;
}

export type PeriodKind = keyof typeof CALENDAR;

/** 1 January 1970 was a Thursday, and weeks begin on Mondays. */
const FIRST_MONDAY = 4 * DAY;

/** From the shortest to the longest. */
const CALENDAR = {
  day: { length: DAY, cuts: everyDays(1) },
  week: { length: 7 * DAY, cuts: everyDays(7) },
  month: { length: YEAR / 12, cuts: everyMonths(1) },
  quarter: { length: YEAR / 4, cuts: everyMonths(3) },
  year: { length: YEAR, cuts: everyMonths(12) },
};

/** Unless told, there are no more periods than can be watched, nor than the events can fill. */
const WATCHABLE = 48;
const EVENTS_PER_PERIOD = 25;
const FEWEST_AIMED_AT = 8;

export function cutPeriods(timeline: Timeline, asked: PeriodKind | 'auto'): Periods {
  const { scale, field, times, undated, start, end } = timeline;
  const fillable = Math.floor((times.length - undated) / EVENTS_PER_PERIOD);
  const most = Math.min(WATCHABLE, Math.max(FEWEST_AIMED_AT, fillable));
  const between = (cuts: number[], length: number): Periods => ({
    spans: pairs(cuts, (start, end) => ({ start, end })).filter(
      (span) => timeCovered(timeline, span.start, span.end) > 0,
    ),
    length,
  });
  if (scale === 'dates') {
    const fitting = Object.values(CALENDAR).find(({ length }) => end - start <= most * length);
    const { cuts, length } = asked === 'auto' ? (fitting ?? CALENDAR.year) : CALENDAR[asked];
    return between(cuts(timeline), length);
  }
  if (asked !== 'auto' && (asked !== 'year' || scale !== 'years')) {
    throw new UserError(
      'period-needs-dates',
      msg('“{field}” holds no full dates, so leave the period automatic (--period auto).', {
        field,
      }),
    );
  }
  const even = (end - start) / most;
  const length = asked === 'year' ? 1 : countsWholeSteps(timeline) ? Math.ceil(even) : even;
  const cuts = range(Math.ceil((end - start) / length - 1e-9)).map((i) => start + i * length);
  return between([...cuts, end], length);
}

/** The part of it that the records cover. A whole quarter has a name short enough for a legend. */
export function periodName({ scale, spans }: Timeline, period: TimeSpan): Message {
  const covered = overlap(spans, [period]);
  const [{ start, end }] = covered;
  const first = monthNumber(start);
  const isQuarter =
    scale === 'dates' &&
    first % 3 === 0 &&
    start === monthStart(first) &&
    end === monthStart(first + 3);
  if (!isQuarter) return periodPhrase(scale, covered);
  return msg('Q{quarter} {year}', {
    quarter: (first % 12) / 3 + 1,
    year: String(Math.floor(first / 12)),
  });
}

/** A year, or the number of a month or a week, stands for all of it. */
export function countsWholeSteps({ scale, times }: Timeline): boolean {
  return scale !== 'dates' && times.every((time) => Number.isNaN(time) || Number.isInteger(time));
}

function everyDays(days: number): (whole: TimeSpan) => number[] {
  const step = days * DAY;
  return ({ start, end }) =>
    range(FIRST_MONDAY + step * Math.floor((start - FIRST_MONDAY) / step), end + step, step);
}

function everyMonths(step: number): (whole: TimeSpan) => number[] {
  return ({ start, end }) =>
    range(step * Math.floor(monthNumber(start) / step), monthNumber(end) + step + 1, step).map(
      monthStart,
    );
}
