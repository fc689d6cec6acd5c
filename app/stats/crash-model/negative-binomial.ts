import { maxIndex, sum } from 'd3-array';
import { Cholesky } from './cholesky';
import {
  dispersionSlopes,
  improveDispersion,
  logLikelihood,
  meanTerms,
  roughDispersion,
  type Counts,
} from './dispersion';

/** ln μ = offset + design · coefficients. */
export interface Regression extends Counts {
  /** Row by row, `columns` values each. The first column is the intercept's ones. */
  design: Float64Array;
  columns: number;
  offset?: Float64Array;
  /** For each coefficient, one over the variance of a normal prior about 0; 0 leaves it free. */
  ridge?: ArrayLike<number>;
}

export interface FitOptions {
  /** Holds k at this value: 0 makes a Poisson regression. Unset, k is fitted. */
  dispersion?: number;
  /** A fit to like data, which saves steps. */
  start?: Pick<Fit, 'coefficients' | 'dispersion'>;
  /** The fit ends when no step would change a mean, or k, by more than this share. */
  tolerance?: number;
}

export interface Fit {
  outcome: 'fitted';
  coefficients: Float64Array;
  /** Of the coefficients, `columns` × `columns`: the inverse of the expected information. */
  covariance: Float64Array;
  /** k; 0 where the counts vary no more than Poisson counts would. */
  dispersion: number;
  /** The standard error of ln k; NaN where k is 0 or was held. */
  logDispersionError: number;
  /** Without the ridge's penalty. */
  logLikelihood: number;
  /** μ for each row. */
  means: Float64Array;
}

export type FailedFit =
  | { outcome: 'no-events' | 'not-converged' }
  /** The column follows from the earlier ones; or it marks off rows with no events, and has no finite coefficient. */
  | { outcome: 'redundant' | 'separated'; column: number };

const MOST_STEPS = 100;
/** No step multiplies a mean by more than e to this power. */
const LONGEST_STEP = 4;

/** Maximum likelihood, with its errors. */
export function fitNegativeBinomial(data: Regression, options: FitOptions = {}): Fit | FailedFit {
  const found = maximise(data, options);
  return found.outcome === 'fitted' ? finish(data, found, options.dispersion !== undefined) : found;
}

type Maximum = Pick<Fit, 'outcome' | 'coefficients' | 'means' | 'dispersion'>;

/** The estimates alone, by Newton's steps in the coefficients and in ln k by turns. */
export function maximise(data: Regression, options: FitOptions): Maximum | FailedFit {
  const { start, tolerance = 1e-9 } = options;
  const isHeld = options.dispersion !== undefined;
  if (!(sum(data.counts) > 0)) return { outcome: 'no-events' };
  let state = stateAt(data, start?.coefficients.slice() ?? flatStart(data));
  let dispersion = options.dispersion ?? start?.dispersion ?? 0;
  let isSought = isHeld || dispersion > 0;
  let lastChange: Float64Array | undefined;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { slope, information } = derivatives(data, state, dispersion, 'observed');
    const factored = new Cholesky(information, data.columns);
    if (factored.redundant >= 0) {
      return lastChange
        ? separation(data, lastChange)
        : { outcome: 'redundant', column: factored.redundant };
    }
    const change = (lastChange = factored.solve(slope));
    const shift = linearPredictor(data, change);
    const reach = shift.reduce((most, own) => Math.max(most, Math.abs(own)), 0);
    if (!Number.isFinite(reach)) break;
    // Long steps that gain nothing are driving some means to zero.
    const gain = sum(change, (own, j) => own * slope[j]);
    if (reach > 0.5 && gain < 1e-7) return separation(data, change);
    state = climb(data, state, dispersion, { change, shift, reach });

    const before = dispersion;
    if (!isSought && reach < 0.05) {
      dispersion = roughDispersion(data, state.means);
      isSought = true;
    } else if (!isHeld && dispersion > 0) {
      dispersion = improveDispersion(data, state.means, dispersion);
    }
    // Near 0 the likelihood is too flat in k for it to settle as finely as the means.
    if (
      isSought &&
      reach < tolerance &&
      Math.abs(dispersion - before) <= 100 * tolerance * before
    ) {
      return { outcome: 'fitted', ...state, dispersion };
    }
  }
  return { outcome: 'not-converged' };
}

/** design · coefficients, without the offset. */
export function linearPredictor(
  { design, columns }: Pick<Regression, 'design' | 'columns'>,
  coefficients: Float64Array,
): Float64Array {
  const sums = new Float64Array(design.length / columns);
  for (let i = 0, cell = 0; i < sums.length; i++) {
    let total = 0;
    for (let j = 0; j < columns; j++) total += design[cell++] * coefficients[j];
    sums[i] = total;
  }
  return sums;
}

interface State {
  coefficients: Float64Array;
  means: Float64Array;
}

function flatStart({ counts, offset, columns }: Regression): Float64Array {
  const exposure = offset ? sum(offset, Math.exp) : counts.length;
  return new Float64Array(columns).fill(Math.log(sum(counts) / exposure), 0, 1);
}

function stateAt(data: Regression, coefficients: Float64Array): State {
  const means = linearPredictor(data, coefficients);
  for (let i = 0; i < means.length; i++) means[i] = Math.exp(means[i] + (data.offset?.[i] ?? 0));
  return { coefficients, means };
}

/** The score, and the lower triangle of the information. */
function derivatives(
  { design, columns, counts, dispersionScale, ridge }: Regression,
  { coefficients, means }: State,
  dispersion: number,
  kind: 'observed' | 'expected',
): { slope: Float64Array; information: Float64Array } {
  const slope = new Float64Array(columns);
  const information = new Float64Array(columns * columns);
  // Most of a row is the zeros of categories that it is not in.
  const [column, value] = [new Int32Array(columns), new Float64Array(columns)];
  for (let i = 0; i < counts.length; i++) {
    const k = dispersion * (dispersionScale ? dispersionScale[i] : 1);
    const damping = 1 / (1 + k * means[i]);
    const residual = (counts[i] - means[i]) * damping;
    const weight = means[i] * damping * (kind === 'observed' ? (1 + k * counts[i]) * damping : 1);
    for (let j = 0, filled = 0; j < columns; j++) {
      const x = design[i * columns + j];
      if (x === 0) continue;
      column[filled] = j;
      value[filled++] = x;
      slope[j] += x * residual;
      const weighted = weight * x;
      for (let f = 0; f < filled; f++) information[j * columns + column[f]] += weighted * value[f];
    }
  }
  for (let j = 0; ridge && j < columns; j++) {
    slope[j] -= ridge[j] * coefficients[j];
    information[j * columns + j] += ridge[j];
  }
  return { slope, information };
}

/** Halves a long step until it gains. A short one is always safe, as the likelihood is concave. */
function climb(
  data: Regression,
  from: State,
  dispersion: number,
  { change, shift, reach }: { change: Float64Array; shift: Float64Array; reach: number },
): State {
  const height = ({ coefficients, means }: State): number =>
    meanTerms(data, means, dispersion) -
    sum(coefficients, (own, j) => (data.ridge?.[j] ?? 0) * own * own) / 2;
  let floor: number | undefined;
  for (let part = Math.min(1, LONGEST_STEP / reach); ; part /= 2) {
    const means = new Float64Array(shift.length);
    for (let i = 0; i < means.length; i++) means[i] = from.means[i] * Math.exp(part * shift[i]);
    const next = { coefficients: from.coefficients.map((own, j) => own + part * change[j]), means };
    if (part * reach < 0.5 || height(next) >= (floor ??= height(from))) return next;
  }
}

/** Blames the column that the runaway step leans on most. */
function separation({ design, columns }: Regression, change: Float64Array): FailedFit {
  const pull = new Float64Array(columns);
  for (let cell = 0; cell < design.length; cell++) {
    const j = cell % columns;
    if (j > 0) pull[j] = Math.max(pull[j], Math.abs(design[cell] * change[j]));
  }
  return { outcome: 'separated', column: maxIndex(pull) };
}

function finish(data: Regression, state: Maximum, isHeld: boolean): Fit | FailedFit {
  const { dispersion } = state;
  const { information } = derivatives(data, state, dispersion, 'expected');
  const factored = new Cholesky(information, data.columns);
  if (factored.redundant >= 0) return { outcome: 'redundant', column: factored.redundant };
  const isFitted = !isHeld && dispersion > 0;
  return {
    ...state,
    covariance: factored.inverse(),
    logDispersionError: isFitted
      ? (-dispersionSlopes(data, state.means, dispersion).curvature) ** -0.5
      : NaN,
    logLikelihood: logLikelihood(data, state.means, dispersion),
  };
}
