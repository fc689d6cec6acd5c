import { bisectLeft, bisectRight, sum } from 'd3-array';

export const DAY = 86_400_000;
export const YEAR = 365.25 * DAY;

/** In the unit of its timeline. The end is not included. */
export interface TimeSpan {
  start: number;
  end: number;
}

/** How a field counts time. */
export interface Calendar {
  /** The length of a year. */
  year: number;
  /** How much time one value stands for. */
  tick: number;
  yearOf(time: number): number;
  /** The start (0) or the end (1) of a time's year, month and day, as far as it has them. */
  bounds(time: number, side: 0 | 1): number[];
}

export const CALENDARS: Record<'dates' | 'years', Calendar> = {
  dates: {
    year: YEAR,
    tick: 0,
    yearOf: (time) => new Date(time).getUTCFullYear(),
    bounds(time, side) {
      const [year, month] = [new Date(time).getUTCFullYear(), new Date(time).getUTCMonth()];
      const day = Math.floor(time / DAY);
      return [Date.UTC(year + side, 0), Date.UTC(year, month + side), (day + side) * DAY];
    },
  },
  years: { year: 1, tick: 1, yearOf: (time) => time, bounds: (time, side) => [time + side] },
};

/** Each fence stands beyond all but `tail` of the times, by some spreads of the rest or some years. */
const FENCES = [
  { tail: 1 / 20, spreads: 2, years: 1 },
  { tail: 1 / 4, spreads: 4, years: 30 },
];
/** A year with less than this share of a usual year's events has no records, only slips of the pen. */
const THIN_YEAR = 1 / 20;
const RARE = 0.01;

/** Tells placeholders such as 1900-01-01, and slips of the pen, from the records' own times. */
export function strayTest(sorted: Float64Array, calendar: Calendar): (time: number) => boolean {
  const { year } = calendar;
  const fences = FENCES.map(({ tail, spreads, years }) => {
    const few = Math.floor(tail * sorted.length);
    const [early, late] = [sorted[few], sorted[sorted.length - 1 - few]];
    const margin = Math.max(years * year, spreads * (late - early));
    return { low: early - margin, high: late + margin };
  });
  const isFar = (time: number): boolean => fences.some((f) => time < f.low || time > f.high);
  const near = sorted.filter((time) => !isFar(time));
  const years = countByYear(near, calendar);
  const usual = years.find(({ end }) => end > near[near.length >> 1])?.count ?? 0;
  const kept = years.filter(({ count }) => count >= THIN_YEAR * usual);
  // Records may run a few weeks into a year that is thin for that reason alone.
  const month = calendar.tick > 0 ? 0 : year / 12;
  return (time) =>
    isFar(time) || !kept.some(({ start, end }) => time >= start - month && time < end + month);
}

function countByYear(sorted: Float64Array, calendar: Calendar): (TimeSpan & { count: number })[] {
  const years = [];
  for (let first = 0; first < sorted.length;) {
    const [[start], [end]] = [calendar.bounds(sorted[first], 0), calendar.bounds(sorted[first], 1)];
    const next = Math.max(first + 1, bisectLeft(sorted, end));
    years.push({ start, end, count: next - first });
    first = next;
  }
  return years;
}

export interface SpanEvidence {
  /** Times, sorted, that a filter has cut out: a long silence that holds one is a gap for certain. */
  cut?: Float64Array;
  /** Where the records are known to start and end, if the times are only some of them. */
  within?: TimeSpan;
}

/**
 * The spans that some sorted times speak for. They break at each silence of over a year that is too
 * long for chance; a shorter one may be a season. The first and the last event of a span fall short
 * of its true ends, so it is widened to whole years, or else whole months, where that adds no more
 * than a lull that the events could have.
 */
export function spansOf(
  sorted: Float64Array,
  calendar: Calendar,
  { cut = new Float64Array(), within }: SpanEvidence = {},
): TimeSpan[] {
  const { tick, yearOf } = calendar;
  const day = (calendar.year * DAY) / YEAR;
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const extent = last + tick - first;
  const isGap = (before: number, after: number): boolean =>
    after - before > 365 * day &&
    (after - before > 367 * day || yearOf(after) - yearOf(before) > 1) &&
    (cut[bisectRight(cut, before)] < after ||
      isBeyondChance((after - before - tick) / extent, sorted.length));

  const runs = [{ first, last: first }];
  let lull = day;
  for (let i = 1; i < sorted.length; i++) {
    if (isGap(sorted[i - 1], sorted[i])) runs.push({ first: sorted[i], last: sorted[i] });
    else lull = Math.max(lull, sorted[i] - sorted[i - 1]);
    runs[runs.length - 1].last = sorted[i];
  }
  const busy = sum(runs, (run) => run.last - run.first);
  const slack = Math.min(Math.max(lull, (8 * busy) / sorted.length), busy / 2) + day;
  const widen = (time: number, side: 0 | 1): number => {
    const bounds = calendar.bounds(time, side);
    return bounds.find((bound) => Math.abs(bound - time) <= slack) ?? bounds[bounds.length - 1];
  };
  const spans = runs.map((run) => ({ start: widen(run.first, 0), end: widen(run.last, 1) }));
  if (within) {
    const mayBeChance = (silence: number): boolean =>
      !isBeyondChance(silence / (within.end - within.start), sorted.length);
    if (mayBeChance(first - within.start)) spans[0].start = within.start;
    if (mayBeChance(within.end - last - tick)) spans[spans.length - 1].end = within.end;
  }
  return spans;
}

/** The time that lies in both lists of spans. */
export function overlap(these: TimeSpan[], those: TimeSpan[]): TimeSpan[] {
  return these
    .flatMap((a) =>
      those.map((b) => ({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) })),
    )
    .filter(({ start, end }) => end > start);
}

/** By Bonferroni's bound on the longest of the waits between evenly random times. */
function isBeyondChance(share: number, events: number): boolean {
  return events > 2 && events * (1 - share) ** (events - 2) < RARE;
}
