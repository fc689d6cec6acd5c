import {
  fitSiteModel,
  type ModelOptions,
  type SiteModel,
} from '../../stats/crash-model/site-model';
import { exposureFactors, joinFactors, networkFactors, surveySites, type Factors } from './factors';
import type { Sites } from './sites';

/** A model for the stretches and one for the junctions. Either is unset if its sites have no events. */
export interface CrashModels {
  stretches?: SiteModel;
  junctions?: SiteModel;
  /** For each site, the count that sites like it have over the period of the counts. */
  predicted: Float64Array;
  /** For each site, its own k: the variance of its count is μ + kμ². */
  dispersion: Float64Array;
}

/** Class, traffic, and the measures of the network. They serve any counts on the same sites. */
export function usualFactors(sites: Sites): Factors {
  const surveyed = surveySites(sites);
  return joinFactors(exposureFactors(surveyed), networkFactors(surveyed));
}

/** `counts` has one for each site, as from `tally(eventsAtSites(…), sites.count)`. */
export function fitCrashModels(
  sites: Sites,
  factors: Factors,
  counts: Float64Array,
  options?: ModelOptions,
): CrashModels {
  const { count, stretchCount } = sites;
  const size = siteSizes(sites);
  const [predicted, dispersion] = [new Float64Array(count), new Float64Array(count)];
  const fit = (kind: keyof Factors, first: number, end: number): SiteModel | undefined => {
    const own = { counts: counts.slice(first, end), size: size.slice(first, end) };
    const model = fitSiteModel(factors[kind], own, options);
    if (!model) return undefined;
    predicted.set(model.fit.means, first);
    dispersion.set(
      own.size.map((each) => model.fit.dispersion / each),
      first,
    );
    return model;
  };
  return {
    stretches: fit('stretches', 0, stretchCount),
    junctions: fit('junctions', stretchCount, count),
    predicted,
    dispersion,
  };
}

/** Kilometres for a stretch, and 1 for a junction. */
export function siteSizes({ length, stretchCount, metre }: Sites): Float64Array {
  return length.map((own, site) => (site < stretchCount ? own / (1000 * metre) : 1));
}
