import { UserError } from '../../../base/errors';
import { msg, type Text } from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { distinctPlaces } from '../../../network/stacks';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import {
  CHANCE_PARAMETERS,
  chanceFor,
  type ChanceOptions,
  type ChanceValues,
  type Comparison,
} from '../../../records/chance/chance';
import { carryChance, type Chance } from '../../../records/chance/model';
import { mergedNotice } from '../../../records/repeats';
import { ONE_WAY_PARAMETERS } from './one-way-field';
import { merge } from './parameters';
import { travelOf, type Travel } from './travel';

export const NULL_MODEL_PARAMETERS = {
  ...CHANCE_PARAMETERS,
  nullModel: {
    kind: 'choice',
    label: 'By chance, events would fall',
    help: 'What the data are compared with.',
    options: {
      uniform: 'Anywhere along the streets',
      exposure: 'By class of street and traffic',
      junctions: 'On junctions only',
    },
    unlisted: true,
  },
} as const satisfies Parameters;

export const SETTING_PARAMETERS = {
  ...NULL_MODEL_PARAMETERS,
  merge,
  ...ONE_WAY_PARAMETERS,
} as const satisfies Parameters;

export type SettingValues = Partial<ValuesOf<typeof SETTING_PARAMETERS>>;

/** Naming a field is enough to ask for its model. */
export function defaultNullModel({ exposure, classField }: ChanceValues): 'exposure' | 'uniform' {
  return (exposure ?? classField) === undefined ? 'uniform' : 'exposure';
}

/** The events as they are tested, and the model that they are tested against. */
export interface Setting extends Travel, Pick<Comparison, 'rates' | 'others' | 'resolution'> {
  events: Positions;
  model: Chance;
  /** Whether the theory of complete randomness applies. */
  isUniform: boolean;
  /** A sentence that says what chance means here. */
  chance: Text;
}

export function settingOf(
  inputs: Inputs<'network+events'>,
  values: SettingValues,
  options?: ChanceOptions,
): Setting {
  const travel = travelOf(inputs, values);
  const { network } = travel;
  const { chance, isEven, ...comparison } = chanceFor(inputs, heeded(values), {
    ...options,
    repeats: values.merge ? 'stay' : undefined,
  });
  const model = travel.oneWay ? carryChance(chance, travel.carry, network) : chance;
  const events = values.merge ? distinctPlaces(network, model.events) : model.events;
  const left = events.edge.length;
  if (left < 2) {
    throw new UserError(
      'too-few-events',
      'Fewer than two events are left to compare, once those at one location are merged.',
    );
  }
  return {
    ...travel,
    ...comparison,
    events,
    model: { ...model, merged: values.merge },
    isUniform: isEven && !travel.oneWay,
    chance: msg('Chance here means {others}.', { others: comparison.others }),
    notices: [
      ...travel.notices,
      ...comparison.notices,
      ...mergedNotice(model.events.edge.length - left, left),
    ],
  };
}

/** Merged events that were rounded or moved to junctions would look evenly spaced beside exact ones. */
function heeded({ nullModel, ...values }: SettingValues): ChanceValues {
  const recording =
    nullModel === 'junctions'
      ? nullModel
      : (values.recording ?? (values.merge ? 'auto' : undefined));
  if (nullModel === 'exposure' && defaultNullModel(values) === 'uniform') {
    throw new UserError(
      'missing-parameter',
      'Choose the street field that events should follow, such as traffic volume (--exposure).',
    );
  }
  return {
    ...values,
    recording,
    ...(nullModel === 'uniform' && { exposure: undefined, classField: undefined }),
  };
}
