import { range } from 'd3-array';
import { verbatim, type Text } from '../base/text/text';

/** A part of a date that comes round again. */
export interface Cycle {
  names: Text[];
  /** An index into the names, from a value of a date field; NaN for none. */
  at(time: number): number;
}

export const CYCLES: Record<'hours' | 'weekdays' | 'months', Cycle> = {
  hours: {
    names: range(24).map((hour) => verbatim(String(hour).padStart(2, '0'))),
    at: (time) => new Date(time).getUTCHours(),
  },
  weekdays: {
    names: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'],
    at: (time) => (new Date(time).getUTCDay() + 6) % 7,
  },
  months: {
    names: ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'],
    at: (time) => new Date(time).getUTCMonth(),
  },
};

/** Months since the year 0, from a value of a date field. */
export function monthNumber(time: number): number {
  return 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
}

export function monthStart(month: number): number {
  return Date.UTC(Math.floor(month / 12), month % 12);
}
