import { bisectRight, range } from 'd3-array';
import { monthNumber, monthStart } from '../data/calendar';
import type { DateField, NumberField } from '../data/fields';
import { scaleOf } from './timeline-field';
import { CALENDARS, strayTest } from './timeline-spans';

/** Bin b holds the values from `first[b]` to `last[b]`, both included, as a filter's range does. */
export interface TimeBins {
  unit: 'month' | 'year' | 'number';
  first: number[];
  last: number[];
}

const MOST_MONTHS = 144;
const MOST_NUMBERS = 400;

/** Months or years across the records, less stray dates. Undefined where there are not two. */
export function timeBins(field: DateField | NumberField): TimeBins | undefined {
  const scale = scaleOf(field);
  const all = field.values.filter(Number.isFinite).sort();
  const isStray = scale === 'numbers' ? () => false : strayTest(all, CALENDARS[scale]);
  const times = all.filter((time) => !isStray(time));
  if (times.length === 0) return undefined;
  const [earliest, latest] = [times[0], times[times.length - 1]];
  const bins = scale === 'dates' ? calendarBins(earliest, latest) : wholeBins(times, scale);
  return bins && bins.first.length > 1 ? bins : undefined;
}

/** `counts` flags the rows to count. */
export function countInBins(
  { first, last }: TimeBins,
  values: Float64Array,
  counts: Uint8Array,
): Float64Array {
  const totals = new Float64Array(first.length);
  values.forEach((time, row) => {
    const bin = bisectRight(first, time) - 1;
    if (time <= last[bin]) totals[bin] += counts[row];
  });
  return totals;
}

function calendarBins(earliest: number, latest: number): TimeBins {
  const [from, to] = [earliest, latest].map(monthNumber);
  const step = to - from < MOST_MONTHS ? 1 : 12;
  const months = range(from - (from % step), to + 1, step);
  return {
    unit: step === 1 ? 'month' : 'year',
    first: months.map(monthStart),
    last: months.map((month) => monthStart(month + step) - 1),
  };
}

function wholeBins(times: Float64Array, scale: 'years' | 'numbers'): TimeBins | undefined {
  const [earliest, latest] = [times[0], times[times.length - 1]];
  if (!times.every(Number.isInteger) || latest - earliest >= MOST_NUMBERS) return undefined;
  const first = range(earliest, latest + 1);
  return { unit: scale === 'years' ? 'year' : 'number', first, last: first };
}
