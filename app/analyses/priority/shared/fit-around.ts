import { sum } from 'd3-array';
import { joinFactors, type Factor, type Factors } from '../../../records/sites/factors';
import { fitCrashModels, siteSizes } from '../../../records/sites/models';
import type { Sites } from '../../../records/sites/sites';
import { probableDispersion } from '../../../stats/empirical-bayes';
import type { SiteRecords } from '../../../stats/screening/along-road';

/** A fitted k is taken as it is where the standard error of its logarithm is below this. */
const WELL_KNOWN = 0.25;

/** From values for each site. They are never shown, so they need no names. */
export function powersOf({ stretchCount }: Sites, all: Float64Array[], held?: number): Factors {
  const between = (first: number, end?: number): Factor[] =>
    all.map((values) => ({
      id: '',
      label: '',
      kind: 'power',
      values: values.subarray(first, end),
      held,
    }));
  return { stretches: between(0, stretchCount), junctions: between(stretchCount) };
}

interface Fitting {
  /** The prediction is in proportion to this, until the factors say otherwise. */
  base?: Float64Array;
  factors: Factors;
  counts: Float64Array;
  ridge: number;
}

/** Crash models that start from an earlier prediction, and give every site a rate above zero. */
export function fitAround(sites: Sites, { base, factors, counts, ridge }: Fitting): SiteRecords {
  const size = siteSizes(sites);
  const rates = base ? [base.map((own, site) => own / size[site])] : [];
  const all = joinFactors(powersOf(sites, rates, 1), factors);
  const { predicted, dispersion, ...models } = fitCrashModels(sites, all, counts, { ridge });
  for (const [model, first, end] of [
    [models.stretches, 0, sites.stretchCount],
    [models.junctions, sites.stretchCount, sites.count],
  ] as const) {
    const own = (values: Float64Array): Float64Array => values.subarray(first, end);
    if (!model) {
      // No events yet at any junction, or on any stretch, is no promise of none: they share half of one.
      const shape = own(base ?? size);
      const scale = Math.max(0.5, sum(own(counts))) / sum(shape);
      own(predicted).set(shape.map((each) => each * scale));
    } else if (!(model.fit.logDispersionError < WELL_KNOWN)) {
      const usualSize = sum(own(size)) / (end - first);
      const dispersionScale = own(size).map((each) => usualSize / each);
      const k = probableDispersion({ counts: own(counts), dispersionScale }, own(predicted));
      own(dispersion).set(dispersionScale.map((scale) => k * scale));
    }
  }
  return { counts, predicted, dispersion };
}
