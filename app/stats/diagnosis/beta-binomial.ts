import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import { sum } from 'd3-array';
import { digammaGap, logGammaGap, trigammaGap } from '../crash-model/gamma-gaps';

/** So many events of a kind, among so many in all. Either may be a fraction. */
export interface Share {
  count: number;
  total: number;
}

/** How the true share varies from site to site. */
export interface Beta {
  alpha: number;
  beta: number;
}

/** The limits of α + β. At the upper one, sites differ by no more than chance. */
const SIZES = [0.05, 1e6];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** By maximum likelihood. Undefined where none of the events are of the kind, or all are. */
export function fitBetaBinomial(sites: Share[]): Beta | undefined {
  const pooled = sum(sites, ({ count }) => count) / sum(sites, ({ total }) => total);
  if (!(pooled > 0 && pooled < 1)) return undefined;
  const likelihood = likelihoodOf(sites);
  const fitAt = (logSize: number): Beta & { height: number } => {
    const size = Math.exp(logSize);
    const mean = likeliestMean(likelihood, size, pooled);
    const [alpha, beta] = [mean * size, (1 - mean) * size];
    const { ofKind, others, totals } = likelihood;
    return {
      alpha,
      beta,
      height: ofKind(logGammaGap, alpha) + others(logGammaGap, beta) - totals(logGammaGap, size),
    };
  };
  let [low, high] = SIZES.map(Math.log);
  while (high - low > 1e-5) {
    const step = GOLDEN * (high - low);
    if (fitAt(high - step).height >= fitAt(low + step).height) high = low + step;
    else low = high - step;
  }
  const { alpha, beta } = fitAt((low + high) / 2);
  return { alpha, beta };
}

/** The chance that a site's true share is above a threshold, by default the mean of sites like it. */
export function chanceAbove(
  { alpha, beta }: Beta,
  { count, total }: Share,
  threshold = alpha / (alpha + beta),
): number {
  return betaCdf(1 - threshold, beta + total - count, alpha + count);
}

/** Sums a gap of ln Γ, or of a derivative, from `start` by each site's number. */
type Terms = (gap: typeof logGammaGap, start: number) => number;
type Likelihood = Record<'ofKind' | 'others' | 'totals', Terms>;

/** Thousands of sites have only some dozens of different counts. */
function likelihoodOf(sites: Share[]): Likelihood {
  const terms = (numberAt: (site: Share) => number): Terms => {
    const times = new Map<number, number>();
    for (const number of sites.map(numberAt)) {
      if (number > 0) times.set(number, (times.get(number) ?? 0) + 1);
    }
    return (gap, start) => sum(times, ([number, repeats]) => repeats * gap(start, number));
  };
  return {
    ofKind: terms(({ count }) => count),
    others: terms(({ count, total }) => total - count),
    totals: terms(({ total }) => total),
  };
}

/** Newton's method. The likelihood is concave in the mean, and no step goes over halfway to an end. */
function likeliestMean({ ofKind, others }: Likelihood, size: number, start: number): number {
  let mean = start;
  for (let step = 0; step < 50; step++) {
    const [alpha, beta] = [mean * size, (1 - mean) * size];
    const slope = ofKind(digammaGap, alpha) - others(digammaGap, beta);
    const curvature = size * (ofKind(trigammaGap, alpha) + others(trigammaGap, beta));
    const change = Math.max(-mean / 2, Math.min((1 - mean) / 2, -slope / curvature));
    mean += change;
    if (Math.abs(change) < 1e-9 * mean) break;
  }
  return mean;
}
