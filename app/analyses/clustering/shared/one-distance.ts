import { mean } from 'd3-array';
import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import { value, type Result } from '../../../plugin/result';
import { pText } from '../../../plugin/verdict';
import type { Mark, View } from '../../../plugin/views';
import { monteCarloP, SIGNIFICANCE } from '../../../stats/envelope';
import { CLUSTERING, type Wording } from './findings';
import type { SummaryFunction } from './functions';

/** A summary function at one distance, in the data and in each simulation. */
interface AtOneDistance {
  kind: SummaryFunction;
  distance: number;
  observed: number;
  simulated: number[];
  wording?: Wording;
}

/** Adds the test at a distance that the user chose. The verdict on the whole curve still leads. */
export function withOneDistance(result: Result, there: AtOneDistance): Result {
  const { kind, distance, observed, simulated } = there;
  const pValue = twoSidedP(observed, simulated);
  const expected = mean(simulated) ?? NaN;
  const rule: Mark = { kind: 'rule', axis: 'x', at: distance, label: 'The chosen distance' };
  const marked = (view: View): View =>
    view.kind === 'chart' && view.id === 'curve' ? { ...view, marks: [...view.marks, rule] } : view;
  return {
    ...result,
    summary: sentences(result.summary, finding(there, pValue)),
    values: {
      ...result.values,
      observedAt: value('Observed at the chosen distance', observed, kind.unit),
      expectedAt: value('Expected at the chosen distance', expected, kind.unit),
      pValueAt: value('p-value at the chosen distance', pValue, 'pValue'),
    },
    views: result.views.map(marked),
  };
}

/** Twice the smaller of the one-sided p-values. A tie, rounding aside, counts against the data. */
export function twoSidedP(observed: number, simulated: number[]): number {
  if (![observed, ...simulated].every(Number.isFinite)) return NaN;
  const rounding = 1e-12 * Math.abs(observed);
  const above = monteCarloP(observed - rounding, simulated);
  const below = monteCarloP(
    -observed - rounding,
    simulated.map((other) => -other),
  );
  return Math.min(1, 2 * above, 2 * below);
}

function finding(there: AtOneDistance, pValue: number): Text {
  const { kind, distance, observed, simulated, wording = CLUSTERING } = there;
  const at = quantity(distance, 'length');
  if (2 / (simulated.length + 1) > SIGNIFICANCE)
    return msg('A test at {at} alone needs at least 39 simulations.', { at });
  if (Number.isNaN(pValue))
    return msg('The curve is undefined at {at}, so it was not tested there.', { at });
  const [where, p] = [msg('at {at} alone', { at }), pText(pValue)];
  if (pValue > SIGNIFICANCE) return wording.chance(where, p);
  const side = monteCarloP(observed, simulated) < 0.5 ? 1 : -1;
  return sentences(
    (side === kind.clustering ? wording.more : wording.less)(where, p),
    'That holds only if the distance was chosen before looking at the curve.',
  );
}
