import { counted, msg } from '../../../base/text/text';
import { findStacks } from '../../../network/stacks';
import { defineAnalysis } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import { TYPE_PARAMETERS } from '../../../records/types';
import { among, locatedIn } from '../../../records/recording/recording';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { ANG, DIGGLE, MYLLYMAKI } from '../../shared/references';
import { runAgain, stackCaveats, type Caveats, type Rerun } from '../shared/caveats';
import { networkTrial, type Experiment } from '../shared/experiment';
import type { Wording } from '../shared/findings';
import { FUNCTIONS, type SummaryFunction } from '../shared/functions';
import { NETWORK_FUNCTION } from '../shared/network-function';
import { ONE_WAY_PARAMETERS } from '../shared/one-way-field';
import { CURVE_PARAMETERS, merge, networkCorrection } from '../shared/parameters';
import { pairRange } from '../shared/ranges';
import {
  defaultNullModel,
  NULL_MODEL_PARAMETERS,
  settingOf,
  type Setting,
  type SettingValues,
} from '../shared/setting';
import { travelOf } from '../shared/travel';
import { curvesOf, testCurve } from '../shared/trial';
import { chooseGroups, suggestType, type Groups } from './groups';

const CROSS_K: SummaryFunction = {
  ...FUNCTIONS.K,
  title: 'One group within each distance of the other (cross K)',
  axis: 'Cross K',
  caption:
    'Above the band, the two groups are closer together than chance allows; below it, further apart.',
};

export const networkCrossK = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-cross-k',
  revision: 2,
  title: 'Near one another? (network cross K)',
  help: {
    answers:
      'Do events gather around the points of another layer, such as schools? Or does one type of event keep company with another?',
    reading:
      'Above the band, more of the second group lie within that distance of the first than chance allows. Nearness is not cause: schools and crimes may both just follow where people are.',
    method:
      'Pairs from the first group to the second within r by shortest path, weighted by Ang’s 1/m, times |L|/(n₁n₂). Random labelling keeps every place and deals the two groups anew among them. The other models keep the first group in place and scatter the second.',
    assumptions:
      'Random labelling asks whether the groups differ in where they fall, and allows for any clustering that they share. Scattering takes the events to be independent of each other; if they cluster for other reasons, it finds a link too readily.',
    references: [ANG, DIGGLE, MYLLYMAKI],
  },
  parameters: {
    around: {
      kind: 'layer',
      geometry: 'points',
      label: 'Around the points of',
      help: 'A second layer, such as schools. Left empty, two types of event are compared.',
      optional: true,
    },
    ...TYPE_PARAMETERS,
    type: {
      ...TYPE_PARAMETERS.type,
      label: 'Or around events of type',
      help: 'The first group: distances are measured from these. It is not used when a second layer is chosen.',
      formerly: ['from'],
    },
    against: {
      ...TYPE_PARAMETERS.against,
      label: 'Count events of type',
      help: 'The second group. Left empty, it is every other type.',
      formerly: ['to'],
    },
    ...CURVE_PARAMETERS,
    ...NULL_MODEL_PARAMETERS,
    nullModel: {
      ...NULL_MODEL_PARAMETERS.nullModel,
      unlisted: false,
      options: {
        labels: 'Where they are, with the groups shuffled',
        ...NULL_MODEL_PARAMETERS.nullModel.options,
      },
    },
    merge: {
      ...merge,
      help: 'Counts each location of the second group once. It is not used when the groups are shuffled.',
      when: { nullModel: ['uniform', 'exposure', 'junctions'] },
    },
    correction: networkCorrection,
    ...ONE_WAY_PARAMETERS,
  },

  defaults: ({ network, events }, given, { recommended }) => ({
    type: suggestType(events, given),
    rMax: pairRange(network, events.rows.length),
    nullModel:
      given.around !== undefined || (!recommended && defaultNullModel(given) === 'exposure')
        ? defaultNullModel(given)
        : ('labels' as const),
  }),

  run(context) {
    const { inputs, parameters } = context;
    const { nullModel, rMax, steps, correction } = parameters;
    const groups = chooseGroups(inputs, parameters);
    const shuffled = nullModel === 'labels';
    const setting = shuffled
      ? labelling(inputs, groups, { ...parameters, nullModel: undefined })
      : settingOf(
          inputs,
          { ...parameters, nullModel },
          { located: among(locatedIn(inputs), groups.members) },
        );
    const curve: NetworkCurve = { name: 'K', corrected: correction === 'ang', rMax, steps };
    const data = { events: setting.events, centres: setting.carry(groups.centres) };
    const rerun = { analysis: 'network-cross-k', parameters };
    const caveats = shuffled
      ? { sentences: [setting.chance], notices: setting.notices, actions: [] }
      : scatterCaveats(setting, rerun);
    const trial = networkTrial(context, setting, {
      curves: curvesOf(curve, parameters),
      data,
      model: setting.model,
    });
    return testCurve(context, trial, {
      kind: CROSS_K,
      theory: setting.isUniform ? networkTheory(curve) : undefined,
      wording: wordingFor(groups),
      caveats: { ...caveats, notices: [...groups.notices, ...caveats.notices] },
    });
  },
});

type Compared = Omit<Setting, 'model' | 'others' | 'resolution'>;

function scatterCaveats({ network, events, chance, notices }: Compared, rerun: Rerun): Caveats {
  const stacks = findStacks(network, events);
  const stacked = counted('stacks-weaken-test', stacks.repeats, (count) =>
    msg(
      '{count, plural, one {# event repeats} other {# events repeat}} a location. One busy address can then pass for a link, or for avoidance. Merge them (--merge) and see whether the answer holds.',
      { count },
    ),
  );
  return {
    sentences: [
      chance,
      'The test takes events to be independent, and finds a link too readily if they cluster for other reasons.',
    ],
    notices: [...notices, ...stacked.map((notice) => ({ ...notice, warning: true }))],
    actions: [
      ...stackCaveats(stacks, rerun).actions,
      runAgain('Compare by random labelling', rerun, { nullModel: 'labels', merge: false }),
    ],
  };
}

function labelling(
  inputs: Inputs<'network'>,
  groups: Groups,
  values: SettingValues,
): Compared & Pick<Experiment, 'model'> {
  const travel = travelOf(inputs, values);
  return {
    ...travel,
    events: travel.carry(groups.events),
    model: 'labels',
    isUniform: false,
    chance: 'Chance here means that the two groups are shuffled among the same places.',
  };
}

function wordingFor({ names }: Groups): Wording {
  return {
    more: (where, p) =>
      msg('There are more {events} near {centres} than chance allows {where}, {p}.', {
        ...names,
        where,
        p,
      }),
    less: (where, p) =>
      msg('There are fewer {events} near {centres} than chance allows {where}, {p}.', {
        ...names,
        where,
        p,
      }),
    chance: (where, p) =>
      msg('No clear sign that {events} gather near {centres}, or avoid them, {where}, {p}.', {
        ...names,
        where,
        p,
      }),
    ratio: (within, times) =>
      msg('Within {within} there are about {times, number} times as many as expected.', {
        within,
        times,
      }),
  };
}
