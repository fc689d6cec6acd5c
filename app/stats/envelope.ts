export type Band = 'global' | 'pointwise' | 'constant';
export type GlobalTest = 'rank' | 'mad' | 'integral';

/** The level at which every test in Kerbline gives its verdict. */
export const SIGNIFICANCE = 0.05;

export interface EnvelopeOptions {
  band?: Band;
  test?: GlobalTest;
  /** A pointwise band runs from the k-th lowest simulation to the k-th highest. By default, 5%. */
  rank?: number;
  /** The curve under the null model, where theory gives it; otherwise the mean of the curves. */
  expected?: Float64Array;
  /** Makes the rank test one-sided: at each point, 1 where high values are extreme, or −1 for low. */
  towards?: ArrayLike<number>;
}

export interface Envelope {
  expected: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  pValue: number;
}

/**
 * Compares a curve with the same curve from simulations. Points at which any curve is not finite
 * take no part, and have no band. With no simulations, the band and the p-value are NaN.
 */
export function envelope(
  observed: Float64Array,
  simulated: Float64Array[],
  { band = 'global', test = 'rank', ...options }: EnvelopeOptions = {},
): Envelope {
  const lower = observed.map(() => NaN);
  const upper = lower.slice();
  if (simulated.length === 0) {
    return { expected: options.expected ?? lower.slice(), lower, upper, pValue: NaN };
  }
  const curves = [observed, ...simulated];
  const expected = options.expected ?? meanCurve(simulated);
  // The data join the mean that deviations are measured from, so that all curves are alike.
  const centre = options.expected ?? meanCurve(curves);
  const points = [...observed.keys()].filter((point) =>
    [centre, ...curves].every((curve) => Number.isFinite(curve[point])),
  );
  if (points.length === 0) return { expected, lower, upper, pValue: NaN };
  const scoreBy = (kind: GlobalTest): number[] =>
    kind === 'rank'
      ? extremeRankLengths(curves, points, options.towards)
      : deviations(curves, centre, points, kind);
  const scores = scoreBy(test);
  const scoresOf = (kind: GlobalTest): number[] => (kind === test ? scores : scoreBy(kind));
  /** How many curves, the data's among them, may be rejected. */
  const rejected = Math.floor(SIGNIFICANCE * curves.length + 1e-9);

  let limits: (point: number) => [number, number];
  if (band === 'constant') {
    const width = largest(scoresOf('mad').slice(1), Math.max(1, rejected));
    limits = (point) => [centre[point] - width, centre[point] + width];
  } else if (band === 'pointwise') {
    const rank = Math.min(options.rank ?? rejected >> 1, curves.length >> 1);
    limits = (point) => extremes(valuesAt(simulated, point), Math.max(1, rank));
  } else {
    const ranks = scoresOf('rank');
    const critical = largest(ranks, rejected + 1);
    const kept = curves.filter((_, i) => ranks[i] <= critical);
    limits = (point) => {
      const [low, high] = extremes(valuesAt(kept, point), 1);
      const side = options.towards?.[point];
      if (!side) return [low, high];
      // On the side that is not tested, the data must not stretch the band.
      const [least, most] = extremes(valuesAt(simulated, point), 1);
      return side > 0 ? [least, high] : [low, most];
    };
  }
  for (const point of points) [lower[point], upper[point]] = limits(point);
  return { expected, lower, upper, pValue: monteCarloP(scores[0], scores.slice(1)) };
}

/**
 * One test over several curves, by the ranks of them all laid end to end (Mrkvička et al. 2017).
 * Curves with as many points weigh alike. `simulated[s][c]` is curve c of simulation s. With `towards`,
 * each curve is extreme on that side alone.
 */
export function jointEnvelope(
  observed: Float64Array[],
  simulated: Float64Array[][],
  towards?: number[],
): Envelope[] {
  const joint = envelope(endToEnd(observed), simulated.map(endToEnd), {
    towards: towards && endToEnd(observed.map((curve, c) => curve.map(() => towards[c]))),
  });
  let end = 0;
  return observed.map(({ length }) => {
    const start = end;
    end += length;
    const part = (values: Float64Array): Float64Array => values.slice(start, end);
    const { expected, lower, upper, pValue } = joint;
    return { expected: part(expected), lower: part(lower), upper: part(upper), pValue };
  });
}

/** (1 + simulations at least as large) / (1 + simulations); NaN with no simulations. */
export function monteCarloP(observed: number, simulated: ArrayLike<number>): number {
  if (simulated.length === 0 || Number.isNaN(observed)) return NaN;
  const asLarge = Array.from(simulated).filter((value) => !(value < observed)).length;
  return (1 + asLarge) / (1 + simulated.length);
}

export function meanCurve(curves: Float64Array[]): Float64Array {
  return curves[0].map(
    (_, point) => curves.reduce((sum, curve) => sum + curve[point], 0) / curves.length,
  );
}

function endToEnd(curves: Float64Array[]): Float64Array {
  return Float64Array.from(curves.flatMap((curve) => [...curve]));
}

function valuesAt(curves: Float64Array[], point: number): Float64Array {
  const values = new Float64Array(curves.length);
  for (let i = 0; i < values.length; i++) values[i] = curves[i][point];
  return values;
}

/** The k-th largest, from 1. */
function largest(scores: number[], k: number): number {
  return scores.toSorted((a, b) => b - a)[k - 1];
}

/** The k-th lowest and the k-th highest. */
function extremes(values: Float64Array, k: number): [number, number] {
  values.sort();
  return [values[k - 1], values[values.length - k]];
}

function deviations(
  curves: Float64Array[],
  centre: Float64Array,
  points: number[],
  test: 'mad' | 'integral',
): number[] {
  return curves.map((curve) =>
    points.reduce((score, point) => {
      const gap = Math.abs(curve[point] - centre[point]);
      return test === 'mad' ? Math.max(score, gap) : score + gap * gap;
    }, 0),
  );
}

/**
 * Myllymäki et al. (2017). Each curve's ranks are sorted, the most extreme first, and the
 * curves compared as words in a dictionary. Returns a score per curve, higher for more extreme.
 */
function extremeRankLengths(
  curves: Float64Array[],
  points: number[],
  towards?: ArrayLike<number>,
): number[] {
  const count = curves.length;
  const ranks = curves.map(() => new Float32Array(points.length));
  const order = [...curves.keys()];
  points.forEach((point, column) => {
    const values = valuesAt(curves, point);
    order.sort((a, b) => values[a] - values[b]);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && nearlyEqual(values[order[end]], values[order[end - 1]])) end++;
      const fromBelow = (start + 1 + end) / 2;
      const fromAbove = count + 1 - fromBelow;
      const side = towards?.[point];
      const rank = side ? (side > 0 ? fromAbove : fromBelow) : Math.min(fromBelow, fromAbove);
      for (let i = start; i < end; i++) {
        ranks[order[i]][column] = rank;
      }
    }
  });
  for (const row of ranks) row.sort();
  const compare = (a: number, b: number): number => {
    const column = ranks[a].findIndex((rank, i) => rank !== ranks[b][i]);
    return column < 0 ? 0 : ranks[b][column] - ranks[a][column];
  };
  order.sort(compare);
  const scores = new Array<number>(count).fill(0);
  for (let i = 1; i < count; i++) {
    scores[order[i]] = compare(order[i - 1], order[i]) === 0 ? scores[order[i - 1]] : i;
  }
  return scores;
}

/** Curves that have all reached their limit differ only by rounding, which must not rank them. */
function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-12 * Math.abs(a);
}
