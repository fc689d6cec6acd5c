import { bisectLeft, max, range, sum } from 'd3-array';
import { gamma, poisson, type Random } from '../../base/random';
import { envelope, monteCarloP } from '../envelope';
import { maximise, type Fit, type Regression } from './negative-binomial';

/** The sites in the order of a covariate, in steps. Plain data, which a worker can use. */
export interface Ordering {
  /** The highest value in each step, ascending. */
  limits: Float64Array;
  /** For each site; −1 where the value is unknown. Unset for the order of the fit's own rates. */
  step?: Int32Array;
}

/** A fitted model, and the orders in which its residuals are added up. */
export interface Cure {
  regression: Regression;
  fit: Pick<Fit, 'coefficients' | 'dispersion' | 'means'>;
  orderings: Ordering[];
}

export interface CureBand {
  observed: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** The curve's furthest point from zero, in standard deviations of the curves there. */
  furthest: { score: number; step: number };
}

const STEPS = 60;
/** Keeps a refit finite where a rare category drew no events, and moves nothing else. */
const REFIT_RIDGE = 0.01;
/** Newton's last step is far finer than the one before, which this bounds. */
const REFIT_TOLERANCE = 0.05;

/** Each step holds a like share of the sites and of the predicted events together. Ties share a step. */
export function orderBy(
  values: Float64Array,
  means: Float64Array,
  steps = STEPS,
): Required<Ordering> {
  const known = Int32Array.from(range(values.length).filter((i) => !Number.isNaN(values[i])));
  known.sort((a, b) => values[a] - values[b]);
  const predicted = sum(known, (i) => means[i]);
  const step = new Int32Array(values.length).fill(-1);
  const limits: number[] = [];
  let [passed, reached] = [0, 0];
  known.forEach((site, slot) => {
    step[site] = limits.length;
    passed += (steps / 2) * (1 / known.length + means[site] / predicted);
    const isLast = slot + 1 === known.length;
    const isTied =
      !isLast && values[known[slot + 1]] - values[site] <= 1e-9 * Math.abs(values[site]);
    if (isLast || (!isTied && passed >= reached + 1 - 1e-9)) {
      limits.push(values[site]);
      reached = Math.floor(passed + 1e-9);
    }
  });
  return { limits: Float64Array.from(limits), step };
}

/** The predicted count for each unit of size. */
export function fittedRates({ dispersionScale }: Regression, means: Float64Array): Float64Array {
  return dispersionScale ? means.map((mean, i) => mean * dispersionScale[i]) : means;
}

/** For each ordering, the running sum of observed minus predicted. */
export function cureCurves(
  { regression, orderings }: Omit<Cure, 'fit'>,
  means: Float64Array,
): Float64Array[] {
  const { counts } = regression;
  return orderings.map(({ limits, step }) => {
    step ??= stepsAmong(limits, fittedRates(regression, means));
    const curve = new Float64Array(limits.length);
    for (let i = 0; i < counts.length; i++)
      if (step[i] >= 0) curve[step[i]] += counts[i] - means[i];
    for (let at = 1; at < curve.length; at++) curve[at] += curve[at - 1];
    return curve;
  });
}

/**
 * The curves of counts drawn from the model, once it has been fitted to them in turn: a fit follows its
 * own data, which narrows the curves. Unset where that fit fails.
 */
export function simulateCure(cure: Cure, random: Random): Float64Array[] | undefined {
  const { fit, orderings } = cure;
  const { columns, ridge, dispersionScale } = cure.regression;
  const regression = {
    ...cure.regression,
    counts: drawCounts(fit, dispersionScale, random),
    ridge: range(columns).map((j) => Math.max(ridge?.[j] ?? 0, j > 0 ? REFIT_RIDGE : 0)),
  };
  // The coefficients hardly depend on k, so it is not fitted again.
  const options = { start: fit, dispersion: fit.dispersion, tolerance: REFIT_TOLERANCE };
  const refit = maximise(regression, options);
  return refit.outcome === 'fitted'
    ? cureCurves({ regression, orderings }, refit.means)
    : undefined;
}

export function drawCounts(
  { means, dispersion }: Pick<Fit, 'means' | 'dispersion'>,
  dispersionScale: Float64Array | undefined,
  random: Random,
): Float64Array {
  return means.map((mean, i) => {
    const k = dispersion * (dispersionScale?.[i] ?? 1);
    return poisson(random, k > 0 ? mean * k * gamma(random, 1 / k) : mean);
  });
}

/**
 * One test of all the curves, by the furthest that any strays from zero in standard deviations. If the
 * model is right, every curve stays within its band nineteen times in twenty. `simulated[s][c]` is
 * curve c of simulation s.
 */
export function testCure(
  observed: Float64Array[],
  simulated: Float64Array[][],
): { pValue: number; bands: CureBand[] } {
  const all = [observed, ...simulated];
  const spreads = observed.map((curve, c) => {
    const spread = curve.map((_, at) => Math.sqrt(sum(all, (own) => own[c][at] ** 2) / all.length));
    // Where the fit pins the sum to zero, what is left is rounding.
    const least = Math.max(0.05, (max(spread) ?? 0) / 20);
    return spread.map((own) => Math.max(own, least));
  });
  const scores = all.map((curves) =>
    curves.map((curve, c) => curve.map((own, at) => Math.abs(own) / spreads[c][at])),
  );
  const [own, ...others] = scores.map((curves) => max(curves, (curve) => max(curve)) ?? 0);
  const { upper } = envelope(
    Float64Array.of(own),
    others.map((score) => Float64Array.of(score)),
    { band: 'constant', test: 'mad', expected: Float64Array.of(0) },
  );
  return {
    pValue: monteCarloP(own, others),
    bands: observed.map((curve, c) => {
      const score = max(scores[0][c]) ?? 0;
      return {
        observed: curve,
        lower: spreads[c].map((spread) => -upper[0] * spread),
        upper: spreads[c].map((spread) => upper[0] * spread),
        furthest: { score, step: scores[0][c].indexOf(score) },
      };
    }),
  };
}

function stepsAmong(limits: Float64Array, values: Float64Array): Int32Array {
  const step = new Int32Array(values.length);
  for (let i = 0; i < step.length; i++) {
    step[i] = bisectLeft(limits, values[i] * (1 - 1e-9), 0, limits.length - 1);
  }
  return step;
}
