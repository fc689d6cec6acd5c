import { z } from 'zod';
import { UserError } from '../base/errors';
import { msg } from '../base/text/text';
import { asCategories, fieldNamed, type Field } from './fields';
import { rowCount, type Geometry } from './geometry';

const field = z.string();
const hour = z.number().int().min(0).max(23);

export const conditionSchema = z.discriminatedUnion('kind', [
  /** Null stands for a missing value. */
  z.object({
    kind: z.literal('values'),
    field,
    values: z.array(z.string().nullable()),
    exclude: z.boolean().optional(),
  }),
  /** Numbers or dates, both ends included. */
  z.object({
    kind: z.literal('range'),
    field,
    min: z.number().optional(),
    max: z.number().optional(),
  }),
  /** Of a date's time, or of a number from 0 to 23. Both ends included; 22 to 5 spans midnight. */
  z.object({ kind: z.literal('hours'), field, from: hour, to: hour }),
  /** Leaves out the points at one place, such as a geocoder's fallback. */
  z.object({ kind: z.literal('not-at'), x: z.number(), y: z.number(), within: z.number() }),
]);

export type Condition = z.infer<typeof conditionSchema>;

interface Filterable {
  name: string;
  geometry: Geometry;
  fields: Field[];
}

/** One flag per row: 1 where it meets every condition. */
export function matchRows(layer: Filterable, conditions: Condition[]): Uint8Array {
  const matches = new Uint8Array(rowCount(layer.geometry)).fill(1);
  for (const condition of conditions) {
    const meets = rowTest(layer, condition);
    for (let row = 0; row < matches.length; row++) if (!meets(row)) matches[row] = 0;
  }
  return matches;
}

/** The indices below `count` that pass. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) if (passes(index)) indices[found++] = index;
  return indices.slice(0, found);
}

function rowTest(layer: Filterable, condition: Condition): (row: number) => boolean {
  if (condition.kind === 'not-at') {
    const { xy } = layer.geometry;
    const { x, y, within } = condition;
    return (row) => !(Math.hypot(xy[2 * row] - x, xy[2 * row + 1] - y) <= within);
  }
  const column = fieldNamed(layer, condition.field);
  if (condition.kind === 'values') {
    const { codes, dictionary } = asCategories(column);
    const wanted = new Set(condition.values);
    const listed = [null, ...dictionary].map((text) => wanted.has(text));
    return (row) => listed[codes[row] + 1] !== (condition.exclude ?? false);
  }
  const values = numbersOf(column);
  if (condition.kind === 'range') {
    const { min = -Infinity, max = Infinity } = condition;
    return (row) => values[row] >= min && values[row] <= max;
  }
  if (column.type === 'date' && !column.hasTime) {
    throw new UserError(
      'no-time-of-day',
      msg('“{field}” holds dates with no time, so it cannot be filtered by hour.', {
        field: column.name,
      }),
    );
  }
  const wrap = (hours: number): number => ((hours % 24) + 24) % 24;
  const span = wrap(condition.to - condition.from);
  const perHour = column.type === 'date' ? 3_600_000 : 1;
  return (row) => wrap(Math.floor(values[row] / perHour) - condition.from) <= span;
}

function numbersOf(column: Field): Float64Array {
  if (column.type !== 'text') return column.values;
  throw new UserError(
    'not-a-number-field',
    msg('“{field}” holds text, so it can be filtered only by value.', { field: column.name }),
  );
}
