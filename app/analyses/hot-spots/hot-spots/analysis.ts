import type { Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { CHANCE_PARAMETERS, chanceFor } from '../../../records/chance/chance';
import { RATE_PARAMETERS } from '../../../records/timeline';
import { MOST_LEVELS, FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import {
  findHotPlaces,
  PLACE_PARAMETERS,
  placeDefaults,
  PLACES_PERCENT,
  scanRandomEvents,
} from '../../shared/hot-places';
import { testable, simulateOneRate, testPatterns } from '../../shared/hot-spot-test';
import { KULLDORFF } from '../../shared/references';
import { stackNotices, untestedNotices } from '../shared/classified-events';
import { histograms, METHOD_PARAMETERS, methodDefaults, REFERENCES } from '../shared/declarations';
import { labelBothWays, labelInParts, labelEvents } from './labelling';
import { reportPlaces } from './places/report';
import { report } from './report';

const FOR_PLACES = {
  kind: 'number',
  above: 0,
  advanced: true,
  when: { method: ['places'] },
} as const;

export const hotSpots = defineAnalysis({
  id: 'hot-spots',
  revision: 2,
  title: 'Hot spots',
  group: 'Hot spots',
  question: 'Where are the hot spots?',
  keywords: 'entropy curve, nearest-neighbour volumes, features and clutter, black spots, scan',
  help: {
    answers:
      'Which places have markedly more events than the streets around them, and whether chance could explain it.',
    reading:
      'Each place is numbered on the map, and passes the test by itself. With the other two methods the p-value is for the map as a whole: it says that the rate varies, not that every hot spot is real.',
    method:
      'Places scans short runs of each street and small discs of streets for at least twice the events that their class and surroundings would give, and keeps those that beat the best zone in 95% of random patterns. Nearest neighbours fits a mixture of Gamma distributions to the length of street within each event’s k-th neighbour, and takes k from where the entropy of the labels levels off. Labelling the streets fits a hidden Markov field of Poisson rates to short pieces of street. Unless either fit is better than 95% of fits to random events, nothing is labelled.',
    assumptions:
      'Events are independent. Without a class of street or traffic, a main road can be a hot spot just because it is busy. The other two methods take the rate to have a few distinct values, and in a city they mark whole districts.',
    references: [...REFERENCES, KULLDORFF],
  },
  report: { part: 'network', places: ['rank', 'name', 'events', 'usual', 'length'] },
  needs: 'network+events',
  minimumEvents: FEWEST_EVENTS,
  parameters: {
    ...METHOD_PARAMETERS,
    method: {
      ...METHOD_PARAMETERS.method,
      help: 'Places are short, named stretches and junctions that stand out from their surroundings. The other two divide the whole town into busy and quiet: nearest neighbours is the published method, and labelling the streets the more accurate.',
      options: { places: 'Places to visit', ...METHOD_PARAMETERS.method.options },
      recommended: 'places',
    },
    longest: { ...PLACE_PARAMETERS.longest, ...FOR_PLACES },
    surroundings: { ...PLACE_PARAMETERS.surroundings, ...FOR_PLACES },
    lengthPercent: {
      ...FOR_PLACES,
      label: 'Most of the length, in percent',
      help: 'The list of spots stops before it would pass this share of all street length.',
      max: 100,
      default: PLACES_PERCENT,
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
      when: { method: ['neighbours', 'streets'] },
    },
    histograms: { ...histograms, when: { method: ['neighbours'] } },
    ...CHANCE_PARAMETERS,
    ...RATE_PARAMETERS,
  },
  tasks: [simulateOneRate, scanRandomEvents, labelInParts],
  defaults: (inputs, given) => ({ ...methodDefaults(inputs), ...placeDefaults(inputs, given) }),
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { method, levels, stackRadius } = parameters;
    const again = (label: Text, changes: ParameterValues): Action => ({
      label,
      run: {
        analysis: 'hot-spots',
        parameters: { ...(parameters as ParameterValues), ...changes },
      },
    });
    if (method === 'places') {
      const found = await findHotPlaces(context, (untested) =>
        context.preview({
          ...reportPlaces(untested, inputs, parameters),
          notices: [],
          actions: [],
        }),
      );
      const result = reportPlaces(found, inputs, parameters);
      const actions = [
        ...(result.actions ?? []),
        again('Show the broad busy areas', { method: 'streets' }),
        again('Use the published method', { method: 'neighbours' }),
      ];
      return { ...result, actions };
    }
    const comparison = chanceFor(inputs, parameters);
    const tested = testable(inputs.network, comparison, stackRadius);
    const { pattern } = tested;
    // The test goes first, since its random draws depend on how many repeats came before it.
    const [pValue] = await testPatterns([tested], { ...parameters, method }, context);
    const labelling =
      method === 'streets'
        ? await labelBothWays(pattern, parameters, context)
        : labelEvents(pattern, parameters, (done) => progress(done, 'Comparing neighbours'));
    const verdict = verdictOf(pValue, parameters.simulations);
    const { network } = pattern;
    const result = report(
      { ...labelling, network, verdict, pValue, comparison },
      inputs,
      parameters,
    );
    return {
      ...result,
      notices: [
        ...untestedNotices(verdict),
        ...comparison.notices,
        ...result.notices,
        ...stackNotices(inputs.events.stacks, { ...parameters, method }),
      ],
      actions:
        verdict === 'significant' && levels === 2
          ? [again('Tell more levels apart', { levels: 'auto' })]
          : [],
    };
  },
});
