import { range } from 'd3-array';
import { randomStream } from '../../../base/random';
import type { Network } from '../../../network/network';
import type { Stretches } from '../../../network/sampling/sampling';
import { defineAnalysis, defineTask } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { column } from '../../../plugin/result';
import { chanceSampler } from '../../../records/chance/draw';
import { expectedUnder, type Chance } from '../../../records/chance/model';
import {
  countInQuadrats,
  equalQuadrats,
  expectedInQuadrats,
  quadratLines,
  type Quadrats,
} from '../../../stats/network-quadrats';
import { YING } from '../../shared/references';
import { networkCaveats, withCaveats } from '../shared/caveats';
import { NETWORK_FUNCTION } from '../shared/network-function';
import { merge } from '../shared/parameters';
import { defaultQuadrats, pearson, QUADRAT_READING, quadratResult } from '../shared/quadrat-test';
import { defaultNullModel, NULL_MODEL_PARAMETERS, settingOf } from '../shared/setting';
import { SIMULATIONS_STAGE } from '../shared/slices';

const MERGED_PATTERNS = 200;

interface Payload {
  quadrats: Quadrats;
  model: Chance;
  expected: Float64Array;
}

const simulation = defineTask('counts', ({ quadrats, model, expected }: Payload, { network }) => {
  const draw = chanceSampler(network, model);
  return (random) => pearson(countInQuadrats(quadrats, draw(random)), expected);
});

export const networkQuadrats = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-quadrats',
  revision: 2,
  title: 'Counts on equal lengths of street',
  help: {
    answers: 'Do equal lengths of street get about equal numbers of events, and where do they not?',
    reading: QUADRAT_READING,
    method:
      'The streets are halved across their longest axis, again and again, into compact groups (quadrats) of exactly equal length. Pearson’s χ² of the counts is compared with that of simulations, and with the χ² distribution.',
    assumptions:
      'It sees only unevenness at about the size of a quadrat, and a quadrat’s streets need not be connected. Each simulation has as many events in each part of the network as the data.',
    references: [YING],
  },
  parameters: {
    quadrats: {
      kind: 'number',
      label: 'Quadrats',
      help: 'How many equal lengths the streets are divided into.',
      integer: true,
      min: 2,
      max: 20_000,
    },
    simulations,
    ...NULL_MODEL_PARAMETERS,
    merge,
  },
  tasks: [simulation],
  defaults: ({ events }, given) => ({
    quadrats: defaultQuadrats(given.merge ? events.stacks.size.length : events.rows.length),
    nullModel: defaultNullModel(given),
  }),

  async run({ inputs, parameters, repeat }) {
    const setting = settingOf(inputs, parameters);
    const { network, events, model } = setting;
    const quadrats = equalQuadrats(network, parameters.quadrats);
    const expected = expectedInQuadrats(quadrats, meanCounts(network, model));
    const options = { count: parameters.simulations, stage: SIMULATIONS_STAGE };
    const lengths = new Float64Array(quadrats.count);
    quadrats.quadrat.forEach((q, s) => (lengths[q] += quadrats.end[s] - quadrats.start[s]));
    const result = quadratResult({
      observed: countInQuadrats(quadrats, events),
      expected,
      simulated: await repeat(simulation, { quadrats, model, expected }, options),
      size: column('length', 'Length', 'length', lengths),
      geometry: quadratLines(network, quadrats),
    });
    return withCaveats(
      result,
      networkCaveats(setting, { analysis: 'network-quadrats', parameters }),
    );
  },
});

/** Merging thins the events where they stack most, so its means are taken from patterns. */
function meanCounts(network: Network, model: Chance): Stretches[] {
  if (!model.merged) return expectedUnder(network, model);
  if (model.strata.length === 1) {
    const leaders = Float64Array.from(model.follows ?? [], (leader, event) =>
      Number(leader === event),
    );
    return expectedUnder(network, model, leaders);
  }
  const draw = chanceSampler(network, model);
  return range(MERGED_PATTERNS).map((pattern) => {
    const { edge, offset } = draw(randomStream(pattern));
    return { edge, start: offset, end: offset, weight: offset.map(() => 1 / MERGED_PATTERNS) };
  });
}
