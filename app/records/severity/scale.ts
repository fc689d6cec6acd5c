import { asCategories, type Field } from '../../data/fields';
import type { Layer } from '../../data/layer';
import { mergedValues } from '../../data/merge';

/** A field with more values than this is a measurement, not a scale. */
export const MOST_VALUES = 24;

/** A field's values in the whole layer: a filter must not change what a code means. */
export interface Scale {
  name: string;
  /** For each row, an index into `cells`; −1 where it is missing. */
  cellOf: Int32Array;
  /** The values in each distinct cell: several where rows were merged, and none where it is blank. */
  cells: string[][];
  /** How many rows have each value, in the order in which they first appear. */
  counts: Map<string, number>;
  /** The same for those that are numbers, if most are. */
  codes?: Map<number, number>;
}

/** Fields never change, and a run reads each several times: to guess, to weigh and to describe. */
const known = new WeakMap<Field, Scale>();

export function readScale(layer: Pick<Layer, 'fields'>, field: Field): Scale {
  const scale = known.get(field) ?? scaleOf(layer, field);
  known.set(field, scale);
  return scale;
}

function scaleOf(layer: Pick<Layer, 'fields'>, field: Field): Scale {
  const listed = mergedValues(layer.fields, field);
  const { codes: cellOf, dictionary } = listed ?? asCategories(field);
  const cells = dictionary.map((text) =>
    (listed ? text.split('; ') : [text]).filter((value) => value.trim() !== ''),
  );
  const rows = new Int32Array(cells.length);
  for (const cell of cellOf) if (cell >= 0) rows[cell]++;
  const counts = new Map<string, number>();
  cells.forEach((values, cell) => {
    if (rows[cell] === 0) return;
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + rows[cell]);
  });
  const codes = new Map<number, number>();
  for (const [value, count] of counts) {
    const code = Number(value);
    if (Number.isFinite(code)) codes.set(code, (codes.get(code) ?? 0) + count);
  }
  const isNumeric = codes.size > counts.size / 2;
  return { name: field.name, cellOf, cells, counts, codes: isNumeric ? codes : undefined };
}

/** For each row, the greatest number among its values; NaN where none has one. */
export function greatestByRow(
  { cellOf, cells }: Scale,
  numberOf: (value: string) => number | undefined,
): Float64Array {
  const ofCell = cells.map((values) => {
    const numbers = values.map((value) => numberOf(value) ?? NaN).filter((n) => !Number.isNaN(n));
    return numbers.length > 0 ? Math.max(...numbers) : NaN;
  });
  return new Float64Array(cellOf).map((cell) => ofCell[cell] ?? NaN);
}

/** The values that some rows have, with how many of them have each. */
export function countsAmong({ cellOf, cells }: Scale, rows: Uint32Array): Map<string, number> {
  const counts = new Map<string, number>();
  for (const row of rows) {
    for (const value of cells[cellOf[row]] ?? []) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

/** Looks a value up in the user's list exactly, or else whatever its case and spacing. */
export function lookUpIn<Item>(list: Record<string, Item>): (value: string) => Item | undefined {
  const loose = new Map(Object.entries(list).map(([value, item]) => [loosely(value), item]));
  return (value) => (Object.hasOwn(list, value) ? list[value] : loose.get(loosely(value)));
}

export function loosely(value: string): string {
  return value.trim().toLowerCase();
}
