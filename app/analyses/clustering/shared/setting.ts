import { UserError } from '../../../base/errors';
import { counted, msg, quantity, type Notice, type Text } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import { indicesWhere } from '../../../data/filter';
import { oneWayNetwork } from '../../../network/build/one-way';
import type { Network, Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { nearestJunctions } from '../../../network/roads/junctions';
import { junctionModel, scatterModel, type Chance } from '../../../network/sampling/chance';
import { ratedStretches, ratesAt, segmentRates } from '../../../network/sampling/exposure';
import { findStacks } from '../../../network/stacks';
import type { OneWay } from '../../../network/traffic';
import type { Inputs, Streets } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { mergedNotice } from '../../../records/repeats';
import { ONE_WAY_PARAMETERS, readOneWayField } from './one-way-field';
import { merge } from './parameters';

export const NULL_MODEL_PARAMETERS = {
  nullModel: {
    kind: 'choice',
    label: 'By chance, events would fall',
    help: 'What the data are compared with. Busy streets have more crashes whatever their design, so use traffic volumes if you have them. Choose junctions if events were recorded at the nearest one.',
    options: {
      uniform: 'Anywhere along the streets',
      exposure: 'In proportion to a street field',
      junctions: 'On junctions only',
    },
  },
  exposureField: {
    kind: 'field',
    of: 'streets',
    types: ['number'],
    label: 'Street field',
    help: 'Such as traffic volume. A stretch of street is as likely to get an event as its length times this value.',
    optional: true,
    when: { nullModel: ['exposure'] },
  },
} as const satisfies Parameters;

export const SETTING_PARAMETERS = {
  ...NULL_MODEL_PARAMETERS,
  merge,
  ...ONE_WAY_PARAMETERS,
} as const satisfies Parameters;

export type SettingValues = Partial<ValuesOf<typeof SETTING_PARAMETERS>>;

/** Naming a field is enough to ask for its model. */
export function defaultNullModel({
  exposureField,
}: {
  exposureField?: string;
}): 'exposure' | 'uniform' {
  return exposureField === undefined ? 'uniform' : 'exposure';
}

/** The streets as a run travels them. */
export interface Ground {
  network: Network;
  /** Set, with a network of the run's own, where some streets are one-way. */
  oneWay?: OneWay;
  /** Takes snapped positions to `network`. */
  carry(positions: Positions): Positions;
  notices: Notice[];
}

/** The events as they are tested, and the model that they are tested against. */
export interface Setting extends Ground {
  events: Positions;
  model: Chance;
  /** Under the exposure model, each segment's rate. */
  rates?: Float64Array;
  /** Whether the theory of complete randomness applies. */
  isUniform: boolean;
  /** A sentence that says what chance means here. */
  chance: Text;
}

export function groundOf(inputs: Inputs<'network'>, values: SettingValues): Ground {
  const { network, streets } = inputs;
  if (values.oneWayField === undefined) return { network, carry: (same) => same, notices: [] };
  const { rules, notices } = readOneWayField(streets, values.oneWayField, values);
  return { ...oneWayNetwork(network, streets, rules), notices };
}

export function settingOf(
  inputs: Inputs<'network+events'>,
  values: SettingValues,
  positions = inputs.events.positions,
): Setting {
  const ground = groundOf(inputs, values);
  const { network } = ground;
  const snapped = ground.carry(positions);
  const fitted: Fitted =
    values.nullModel === 'junctions'
      ? ontoJunctions(network, snapped)
      : values.nullModel === 'exposure'
        ? ontoExposedStreets(network, inputs.streets, snapped, values.exposureField)
        : { events: snapped, notices: [], chance: ANYWHERE };
  const merged = values.merge ? mergeStacks(network, fitted.events) : undefined;
  const events = merged?.events ?? fitted.events;
  if (events.edge.length < 2) {
    throw new UserError(
      'too-few-events',
      'Fewer than two events are left to compare, once those at one location are merged and those on streets with no exposure are left out.',
    );
  }
  const { rates, chance } = fitted;
  return {
    ...ground,
    events,
    model:
      values.nullModel === 'junctions'
        ? junctionModel(network, events, values.merge)
        : scatterModel(network, events, rates && ratedStretches(network, rates)),
    rates,
    isUniform: chance === ANYWHERE && !ground.oneWay,
    chance,
    notices: [...ground.notices, ...fitted.notices, ...(merged?.notices ?? [])],
  };
}

export function mergeStacks(
  network: Network,
  events: Positions,
): { events: Positions; notices: Notice[] } {
  const { first, repeats } = findStacks(network, events);
  return { events: pickPositions(events, first), notices: mergedNotice(repeats, first.length) };
}

const ANYWHERE: Text = 'Chance here means that every stretch of street is equally likely.';

/** Events must be ones that the model could have made, or the test would reject for that alone. */
type Fitted = Pick<Setting, 'events' | 'rates' | 'chance' | 'notices'>;

function ontoJunctions(network: Network, snapped: Positions): Fitted {
  const { moved, ...events } = nearestJunctions(network, snapped);
  const moves = moved.filter((distance) => distance > network.tolerance);
  const farthest = quantity(
    moves.reduce((most, move) => Math.max(most, move), 0),
    'length',
  );
  return {
    events,
    chance: 'Chance here means that every junction is equally likely.',
    notices: counted('events-moved-to-junctions', moves.length, (count) =>
      msg(
        '{count, plural, one {# event was} other {# events were}} moved to the nearest junction, by at most {farthest}. This model suits only data that were recorded at junctions.',
        { count, farthest },
      ),
    ).map((notice) => ({ ...notice, warning: moves.length > moved.length / 2 })),
  };
}

function ontoExposedStreets(
  network: Network,
  { layer, lines, keep }: Streets,
  snapped: Positions,
  fieldName: string | undefined,
): Fitted {
  if (fieldName === undefined) {
    throw new UserError(
      'missing-parameter',
      'Choose the street field that events should follow, such as traffic volume (--exposure-field).',
    );
  }
  const field = fieldNamed(layer, fieldName);
  const { name } = field;
  if (field.type !== 'number' || !field.values.some((rate) => rate > 0)) {
    throw new UserError(
      'not-a-number-field',
      msg('“{name}” holds no number above 0. Choose a field such as traffic volume.', { name }),
    );
  }
  const rates = segmentRates(network, lines, field.values);
  const atEvents = ratesAt(network, rates, snapped);
  const exposed = indicesWhere(atEvents.length, (event) => atEvents[event] > 0);
  const unrated = field.values.filter((rate, row) => keep[row] && !(rate > 0)).length;
  return {
    events: pickPositions(snapped, exposed),
    rates,
    chance: msg('Chance here means events in proportion to “{name}”.', { name }),
    notices: [
      ...counted('streets-without-exposure', unrated, (count) =>
        msg(
          '{count, plural, one {# street has no “{name}” above 0 and gets} other {# streets have no “{name}” above 0 and get}} no random events.',
          { count, name },
        ),
      ),
      ...counted('events-without-exposure', atEvents.length - exposed.length, (count) =>
        msg(
          '{count, plural, one {# event lies on a street with no “{name}” above 0 and is} other {# events lie on streets with no “{name}” above 0 and are}} left out.',
          { count, name },
        ),
      ).map((notice) => ({ ...notice, warning: true })),
    ],
  };
}
