import { range } from 'd3-array';
import { counted, msg, type Notice } from '../../../base/text/text';
import { CALENDARS, DAY } from '../../../records/timeline-spans';
import type { Ticks } from '../../../records/timeline-ticks';
import type { FlareUp } from './find';

const SLACK = 21 * DAY;

/** Records are often geocoded a year at a time, and a year that was done differently shows as a flare-up. */
export function fillsAYear({ first, last }: FlareUp, ticks: Ticks): boolean {
  if (!ticks.areDates || ticks.unit === 'year') return false;
  const ends = [ticks.startOf(first), ticks.startOf(last + 1)];
  const middle = (ends[0] + ends[1]) / 2;
  return ([0, 1] as const).every(
    (side) => Math.abs(ends[side] - CALENDARS.dates.bounds(middle, side)[0]) <= SLACK,
  );
}

export function wholeYearNotices(yearly: boolean[]): Notice[] {
  const ranks = range(1, yearly.length + 1).filter((rank) => yearly[rank - 1]);
  return counted('flare-ups-fill-years', ranks.length, (count) =>
    msg(
      '{count, plural, one {# flare-up begins and ends} other {# flare-ups begin and end}} with a calendar year, which suggests a change in how that year’s records were located. Check the records behind {count, plural, one {rank} other {ranks}} {ranks} before acting.',
      { count, ranks },
    ),
  ).map((notice) => ({ ...notice, warning: true }));
}
