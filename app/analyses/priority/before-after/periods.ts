import { UserError } from '../../../base/errors';
import { counted, msg, type Message, type Notice } from '../../../base/text/text';
import type { Noun } from '../../../records/subject';
import { gapNotices, timeCovered, type Timeline } from '../../../records/timeline';
import { DAY, overlap, YEAR } from '../../../records/timeline-spans';
import { periodInWords, periodPhrase } from '../../../records/timeline-words';

export interface BeforeAndAfter {
  /** 1 for each event in the period. */
  before: Float64Array;
  after: Float64Array;
  /** Each period in words. */
  phrases: { before: Message; after: Message };
  /** How many times as long the second is. */
  lengthRatio: number;
  /** True where the periods are dates and not whole years. */
  seasonal: boolean;
  notices: Notice[];
}

/** Halfway through the recorded time: at a new year, or else a new month, if one is near. */
export function suggestSplit(timeline: Timeline): string {
  const { scale, spans, start, end } = timeline;
  const covered = timeCovered(timeline, start, end);
  const span =
    spans.find((one) => timeCovered(timeline, start, one.end) >= covered / 2) ?? spans[0];
  const middle = span.start + covered / 2 - timeCovered(timeline, start, span.start);
  if (scale !== 'dates')
    return String(Number.isInteger(start) && Number.isInteger(end) ? Math.round(middle) : middle);
  const later = (days: number): Date => new Date(middle + days * DAY);
  const candidates = [
    Date.UTC(later(182).getUTCFullYear(), 0),
    Date.UTC(later(15).getUTCFullYear(), later(15).getUTCMonth()),
  ];
  const split = candidates.find((date) => Math.abs(date - middle) <= covered / 5) ?? middle;
  return new Date(split).toISOString().slice(0, 10);
}

export function splitInTwo(
  timeline: Timeline,
  { split = suggestSplit(timeline), resume }: { split?: string; resume?: string },
  noun: Noun,
): BeforeAndAfter {
  const { times, scale, spans, start, end, field } = timeline;
  const [stop, restart] = [split, resume ?? split].map((text) => readTime(text, timeline));
  if (restart < stop) {
    throw new UserError(
      'periods-overlap',
      'The second period (--resume) cannot start before the first has ended (--split).',
    );
  }
  const before = times.map((time) => Number(time < stop));
  const after = times.map((time) => Number(time >= restart));
  if (!before.includes(1) || !after.includes(1)) {
    throw new UserError(
      'empty-period',
      msg(
        'One of the periods has no {events}: “{field}” covers {period}. Choose a split (--split) within that.',
        { events: noun.many, field, period: periodPhrase(scale, spans) },
      ),
    );
  }
  const [earlier, later] = [
    overlap(spans, [{ start, end: stop }]),
    overlap(spans, [{ start: restart, end }]),
  ];
  const phrases = {
    before: periodInWords(timeline, earlier),
    after: periodInWords(timeline, later),
  };
  const stated = msg('“Before” is {before}, and “after” is {after}, going by “{field}”.', {
    before: periodPhrase(scale, earlier),
    after: periodPhrase(scale, later),
    field,
  });
  const lengths = [timeCovered(timeline, start, stop), timeCovered(timeline, restart, end)];
  const isWhole = (years: number): boolean =>
    years > 0.9 && Math.abs(years - Math.round(years)) < 0.05;
  const seasonal = scale === 'dates' && !lengths.every((length) => isWhole(length / YEAR));
  const seasons: Notice = {
    code: 'part-years',
    count: 0,
    message:
      'The periods are not whole years. The comparison with the other streets allows for the seasons only as far as all streets share them.',
  };
  const neither = before.filter((is, i) => !is && !after[i]).length;
  return {
    before,
    after,
    phrases,
    lengthRatio: lengths[1] / lengths[0],
    seasonal,
    notices: [
      ...gapNotices(timeline),
      { code: 'periods', message: stated, count: 0 },
      ...(seasonal ? [seasons] : []),
      ...counted('events-in-neither-period', neither, (count) =>
        msg('This leaves out {events} in neither period, or without a usable date.', {
          events: noun.count(count),
        }),
      ),
    ],
  };
}

function readTime(text: string, { scale, field }: Timeline): number {
  const [written, dated] = [text.trim(), scale === 'dates'];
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
