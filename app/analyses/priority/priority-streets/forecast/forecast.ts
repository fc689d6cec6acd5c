import { tally } from '../../../../network/roads/junction-sites';
import { joinFactors, type Factors } from '../../../../records/sites/factors';
import { siteSizes } from '../../../../records/sites/models';
import { eventsAtSites, type Sites } from '../../../../records/sites/sites';
import { empiricalBayes } from '../../../../stats/empirical-bayes';
import { ratiosAlongRoad, type SiteRecords } from '../../../../stats/screening/along-road';
import { fitAround, powersOf } from '../../shared/fit-around';
import type { Study } from '../study';
import { anchorSites, type Anchors } from './anchors';
import { kindsOf, meansByKind, type Kind } from './kinds';
import { differences, type Differences } from './uncertainty';

/** The junctions and stretches, with what is known of them apart from the events. */
export interface Ground {
  sites: Sites;
  factors: Factors;
}

/** What each site can expect of each kind of event, in a period as long as the records'. */
export interface Forecast {
  sites: Sites;
  anchors: Anchors;
  kinds: KindForecast[];
  /** The variance that drift over the years adds to a place's rate, over the square of that rate. */
  drift: number;
}

/** Each array has one entry for each site. */
export interface KindForecast extends Kind {
  counts: Float64Array;
  /** The mean of sites like it, whatever their record. */
  typical: Float64Array;
  /** The same, given its record of the commoner kinds. */
  informed: Float64Array;
  /** The same, given its own record and that of its road too. */
  expected: Float64Array;
  differences: Differences;
}

/** How far along a road a site's neighbours have a say: a block or two, and about ten. */
const REACH_METRES = [150, 800];
/** The precision of the prior on each coefficient. The firmer one lets a rare kind follow the commoner ones. */
const RIDGE = { first: 1, later: 30 };

/**
 * The commonest kind is predicted from the streets alone, and each rarer one also from what the commoner
 * ones are expected to be there. Then come the rest of the road and the site's own record. The data
 * decide how much each of those counts.
 */
export function makeForecast({ sites, factors }: Ground, study: Study): Forecast {
  const atSites = eventsAtSites(sites, study.positions);
  const anchors = anchorSites(study.screen, sites, atSites);
  const kinds: KindForecast[] = [];
  for (const kind of kindsOf(study)) {
    const counts = tally(atSites, sites.count, kind.isOf);
    const ridge = kinds.length > 0 ? RIDGE.later : RIDGE.first;
    const fit = (base: Float64Array | undefined, own: Factors): SiteRecords =>
      fitAround(sites, { base, factors: own, counts, ridge });
    const typical = fit(kinds.at(0)?.typical, factors);
    const informed =
      kinds.length > 0
        ? fit(total(kinds), joinFactors(borrowed(sites, kinds, kind), factors))
        : typical;
    const road = REACH_METRES.map((reach) =>
      ratiosAlongRoad(anchors.gathered, informed, reach * sites.metre),
    );
    const { predicted, dispersion } = fit(informed.predicted, powersOf(sites, road));
    kinds.push({
      ...kind,
      counts,
      typical: typical.predicted,
      informed: informed.predicted,
      expected: predicted.map((own, i) => empiricalBayes(own, dispersion[i], counts[i]).mean),
      differences: differences(study.screen, sites, anchors, informed),
    });
  }
  return { sites, anchors, kinds, drift: 0 };
}

/** For each site: the total of a value of the events, such as their weight. */
export function siteTotals(
  forecast: Forecast,
  values: ArrayLike<number>,
  basis: 'expected' | 'typical' = 'expected',
): Float64Array {
  const totals = new Float64Array(forecast.sites.count);
  meansByKind(forecast.kinds, values).forEach((mean, k) =>
    forecast.kinds[k][basis].forEach((own, site) => (totals[site] += mean * own)),
  );
  return totals;
}

function total(kinds: KindForecast[]): Float64Array {
  const totals = new Float64Array(kinds[0].expected.length);
  for (const { expected } of kinds) expected.forEach((own, site) => (totals[site] += own));
  return totals;
}

/** The rate of a site's commoner events, how far it exceeds that of its like, and the same road users' part in it. */
function borrowed(sites: Sites, earlier: KindForecast[], { user }: Kind): Factors {
  const [all, size] = [total(earlier), siteSizes(sites)];
  const kin = earlier.filter((kind) => kind.user === user);
  return powersOf(sites, [
    all.map((own, site) => own / size[site]),
    all.map((own, site) => own / earlier[0].typical[site]),
    ...(kin.length > 0 && kin.length < earlier.length
      ? [total(kin).map((own, site) => own / all[site])]
      : []),
  ]);
}
