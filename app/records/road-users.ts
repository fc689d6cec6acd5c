import { sum } from 'd3-array';
import { UserError } from '../base/errors';
import { msg, sentences, type Message } from '../base/text/text';
import { asCategories, fieldNamed, type Field } from '../data/fields';
import type { Layer } from '../data/layer';
import { valuesIn } from '../data/lists';
import type { Events } from '../plugin/inputs';
import type { Parameters, ValuesOf } from '../plugin/parameters';
import { defineIdea } from './idea';
import { flagsIn, guessFlagField, guessModeField, withOtherCasualties } from './road-users-fields';
import { OTHER_USER, ROAD_USER, usersNamed, type RoadUser } from './road-users-words';

const field = { kind: 'field', of: 'events', optional: true, ofRecords: true } as const;

export const ROAD_USER_PARAMETERS = {
  modeField: {
    ...field,
    types: ['text'],
    label: 'Road users',
    help: 'A field that says in words who was involved, such as “pedestrian”, “bike” or “car”.',
  },
  walkingField: {
    ...field,
    types: ['number', 'text'],
    label: 'People walking',
    help: 'A field that counts the pedestrians involved, or says yes or no.',
  },
  cyclingField: {
    ...field,
    types: ['number', 'text'],
    label: 'People cycling',
    help: 'A field that counts the cyclists involved, or says yes or no.',
  },
} as const satisfies Parameters;

export type RoadUserChoices = Partial<ValuesOf<typeof ROAD_USER_PARAMETERS>>;

const KINDS = ['walking', 'cycling', 'motor'] as const;

export const ROAD_USERS = defineIdea({
  title: 'Who was involved',
  needs: 'events',
  parameters: ROAD_USER_PARAMETERS,
  guess: ({ events: { layer } }) => ({
    modeField: guessModeField(layer.fields),
    walkingField: guessFlagField(layer.fields, 'walking'),
    cyclingField: guessFlagField(layer.fields, 'cycling'),
  }),
  describe({ events }, values) {
    const users = roadUsersOf(events, values);
    if (!users) return 'No field says who was involved.';
    const [walking, cycling, motor] = KINDS.map((user) =>
      sum(users.bits, (bits) => Number(involves(bits, user))),
    );
    const untold = sum(users.bits, (bits) => Number(!KINDS.some((user) => involves(bits, user))));
    return sentences(
      msg('Going by {fields}, {counts}.', {
        fields: users.fields.map((name) => msg('“{name}”', { name })),
        counts: [
          msg('{count, plural, one {# involves} other {# involve}} someone walking', {
            count: walking,
          }),
          msg('{count, number} someone cycling', { count: cycling }),
          msg('{count, number} only motor vehicles', { count: motor }),
        ],
      }),
      untold > 0 && msg('It is not known who was in the other {count, number}.', { count: untold }),
      users.unread.length > 0 &&
        msg('These values name no road user that Kerbline knows: {values}.', {
          values: users.unread.slice(0, 8).map((name) => msg('“{name}”', { name })),
        }),
    );
  },
});

export interface RoadUsers {
  /** For each event in use, bits of `ROAD_USER` and `OTHER_USER`; 0 where nothing is said. */
  bits: Uint8Array;
  /** The fields that were read, and the values of the mode field that were not understood. */
  fields: string[];
  unread: string[];
}

/** Nearly every crash has a motor vehicle in it, so “motor” picks those that have nobody else. */
export function involves(bits: number, user: RoadUser): boolean {
  return user === 'motor' ? bits === ROAD_USER.motor : (bits & ROAD_USER[user]) > 0;
}

/** A road user counts if any field names them. Undefined where no field is chosen. */
export function roadUsersOf(
  { layer, rows }: Events,
  { modeField, walkingField, cyclingField }: RoadUserChoices,
): RoadUsers | undefined {
  const mode = modeField === undefined ? undefined : asCategories(fieldNamed(layer, modeField));
  const walking = readFlags(layer, walkingField, 'walking');
  const cycling = readFlags(layer, cyclingField, 'cycling');
  const fields = [...(mode ? [mode] : []), ...walking.fields, ...cycling.fields];
  if (fields.length === 0) return undefined;
  const listed = mode?.dictionary.map(valuesIn) ?? [];
  const named = listed.map((values) =>
    values.reduce((users, one) => users | (usersNamed(one) || OTHER_USER), 0),
  );
  const bits = Uint8Array.from(rows, (row) => {
    const [said, walks, cycles] = [named[mode?.codes[row] ?? -1], walking.at(row), cycling.at(row)];
    const flagged = (walks ? ROAD_USER.walking : 0) | (cycles ? ROAD_USER.cycling : 0);
    if (said !== undefined || flagged > 0) return (said ?? 0) | flagged;
    if (walks === 0 && cycles === 0) return ROAD_USER.motor;
    return walks === 0 || cycles === 0 ? OTHER_USER : 0;
  });
  const unread = [...new Set(listed.flat())].filter((one) => usersNamed(one) === 0);
  return { bits, fields: fields.map(({ name }) => name), unread };
}

export function requireRoadUsers(events: Events, choices: RoadUserChoices): RoadUsers {
  const users = roadUsersOf(events, choices);
  if (users) return users;
  throw new UserError(
    'no-road-users',
    'No field seems to say who was involved. Choose one that names road users (--mode-field), or those that flag them (--walking-field, --cycling-field).',
  );
}

/** “12 crashes with someone walking”. */
export function withRoadUser(events: Message, user: RoadUser): Message {
  const names: Record<RoadUser, Message> = {
    walking: msg('{events} with someone walking', { events }),
    cycling: msg('{events} with someone cycling', { events }),
    motor: msg('{events} with only motor vehicles', { events }),
  };
  return names[user];
}

/** `at` gives 1, 0, or NaN where the row does not say. */
function readFlags(
  layer: Layer,
  name: string | undefined,
  user: RoadUser,
): { fields: Field[]; at(row: number): number } {
  if (name === undefined) return { fields: [], at: () => NaN };
  const fields = withOtherCasualties(fieldNamed(layer, name), layer.fields, user);
  const columns = fields.map(flagsIn);
  if (columns[0].every(Number.isNaN)) {
    throw new UserError(
      'not-a-flag-field',
      msg(
        '“{field}” holds neither counts nor yes and no. If it names road users in words, choose it under “Road users” (--mode-field).',
        { field: name },
      ),
    );
  }
  return { fields, at: (row) => (columns.some((flags) => flags[row] === 1) ? 1 : columns[0][row]) };
}
