import { pairs, sum } from 'd3-array';
import { UserError } from '../base/errors';
import { Memo } from '../base/memo';
import { counted, msg, sentences, type Message, type Notice } from '../base/text/text';
import { fieldNamed, type Field } from '../data/fields';
import { matchRows } from '../data/filter';
import type { Layer } from '../data/layer';
import type { Events } from '../plugin/inputs';
import type { Parameters } from '../plugin/parameters';
import { defineIdea } from './idea';
import { nounFor, type Subject } from './subject';
import { guessDateField, isYearField, scaleOf, timesIn, type TimeScale } from './timeline-field';
import { CALENDARS, DAY, overlap, spansOf, strayTest, YEAR, type TimeSpan } from './timeline-spans';
import { periodPhrase } from './timeline-words';

export const DATE_PARAMETERS = {
  dateField: {
    kind: 'field',
    of: 'events',
    types: ['date', 'number', 'text'],
    label: 'Date',
    help: 'When each event happened: its date, its year, or another number that puts events in order. Dates and years give rates per year.',
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

/** For an analysis that gives rates per year. The years are the run's own, as they follow its filter. */
export const RATE_PARAMETERS = {
  ...DATE_PARAMETERS,
  years: {
    kind: 'number',
    label: 'Years covered',
    help: 'How long the records run. Set it where there are no dates, or where months of them are missing.',
    above: 0,
    optional: true,
    advanced: true,
  },
} as const satisfies Parameters;

interface Choices {
  dateField?: string;
  years?: number;
  subject?: Subject;
}

export const TIMELINE = defineIdea({
  title: 'When',
  needs: 'events',
  parameters: DATE_PARAMETERS,
  guess: ({ events }) => ({ dateField: guessDateField(events.layer.fields) }),
  describe({ events }, values) {
    if (values.dateField === undefined) return 'No field gives dates, so rates are not per year.';
    const timeline = requireTimeline(events, values);
    const { field, scale, spans, undated } = timeline;
    return sentences(
      scale === 'numbers'
        ? msg('“{field}” puts the records in order, but gives no years.', { field })
        : msg('The records cover {period}, going by “{field}”.', {
            period: periodPhrase(scale, spans),
            field,
          }),
      gapNotices(timeline)[0]?.message,
      undated > 0 &&
        msg('{count, plural, one {# has} other {# have}} no date, or one far from the rest.', {
          count: undated,
        }),
    );
  },
});

export interface Timeline {
  field: string;
  scale: TimeScale;
  /** For each event in use; NaN where it has no time, or a stray one such as 1900-01-01. */
  times: Float64Array;
  undated: number;
  /** What the records cover, in order. Between two spans lie years with no records. */
  spans: TimeSpan[];
  /** Of the first span and the last. */
  start: number;
  end: number;
}

export interface YearsCovered {
  /** NaN where that is unknown, or under four weeks. */
  years: number;
  /** “2016–2025”, or “3 years” where they were given by hand. Unset where `years` is NaN. */
  period?: Message;
  notices: Notice[];
}

/** What to divide by for a rate per year, and the period to quote beside it. */
export function yearsCovered(events: Events, choices: Choices): YearsCovered {
  const { dateField, years } = choices;
  if (years !== undefined) {
    const period = msg('{years, plural, one {# year} other {# years}}', { years });
    return { years, period, notices: [] };
  }
  if (dateField === undefined) return { years: NaN, notices: [] };
  const timeline = timelineOf(events, choices);
  if (!timeline || !(yearsIn(timeline) * YEAR >= 28 * DAY)) {
    const message = msg(
      '“{field}” holds neither years nor dates that span four weeks, so no rates per year are given.',
      { field: dateField },
    );
    return { years: NaN, notices: [{ code: 'no-period', message, count: 0 }] };
  }
  const period = periodPhrase(timeline.scale, timeline.spans);
  const message = msg('Rates per year take the records to cover {period}, going by “{field}”.', {
    period,
    field: timeline.field,
  });
  const undated = counted('events-outside-period', timeline.undated, (count) =>
    msg('The rates include {events} with no date, or one far from the rest.', {
      events: nounFor(choices).count(count),
    }),
  );
  return {
    years: yearsIn(timeline),
    period,
    notices: [...gapNotices(timeline), { code: 'period', message, count: 0 }, ...undated],
  };
}

/** For an analysis that has no answer without one. */
export function requireTimeline(events: Events, { dateField }: Choices): Timeline {
  const timeline = timelineOf(events, { dateField });
  if (timeline) return timeline;
  throw new UserError(
    'no-dates',
    dateField === undefined
      ? 'No field seems to say when each event happened. Choose one under “Date” (--date-field).'
      : msg(
          '“{field}” holds no dates, nor numbers such as years. Choose another field (--date-field).',
          { field: dateField },
        ),
  );
}

/** How much recorded time lies between two times, in the timeline's unit. */
export function timeCovered({ spans }: Timeline, start: number, end: number): number {
  return sum(overlap(spans, [{ start, end }]), (span) => span.end - span.start);
}

export function gapNotices({ scale, spans }: Timeline): Notice[] {
  if (spans.length === 1) return [];
  const gaps = pairs(spans, (before, after) => ({ start: before.end, end: after.start }));
  const message = msg(
    'There are no records of {gaps}, or the filter leaves them out, so that time is not counted.',
    { gaps: periodPhrase(scale, gaps) },
  );
  return [{ code: 'years-without-records', message, count: gaps.length, warning: true }];
}

const timelines = new Memo<Events, Timeline | undefined>();

export function timelineOf(events: Events, { dateField }: Choices): Timeline | undefined {
  if (dateField === undefined) return undefined;
  return timelines.get(events, [dateField], () => findTimeline(events, dateField));
}

/**
 * The whole layer says what the records cover, so that a year with no fatal crash still counts. The
 * events in use narrow that only where they fall silent for longer than chance allows.
 */
function findTimeline({ layer, rows }: Events, dateField: string): Timeline | undefined {
  const field = fieldNamed(layer, dateField);
  const [scale, all] = [scaleOf(field), timesIn(field)];
  const inTime = rowsInTime(layer, field);
  const [recorded, cut] = [1, 0].map((passes) =>
    all.filter((time, row) => inTime[row] === passes && Number.isFinite(time)).sort(),
  );
  const calendar = scale === 'numbers' ? undefined : CALENDARS[scale];
  const isStray = calendar ? strayTest(recorded, calendar) : (): boolean => false;
  const isUsable = (time: number): boolean => Number.isFinite(time) && !isStray(time);
  const times = new Float64Array(rows).map((row) => (isUsable(all[row]) ? all[row] : NaN));
  const used = times.filter(Number.isFinite).sort();
  if (used.length === 0) return undefined;
  let spans = [spanOfNumbers(used)];
  if (calendar) {
    const whole = spansOf(recorded.filter(isUsable), calendar, { cut });
    spans = overlap(whole, spansOf(used, calendar, { within: endsOf(whole) }));
  }
  const undated = times.length - used.length;
  return { field: field.name, scale, times, undated, spans, ...endsOf(spans) };
}

/** 1 for each row that meets the filter's conditions on dates and years, whatever its others. */
function rowsInTime(layer: Layer, dates: Field): Uint8Array {
  const onTime = layer.filter.filter((condition) => {
    if (condition.kind !== 'range' && condition.kind !== 'values') return false;
    const field = fieldNamed(layer, condition.field);
    return field === dates || field.type === 'date' || isYearField(field);
  });
  return matchRows(layer, onTime);
}

/** Whole numbers name whole months or weeks, so the last one runs on to the next. */
function spanOfNumbers(sorted: Float64Array): TimeSpan {
  const [start, last] = [sorted[0], sorted[sorted.length - 1]];
  return { start, end: last + (sorted.every(Number.isInteger) ? 1 : 1e-9 * (last - start || 1)) };
}

function endsOf(spans: TimeSpan[]): TimeSpan {
  return { start: spans[0].start, end: spans[spans.length - 1].end };
}

/** Calendar years count as whole, leap or not. */
function yearsIn({ scale, spans }: Timeline): number {
  if (scale === 'numbers') return NaN;
  return sum(spans, ({ start, end }) => {
    const years = (end - start) / CALENDARS[scale].year;
    const isWhole = years > 0.5 && Math.abs(years - Math.round(years)) * YEAR <= DAY;
    return isWhole ? Math.round(years) : years;
  });
}
