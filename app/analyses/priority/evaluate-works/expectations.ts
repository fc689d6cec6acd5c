import { sum } from 'd3-array';
import { siteSizes, usualFactors } from '../../../records/sites/models';
import type { Sites } from '../../../records/sites/sites';
import type { TimeSpan } from '../../../records/timeline-spans';
import type { Estimate } from '../../../stats/empirical-bayes';
import { estimateWithTails } from '../../../stats/evaluation/tails';
import { fitTrend, type Followed, type Trend } from '../../../stats/evaluation/trend';
import type { SiteRecords } from '../../../stats/screening/along-road';
import { fitAround, powersOf } from '../shared/fit-around';
import type { History } from './history';
import type { Neighbours } from './neighbours';

/** What each site could expect, had no works been built on some date. */
export interface Expectations extends Followed {
  /** Over the period before: the empirical Bayes estimate, and the count at sites like it. */
  estimates: Estimate[];
  typical: Float64Array;
  trend: Trend;
}

/** With fewer events at the untreated sites, before or after, there is no trend to speak of. */
const FEWEST_COMPARED = 10;
/** The precision of the prior on each coefficient of the crash models. */
const RIDGE = 1;
/** Standard deviations of the priors that keep like sites near the general trend, where events are few. */
const SPREAD = { junction: 0.2, level: 0.1, excess: 0.2 };

/**
 * The models learn from every site for as long as it was untreated. Without the treated sites' earlier
 * years they would describe a town that has no bad sites, and shrink those too far.
 */
export class Expecting {
  /** The events to judge come last, after any others that they borrow from. */
  private readonly kinds: { isOf: Float64Array; typical: Float64Array }[];
  private readonly size: Float64Array;

  constructor(
    private readonly sites: Sites,
    private readonly neighbours: Neighbours,
    private readonly history: History,
    private readonly isOf: Float64Array,
  ) {
    const factors = usualFactors(sites);
    const shares = history.untreatedShares(history.timeline);
    this.size = siteSizes(sites);
    const base = this.size.map((own, site) => own * shares[site]);
    // Sites are picked for all their events, which also say much about a rare kind.
    const others = isOf.map((is) => 1 - is);
    this.kinds = [...(others.includes(1) ? [others] : []), isOf].map((own) => {
      const counts = history.untreatedCounts(history.timeline, own);
      const { predicted } = fitAround(sites, { base, factors, counts, ridge: RIDGE });
      return { isOf: own, typical: predicted.map((count, site) => count / shares[site]) };
    });
  }

  /** Unset where the untreated sites have too few events. */
  between(periods: { before: TimeSpan; after: TimeSpan }): Expectations | undefined {
    const { history, isOf } = this;
    const untreated = history.untreatedShares(periods.after);
    const after = history.untreatedCounts(periods.after, isOf);
    const before = history.counts(periods.before, isOf);
    const compared = [sum(after), sum(before, (count, site) => (untreated[site] > 0 ? count : 0))];
    if (Math.min(...compared) < FEWEST_COMPARED) return undefined;
    const { estimates, typical } = this.estimate(periods.before);
    const expected = Float64Array.from(estimates, ({ mean }) => mean);
    const followed = { expected, after, untreated, traits: this.traits(expected, typical) };
    const trend = fitTrend(followed);
    return trend && { ...followed, estimates, typical, trend };
  }

  private estimate(period: TimeSpan): Pick<Expectations, 'estimates' | 'typical'> {
    const { sites, history, neighbours } = this;
    // A site that was treated before the period began has next to no say, and a rate all the same.
    const shares = history.untreatedShares(period).map((share) => Math.max(share, 1e-6));
    const borrowed: Float64Array[] = [];
    const fitted = this.kinds.map((kind) => {
      const counts = history.untreatedCounts(period, kind.isOf);
      const base = kind.typical.map((own, site) => own * shares[site]);
      const fit = (measures: Float64Array[]): SiteRecords =>
        fitAround(sites, { base, factors: powersOf(sites, measures), counts, ridge: RIDGE });
      const plain = fit([]);
      const level = kind.typical.map((own, site) => own / this.size[site]);
      const { predicted, dispersion } = fit([level, ...borrowed, ...neighbours.ratios(plain)]);
      const estimates = [[0, sites.stretchCount], [sites.stretchCount]].flatMap(([first, end]) =>
        estimateWithTails({
          counts: counts.subarray(first, end),
          predicted: predicted.subarray(first, end),
          dispersion: dispersion.subarray(first, end),
        }),
      );
      borrowed.push(plain.predicted.map((own, site) => estimates[site].mean / own));
      return { estimates, typical: plain.predicted };
    });
    return fitted[fitted.length - 1];
  }

  /** Junctions may fare otherwise than stretches, busy sites than quiet ones, and an excess may fade. */
  private traits(expected: Float64Array, typical: Float64Array): Followed['traits'] {
    const isJunction = expected.map((_, site) => Number(site >= this.sites.stretchCount));
    const measures = [
      { logs: expected.map((own, site) => Math.log(own / this.size[site])), spread: SPREAD.level },
      { logs: expected.map((own, site) => Math.log(own / typical[site])), spread: SPREAD.excess },
    ];
    const within = [0, 1].flatMap((kind) =>
      measures.map(({ logs, spread }) => {
        const weights = expected.map((own, site) => (isJunction[site] === kind ? own : 0));
        const centre = sum(weights, (weight, site) => weight * logs[site]) / sum(weights);
        return { values: logs.map((own, site) => (weights[site] > 0 ? own - centre : 0)), spread };
      }),
    );
    return [{ values: isJunction, spread: SPREAD.junction }, ...within];
  }
}
