import { range } from 'd3-array';
import { logGammaGap } from '../crash-model/gamma-gaps';
import type { Share } from './beta-binomial';

/**
 * Fisher's exact test that a site's share is above that of the others, as the tail of a
 * beta-binomial, which takes fractions for the others. The site's own are rounded against it.
 */
export function excessP(site: Share, others: Share): number {
  const count = Math.floor(site.count + 1e-9);
  const total = count + Math.max(0, Math.ceil(site.total - site.count - 1e-9));
  const [alpha, beta] = [others.count + 1, others.total - others.count];
  if (count === 0 || !(beta > 0)) return 1;
  let logTerm =
    logGammaGap(alpha, count) +
    logGammaGap(beta, total - count) -
    logGammaGap(alpha + beta, total) +
    logGammaGap(total - count + 1, count) -
    logGammaGap(1, count);
  let tail = Math.exp(logTerm);
  for (let x = count; x < total; x++) {
    logTerm += Math.log(((total - x) * (x + alpha)) / ((x + 1) * (total - x - 1 + beta)));
    tail += Math.exp(logTerm);
  }
  return Math.min(1, tail);
}

/** Benjamini and Hochberg: the least rate of false discoveries at which each is one. NaN is no test. */
export function falseDiscoveryRates(pValues: ArrayLike<number>): Float64Array {
  const order = range(pValues.length)
    .filter((test) => !Number.isNaN(pValues[test]))
    .sort((a, b) => pValues[a] - pValues[b]);
  const rates = new Float64Array(pValues.length).fill(NaN);
  let least = 1;
  for (let rank = order.length; rank > 0; rank--) {
    least = Math.min(least, (pValues[order[rank - 1]] * order.length) / rank);
    rates[order[rank - 1]] = least;
  }
  return rates;
}
