import { extent, range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { UserError } from '../../../base/errors';
import { msg, quantity, type Message } from '../../../base/text/text';
import type { Field } from '../../../data/fields';
import { FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';

export interface Period {
  /** From its first event to its last. */
  label: Message;
  /** Indices into the events in use. */
  events: Int32Array;
}

const DAY = 86_400_000;

/** Equal spans of a date or a number, such as a year. `periodOf` is −1 for an event with none. */
export function splitIntoPeriods(
  field: Field,
  rows: Uint32Array,
  count: number,
): { periods: Period[]; periodOf: Int32Array } {
  const times = Float64Array.from(rows, (row) => (field.type === 'text' ? NaN : field.values[row]));
  const [first, last] = extent(times.filter(Number.isFinite));
  if (first === undefined) {
    throw new UserError(
      'no-dates',
      msg(
        'The field “{name}” holds no dates or numbers. Choose one that says when each event was.',
        {
          name: field.name,
        },
      ),
    );
  }
  // The last day or year is part of the span, so that 2020 to 2023 halves after 2021.
  const tick = field.type === 'date' ? DAY : Number(times.every((time) => !(time % 1)));
  const start = field.type === 'date' ? Math.floor(first / DAY) * DAY : first;
  const span = (field.type === 'date' ? Math.floor(last / DAY) * DAY : last) + tick - start;
  const periodOf = Int32Array.from(times, (time) =>
    Number.isFinite(time) ? Math.min(count - 1, Math.floor((count * (time - start)) / span)) : -1,
  );
  const { start: begins, items } = bucketBy(periodOf, count);
  const periods = range(count).map((period) => {
    const events = items.subarray(begins[period], begins[period + 1]);
    requireEnough(events.length, period, field);
    const [from = NaN, to = NaN] = extent(events, (event) => times[event]);
    const spell = (time: number): string | ReturnType<typeof quantity> =>
      field.type === 'date' ? quantity(time, 'date') : String(Number(time.toPrecision(8)));
    const ends = { from: spell(from), to: spell(to) };
    return { events, label: from === to ? msg('{from}', ends) : msg('{from} to {to}', ends) };
  });
  return { periods, periodOf };
}

function requireEnough(events: number, period: number, { name }: Field): void {
  if (events >= FEWEST_EVENTS) return;
  throw new UserError(
    'too-few-events',
    msg(
      'Period {period, number} of “{name}” holds {events, plural, one {# event} other {# events}}, and each needs at least {minimum, number}. Choose fewer periods, or filter out stray dates.',
      { period: period + 1, name, events, minimum: FEWEST_EVENTS },
    ),
  );
}
