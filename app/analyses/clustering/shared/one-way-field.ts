import { UserError } from '../../../base/errors';
import { counted, msg, type Notice } from '../../../base/text/text';
import { asCategories, fieldNamed } from '../../../data/fields';
import { BACKWARD, FORWARD } from '../../../network/traffic';
import type { Streets } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';

export const ONE_WAY_PARAMETERS = {
  oneWayField: {
    kind: 'field',
    of: 'streets',
    label: 'One-way field',
    help: 'Distances then follow the traffic. The usual codes are understood: yes, 1 or FT for the way the line was drawn, and −1 or TF for the other.',
    optional: true,
    advanced: true,
  },
  oneWayForward: {
    kind: 'categories',
    field: 'oneWayField',
    label: 'One-way as drawn',
    help: 'The values that mean one-way from the start of the line to its end, if they are not the usual codes.',
    optional: true,
    advanced: true,
    when: { oneWayField: true },
  },
  oneWayBackward: {
    kind: 'categories',
    field: 'oneWayField',
    label: 'One-way against the drawing',
    help: 'The values that mean one-way from the end of the line to its start, if they are not the usual codes.',
    optional: true,
    advanced: true,
    when: { oneWayField: true },
  },
} as const satisfies Parameters;

type OneWayValues = Partial<ValuesOf<typeof ONE_WAY_PARAMETERS>>;

const AS_DRAWN = ['yes', 'y', 'true', '1', 'ft', 'forward'];
const REVERSED = ['-1', 'tf', 'reverse', 'backward'];
const TWO_WAY = ['no', 'n', 'false', '0', 'b', 'both', 'f', ''];

/** The rule for each row of the street layer, and an account of how the field was read. */
export function readOneWayField(
  { layer, keep }: Streets,
  field: string,
  values: OneWayValues,
): { rules: Int8Array; notices: Notice[] } {
  const { codes, dictionary, name } = asCategories(fieldNamed(layer, field));
  const meanings = meaningsOf(dictionary, values);
  const rules = Int8Array.from(codes, (code, row) => (keep[row] && meanings[code]) || 0);
  const meaning = (rule: number | undefined): string[] =>
    dictionary.filter((_, code) => meanings[code] === rule).slice(0, 8);
  const count = rules.filter(Boolean).length;
  if (count === 0) {
    throw new UserError(
      'no-one-way-streets',
      msg(
        'No value of “{name}” marks a one-way street. Say which values do (--one-way-forward, --one-way-backward), or choose another field.',
        { name },
      ),
    );
  }
  const unread = codes.filter(
    (code, row) => keep[row] && code >= 0 && meanings[code] === undefined,
  );
  const notices = [
    ...counted('one-way-streets', count, () =>
      msg(
        '{count, plural, one {# street is} other {# streets are}} one-way by “{name}”, and distances follow the traffic. Values read as one-way as drawn: {forward}. Against the drawing: {backward}.',
        {
          count,
          name,
          forward: listOrNone(meaning(FORWARD)),
          backward: listOrNone(meaning(BACKWARD)),
        },
      ),
    ),
    ...counted('one-way-unread', unread.length, (streets) =>
      msg(
        '{streets, plural, one {# street is} other {# streets are}} taken as two-way because “{name}” holds an unknown code, such as {codes}.',
        { streets, name, codes: meaning(undefined) },
      ),
    ).map((notice) => ({ ...notice, warning: true })),
  ];
  return { rules, notices };
}

function meaningsOf(dictionary: string[], values: OneWayValues): (number | undefined)[] {
  const { oneWayForward: forward, oneWayBackward: backward } = values;
  if (forward || backward) {
    return dictionary.map((text) =>
      forward?.includes(text) ? FORWARD : backward?.includes(text) ? BACKWARD : 0,
    );
  }
  const texts = dictionary.map((text) => text.trim().toLowerCase());
  // F and T are “from” and “to” beside B for “both”; without it they are false and true.
  const fromAndTo = texts.includes('b');
  return texts.map((text) => {
    if (AS_DRAWN.includes(text) || text === (fromAndTo ? 'f' : 't')) return FORWARD;
    if (REVERSED.includes(text) || text === 't') return BACKWARD;
    return TWO_WAY.includes(text) ? 0 : undefined;
  });
}

function listOrNone(texts: string[]): string[] | string {
  return texts.length > 0 ? texts : '–';
}
