import { sentences } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value, type Result } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { blindSpot } from '../../../records/chance/chance';
import { coveredShare } from '../../../records/coverage/coverage';
import { nounFor, type Noun } from '../../../records/subject';
import { radiiOf } from '../../../stats/distance-grid';
import { jointEnvelope } from '../../../stats/envelope';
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
import { comparedWith, findings, sidesOf, type Judged } from '../shared/findings';
import { FUNCTIONS } from '../shared/functions';
import { NETWORK_ASSUMPTIONS, NETWORK_FUNCTION, pairDefaults } from '../shared/network-function';
import { rMax, steps } from '../shared/parameters';
import { nearestRange } from '../shared/ranges';
import { SETTING_PARAMETERS, settingOf, type Setting } from '../shared/setting';

const TABLES = ['curve', 'nearest', 'empty'];

export const clustering = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'clustering',
  revision: 2,
  title: 'Is it clustered?',
  question: 'Is it really clustered?',
  keywords: 'Monte Carlo envelope, K function, Ripley',
  help: {
    answers:
      'Are the events closer together along the streets than chance would put them, and over what distances?',
    reading:
      'Each line is the data, and its band is the range of random patterns. Clustering lies above the band in the first two charts and below it in the third. A random pattern leaves any of the three bands, on a side that is looked for, only 5% of the time.',
    method:
      'Ang’s corrected K, the nearest-neighbour function G and the empty-space function F, on the same simulations. The three curves are laid end to end and given one extreme rank length test, so looking at three does not raise the chance of a false alarm. The p-values of the single functions are for information, and are not adjusted.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, ANG, MYLLYMAKI],
  },
  parameters: {
    rMax,
    simulations,
    steps,
    lookFor: {
      kind: 'choice',
      label: 'Look for',
      help: 'Looking for clustering alone finds it more readily. Even spacing in records is seldom more than a trace of how they were kept.',
      options: { clustering: 'Clustering', either: 'Clustering or even spacing' },
      default: 'either',
      recommended: 'clustering',
      advanced: true,
    },
    ...SETTING_PARAMETERS,
  },
  defaults: pairDefaults,

  async run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters);
    const { events, model } = setting;
    const far = { rMax: parameters.rMax, steps: parameters.steps };
    const near = {
      ...far,
      rMax: Math.min(
        far.rMax,
        nearestRange(inputs.network, events.edge.length / coveredShare(inputs, parameters)),
      ),
    };
    const curves: NetworkCurve[] = [
      { name: 'K', corrected: true, ...far },
      { name: 'G', ...near },
      { name: 'F', ...near },
    ];
    const trial = networkTrial(context, setting, { curves, data: { events }, model });
    const all = networkCaveats(setting, { analysis: 'clustering', parameters });
    // The verdict itself says what chance means.
    const caveats = { ...all, sentences: all.sentences.slice(1) };
    const asked = {
      setting,
      noun: nounFor(parameters),
      oneSided: parameters.lookFor === 'clustering',
    };
    const observed = await trial.observe();
    const report = (simulated?: Float64Array[][]): Result =>
      withCaveats(jointResult({ curves, observed, simulated }, asked), caveats);
    if (parameters.simulations > 0) context.preview(report());
    return report(await trial.simulate(parameters.simulations));
  },
});

interface Measured {
  curves: NetworkCurve[];
  observed: Float64Array[];
  /** Unset while the simulations are still running. */
  simulated?: Float64Array[][];
}

interface Asked {
  setting: Setting;
  noun: Noun;
  oneSided: boolean;
}

function jointResult(
  { curves, observed, simulated }: Measured,
  { setting, noun, oneSided }: Asked,
): Result {
  const towards = oneSided ? curves.map(({ name }) => FUNCTIONS[name].clustering) : undefined;
  const all = simulated ?? [];
  const simulationsOf = (c: number): Float64Array[] => all.map((pattern) => pattern[c]);
  const judged = jointEnvelope(observed, all, towards).map((joint, c): Judged => {
    const theory = setting.isUniform ? networkTheory(curves[c]) : undefined;
    return {
      ...joint,
      kind: FUNCTIONS[curves[c].name],
      r: radiiOf(curves[c]),
      observed: observed[c],
      oneSided,
      expected: reliableTheory(theory, simulationsOf(c)) ?? joint.expected,
    };
  });
  const [{ pValue }] = judged;
  const alone = (c: number): number =>
    jointEnvelope(
      [observed[c]],
      all.map((pattern) => [pattern[c]]),
      towards?.slice(c),
    )[0].pValue;
  const verdict = verdictOf(pValue, all.length);
  const clustered = verdict === 'significant' && judged.some((curve) => sidesOf(curve).includes(1));
  return {
    summary: simulated
      ? sentences(
          findings(judged, all.length, comparedWith(setting.others, noun)),
          verdict === 'chance' && blindSpot(setting),
        )
      : SIMULATING,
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
    notices: setting.isUniform ? stackShare(judged[0]) : [],
    actions: clustered
      ? [{ label: 'Find the hot spots', run: { analysis: 'hot-spots', parameters: {} } }]
      : [],
  };
}
