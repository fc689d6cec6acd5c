import type { Message } from '../../../../base/text/text';
import {
  chanceAbove,
  fitBetaBinomial,
  type Share,
} from '../../../../stats/diagnosis/beta-binomial';
import { falseDiscoveryRates } from '../../../../stats/diagnosis/discoveries';
import type { Kind } from '../facets/facet';
import { Comparison } from './comparison';
import type { Place, Population } from './place';

/** Of all that is flagged in a family, at most this share is expected to be chance. */
export const FALSE_DISCOVERIES = 0.05;

export interface Diagnosis {
  /** As the ranking counts them. */
  events: number;
  alike: { sites: number[]; name: Message };
  findings: Finding[];
}

/** One kind at one site. The last three numbers are NaN where it was not tested. */
export interface Finding {
  kind: Kind;
  own: Share;
  others: Share;
  isFlagged: boolean;
  isPickedFor: boolean;
  /** That the site's true share is above the mean of its like. */
  chance: number;
  pValue: number;
  falseDiscoveryRate: number;
}

/** One population's tests, kind by kind and then site by site. */
interface Tests {
  comparison: Comparison;
  pValues: Float64Array[];
  rates: Float64Array[];
}

/** Every site of a family is tested, so that a sheet says the same whichever others were asked for. */
export function diagnose(places: Place[], kinds: Kind[]): Diagnosis[] {
  const families = [...new Set(places.map(({ family }) => family))];
  const tested = new Map(families.flatMap((family) => testFamily(family, kinds)));
  return places.map(({ population, site }) => {
    const { comparison, pValues, rates } = tested.get(population) as Tests;
    const alike = comparison.alike(site);
    const findings = kinds.map((kind, k): Finding => {
      const shares = comparison.sharesOf(kind.isOf);
      const [own, pValue, falseDiscoveryRate] = [
        shares.own(site),
        pValues[k][site],
        rates[k][site],
      ];
      const prior = Number.isNaN(pValue)
        ? undefined
        : fitBetaBinomial([site, ...alike.sites].map(shares.own));
      const chance = prior ? chanceAbove(prior, own) : NaN;
      return {
        kind,
        own,
        others: shares.others(site),
        isFlagged: falseDiscoveryRate <= FALSE_DISCOVERIES && chance >= 1 - FALSE_DISCOVERIES,
        isPickedFor: comparison.isPickedFor(kind),
        chance,
        pValue,
        falseDiscoveryRate,
      };
    });
    return { events: comparison.events[site], alike, findings };
  });
}

function testFamily(family: Population[], kinds: Kind[]): [Population, Tests][] {
  const comparisons = family.map((population) => new Comparison(population));
  const pValues = comparisons.map((comparison) => kinds.map((kind) => comparison.test(kind)));
  const all = falseDiscoveryRates(pValues.flat().flatMap((some) => [...some]));
  let next = 0;
  return comparisons.map((comparison, i) => [
    comparison.population,
    {
      comparison,
      pValues: pValues[i],
      rates: pValues[i].map(({ length }) => all.subarray(next, (next += length))),
    },
  ]);
}
