import { sum } from 'd3-array';
import {
  isHeld,
  regressionOf,
  termsOf,
  type Covariate,
  type Observations,
  type Term,
} from './design';
import { fitNegativeBinomial, type Fit, type Regression } from './negative-binomial';

export interface SiteModel {
  /** The coefficients after the intercept belong to these, in order. */
  terms: Term[];
  /** Those whose coefficient was given. */
  held: Term[];
  regression: Regression;
  fit: Fit;
  /** What was given up on the way to a model that could be fitted. */
  leftOut: { covariate: number; reason: Reason }[];
  /** Set where k would not settle, so that the model is Poisson. */
  poissonInstead: boolean;
}

export type Reason = 'constant' | 'redundant' | 'too-few-events' | 'separated' | 'not-converged';

export interface ModelOptions {
  /** Holds k; 0 for a Poisson model. */
  dispersion?: number;
  /** The precision of a normal prior about 0, on every coefficient but the intercept. */
  ridge?: number;
}

/** With fewer events for each coefficient, a model describes its own noise. */
const EVENTS_PER_TERM = 8;
/** A standard deviation of 2 in the logarithm of a ratio. */
const WEAK_PRIOR = 1 / 4;

/**
 * The fullest model that the counts can bear. Covariates come in order of importance, and the last
 * give way first. Unset where there are no events.
 */
export function fitSiteModel(
  covariates: Covariate[],
  sites: Observations,
  { dispersion, ridge = 0 }: ModelOptions = {},
): SiteModel | undefined {
  const leftOut: SiteModel['leftOut'] = [];
  const isFree = (term: Term): boolean => !isHeld(covariates, term);
  const room = ridge > 0 ? Infinity : sum(sites.counts) / EVENTS_PER_TERM;
  let terms: Term[] = [];
  covariates.forEach((_, covariate) => {
    const own = termsOf(covariates, covariate, sites);
    const fits = [...terms, ...own].filter(isFree).length <= room;
    if (own.length > 0 && fits) terms.push(...own);
    else leftOut.push({ covariate, reason: fits ? 'constant' : 'too-few-events' });
  });
  for (;;) {
    const free = terms.filter(isFree);
    const regression = {
      ...regressionOf(covariates, terms, sites),
      ridge: [0, ...free.map((term) => Math.max(ridge, isEmpty(term) ? WEAK_PRIOR : 0))],
    };
    const first = fitNegativeBinomial(regression, { dispersion });
    const poissonInstead = first.outcome === 'not-converged';
    const fit = poissonInstead ? fitNegativeBinomial(regression, { dispersion: 0 }) : first;
    if (fit.outcome === 'fitted') {
      const held = terms.filter((term) => !isFree(term));
      return { terms: free, held, regression, fit, leftOut, poissonInstead };
    }
    const culprit = 'column' in fit ? free[fit.column - 1] : free.at(-1);
    if (fit.outcome === 'no-events' || !culprit) return undefined;
    const { covariate } = culprit;
    // One term may repeat others, as where the local streets are just those with no traffic count.
    terms = terms.filter((term) =>
      fit.outcome === 'redundant' ? term !== culprit : term.covariate !== covariate,
    );
    if (!terms.some((term) => term.covariate === covariate)) {
      leftOut.push({ covariate, reason: fit.outcome });
    }
  }
}

export function isEmpty(term: Term): boolean {
  return term.kind === 'unknown' && !term.hasEvents;
}
