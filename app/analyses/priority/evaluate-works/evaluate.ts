import { sum } from 'd3-array';
import type { Geometry } from '../../../data/geometry';
import type { Sites } from '../../../records/sites/sites';
import type { Estimate } from '../../../stats/empirical-bayes';
import {
  carriedForward,
  comparedExpectation,
  naiveExpectation,
  totalOf,
} from '../../../stats/evaluation/designs';
import { Expecting, type Expectations } from './expectations';
import type { History } from './history';
import { driftAmong, lookalikes } from './lookalikes';
import { Neighbours } from './neighbours';
import type { Plan, Planned } from './plan';

/** The counts at one work, or at all of them. */
export interface Tally {
  before: number;
  after: number;
  /** Over the period before: the count at sites like these, and the empirical Bayes estimate. */
  typical: number;
  expectedBefore: number;
  /** The count after without the works: were nothing to change; with the general trend; and in truth. */
  naive: Estimate;
  trended: Estimate;
  expected: Estimate;
}

export interface Evaluation {
  /** Of the works that could be judged. */
  tallies: Map<Planned, Tally>;
  pooled: Tally;
  /** As `driftAmong` gives it, averaged over the works. */
  drift: number;
}

interface Ground {
  sites: Sites;
  history: History;
  shape: Geometry['kind'];
  /** 1 for each event that counts. */
  isOf: Float64Array;
}

export function evaluate(
  { cohorts }: Plan,
  ground: Ground,
  progress: (fraction: number) => void,
): Evaluation {
  const { sites, history, shape, isOf } = ground;
  const tallies = new Map<Planned, Tally>();
  if (cohorts.length === 0) return { tallies, pooled: pool([]), drift: NaN };
  const neighbours = new Neighbours(sites);
  const expecting = new Expecting(sites, neighbours, history, isOf);
  const places = lookalikes(sites, neighbours, cohorts.flat(), shape);
  const apart: Tally[] = [];
  let [trendError, drifts] = [0, 0];
  cohorts.forEach((cohort, i) => {
    progress(i / cohorts.length);
    const expectations = expecting.between(cohort[0]);
    if (!expectations) return;
    const { trend } = expectations;
    const drift = driftAmong(places, expectations);
    const tallyOf = tallier(cohort[0], ground, expectations, drift);
    for (const work of cohort) {
      const tally = tallyOf(work.sites);
      apart.push(tally);
      tallies.set(work, withVariance(tally, trend.varianceAt(work.sites)));
    }
    // Every trend rests on much the same untreated sites, so their errors are taken to add up.
    trendError += Math.sqrt(trend.varianceAt(cohort.flatMap((work) => work.sites)));
    drifts += drift * cohort.length;
  });
  return {
    tallies,
    pooled: withVariance(pool(apart), trendError ** 2),
    drift: drifts / tallies.size,
  };
}

/** For the works of one date. The tallies leave out the trend's error, which they share. */
function tallier(
  periods: Planned,
  { history, isOf }: Ground,
  { estimates, expected, typical, trend, untreated, after: came }: Expectations,
  drift: number,
): (sites: number[]) => Tally {
  const [early, late] = [periods.before, periods.after].map((span) => history.counts(span, isOf));
  const comparison = {
    before: sum(expected, (own, site) => own * untreated[site]),
    after: sum(came),
  };
  return (sites) => {
    const total = (values: Float64Array): number => sum(sites, (site) => values[site]);
    const before = total(early);
    const { mean, variance } = totalOf(
      sites.map((site) => carriedForward(estimates[site], trend.ratios[site])),
    );
    return {
      before,
      after: total(late),
      typical: total(typical),
      expectedBefore: total(expected),
      naive: naiveExpectation(before, periods.yearsAfter / periods.yearsBefore),
      trended: comparedExpectation(before, comparison),
      expected: { mean, variance: variance + drift * mean ** 2 },
    };
  };
}

function withVariance(tally: Tally, added: number): Tally {
  return { ...tally, expected: { ...tally.expected, variance: tally.expected.variance + added } };
}

function pool(tallies: Tally[]): Tally {
  return {
    before: sum(tallies, ({ before }) => before),
    after: sum(tallies, ({ after }) => after),
    typical: sum(tallies, ({ typical }) => typical),
    expectedBefore: sum(tallies, ({ expectedBefore }) => expectedBefore),
    naive: totalOf(tallies.map(({ naive }) => naive)),
    trended: totalOf(tallies.map(({ trended }) => trended)),
    expected: totalOf(tallies.map(({ expected }) => expected)),
  };
}
