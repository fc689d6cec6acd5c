import { msg, nested, type Message, type Text } from '../base/text/text';
import { flagName, type Parameters, type ValuesOf } from '../plugin/parameters';

const column = (label: Text, help: Text) =>
  ({ kind: 'text', optional: true, label, help }) as const;

/**
 * What a join guesses, and the user may settle instead. The dialog and the flags (`--join-key`, …)
 * both derive from this declaration. An empty column name means that there is no such column.
 */
export const JOIN_OPTIONS = {
  by: {
    kind: 'choice',
    optional: true,
    label: 'Match by',
    help: 'A file with coordinates is matched by place, unless a key is named.',
    options: { key: 'A key that both have', place: 'Nearness, name and direction' },
  },
  key: {
    ...column('Key in the file', 'The column that says which row of the layer is meant.'),
    when: { by: ['key'] },
  },
  toKey: {
    ...column(
      'Key in the layer',
      'The layer’s field with the same values. “fid” is the id that each row had in its own file.',
    ),
    when: { by: ['key'] },
  },
  name: {
    ...column(
      'Street name in the file',
      'A row goes only to the street that it names, and not to a nearer cross street or flyover.',
    ),
    when: { by: ['place'] },
  },
  toName: {
    ...column('Street name in the layer', 'The layer’s field of street names.'),
    when: { by: ['place'] },
  },
  direction: column(
    'Direction column',
    'Such as NB and SB, or a compass bearing. It tells a street from its cross street, and the counts of two directions are added.',
  ),
  year: column('Year column', 'Where a place has rows of several years, the latest is taken.'),
  fields: {
    kind: 'categories',
    field: 'file',
    optional: true,
    label: 'Columns to add',
    help: 'By place, the guess is the columns of counts. By key, it is all the other columns.',
  },
  as: {
    kind: 'categories',
    field: 'file',
    optional: true,
    label: 'New names',
    help: 'A name for each added column, in order. One named “aadt” is recognised as traffic.',
  },
  counts: {
    kind: 'categories',
    field: 'file',
    optional: true,
    advanced: true,
    label: 'Columns of counts',
    help: 'These are added over the two directions. Others, such as speeds, are not.',
  },
  within: {
    kind: 'number',
    optional: true,
    unit: 'length',
    above: 0,
    label: 'Farthest from the street',
    help: 'A point or line that lies farther from every street is not matched. Unless set, 30 m.',
    when: { by: ['place'] },
  },
  carry: {
    kind: 'number',
    optional: true,
    unit: 'length',
    min: 0,
    label: 'Carry along the street',
    help: 'How far a point’s values reach along its street, each way. Unless set, 300 m.',
    when: { by: ['place'] },
  },
  repeats: {
    kind: 'choice',
    optional: true,
    advanced: true,
    label: 'Rows that still repeat',
    help: 'For rows of one place, year and direction. Unless set, rows with one key must agree, and rows at one place are averaged.',
    options: {
      agree: 'Must agree',
      mean: 'Take the mean',
      sum: 'Add them',
      largest: 'Take the largest',
    },
  },
  oneDirection: {
    kind: 'choice',
    default: 'leave-out',
    advanced: true,
    label: 'Counts of one direction only',
    help: 'Such a count may be half of the traffic. On a street that is marked one-way and is not divided, it is always kept.',
    options: { 'leave-out': 'Leave them out', double: 'Double them', keep: 'Keep them' },
  },
  directed: {
    kind: 'flag',
    default: false,
    advanced: true,
    label: 'Each row counts one direction',
    help: 'For a file with no direction column: a line counts the way that it is drawn, and a point the carriageway that it lies on.',
    when: { by: ['place'] },
  },
  existing: {
    kind: 'choice',
    default: 'keep',
    advanced: true,
    label: 'A field of the same name',
    help: 'What to do where the layer already has a field with the name of an added column.',
    options: { keep: 'Keep it, and add another', fill: 'Fill its gaps', replace: 'Replace it' },
  },
} as const satisfies Parameters;

/** Stands for the ids that a layer's rows had in their source, which are no field. */
export const SOURCE_ID = 'fid';

export type JoinOptions = Partial<ValuesOf<typeof JOIN_OPTIONS>>;
export type JoinOption = keyof JoinOptions;

/** Names an option as both the dialog and the command line know it. */
export function optionName(name: JoinOption): Message {
  return msg('“{label}” ({flag})', {
    label: nested(JOIN_OPTIONS[name].label),
    flag: flagName(`join-${name}`),
  });
}
