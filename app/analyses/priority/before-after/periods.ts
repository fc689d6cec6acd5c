import { extent, max } from 'd3-array';
import { UserError } from '../../../base/errors';
import { counted, msg, quantity, type MessageValue, type Notice } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import type { Events } from '../../../plugin/inputs';
import { DAY, periodOf, timesOf, YEAR } from '../../../records/timeline';

export interface Periods {
  /** 1 for each event in the period. */
  before: Float64Array;
  after: Float64Array;
  /** How many times as long the second is. */
  lengthRatio: number;
  /** True where the periods are dates and not whole years. */
  seasonal: boolean;
  notices: Notice[];
}

/** A field of dates, or of numbers such as years or months, and the span that it covers. */
interface Timeline {
  field: string;
  dated: boolean;
  times: Float64Array;
  start: number;
  end: number;
}

/** Halfway through the records: at a new year, or else a new month, if one is near. */
export function suggestSplit(events: Events, dateField: string): string | undefined {
  const { dated, start, end } = timelineOf(events, dateField);
  if (!(end > start)) return undefined;
  const middle = (start + end) / 2;
  if (!dated)
    return String(Number.isInteger(start) && Number.isInteger(end) ? Math.round(middle) : middle);
  const later = (days: number): Date => new Date(middle + days * DAY);
  const candidates = [
    Date.UTC(later(182).getUTCFullYear(), 0),
    Date.UTC(later(15).getUTCFullYear(), later(15).getUTCMonth()),
  ];
  const split = candidates.find((date) => Math.abs(date - middle) <= (end - start) / 5) ?? middle;
  return new Date(split).toISOString().slice(0, 10);
}

export function splitPeriods(
  events: Events,
  { dateField, split, resume }: { dateField: string; split: string; resume?: string },
): Periods {
  const line = timelineOf(events, dateField);
  const { times, start, end, field } = line;
  const show = (time: number): MessageValue => (line.dated ? quantity(time, 'date') : String(time));
  const last = (bound: number): MessageValue =>
    show(line.dated ? bound - 1 : (max(times.filter((time) => time < bound)) ?? bound));
  const [stop, restart] = [split, resume ?? split].map((text) => readTime(text, line));
  if (restart < stop) {
    throw new UserError(
      'periods-overlap',
      'The second period (--resume) cannot start before the first has ended (--split).',
    );
  }
  const before = times.map((time) => Number(time >= start && time < stop));
  const after = times.map((time) => Number(time >= restart && time < end));
  if (!before.includes(1) || !after.includes(1)) {
    throw new UserError(
      'empty-period',
      msg(
        'One of the periods has no events: “{field}” runs from {start} to {end}. Choose a split (--split) between them.',
        { field, start: show(start), end: last(end) },
      ),
    );
  }
  const stated = msg(
    '“Before” runs from {a} to {b}, and “after” from {c} to {d}, going by “{field}”.',
    {
      a: show(start),
      b: last(stop),
      c: show(restart),
      d: last(end),
      field,
    },
  );
  const wholeYears = [(stop - start) / YEAR, (end - restart) / YEAR].every(
    (years) => years > 0.9 && Math.abs(years - Math.round(years)) < 0.05,
  );
  const seasonal = line.dated && !wholeYears;
  const seasons: Notice = {
    code: 'part-years',
    count: 0,
    message:
      'The periods are not whole years. The comparison with the other streets allows for the seasons only as far as all streets share them.',
  };
  return {
    before,
    after,
    lengthRatio: (end - restart) / (stop - start),
    seasonal,
    notices: [
      { code: 'periods', message: stated, count: 0 },
      ...(seasonal ? [seasons] : []),
      ...counted(
        'events-in-neither-period',
        before.filter((is, i) => !is && !after[i]).length,
        (count) =>
          msg(
            '{count, plural, one {# event falls} other {# events fall}} in neither period, or without a usable date, and {count, plural, one {is} other {are}} left out.',
            { count },
          ),
      ),
    ],
  };
}

function timelineOf(events: Events, dateField: string): Timeline {
  const field = fieldNamed(events.layer, dateField);
  const times = timesOf(events, field);
  const [first, last] = extent(times);
  const dated = field.type === 'date';
  if (first === undefined) {
    throw new UserError(
      'no-dates',
      msg(
        '“{field}” holds no dates, nor numbers such as years. Choose another field (--date-field).',
        { field: field.name },
      ),
    );
  }
  // Whole numbers name whole years or months, so the last one runs on to the next.
  const counts = times.every((time) => Number.isInteger(time) || Number.isNaN(time));
  const span = (dated && periodOf(times)) || {
    start: first,
    end: last + (counts ? 1 : 1e-9 * (last - first)),
  };
  return { field: field.name, dated, times, start: span.start, end: span.end };
}

function readTime(text: string, { dated, field }: Timeline): number {
  const written = text.trim();
  const time = dated ? readDate(written) : written === '' ? NaN : Number(written);
  if (Number.isFinite(time)) return time;
  throw new UserError(
    'bad-split',
    dated
      ? msg('“{text}” is not a date. Write it as year-month-day, such as 2023-07-01.', { text })
      : msg('“{text}” is not a number, but “{field}” holds numbers.', { text, field }),
  );
}

/** 2023, 2023-07 or 2023-07-01. */
function readDate(text: string): number {
  const time = /^\d{4}(?:-\d\d){0,2}$/.test(text) ? Date.parse(text) : NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(text) ? time : NaN;
}
