import { max } from 'd3-array';
import { bucketBy } from '../../base/buckets';
import { Cholesky } from './cholesky';
import type { Fit, Regression } from './negative-binomial';

/** A group is left out by this much, so that a coefficient that rests on it alone stays finite. */
const LEFT_OUT = 0.95;

/**
 * Sites of one street or one neighbourhood share causes that no model holds, and so say less than as
 * many independent sites would. Each standard error is the largest of the model's own and of a
 * jackknife over each grouping. A grouping has a number from 0 for each site.
 */
export function standardErrors(data: Regression, fit: Fit, groupings: Int32Array[]): Float64Array {
  const { columns } = data;
  const jackknives = groupings.map((groups) => jackknife(data, fit, groups));
  return fit.coefficients.map((_, j) =>
    Math.sqrt(Math.max(fit.covariance[j * columns + j], ...jackknives.map((own) => own[j]))),
  );
}

/** The summed squares of how far one step of scoring moves each coefficient without each group. */
function jackknife(data: Regression, fit: Fit, groups: Int32Array): Float64Array {
  const { design, columns, counts, dispersionScale } = data;
  const { start, items } = bucketBy(groups, (max(groups) ?? 0) + 1);
  const whole = new Cholesky(fit.covariance, columns).inverse();
  const variance = new Float64Array(columns);
  const [rest, score] = [whole.slice(), variance.slice()];
  for (let group = 0; group + 1 < start.length; group++) {
    if (start[group] === start[group + 1]) continue;
    rest.set(whole);
    score.fill(0);
    for (const i of items.subarray(start[group], start[group + 1])) {
      const mean = fit.means[i];
      const damping = 1 / (1 + fit.dispersion * (dispersionScale?.[i] ?? 1) * mean);
      for (let j = 0, row = i * columns; j < columns; j++) {
        const x = design[row + j] * damping;
        if (x === 0) continue;
        score[j] += x * (counts[i] - mean);
        for (let k = 0; k <= j; k++) rest[j * columns + k] -= LEFT_OUT * mean * x * design[row + k];
      }
    }
    const factored = new Cholesky(rest, columns);
    if (factored.redundant < 0)
      factored.solve(score).forEach((move, j) => (variance[j] += move ** 2));
  }
  return variance;
}
