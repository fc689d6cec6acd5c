import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { labelByNeighbours } from '../../../stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../../stats/hot-spots/by-streets';
import { MOST_LEVELS, FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import { simulateOneRate, testPatterns } from '../../shared/hot-spot-test';
import { stackNotices, untestedNotices } from '../shared/classified-events';
import { METHOD_PARAMETERS, methodDefaults, REFERENCES } from '../shared/declarations';
import { relativeToExposure } from './exposure';
import { report } from './report';

export const hotSpots = defineAnalysis({
  id: 'hot-spots',
  revision: 1,
  title: 'Hot spots',
  group: 'Hot spots',
  question: 'Where are the hot spots?',
  help: {
    answers:
      'Where events are markedly more frequent than on the other streets, and whether chance could explain it.',
    reading:
      'Events in hot spots are drawn on top, in the warm colour. The p-value is for the map as a whole: it says that the rate varies, not that every hot spot is real.',
    method:
      'Nearest neighbours fits a mixture of Gamma distributions to the length of street within each event’s k-th neighbour, and takes k from where the entropy of the labels levels off. Labelling the streets fits a hidden Markov field of Poisson rates to short pieces of street, with the smoothing that best predicts each piece from the others. Either fit is compared with fits to random events; unless it is better than 95% of them, nothing is labelled a hot spot.',
    assumptions:
      'Events are independent, and their rate takes a few distinct values. Without an exposure field, a busy street can be a hot spot just because it is busy.',
    references: REFERENCES,
  },
  needs: 'network+events',
  minimumEvents: FEWEST_EVENTS,
  parameters: {
    ...METHOD_PARAMETERS,
    exposure: {
      kind: 'field',
      of: 'streets',
      types: ['number'],
      optional: true,
      label: 'Relative to',
      help: 'A field such as traffic volume. Hot spots are then places with more events than it would explain.',
    },
    levels: {
      kind: 'number',
      label: 'Levels',
      help: 'How many rates to tell apart; “auto” takes as many as the data support. Hot spots are the highest level.',
      integer: true,
      min: 2,
      max: MOST_LEVELS,
      auto: true,
      default: 2,
      advanced: true,
    },
  },
  tasks: [simulateOneRate],
  defaults: methodDefaults,
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { method, exposure, levels, stackRadius } = parameters;
    const { positions, stacks } = inputs.events;
    const plain = { network: inputs.network, positions, stacks, stackRadius };
    const { pattern, notices } =
      exposure === undefined
        ? { pattern: plain, notices: [] }
        : relativeToExposure(plain, inputs.streets, exposure);
    const neighbours = labelByNeighbours(
      pattern,
      method === 'neighbours' ? parameters : { ...parameters, levels: 2 },
      (done) => progress(done, 'Comparing neighbours'),
    );
    const streets =
      method === 'streets'
        ? labelByStreets(pattern, { levels }, (done) => progress(done, 'Labelling the streets'))
        : undefined;
    const [pValue] = await testPatterns([pattern], parameters, context);
    const verdict = verdictOf(pValue, parameters.simulations);
    const { network } = pattern;
    const result = report({ network, neighbours, streets, verdict, pValue, exposure }, inputs);
    return {
      ...result,
      notices: [
        ...untestedNotices(verdict),
        ...notices,
        ...result.notices,
        ...stackNotices(stacks, parameters),
      ],
      actions: verdict === 'significant' && levels === 2 ? [moreLevels(parameters)] : [],
    };
  },
});

function moreLevels(parameters: object): Action {
  const again = { ...parameters, levels: 'auto' } as ParameterValues;
  return { label: 'Tell more levels apart', run: { analysis: 'hot-spots', parameters: again } };
}
