import { Matrix, solve } from 'ml-matrix';

/** A mixture of Gamma distributions with one known shape, the highest rate first. */
export interface GammaMixture {
  shape: number;
  rates: number[];
  shares: number[];
  /** The log-likelihood gained over a single rate. */
  gain: number;
}

/** Positive values, each standing for `weights[i]` observations. */
interface Sample {
  values: Float64Array;
  weights: Float64Array;
}

/** On the change in the logarithms of the rates and shares, in one step of EM. */
const CONVERGED = 1e-11;
const ROUGHLY = 1e-6;
const NO_GAIN = 1e-6;
const EM_CYCLES = 20;
const NEWTON_STEPS = 60;
const BINS_PER_E_FOLD = 32;

/**
 * The maximum of the likelihood that EM reaches from groups of equal size. Plain EM takes tens of
 * thousands of steps where the rates are close. So it sets out on a histogram of the values, with
 * each pair of steps extrapolated (SQUAREM, Varadhan and Roland 2008), and Newton's method finishes.
 */
export function fitGammaMixture(values: Float64Array, shape: number, components = 2): GammaMixture {
  const histogram = binned(values);
  const rough = fitHistogram(histogram, shape, components);
  const fit = polish(distinct(values), histogram, shape, rough.point, CONVERGED);
  return describe(fit, values, shape);
}

/** The fit to the histogram alone: good to about three digits, at a cost that hardly grows. */
export function fitBinnedMixture(values: Float64Array, shape: number): GammaMixture {
  return describe(fitHistogram(binned(values), shape, 2), values, shape);
}

/** The log of one component's density over another's, without their shares. */
export function logDensityRatio(
  { shape, rates }: GammaMixture,
  value: number,
  component = 0,
  other = 1,
): number {
  return (
    shape * Math.log(rates[component] / rates[other]) - (rates[component] - rates[other]) * value
  );
}

/** The chance that a value came from the component with the highest rate. */
export function posterior(mixture: GammaMixture, value: number): number {
  const { shares } = mixture;
  let sum = 1;
  for (let other = 1; other < shares.length; other++) {
    sum += (shares[other] / shares[0]) * Math.exp(-logDensityRatio(mixture, value, 0, other));
  }
  return 1 / sum;
}

/** The component whose density is highest at a value. A tie goes to the lower rate. */
export function densestComponent(mixture: GammaMixture, value: number): number {
  let best = mixture.rates.length - 1;
  for (let component = best - 1; component >= 0; component--) {
    if (logDensityRatio(mixture, value, component, best) > 1e-6) best = component;
  }
  return best;
}

/** The log of each rate, then the log of each share. */
type Point = number[];

interface Step {
  point: Point;
  /** Of the point that the step left, up to a constant. */
  logLikelihood: number;
}

function fitHistogram(histogram: Sample, shape: number, components: number): Step {
  const { point } = climb(histogram, shape, equalGroups(histogram, shape, components));
  return polish(histogram, histogram, shape, point, ROUGHLY);
}

function climb(sample: Sample, shape: number, start: Point): Step {
  let from = start;
  let first = emStep(sample, shape, from);
  let longest = 4;
  for (let cycle = 0; cycle < EM_CYCLES; cycle++) {
    const change = first.point.map((x, i) => x - from[i]);
    if (Math.hypot(...change) < ROUGHLY) break;
    const second = emStep(sample, shape, first.point);
    const bend = second.point.map((x, i) => x - first.point[i] - change[i]);
    const stride = Math.max(1, Math.min(longest, Math.hypot(...change) / Math.hypot(...bend)));
    const leap = from.map((x, i) => x + 2 * stride * change[i] + stride ** 2 * bend[i]);
    const landed = emStep(sample, shape, leap);
    const rose = landed.logLikelihood >= second.logLikelihood - 1e-9;
    longest = rose ? Math.max(longest, 4 * stride) : Math.max(4, stride / 4);
    from = rose ? landed.point : second.point;
    first = emStep(sample, shape, from);
  }
  return first;
}

/** Solves for the point that EM leaves in place, with the histogram's derivatives for the sample's. */
function polish(
  sample: Sample,
  histogram: Sample,
  shape: number,
  start: Point,
  tolerance: number,
): Step {
  let point = start;
  let step = emStep(sample, shape, point);
  let longest = 0.5;
  for (let round = 0; round < NEWTON_STEPS; round++) {
    const change = step.point.map((x, i) => x - point[i]);
    if (Math.hypot(...change) < tolerance) break;
    const stiffness = Matrix.eye(point.length).sub(emJacobian(histogram, shape, point));
    const move = solve(stiffness, Matrix.columnVector(change), true).to1DArray();
    const size = Math.hypot(...move);
    // Newton's method seeks saddles too. EM's own step points uphill, each part weighed by its share.
    const shares = step.point.slice(point.length / 2).map(Math.exp);
    const weight = [...shares.map((share) => shape * share), ...shares];
    const way = Math.sign(move.reduce((sum, x, i) => sum + weight[i] * x * change[i], 0));
    const leap = point.map((x, i) => x + way * Math.min(1, longest / size) * move[i]);
    // The ridges of the likelihood curve, and a step of EM gets back on top of them.
    const next = emStep(sample, shape, leap).point;
    const tried = emStep(sample, shape, next);
    // Close to the top, a long sum's rounding is larger than the rise.
    const rounding =
      Number.EPSILON * Math.sqrt(sample.values.length) * Math.abs(step.logLikelihood);
    const rose = tried.logLikelihood >= step.logLikelihood - Math.max(1e-8, rounding);
    longest = rose ? Math.min(0.5, 2 * longest) : Math.min(longest, size) / 4;
    point = rose ? next : step.point;
    step = rose ? tried : emStep(sample, shape, point);
  }
  return step;
}

function emJacobian(sample: Sample, shape: number, point: Point): Matrix {
  const nudge = 1e-5;
  const columns = point.map((_, j) => {
    const [below, above] = [-nudge, nudge].map(
      (by) => emStep(sample, shape, point.with(j, point[j] + by)).point,
    );
    return above.map((x, i) => (x - below[i]) / (2 * nudge));
  });
  return new Matrix(columns).transpose();
}

function emStep({ values, weights }: Sample, shape: number, point: Point): Step {
  const count = point.length / 2;
  const rate = new Float64Array(count).map((_, c) => Math.exp(point[c]));
  const logTotal = Math.log(point.slice(count).reduce((sum, x) => sum + Math.exp(x), 0));
  const base = rate.map((_, c) => shape * point[c] + point[count + c] - logTotal);
  const [term, mass, sum] = [0, 0, 0].map(() => new Float64Array(count));
  let logLikelihood = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const weight = weights[i];
    let top = -Infinity;
    for (let c = 0; c < count; c++) {
      term[c] = base[c] - rate[c] * value;
      if (term[c] > top) top = term[c];
    }
    let density = 0;
    for (let c = 0; c < count; c++) {
      density += term[c] = term[c] === top ? 1 : Math.exp(term[c] - top);
    }
    logLikelihood += weight * (top + Math.log(density));
    for (let c = 0; c < count; c++) {
      const share = (weight * term[c]) / density;
      mass[c] += share;
      sum[c] += share * value;
    }
  }
  const total = mass.reduce((a, b) => a + b);
  // A component that has lost every value keeps its rate.
  const logRates = Array.from(mass, (m, c) =>
    m > 1e-100 ? Math.log((shape * m) / sum[c]) : point[c],
  );
  const logShares = Array.from(mass, (m) => Math.log(Math.max(m, 1e-100) / total));
  return { point: [...logRates, ...logShares], logLikelihood };
}

function equalGroups({ values, weights }: Sample, shape: number, count: number): Point {
  const size = weights.reduce((a, b) => a + b) / count;
  const logRates = Array.from({ length: count }, (_, group) => {
    let [sum, before] = [0, 0];
    weights.forEach((weight, bin) => {
      const inside = Math.min(before + weight, (group + 1) * size) - Math.max(before, group * size);
      sum += Math.max(0, inside) * values[bin];
      before += weight;
    });
    return Math.log((shape * size) / sum);
  });
  return [...logRates, ...logRates.map(() => -Math.log(count))];
}

/** Each value once: the events of a stack share theirs, and often are half of all. */
function distinct(all: Float64Array): Sample {
  const values = all.toSorted();
  const weights = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (i === 0 || values[i] !== values[count - 1]) values[count++] = values[i];
    weights[count - 1]++;
  }
  return { values: values.subarray(0, count), weights: weights.subarray(0, count) };
}

/** Bins are laid out from the mean, so they follow a change of scale. Each keeps its own mean. */
function binned(values: Float64Array): Sample {
  const centre = mean(values);
  const middle = 24 * BINS_PER_E_FOLD;
  const [sums, counts] = [new Float64Array(2 * middle), new Float64Array(2 * middle)];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const steps = Math.round(BINS_PER_E_FOLD * Math.log(value / centre));
    const bin = Math.max(0, Math.min(2 * middle - 1, middle + steps));
    sums[bin] += value;
    counts[bin]++;
  }
  const weights = counts.filter((count) => count > 0);
  return {
    values: sums.filter((_, bin) => counts[bin] > 0).map((sum, i) => sum / weights[i]),
    weights,
  };
}

function describe(
  { point, logLikelihood }: Step,
  values: Float64Array,
  shape: number,
): GammaMixture {
  const count = point.length / 2;
  const order = Array.from({ length: count }, (_, c) => c).sort((a, b) => point[b] - point[a]);
  const rate = shape / mean(values);
  const gain = logLikelihood - values.length * shape * (Math.log(rate) - 1);
  // Where the rates have met, any shares fit as well as any others: equal ones are repeatable.
  if (gain < NO_GAIN) {
    return { shape, rates: order.map(() => rate), shares: order.map(() => 1 / count), gain: 0 };
  }
  return {
    shape,
    rates: order.map((c) => Math.exp(point[c])),
    shares: order.map((c) => Math.exp(point[count + c])),
    gain,
  };
}

function mean(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}
