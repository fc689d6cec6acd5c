import { groups, range, sum } from 'd3-array';
import { tally } from '../../../network/roads/junction-sites';
import { eventsAtSites } from '../../../records/sites/sites';
import { smoothShares } from '../../../stats/programme/shares';
import type { Forecast } from '../priority-streets/forecast/forecast';
import type { Study } from '../priority-streets/study';
import type { Measure } from './inputs/measures';

/** Crashes that are alike to the forecast, to the crash costs and to every measure. */
export interface Sort {
  events: number[];
  level: number;
  /** What each of the forecast's sites can expect, in a period as long as the records'. */
  expected: Float64Array;
}

/** One of the forecast's kinds, parted by what the measures ask of the fields. */
export interface Mix {
  /** The sorts in each part. */
  parts: number[][];
  /** The town's mix weighs as so many of a site's own crashes. */
  strength: number;
}

/**
 * The forecast knows gravity and road users, but no other field. So where a measure acts on night
 * crashes, say, a site's forecast is parted by its own mix, drawn towards the town's. Within a part, the
 * levels of severity keep the town's proportions.
 */
export function sortCrashes(
  { positions }: Study,
  levels: Uint8Array,
  { kinds, sites }: Forecast,
  measures: Measure[],
): { sorts: Sort[]; mixes: Mix[] } {
  const atSites = eventsAtSites(sites, positions);
  const sorts: Sort[] = [];
  const mixes = kinds.map((kind): Mix => {
    const own = range(levels.length).filter((event) => kind.isOf[event] > 0);
    const parts = alike(own, (event) => measures.map(({ byFields }) => byFields[event]));
    const { shares, strength } = smoothShares(
      parts.map((events) => {
        const isOf = new Uint8Array(levels.length);
        for (const event of events) isOf[event] = 1;
        return tally(atSites, sites.count, isOf);
      }),
      parts.map((events) => events.length / own.length),
    );
    const sortsOf = (part: number[], p: number): number[] =>
      alike(part, (event) => [levels[event], ...measures.map(({ actsOn }) => actsOn[event])]).map(
        (events) => {
          const expected = kind.expected.map(
            (all, site) => (all * shares[p][site] * events.length) / part.length,
          );
          return sorts.push({ events, level: levels[events[0]], expected }) - 1;
        },
      );
    return { parts: parts.map(sortsOf), strength };
  });
  return { sorts, mixes };
}

/** The sum of the products of two values for each sort. */
export function dot(some: ArrayLike<number>, others: ArrayLike<number>): number {
  let total = 0;
  for (let sort = 0; sort < some.length; sort++) total += some[sort] * others[sort];
  return total;
}

/** The variance of a place's total of `values`, from not knowing its mix. `counts` are over the records' period. */
export function mixVariance(mixes: Mix[], counts: Float64Array, values: Float64Array): number {
  return sum(mixes, ({ parts, strength }) => {
    const count = parts.map((part) => sum(part, (sort) => counts[sort]));
    const worth = parts.map((part) => sum(part, (sort) => counts[sort] * values[sort]));
    const spread = sum(count) * sum(worth, (own, p) => own ** 2 / count[p]) - sum(worth) ** 2;
    return Math.max(0, spread) / (strength + sum(count) + 1);
  });
}

function alike(events: number[], marks: (event: number) => number[]): number[][] {
  return groups(events, (event) => marks(event).join('')).map(([, own]) => own);
}
