import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import type { Fit, Regression } from './negative-binomial';

/** For each group of sites. Rates are for each unit of size. */
export type GroupedRates = Record<
  'sites' | 'size' | 'events' | 'observed' | 'lower' | 'upper' | 'predicted',
  Float64Array
>;

/** The 95% interval is Poisson's exact one, for as many independent events as the group's are worth. */
export function groupedRates(
  { counts, dispersionScale }: Regression,
  { means, dispersion }: Fit,
  groups: Int32Array,
  groupCount: number,
): GroupedRates {
  const total = (valueOf: (site: number) => number): Float64Array => {
    const sums = new Float64Array(groupCount);
    for (let i = 0; i < groups.length; i++) if (groups[i] >= 0) sums[groups[i]] += valueOf(i);
    return sums;
  };
  const scaleOf = (site: number): number => dispersionScale?.[site] ?? 1;
  const size = total((i) => 1 / scaleOf(i));
  const events = total((i) => counts[i]);
  const predicted = total((i) => means[i]);
  const variance = total((i) => means[i] * (1 + dispersion * scaleOf(i) * means[i]));
  const limit = (share: number, added: number): Float64Array =>
    events.map((count, g) => {
      const inflation = variance[g] / predicted[g];
      const worth = count / inflation + added;
      return worth > 0 ? (inflation * chiSquareQuantile(share, 2 * worth)) / (2 * size[g]) : 0;
    });
  return {
    sites: total(() => 1),
    size,
    events,
    observed: events.map((count, g) => count / size[g]),
    lower: limit(0.025, 0),
    upper: limit(0.975, 1),
    predicted: predicted.map((count, g) => count / size[g]),
  };
}
