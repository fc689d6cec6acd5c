import { UserError } from '../../../base/errors';
import { msg, type Message, type Notice } from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import type { Events, Inputs, SnappedEvents } from '../../../plugin/inputs';
import { comparesTypes, splitByType, typesPresent, type TypeChoices } from '../../../records/types';

type GroupValues = TypeChoices & { around?: string };

/** Pairs run from the centres to the events. */
export interface Groups {
  centres: Positions;
  events: Positions;
  /** Which of the events in use those are. */
  members: ArrayLike<number>;
  names: { centres: Message; events: Message };
  notices: Notice[];
}

export function chooseGroups(inputs: Inputs<'network+events'>, values: GroupValues): Groups {
  if (values.around !== undefined) return twoLayers(inputs, values.around);
  if (comparesTypes(values)) return twoTypes(inputs.events, values);
  throw new UserError(
    'missing-parameter',
    'Cross K compares two groups. Choose a second point layer (--around), or a field of the events that tells their type (--type-field).',
  );
}

/** The commonest type, where nothing else says what the first group is. */
export function suggestType(events: Events, given: GroupValues): string[] | undefined {
  const { around, roadUser, typeField, against } = given;
  if ((around ?? roadUser) !== undefined || typeField === undefined) return undefined;
  const commonest = typesPresent(events, typeField).find((type) => !against?.includes(type));
  return commonest === undefined ? undefined : [commonest];
}

function twoLayers(inputs: Inputs<'network+events'>, around: string): Groups {
  const { events } = inputs;
  const centres = inputs.snapped(around);
  const { name } = centres.layer;
  if (centres.layer.hash === events.layer.hash && String(centres.rows) === String(events.rows)) {
    throw new UserError(
      'same-layer',
      'The second layer holds the events themselves. Choose another, or use the network K function.',
    );
  }
  if (centres.rows.length === 0) {
    throw new UserError('too-few-events', msg('“{name}” has no usable point.', { name }));
  }
  const points = (layer: string): Message => msg('points of “{layer}”', { layer });
  return {
    centres: centres.positions,
    events: events.positions,
    members: events.rows.map((_, event) => event),
    names: { centres: points(name), events: points(events.layer.name) },
    notices: [],
  };
}

function twoTypes(events: SnappedEvents, values: GroupValues): Groups {
  const { groups, notices } = splitByType(events, values, { code: 'events-of-neither-type' });
  const [centres, others] = groups.map(({ members }) => pickPositions(events.positions, members));
  return {
    centres,
    events: others,
    members: groups[1].members,
    names: { centres: groups[0].name, events: groups[1].name },
    notices,
  };
}
