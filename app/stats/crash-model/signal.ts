import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { mean, min, range } from 'd3-array';
import { fitNegativeBinomial } from './negative-binomial';
import type { SiteModel } from './site-model';

/**
 * The p-value of the claim that the factors tell the sites apart at all. Two tests share the risk: the
 * likelihood ratio finds many weak factors, and the surest term finds a strong one among idle ones. The
 * ratio is divided by how much `errors` widen the model's own variances (Rao and Scott's correction).
 */
export function signalPValue(model: SiteModel, errors: Float64Array): number {
  const { regression, fit, terms, held } = model;
  const { counts, dispersionScale, columns } = regression;
  if (terms.length + held.length === 0) return 1;
  const flat = fitNegativeBinomial({
    counts,
    dispersionScale,
    columns: 1,
    design: new Float64Array(counts.length).fill(1),
    offset: dispersionScale?.map((scale) => -Math.log(scale)),
  });
  const free = range(1, columns);
  const widening = mean(free, (j) => errors[j] ** 2 / fit.covariance[j * (columns + 1)]) ?? 1;
  const gain = flat.outcome === 'fitted' ? Math.max(0, fit.logLikelihood - flat.logLikelihood) : 0;
  const together = 1 - chiSquareCdf((2 * gain) / widening, terms.length + held.length);
  const surest = min(free, (j) => free.length * termPValue(fit.coefficients[j], errors[j])) ?? 1;
  // A tail that is found by subtraction rounds to 0 below this.
  return Math.max(Number.EPSILON, Math.min(1, 2 * together, 2 * surest));
}

/** Wald's, for a coefficient of 0. */
export function termPValue(estimate: number, error: number): number {
  return 1 - chiSquareCdf((estimate / error) ** 2, 1);
}
