import { range, sum } from 'd3-array';
import { fitNegativeBinomial, linearPredictor } from '../crash-model/negative-binomial';

/** One entry for each site, treated or not. */
export interface Followed {
  /** The empirical Bayes estimate for the period before. */
  expected: Float64Array;
  /** The count in as much of the period after as the site stayed untreated, and that share of it. */
  after: Float64Array;
  untreated: Float64Array;
  /** What the trend may go with, each with the standard deviation of a prior on its coefficient. */
  traits: { values: Float64Array; spread: number }[];
}

export interface Trend {
  /** For each site: after over before, at untreated sites like it. */
  ratios: Float64Array;
  /** What the trend's own error adds to the variance of some sites' total. */
  varianceAt(sites: ArrayLike<number>): number;
}

/**
 * A Poisson regression of what came at untreated sites on what was expected of them. Their own counts
 * before would not do: with the worst taken out for works, the rest were lucky, and would seem to rise.
 * Unset where it cannot be fitted.
 */
export function fitTrend({ expected, after, untreated, traits }: Followed): Trend | undefined {
  const columns = 1 + traits.length;
  const cell = (site: number, j: number): number => (j === 0 ? 1 : traits[j - 1].values[site]);
  const designOf = (sites: number[]): Float64Array => {
    const design = new Float64Array(sites.length * columns);
    for (let i = 0; i < design.length; i++)
      design[i] = cell(sites[Math.floor(i / columns)], i % columns);
    return design;
  };
  const all = range(expected.length);
  const compared = all.filter((site) => untreated[site] * expected[site] > 0);
  const design = designOf(compared);
  const counts = Float64Array.from(compared, (site) => after[site]);
  const offset = Float64Array.from(compared, (site) => Math.log(untreated[site] * expected[site]));
  const ridge = [0, ...traits.map(({ spread }) => spread ** -2)];
  const fit = fitNegativeBinomial(
    { design, columns, counts, offset, ridge },
    { dispersion: 0, tolerance: 1e-6 },
  );
  if (fit.outcome !== 'fitted') return undefined;

  // The middle of a sandwich estimate, since the counts vary more than Poisson counts.
  const scatter = new Float64Array(columns * columns);
  ridge.forEach((precision, j) => (scatter[j * columns + j] = precision));
  counts.forEach((count, i) => {
    const squared = (count - fit.means[i]) ** 2;
    for (let j = 0; j < columns; j++) {
      const weighted = squared * design[i * columns + j];
      for (let k = 0; k < columns; k++)
        scatter[j * columns + k] += weighted * design[i * columns + k];
    }
  });
  const times = (matrix: Float64Array, vector: Float64Array): Float64Array =>
    linearPredictor({ design: matrix, columns }, vector);
  const dot = (a: Float64Array, b: Float64Array): number => sum(a, (own, j) => own * b[j]);
  const ratios = times(designOf(all), fit.coefficients).map(Math.exp);
  return {
    ratios,
    varianceAt(sites) {
      const slope = new Float64Array(columns).map((_, j) =>
        sum(Array.from(sites), (site) => ratios[site] * expected[site] * cell(site, j)),
      );
      const moved = times(fit.covariance, slope);
      return Math.max(dot(slope, moved), dot(moved, times(scatter, moved)));
    },
  };
}
