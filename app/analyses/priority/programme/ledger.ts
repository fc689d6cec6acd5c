import { range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { tally } from '../../../network/roads/junction-sites';
import type { Holdings, Places } from './places';
import type { Sort } from './sorts';

export type Basis = 'expected' | 'observed';

/** Crashes a year, of each sort. */
export interface Ledger {
  atPlace: Float64Array[];
  /** Those that count both at a junction and in a corridor through it. No crash counts at three places. */
  shared: Shared[];
}

export interface Shared {
  junction: number;
  corridor: number;
  counts: Float64Array;
}

export function makeLedgers(places: Places, sorts: Sort[], years: number): Record<Basis, Ledger> {
  const eventCount = sorts.reduce((count, { events }) => count + events.length, 0);
  const observed = sorts.map(({ events }) => {
    const isOf = new Uint8Array(eventCount);
    for (const event of events) isOf[event] = 1;
    return isOf;
  });
  const expected = sorts.map((sort) => sort.expected);
  return {
    expected: ledgerOf(places.count, places.ofSites, expected, years),
    observed: ledgerOf(places.count, places.ofEvents, observed, years),
  };
}

/** `amounts[sort]` has a value for each of the things that are held: events, or the forecast's sites. */
function ledgerOf(
  count: number,
  { junction, corridor }: Holdings,
  amounts: ArrayLike<number>[],
  years: number,
): Ledger {
  const totals = amounts.map((own) =>
    [junction, corridor].map((shares) => tally(shares, count, own)),
  );
  const atPlace = range(count).map((place) =>
    Float64Array.from(totals, ([at, along]) => (at[place] + along[place]) / years),
  );
  const shared = new Map<number, Shared>();
  const { start, items } = bucketBy(junction.event, amounts[0].length);
  corridor.event.forEach((held, slot) => {
    for (const other of items.subarray(start[held], start[held + 1])) {
      const pair = { junction: junction.site[other], corridor: corridor.site[slot] };
      if (pair.junction < 0 || pair.corridor < 0) continue;
      const key = pair.junction * count + pair.corridor;
      const entry = shared.get(key) ?? { ...pair, counts: new Float64Array(amounts.length) };
      shared.set(key, entry);
      const share = (junction.share[other] * corridor.share[slot]) / years;
      amounts.forEach((own, sort) => (entry.counts[sort] += share * own[held]));
    }
  });
  return { atPlace, shared: [...shared.values()] };
}
