import { mean, range, sum } from 'd3-array';
import type { Message } from '../../../../base/text/text';
import { tally } from '../../../../network/roads/junction-sites';
import type { Share } from '../../../../stats/diagnosis/beta-binomial';
import { excessP } from '../../../../stats/diagnosis/discoveries';
import type { Kind } from '../facets/facet';
import type { Population } from './place';

/** A site with fewer events of known kind could show nothing, and would only blunt the other tests. */
export const FEWEST_TESTED = 5;
/** A group with fewer sites that have events, or fewer events, gives way to the whole population. */
const FEWEST_ALIKE = { sites: 10, events: 100 };
const MOST_WEIGHTS = 6;

/** A value at each site, and its total over the others that are like it. */
interface Tally {
  own: Float64Array;
  others(site: number): number;
}

/** The sites of a population, each beside its like. */
export class Comparison {
  readonly events: Float64Array;
  /** For each site, its group; −1 where it is compared with all. */
  private readonly group: Int32Array;
  /** 1 for each event of a weight. Empty unless the sites were drawn around the heaviest. */
  private readonly strata: Float64Array[];

  constructor(readonly population: Population) {
    const { shares, count, groupOf, drawnBy } = population;
    this.events = tally(shares, count);
    this.group = groupOf;
    const [events, sites] = [this.events, this.events.map(Math.sign)].map((own) =>
      this.beside(own),
    );
    this.group = groupOf.map((group, site) =>
      events.others(site) >= FEWEST_ALIKE.events && sites.others(site) >= FEWEST_ALIKE.sites
        ? group
        : -1,
    );
    this.strata = drawnBy ? strataOf(drawnBy) : [];
  }

  /** The other sites like one that have events, and what to call them. */
  alike(site: number): { sites: number[]; name: Message } {
    const { groupOf, groupNames, name, count } = this.population;
    const group = this.group[site];
    return {
      sites: range(count).filter(
        (other) =>
          other !== site && this.events[other] > 0 && (group < 0 || groupOf[other] === group),
      ),
      name: groupNames[group] ?? name,
    };
  }

  /** The kind's share at each site, and at the others like it. Events of unknown kind are in neither. */
  sharesOf(isOf: Float64Array): Record<'own' | 'others', (site: number) => Share> {
    const { shares, count: siteCount } = this.population;
    const [count, total] = [isOf.map((is) => is || 0), isOf.map((is) => Number(is >= 0))].map(
      (values) => this.beside(tally(shares, siteCount, values)),
    );
    return {
      own: (site) => ({ count: count.own[site], total: total.own[site] }),
      others: (site) => ({ count: count.others(site), total: total.others(site) }),
    };
  }

  /** Whether the sites were picked for having this kind, so that it says nothing to find it there. */
  isPickedFor({ isOf }: Kind): boolean {
    const isPure = (stratum: Float64Array): boolean =>
      [0, 1].some((is) => !isOf.some((own, event) => own === is && stratum[event] === 1));
    return this.strata.length > 0 && this.strata.every(isPure);
  }

  /**
   * For each tested site, the p-value of its excess of a kind, or NaN. A site that was drawn around grave
   * crashes also holds more of whatever goes with them, so it must exceed what its severities would give too.
   */
  test(kind: Kind): Float64Array {
    const pValues = new Float64Array(this.population.tested).fill(NaN);
    if (this.isPickedFor(kind)) return pValues;
    const all = this.sharesOf(kind.isOf);
    const strata = this.strata.map((stratum) =>
      this.sharesOf(kind.isOf.map((is, event) => (stratum[event] ? is : NaN))),
    );
    return pValues.map((_, site) => {
      const [own, others] = [all.own(site), all.others(site)];
      if (own.total < FEWEST_TESTED || !(others.total > 0)) return NaN;
      const byWeight = sum(strata, (stratum) => {
        const like = stratum.others(site);
        return stratum.own(site).total * (like.total > 0 ? like.count / like.total : 1);
      });
      const count = Math.max(others.count, (others.total * byWeight) / own.total);
      return excessP(own, { ...others, count });
    });
  }

  private beside(own: Float64Array): Tally {
    const { groupOf, groupNames } = this.population;
    const totals = new Float64Array(groupNames.length);
    groupOf.forEach((group, site) => group >= 0 && (totals[group] += own[site]));
    const whole = sum(own);
    return { own, others: (site) => Math.max(0, (totals[this.group[site]] ?? whole) - own[site]) };
  }
}

/** Each weight apart, or where there are many, those above the mean and the rest. */
function strataOf(weights: Float64Array): Float64Array[] {
  const middle = mean(weights) ?? 0;
  const keys =
    new Set(weights).size > MOST_WEIGHTS
      ? weights.map((weight) => Number(weight > middle))
      : weights;
  return [...new Set(keys)].map((key) => keys.map((own) => Number(own === key)));
}
