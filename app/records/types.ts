import { ascending, descending } from 'd3-array';
import { UserError } from '../base/errors';
import { counted, msg, type Message, type Notice, type Text } from '../base/text/text';
import { chosenRows } from '../data/chosen-rows';
import { asCategories, fieldNamed, type Field } from '../data/fields';
import { indicesWhere } from '../data/filter';
import type { Events } from '../plugin/inputs';
import type { Parameter, Parameters, ValuesOf } from '../plugin/parameters';
import { defineIdea } from './idea';
import { involves, requireRoadUsers, ROAD_USER_PARAMETERS, withRoadUser } from './road-users';
import type { RoadUser } from './road-users-words';
import { nounFor, SUBJECT_PARAMETERS } from './subject';

const typeField = {
  kind: 'field',
  of: 'events',
  label: 'Types',
  help: 'The field that tells types of event apart, for analyses that compare one type with another.',
  optional: true,
  ofRecords: true,
} as const satisfies Parameter;

const INVOLVING: Record<RoadUser, Text> = {
  walking: 'Someone walking',
  cycling: 'Someone cycling',
  motor: 'Only motor vehicles',
};

const ofType = { kind: 'categories', field: 'typeField', optional: true } as const;
const ofRoadUser = {
  kind: 'choice',
  options: INVOLVING,
  optional: true,
  advanced: true,
} as const;

/** For an analysis that compares types. Which two it compares is the run's choice, not the project's. */
export const TYPE_PARAMETERS = {
  typeField,
  type: {
    ...ofType,
    label: 'Type',
    help: 'The events of interest, such as fatal crashes.',
    when: { typeField: true },
  },
  against: {
    ...ofType,
    label: 'Against',
    help: 'The events to compare them with. Left empty, those of every other type.',
    when: { typeField: true },
  },
  roadUser: {
    ...ofRoadUser,
    label: 'Or by road user',
    help: 'Picks the events of interest by who was involved, in place of a type.',
  },
  againstRoadUser: {
    ...ofRoadUser,
    label: 'Against road user',
    help: 'The events to compare them with. Left empty, all the others.',
    when: { roadUser: true },
  },
  ...ROAD_USER_PARAMETERS,
  ...SUBJECT_PARAMETERS,
} as const satisfies Parameters;

export type TypeChoices = Partial<ValuesOf<typeof TYPE_PARAMETERS>>;

const MOST_GUESSED = 20;
const OF_TYPES = /typ|tip[ou]|kind|categor|manner|offen[cs]e|delito|genre/i;

export const TYPES = defineIdea({
  title: 'Types',
  needs: 'events',
  parameters: { typeField },
  guess({ events }) {
    const fields = events.layer.fields.filter(hasFewWords);
    return { typeField: (fields.find(({ name }) => OF_TYPES.test(name)) ?? fields.at(0))?.name };
  },
  describe({ events }, values) {
    if (values.typeField === undefined) return 'No field tells types of event apart.';
    const types = typesPresent(events, values.typeField);
    return msg(
      '“{field}” tells {count, plural, =0 {no types apart} one {only one type, {types}} other {# types apart, led by {types}}}.',
      { field: values.typeField, count: types.length, types: quoted(types.slice(0, 3)) },
    );
  },
});

export interface EventGroup {
  /** “crashes with severity “Fatal””, to stand inside a sentence. */
  name: Message;
  /** Indices into the events in use. */
  members: Uint32Array;
}

/** A field of types alone asks for no comparison, since the project may have guessed it. */
export function comparesTypes({ type, against, roadUser, againstRoadUser }: TypeChoices): boolean {
  return (type ?? against ?? roadUser ?? againstRoadUser) !== undefined;
}

interface SplitOptions {
  /** Of the notice that counts the events left out: each analysis has released its own. */
  code: string;
  /** Events with no weight are in neither group. */
  weights?: Float64Array;
}

/**
 * The events of interest, and those that they are compared with. An event with no type is in neither
 * group. One with several, as a merged crash may have, is of interest if any of them is.
 */
export function splitByType(
  events: Events,
  choices: TypeChoices,
  { code, weights }: SplitOptions,
): { groups: [EventGroup, EventGroup]; notices: Notice[] } {
  const noun = nounFor(choices);
  const byUser = (choices.roadUser ?? choices.againstRoadUser) !== undefined;
  const { first, second, isKnown } = (byUser ? roadUserSides : typeSides)(events, choices);
  const groupOf = ({ name, holds }: Side): EventGroup => {
    const members = indicesWhere(events.rows.length, (i) => weights?.[i] !== 0 && holds(i));
    if (members.length > 0) return { name, members };
    throw new UserError(
      'no-events-of-type',
      msg('The comparison needs two groups, and finds no {name} in use.', { name }),
    );
  };
  const groups: [EventGroup, EventGroup] = [
    groupOf(first),
    groupOf({
      name: second?.name ?? msg('other {events}', { events: noun.many }),
      holds: (event) => !first.holds(event) && (second?.holds ?? isKnown)(event),
    }),
  ];
  const leftOut = events.rows.length - groups[0].members.length - groups[1].members.length;
  const notices = counted(code, leftOut, (count) =>
    msg('The comparison leaves out {events} in neither group.', { events: noun.count(count) }),
  );
  return { groups, notices };
}

/** The values of a field among the events in use, the commonest first. */
export function typesPresent({ layer, rows }: Events, fieldName: string): string[] {
  const { codes, dictionary } = asCategories(fieldNamed(layer, fieldName));
  const counts = new Int32Array(dictionary.length);
  for (const row of rows) if (codes[row] >= 0) counts[codes[row]]++;
  return [...counts.keys()]
    .filter((code) => counts[code] > 0)
    .sort((a, b) => descending(counts[a], counts[b]) || ascending(dictionary[a], dictionary[b]))
    .map((code) => dictionary[code]);
}

interface Side {
  name: Message;
  holds(event: number): boolean;
}

interface Sides {
  first: Side;
  second?: Side;
  isKnown(event: number): boolean;
}

function typeSides({ layer, rows }: Events, choices: TypeChoices): Sides {
  const { typeField: fieldName, type, against } = choices;
  if (fieldName === undefined || type === undefined) {
    throw new UserError(
      'no-type',
      'To compare types, choose both the field that holds them (--type-field) and the type of interest (--type).',
    );
  }
  refuseOverlap(type.filter((name) => against?.includes(name)));
  const field = asCategories(fieldNamed(layer, fieldName));
  const side = (names: string[]): Side => {
    const isChosen = chosenRows(field, names);
    return {
      name: msg('{events} with {field} “{names}”', {
        events: nounFor(choices).many,
        field: field.name,
        names: names.join(', '),
      }),
      holds: (event) => isChosen(rows[event]),
    };
  };
  return {
    first: side(type),
    second: against && side(against),
    isKnown: (event) => field.codes[rows[event]] >= 0,
  };
}

function roadUserSides(events: Events, choices: TypeChoices): Sides {
  const { roadUser, againstRoadUser, type, against } = choices;
  if (roadUser === undefined || (type ?? against)) {
    throw new UserError(
      'no-type',
      'Compare either types (--type, --against) or road users (--road-user, --against-road-user), and name the first of the two.',
    );
  }
  refuseOverlap(roadUser === againstRoadUser ? [roadUser] : []);
  const { bits } = requireRoadUsers(events, choices);
  const side = (user: RoadUser): Side => ({
    name: withRoadUser(nounFor(choices).many, user),
    holds: (event) => involves(bits[event], user),
  });
  return {
    first: side(roadUser),
    second: againstRoadUser && side(againstRoadUser),
    isKnown: (event) => bits[event] > 0,
  };
}

function refuseOverlap(both: string[]): void {
  if (both.length === 0) return;
  throw new UserError(
    'same-type',
    msg('{both} cannot be on both sides of the comparison.', { both: quoted(both) }),
  );
}

/** Numbers stored as text, such as years and counts of victims, are no types. */
function hasFewWords(field: Field): boolean {
  const values = field.type === 'text' ? field.dictionary : [];
  return values.length > 1 && values.length <= MOST_GUESSED && values.some((v) => /\p{L}/u.test(v));
}

function quoted(names: string[]): Message[] {
  return names.map((name) => msg('“{name}”', { name }));
}
