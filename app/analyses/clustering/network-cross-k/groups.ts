import { UserError } from '../../../base/errors';
import { counted, msg, type Message, type Notice } from '../../../base/text/text';
import { asCategories, fieldNamed, type TextField } from '../../../data/fields';
import { indicesWhere } from '../../../data/filter';
import type { Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import type { Events, Inputs } from '../../../plugin/inputs';

export interface GroupValues {
  around?: string;
  typeField?: string;
  from?: string[];
  to?: string[];
}

/** Pairs run from the centres to the events. */
export interface Groups {
  centres: Positions;
  events: Positions;
  names: { centres: Message; events: Message };
  notices: Notice[];
}

export function chooseGroups(inputs: Inputs<'network+events'>, values: GroupValues): Groups {
  if (values.around !== undefined) return twoLayers(inputs, values.around);
  if (values.typeField !== undefined && values.from) {
    return twoTypes(inputs, values.typeField, values.from, values.to);
  }
  throw new UserError(
    'missing-parameter',
    'Cross K compares two groups. Choose a second point layer (--around), or a field of the events that tells their type (--type-field).',
  );
}

/** The first text field that reads as a type, and its commonest value against the rest. */
export function suggestGroups(events: Events, given: GroupValues): GroupValues {
  if (given.around !== undefined) return {};
  const typeField =
    given.typeField ??
    events.layer.fields.find(
      (field) =>
        field.type === 'text' && field.dictionary.length > 1 && field.dictionary.length <= 20,
    )?.name;
  if (typeField === undefined) return {};
  const types = typesPresent(events, asCategories(fieldNamed(events.layer, typeField)));
  const commonest = types.find((type) => !given.to?.includes(type));
  return { typeField, ...(commonest !== undefined && { from: [commonest] }) };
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
    names: { centres: points(name), events: points(events.layer.name) },
    notices: [],
  };
}

function twoTypes(
  { events }: Inputs<'network+events'>,
  fieldName: string,
  from: string[],
  to: string[] | undefined,
): Groups {
  const field = asCategories(fieldNamed(events.layer, fieldName));
  const present = typesPresent(events, field);
  const others = to ?? present.filter((type) => !from.includes(type));
  const { name } = field;
  const missing = [...from, ...others].find((type) => !present.includes(type));
  if (missing !== undefined) {
    throw new UserError(
      'no-such-type',
      msg('No event has “{missing}” in “{name}”. The commonest types are {types}.', {
        missing,
        name,
        types: present.slice(0, 10),
      }),
    );
  }
  if (others.length === 0 || others.some((type) => from.includes(type))) {
    throw new UserError(
      'overlapping-types',
      'The two groups (--from and --to) must each hold a type, and share none.',
    );
  }
  const [centres, targets] = [new Set(from), new Set(others)].map((types) =>
    indicesWhere(events.rows.length, (i) =>
      types.has(field.dictionary[field.codes[events.rows[i]]]),
    ),
  );
  const named = (types: string[]): Message =>
    msg('{types} events', { types: types.map((type) => msg('“{type}”', { type })) });
  return {
    centres: pickPositions(events.positions, centres),
    events: pickPositions(events.positions, targets),
    names: { centres: named(from), events: to ? named(to) : msg('events of other types') },
    notices: counted(
      'events-of-neither-type',
      events.rows.length - centres.length - targets.length,
      (count) =>
        msg(
          '{count, plural, one {# event is in neither group and is} other {# events are in neither group and are}} left out.',
          { count },
        ),
    ),
  };
}

/** The commonest first. */
function typesPresent({ rows }: Events, { codes, dictionary }: TextField): string[] {
  const counts = new Int32Array(dictionary.length);
  for (const row of rows) if (codes[row] >= 0) counts[codes[row]]++;
  return [...counts.keys()]
    .filter((code) => counts[code] > 0)
    .sort((a, b) => counts[b] - counts[a] || (dictionary[a] < dictionary[b] ? -1 : 1))
    .map((code) => dictionary[code]);
}
