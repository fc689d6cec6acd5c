import { greatest, sum } from 'd3-array';

/** From sites that each have a mix of their own, to sites that all have the same. */
const STRENGTHS = Array.from({ length: 11 }, (_, step) => 2 ** step);

/**
 * How the events at each site divide among some classes: the site's own mix, drawn towards the usual
 * one. `counts[class][site]`. The usual mix weighs as `strength` events, which is the likeliest value
 * under a Dirichlet-multinomial model.
 */
export function smoothShares(
  counts: Float64Array[],
  usual: number[],
): { shares: Float64Array[]; strength: number } {
  const totals = counts[0].map((_, site) => sum(counts, (own) => own[site]));
  const logLikelihood = (strength: number): number =>
    sum(counts, (own, c) => sum(own, (count) => logRising(strength * usual[c], count))) -
    sum(totals, (count) => logRising(strength, count));
  // Sites with one event each say nothing either way, and then the usual mix stands.
  const strength =
    greatest(STRENGTHS, (one) => logLikelihood(one) + 1e-6 * Math.log(one)) ?? STRENGTHS[0];
  const shares = counts.map((own, c) =>
    own.map((count, site) => (strength * usual[c] + count) / (strength + totals[site])),
  );
  return { shares, strength };
}

/** ln of start × (start + 1) × … over `count` terms. An event halved between two sites is half a term. */
function logRising(start: number, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.min(1, count - i) * Math.log(start + i);
  return total;
}
