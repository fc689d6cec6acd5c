import { savedOverLives } from '../../../stats/programme/appraisal';
import type { Measure } from './inputs/measures';
import type { Ledger } from './ledger';
import type { Sort } from './sorts';

/** What is built at one place. */
export interface Project {
  place: number;
  measures: Measure[];
  cost: number;
  isPicked: boolean;
}

/** For each sort: what some measures save of one crash a year, in money or in crashes. */
export type Yardstick = (measures: Measure[]) => Float64Array;

/** `values` has one for a crash of each sort, and `worth` is as in `savedOverLives`. */
export function yardstick(
  sorts: Sort[],
  values: number[],
  worth: (years: number) => number,
): Yardstick {
  const known = new Map<string, Float64Array>();
  return (measures) => {
    const key = measures.map(({ index, reduction }) => `${index} ${reduction}`).join();
    const saved =
      known.get(key) ??
      Float64Array.from(sorts, ({ events: [event] }, sort) => {
        const acting = measures.filter(({ actsOn }) => actsOn[event]);
        return values[sort] * savedOverLives(acting, worth);
      });
    known.set(key, saved);
    return saved;
  };
}

/** What two projects would both claim of one crash a year that they share. */
export function claimedTwice(saves: Yardstick, some: Measure[], others: Measure[]): Float64Array {
  const [first, second] = [saves(some), saves(others)];
  return saves([...some, ...others]).map((both, sort) =>
    Math.max(0, first[sort] + second[sort] - both),
  );
}

/** What each project saves of each sort. Two that overlap each give up half of what both would claim. */
export function savingsOf(projects: Project[], ledger: Ledger, saves: Yardstick): Float64Array[] {
  const savings = projects.map(({ place, measures }) =>
    saves(measures).map((each, sort) => each * ledger.atPlace[place][sort]),
  );
  for (const { a, b, counts } of overlapsAmong(projects, ledger)) {
    const [first, second] = [saves(projects[a].measures), saves(projects[b].measures)];
    saves([...projects[a].measures, ...projects[b].measures]).forEach((both, sort) => {
      const half = (counts[sort] * (first[sort] + second[sort] - both)) / 2;
      savings[a][sort] -= half;
      savings[b][sort] -= half;
    });
  }
  return savings;
}

/** `a` and `b` are positions in the list. */
export function overlapsAmong(
  listed: { place: number }[],
  { shared }: Ledger,
): { a: number; b: number; counts: Float64Array }[] {
  const positions = new Map(listed.map(({ place }, i) => [place, i]));
  return shared.flatMap(({ junction, corridor, counts }) => {
    const [a, b] = [positions.get(junction), positions.get(corridor)];
    return a === undefined || b === undefined ? [] : { a, b, counts };
  });
}
