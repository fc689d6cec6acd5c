import { digammaGap, logGammaGap, trigammaGap } from './gamma-gaps';

/** Counts whose variance is μ + k · scale · μ². They may be fractions. */
export interface Counts {
  counts: Float64Array;
  /** One over the length makes k inversely proportional to it. Unset for a constant k. */
  dispersionScale?: Float64Array;
}

/** Where k adds less than this share to the variance, the counts are Poisson. */
const NEGLIGIBLE = 1e-6;

/** The part of the log-likelihood that depends on the means. */
export function meanTerms(data: Counts, means: Float64Array, dispersion: number): number {
  const { counts, dispersionScale } = data;
  let sum = 0;
  for (let i = 0; i < counts.length; i++) {
    const k = dispersion * (dispersionScale ? dispersionScale[i] : 1);
    if (counts[i] > 0) sum += counts[i] * Math.log(means[i]);
    sum -= k > 0 ? (counts[i] + 1 / k) * Math.log1p(k * means[i]) : means[i];
  }
  return sum;
}

export function logLikelihood(data: Counts, means: Float64Array, dispersion: number): number {
  const { counts, dispersionScale } = data;
  let sum = meanTerms(data, means, dispersion);
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0) continue;
    const k = dispersion * (dispersionScale ? dispersionScale[i] : 1);
    if (k > 0) sum += logGammaGap(1 / k, counts[i]) + counts[i] * Math.log(k);
    sum -= logGammaGap(1, counts[i]);
  }
  return sum;
}

/** The likeliest of 0 and a ladder of values. The slope at 0 would be swayed by the shortest rows. */
export function roughDispersion(data: Counts, means: Float64Array): number {
  const unit = doublingDispersion(data, means);
  let best = { dispersion: 0, likelihood: logLikelihood(data, means, 0) };
  for (let added = 1e-4; added < 2e3; added *= 10) {
    const likelihood = logLikelihood(data, means, added * unit);
    if (likelihood > best.likelihood) best = { dispersion: added * unit, likelihood };
  }
  return best.dispersion;
}

/** One step of Newton's method in ln k, for the given means. */
export function improveDispersion(data: Counts, means: Float64Array, dispersion: number): number {
  const { slope, curvature } = dispersionSlopes(data, means, dispersion);
  const step = curvature < 0 ? -slope / curvature : Math.sign(slope);
  const next = dispersion * Math.exp(Math.max(-1, Math.min(1, step)));
  return next < NEGLIGIBLE * doublingDispersion(data, means) ? 0 : next;
}

/** The first two derivatives of the log-likelihood in ln k. */
export function dispersionSlopes(
  { counts, dispersionScale }: Counts,
  means: Float64Array,
  dispersion: number,
): { slope: number; curvature: number } {
  let [slope, curvature] = [0, 0];
  for (let i = 0; i < counts.length; i++) {
    const size = 1 / (dispersion * (dispersionScale ? dispersionScale[i] : 1));
    const count = counts[i];
    const mean = means[i];
    const shortfall = (mean - count) / (size + mean);
    let first = shortfall - Math.log1p(mean / size);
    let second = (mean / size - shortfall) / (size + mean);
    if (count > 0) {
      first += digammaGap(size, count);
      second += trigammaGap(size, count);
    }
    slope -= size * first;
    curvature += size * (first + size * second);
  }
  return { slope, curvature };
}

/** The k that would double the variance of the total. */
function doublingDispersion({ dispersionScale }: Counts, means: Float64Array): number {
  let [total, squares] = [0, 0];
  for (let i = 0; i < means.length; i++) {
    total += means[i];
    squares += (dispersionScale ? dispersionScale[i] : 1) * means[i] * means[i];
  }
  return total / squares;
}
