import { UserError } from '../base/errors';
import { msg } from '../base/text/text';

/** One attribute of a layer, stored as a column. */
export type Field = NumberField | DateField | TextField;
export type FieldType = Field['type'];

export interface NumberField {
  type: 'number';
  name: string;
  /** NaN where missing. */
  values: Float64Array;
}

export interface DateField {
  type: 'date';
  name: string;
  /** The date and time as written, in milliseconds since 1970 as if it were UTC; NaN where missing. */
  values: Float64Array;
  hasTime: boolean;
}

export interface TextField {
  type: 'text';
  name: string;
  /** An index into `dictionary` per row; −1 where missing. */
  codes: Int32Array;
  dictionary: string[];
}

export function textField(name: string, texts: ArrayLike<string | null>): TextField {
  const known = new Map<string, number>();
  const codes = new Int32Array(texts.length).map((_, row) => {
    const text = texts[row];
    if (text === null) return -1;
    if (!known.has(text)) known.set(text, known.size);
    return known.get(text) ?? -1;
  });
  return { type: 'text', name, codes, dictionary: [...known.keys()] };
}

/** A value as filters, categories and exports see it. Dates read as ISO 8601. */
export function valueAt(field: Field, row: number): string | number | null {
  if (field.type === 'text') return field.dictionary[field.codes[row]] ?? null;
  const value = field.values[row];
  if (Number.isNaN(value)) return null;
  if (field.type === 'number') return value;
  return new Date(value).toISOString().slice(0, field.hasTime ? 19 : 10);
}

/** Any field as categories: numbers and dates by their plain spelling. */
export function asCategories(field: Field): TextField {
  if (field.type === 'text') return field;
  const spelled = new Map<number, string | null>();
  const texts = Array.from(field.values, (value, row) => {
    if (!spelled.has(value)) spelled.set(value, valueAt(field, row)?.toString() ?? null);
    return spelled.get(value) ?? null;
  });
  return textField(field.name, texts);
}

/** The given rows, in the given order. A row of −1 gives a missing value. */
export function pickField(field: Field, rows: ArrayLike<number>): Field {
  if (field.type === 'text') {
    const codes = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++)
      codes[i] = rows[i] < 0 ? -1 : (field.codes[rows[i]] ?? -1);
    return { ...field, codes };
  }
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++)
    values[i] = rows[i] < 0 ? NaN : (field.values[rows[i]] ?? NaN);
  return { ...field, values };
}

/** Prefers the exact name, and otherwise ignores case. */
export function fieldNamed(layer: { name: string; fields: Field[] }, name: string): Field {
  const field =
    layer.fields.find((f) => f.name === name) ??
    layer.fields.find((f) => f.name.toLowerCase() === name.toLowerCase());
  if (field) return field;
  throw new UserError(
    'no-such-field',
    layer.fields.length === 0
      ? msg('“{layer}” has no field “{name}”, nor any other.', { layer: layer.name, name })
      : msg('“{layer}” has no field “{name}”. Its fields are {fields}.', {
          layer: layer.name,
          name,
          fields: layer.fields.map((f) => f.name),
        }),
  );
}

const YES = /^(?:y|yes|t|true|s|s[ií]|sim|oui|j|ja)$/i;
/** The values of a flag that is written in words. */
export const YES_OR_NO = new RegExp(`${YES.source}|^(?:n|no|f|false|non|n[aã]o|nein|nee)$`, 'i');

export function isYes(text: string): boolean {
  return YES.test(text);
}

/** The name, numbered if it is taken. Case makes no difference in a GeoPackage or a shapefile. */
export function freeName(wanted: string, taken: { name: string }[]): string {
  const names = new Set(taken.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; names.has(name.toLowerCase()); n++) name = `${wanted}_${n}`;
  return name;
}
