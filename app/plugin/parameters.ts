import { UserError } from '../base/errors';
import { msg, nested, type Text } from '../base/text/text';
import type { FieldType } from '../data/fields';
import type { Geometry } from '../data/geometry';
import { numberWithin, readNumber, type Bounds } from './bounds';
import { readRows, rowOf, type Row, type RowColumns } from './rows';

/** One declaration makes the form field, the flag (`rMax` is `--r-max`), the check and the manual. */
export type Parameter = Common &
  (
    | ({ kind: 'number'; default?: number | 'auto'; auto?: boolean } & Bounds)
    | ({ kind: 'numbers'; default?: readonly number[] } & Bounds)
    | {
        kind: 'choice';
        options: Record<string, Text>;
        default?: string;
      }
    | { kind: 'flag'; default?: boolean }
    | { kind: 'text'; default?: string }
    /** The name of a field of the streets, the events, or the layer in another parameter. */
    | { kind: 'field'; of: 'streets' | 'events' | { layer: string }; types?: readonly FieldType[] }
    /** Some values of the field in another parameter. */
    | { kind: 'categories'; field: string }
    /** A number for each value of the field in another parameter. */
    | { kind: 'weights'; field: string }
    /** One of the options for each value of the field in another parameter. */
    | { kind: 'labels'; field: string; options: Record<string, Text> }
    /** A layer's id; a file on the command line. With no `geometry`, any kind will do. */
    | { kind: 'layer'; geometry?: Geometry['kind'] }
    | RowsParameter
  );

/** A small table that the project keeps; a CSV file on the command line. Not open to plugins. */
export interface RowsParameter {
  kind: 'rows';
  columns: RowColumns;
  default: readonly Row[];
  /** Sets to start from. Their words are kept in English, and shown translated. */
  examples?: readonly { label: Text; rows: readonly Row[] }[];
}

interface Common {
  label: Text;
  help: Text;
  /** Folded away in the form. */
  advanced?: boolean;
  /** May stay unset. Any other parameter needs a `default`, or one from the analysis's `defaults`. */
  optional?: boolean;
  /** What a recommended run takes, as the window's are, where plain calls must keep another default. */
  recommended?: ParameterValue;
  /** Names that it had in earlier releases. They still work, and no list shows them. */
  formerly?: readonly string[];
  /** Kept for released calls alone: no form, help or manual shows it. */
  unlisted?: boolean;
  /** It says what the records mean, so the project holds one choice for every analysis. */
  ofRecords?: boolean;
  /** The form shows it only while each named parameter has one of these values, or (true) any. */
  when?: Record<string, readonly (string | boolean)[] | true>;
}

export type Parameters = Record<string, Parameter>;
export type ParameterValue =
  | number
  | string
  | boolean
  | number[]
  | string[]
  | Record<string, number>
  | Record<string, string>
  | Row[];
export type ParameterValues = Record<string, ParameterValue>;

export type ValuesOf<Declared extends Parameters> = {
  -readonly [Name in keyof Declared]:
    ValueOf<Declared[Name]> | (Declared[Name] extends { optional: true } ? undefined : never);
};

type ValueOf<P extends Parameter> = P extends { kind: 'choice'; options: infer Options }
  ? keyof Options & string
  : P extends { kind: 'labels'; options: infer Options }
    ? Record<string, keyof Options & string>
    : P extends { auto: true }
      ? number | 'auto'
      : ValueByKind[P['kind']];

interface ValueByKind {
  number: number;
  numbers: number[];
  choice: string;
  flag: boolean;
  text: string;
  field: string;
  categories: string[];
  weights: Record<string, number>;
  labels: Record<string, string>;
  layer: string;
  rows: Row[];
}

/** In place of a field's name: the records have no such field, so none is guessed. */
export const NO_FIELD = '';

export function flagName(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Checks what the user gave, reading the command line's strings too, and adds the fixed defaults. */
export function readParameters(
  declared: Parameters,
  given: Record<string, unknown>,
): ParameterValues {
  return { ...fixedValues(declared, 'default'), ...readGiven(declared, given) };
}

/** The parameters that declare a default, or a recommended value, with that value. */
export function fixedValues(
  declared: Parameters,
  kind: 'default' | 'recommended',
): ParameterValues {
  const entries = Object.entries(declared).map(([name, parameter]) => [
    name,
    (parameter as Partial<Record<typeof kind, ParameterValue>>)[kind],
  ]);
  return readGiven(declared, Object.fromEntries(entries));
}

/** Checks what the user gave, under today's names or earlier ones, and adds nothing. */
export function readGiven(declared: Parameters, given: Record<string, unknown>): ParameterValues {
  const known = Object.entries(declared).flatMap(([name, one]) => spellingsOf(name, one));
  const unknown = Object.keys(given).filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new UserError(
      'unknown-parameter',
      msg('There is no parameter {names}.', { names: unknown.map(flagName) }),
    );
  }
  const values: ParameterValues = {};
  for (const [name, parameter] of Object.entries(declared)) {
    const value = spellingsOf(name, parameter)
      .map((spelling) => given[spelling] ?? undefined)
      .find((one) => one !== undefined);
    if (value === undefined) continue;
    const read = readValue(parameter, value);
    if (read === undefined) {
      throw new UserError(
        'bad-parameter',
        msg('{label} ({flag}) must be {expected}, not “{value}”.', {
          label: nested(parameter.label),
          flag: flagName(name),
          expected: nested(expectation(parameter)),
          value: typeof value === 'object' ? JSON.stringify(value) : String(value),
        }),
      );
    }
    values[name] = read;
  }
  return values;
}

/** Each name that a call may use: today's, then the earlier ones. */
export function spellingsOf(name: string, { formerly = [] }: Parameter): string[] {
  return [name, ...formerly];
}

/** Today's name for a parameter that a stored run or an old call names. */
export function currentName(declared: Parameters, spelling: string): string {
  if (Object.hasOwn(declared, spelling)) return spelling;
  return (
    Object.keys(declared).find((name) => declared[name].formerly?.includes(spelling)) ?? spelling
  );
}

/** Those that help, lists and the manual show. */
export function listedParameters(declared: Parameters): Parameters {
  return Object.fromEntries(Object.entries(declared).filter(([, { unlisted }]) => !unlisted));
}

/** Whether a parameter's `when` is met. One that hangs on an idle parameter is idle too. */
export function applies(declared: Parameters, name: string, values: ParameterValues): boolean {
  const { [name]: parameter, ...others } = declared;
  return Object.entries(parameter?.when ?? {}).every(([other, wanted]) => {
    const value = values[other];
    const isSet = value !== undefined && value !== NO_FIELD;
    const met = wanted === true ? isSet : wanted.some((one) => one === value);
    return met && applies(others, other, values);
  });
}

/** The layers that some parameter values name. */
export function layersNamed(declared: Parameters, values: Record<string, unknown>): string[] {
  return Object.entries(declared).flatMap(([name, { kind }]) =>
    kind === 'layer' && typeof values[name] === 'string' ? [values[name]] : [],
  );
}

/** A value as the command line takes it. */
export function spellValue(value: ParameterValue): string {
  if (typeof value !== 'object') return String(value);
  if (isRows(value)) return JSON.stringify(value);
  const items = Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join('='));
  return items.some((item) => /,|^\s|\s$|^[[{]|^$/.test(String(item)))
    ? JSON.stringify(value)
    : items.join(',');
}

export function isRows(value: unknown): value is Row[] {
  const isRow = (item: unknown): boolean => typeof item === 'object' && item !== null;
  return Array.isArray(value) && value.every(isRow);
}

function readValue(parameter: Parameter, value: unknown): ParameterValue | undefined {
  switch (parameter.kind) {
    case 'number':
      return parameter.auto && value === 'auto' ? value : readNumber(parameter, value);
    case 'numbers':
      return readList(value, (item) => readNumber(parameter, item));
    case 'choice':
      return readOption(parameter.options, value);
    case 'flag':
      return [true, false].find((flag) => value === flag || value === String(flag));
    case 'categories':
      return readList(value, (item) => (typeof item === 'object' ? undefined : String(item)));
    case 'weights':
      return readPairs(value, (weight) => readNumber({ min: 0 }, weight));
    case 'labels':
      return readPairs(value, (label) => readOption(parameter.options, label));
    case 'rows': {
      const rows = typeof value === 'string' ? splitList(value) : value;
      return isRows(rows) ? readRows(parameter.columns, rows, rowOf(parameter.label)) : undefined;
    }
    default:
      return typeof value === 'string' ? value : undefined;
  }
}

function readList<Item>(
  value: unknown,
  readItem: (item: unknown) => Item | undefined,
): Item[] | undefined {
  const list = typeof value === 'string' ? splitList(value) : value;
  if (!Array.isArray(list) || list.length === 0) return undefined;
  const items = list.map(readItem);
  return items.every((item) => item !== undefined) ? items : undefined;
}

function readOption(options: Record<string, Text>, value: unknown): string | undefined {
  return typeof value === 'string' && Object.hasOwn(options, value) ? value : undefined;
}

function readPairs<Item>(
  value: unknown,
  readItem: (item: unknown) => Item | undefined,
): Record<string, Item> | undefined {
  const given = typeof value === 'string' ? splitList(value) : value;
  if (typeof given !== 'object' || given === null) return undefined;
  const pairs = Array.isArray(given)
    ? given.map((item) => /^(.*)=([^=]*)$/s.exec(String(item))?.slice(1) ?? [])
    : Object.entries(given);
  const read = pairs.map(([key, item]) => [key, readItem(item)]);
  return read.every(([, item]) => item !== undefined) ? Object.fromEntries(read) : undefined;
}

/** Items between commas, or JSON for items that hold commas themselves. */
function splitList(text: string): unknown {
  try {
    if (/^[[{]/.test(text)) return JSON.parse(text);
  } catch {
    // It only began like JSON.
  }
  return text.split(',').map((item) => item.trim());
}

function expectation(parameter: Parameter): Text {
  switch (parameter.kind) {
    case 'number': {
      const number = numberWithin(parameter);
      return parameter.auto ? msg('“auto” or {number}', { number: nested(number) }) : number;
    }
    case 'numbers':
      return msg('a list in which each is {number}', { number: nested(numberWithin(parameter)) });
    case 'choice':
      return msg('one of {options}', { options: Object.keys(parameter.options).join(', ') });
    case 'flag':
      return 'true or false';
    case 'categories':
      return 'a list of values';
    case 'weights':
      return 'a list such as fatal=10,slight=1';
    case 'labels':
      return msg('a list of value=label, in which each label is one of {options}', {
        options: Object.keys(parameter.options).join(', '),
      });
    case 'rows':
      return 'a CSV file, or a list of rows in JSON';
    default:
      return 'text';
  }
}
