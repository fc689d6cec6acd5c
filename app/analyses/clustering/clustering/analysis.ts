import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value, type Result } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { radiiOf } from '../../../stats/distance-grid';
import { envelope, jointEnvelope } from '../../../stats/envelope';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { ANG, MYLLYMAKI, YING } from '../../shared/references';
import { networkCaveats, withCaveats } from '../shared/caveats';
import {
  curveChart,
  curveTable,
  reliableTheory,
  SIMULATING,
  stackShare,
} from '../shared/curve-result';
import { networkTrial } from '../shared/experiment';
import { findings, sidesOf, type Judged } from '../shared/findings';
import { FUNCTIONS } from '../shared/functions';
import { NETWORK_ASSUMPTIONS, NETWORK_FUNCTION, pairDefaults } from '../shared/network-function';
import { rMax, steps } from '../shared/parameters';
import { nearestRange } from '../shared/ranges';
import { SETTING_PARAMETERS, settingOf } from '../shared/setting';

const TABLES = ['curve', 'nearest', 'empty'];

export const clustering = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'clustering',
  revision: 1,
  title: 'Is it clustered?',
  question: 'Is it really clustered?',
  help: {
    answers:
      'Are the events closer together along the streets than chance would put them, and over what distances?',
    reading:
      'Each line is the data, and its band is the range of random patterns. A random pattern leaves any of the three bands, anywhere, only 5% of the time. Clustering lies above the band in the first two charts and below it in the third.',
    method:
      'Ang’s corrected K, the nearest-neighbour function G and the empty-space function F, on the same simulations. The three curves are laid end to end and given one extreme rank length test, so looking at three does not raise the chance of a false alarm. The p-values of the single functions are for information, and are not adjusted.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, ANG, MYLLYMAKI],
  },
  parameters: { rMax, simulations, steps, ...SETTING_PARAMETERS },
  defaults: pairDefaults,

  async run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters);
    const { events, model, isUniform } = setting;
    const far = { rMax: parameters.rMax, steps: parameters.steps };
    const near = {
      ...far,
      rMax: Math.min(far.rMax, nearestRange(inputs.network, events.edge.length)),
    };
    const curves: NetworkCurve[] = [
      { name: 'K', corrected: true, ...far },
      { name: 'G', ...near },
      { name: 'F', ...near },
    ];
    const trial = networkTrial(context, setting, { curves, data: { events }, model });
    const caveats = networkCaveats(setting, { analysis: 'clustering', parameters });
    const observed = await trial.observe();
    const report = (simulated?: Float64Array[][]): Result =>
      withCaveats(jointResult({ curves, observed, simulated, isUniform }), caveats);
    if (parameters.simulations > 0) context.preview(report());
    return report(await trial.simulate(parameters.simulations));
  },
});

interface Measured {
  curves: NetworkCurve[];
  observed: Float64Array[];
  /** Unset while the simulations are still running. */
  simulated?: Float64Array[][];
  isUniform: boolean;
}

function jointResult({ curves, observed, simulated, isUniform }: Measured): Result {
  const all = simulated ?? [];
  const simulationsOf = (c: number): Float64Array[] => all.map((pattern) => pattern[c]);
  const judged = jointEnvelope(observed, all).map((joint, c): Judged => {
    const theory = isUniform ? networkTheory(curves[c]) : undefined;
    return {
      ...joint,
      kind: FUNCTIONS[curves[c].name],
      r: radiiOf(curves[c]),
      observed: observed[c],
      expected: reliableTheory(theory, simulationsOf(c)) ?? joint.expected,
    };
  });
  const [{ pValue }] = judged;
  const alone = (c: number): number => envelope(observed[c], simulationsOf(c)).pValue;
  const clustered =
    verdictOf(pValue, all.length) === 'significant' &&
    judged.some((curve) => sidesOf(curve).includes(1));
  return {
    summary: simulated ? findings(judged, all.length) : SIMULATING,
    values: {
      pValue: value('p-value, all three together', pValue, 'pValue'),
      pValueK: value('p-value of K alone', alone(0), 'pValue'),
      pValueG: value('p-value of G alone', alone(1), 'pValue'),
      pValueF: value('p-value of F alone', alone(2), 'pValue'),
    },
    tables: Object.fromEntries(judged.map((curve, c) => [TABLES[c], curveTable(curve)])),
    views: judged.map((curve, c) => ({
      ...curveChart(TABLES[c], curve),
      ...(c > 0 && { group: 'At short range' }),
    })),
    notices: stackShare(judged[0]),
    actions: clustered
      ? [{ label: 'Find the hot spots', run: { analysis: 'hot-spots', parameters: {} } }]
      : [],
  };
}
