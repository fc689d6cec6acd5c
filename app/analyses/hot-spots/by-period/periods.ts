import { bisectRight, extent, range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { UserError } from '../../../base/errors';
import { msg, quantity, type Message, type MessageValue } from '../../../base/text/text';
import { timeCovered, type Timeline } from '../../../records/timeline';
import { DAY } from '../../../records/timeline-spans';
import { FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';

export interface EventsOfPeriod {
  /** From its first event to its last. */
  label: Message;
  /** Indices into the events in use. */
  events: Int32Array;
}

/** As a share of one period. */
const NEAR_GAP = 0.05;

/** Equal shares of the recorded time. `periodOf` is −1 for an event with no usable date. */
export function splitIntoPeriods(
  timeline: Timeline,
  count: number,
): { periods: EventsOfPeriod[]; periodOf: Int32Array } {
  const { times, field } = timeline;
  const dated = timeline.scale === 'dates';
  const [first = NaN, last = NaN] = extent(times);
  // The last day or year is part of the span, so that 2020 to 2023 halves after 2021.
  const start = dated ? Math.floor(first / DAY) * DAY : first;
  const end = dated ? Math.floor(last / DAY + 1) * DAY : last + Number(times.every(isWhole));
  const elapsed = (time: number): number => timeCovered(timeline, start, time);
  const gaps = timeline.spans.slice(1).map((span) => elapsed(span.start));
  const covered = elapsed(end);
  // A cut just beside a gap moves into it, or a leap day would join two periods years apart.
  const cuts = range(1, count)
    .map((period) => (period * covered) / count)
    .map((cut) => gaps.find((gap) => Math.abs(gap - cut) < (NEAR_GAP * covered) / count) ?? cut);
  const periodOf = Int32Array.from(times, (time) =>
    Number.isFinite(time) ? bisectRight(cuts, elapsed(time)) : -1,
  );
  const { start: begins, items } = bucketBy(periodOf, count);
  const spell = (time: number): MessageValue =>
    dated ? quantity(time, 'date') : String(Number(time.toPrecision(8)));
  const periods = range(count).map((period) => {
    const events = items.subarray(begins[period], begins[period + 1]);
    requireEnough(events.length, period, field);
    const [from = NaN, to = NaN] = extent(events, (event) => times[event]);
    const ends = { from: spell(from), to: spell(to) };
    return { events, label: from === to ? msg('{from}', ends) : msg('{from} to {to}', ends) };
  });
  return { periods, periodOf };
}

const isWhole = (time: number): boolean => !(time % 1);

function requireEnough(events: number, period: number, name: string): void {
  if (events >= FEWEST_EVENTS) return;
  throw new UserError(
    'too-few-events',
    msg(
      'Period {period, number} of “{name}” holds {events, plural, one {# event} other {# events}}, and each needs at least {minimum, number}. Choose fewer periods.',
      { period: period + 1, name, events, minimum: FEWEST_EVENTS },
    ),
  );
}
