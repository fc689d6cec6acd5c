import { z } from 'zod';
import { UserError } from '../base/errors';
import { msg } from '../base/text/text';
import { CYCLES } from './calendar';
import { correctedRows, type Corrected } from './corrections/correction';
import { asCategories, fieldNamed, type Field } from './fields';
import { rowCount, type Geometry } from './geometry';

const field = z.string();
const upTo = (last: number): z.ZodNumber => z.number().int().min(0).max(last);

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
  z.object({ kind: z.literal('hours'), field, from: upTo(23), to: upTo(23) }),
  /** Of a date: months from January at 0, or weekdays from Monday at 0. They run round as hours do. */
  z.object({ kind: z.literal('months'), field, from: upTo(11), to: upTo(11) }),
  z.object({ kind: z.literal('weekdays'), field, from: upTo(6), to: upTo(6) }),
  /** Leaves out the points at one place, such as a geocoder's fallback. */
  z.object({ kind: z.literal('not-at'), x: z.number(), y: z.number(), within: z.number() }),
]);

export type Condition = z.infer<typeof conditionSchema>;

interface Filterable extends Corrected {
  name: string;
  geometry: Geometry;
  fields: Field[];
}

/** One flag per row: 1 where it meets every condition, and has not been deleted. */
export function matchRows(layer: Filterable, conditions: Condition[]): Uint8Array {
  const matches = new Uint8Array(rowCount(layer.geometry)).fill(1);
  for (const row of correctedRows(layer, 'delete')) matches[row] = 0;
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
  if (condition.kind !== 'hours' && column.type !== 'date') {
    throw new UserError(
      'not-a-date-field',
      msg('“{field}” holds no dates, so it cannot be filtered by month or weekday.', {
        field: column.name,
      }),
    );
  }
  if (condition.kind === 'hours' && column.type === 'date' && !column.hasTime) {
    throw new UserError(
      'no-time-of-day',
      msg('“{field}” holds dates with no time, so it cannot be filtered by hour.', {
        field: column.name,
      }),
    );
  }
  const { names, at } = CYCLES[condition.kind];
  const wrap = (steps: number): number => ((steps % names.length) + names.length) % names.length;
  const span = wrap(condition.to - condition.from);
  const stepOf = column.type === 'date' ? at : Math.floor;
  return (row) => wrap(stepOf(values[row]) - condition.from) <= span;
}

function numbersOf(column: Field): Float64Array {
  if (column.type !== 'text') return column.values;
  throw new UserError(
    'not-a-number-field',
    msg('“{field}” holds text, so it can be filtered only by value.', { field: column.name }),
  );
}

/**
 * The one condition that keeps what any of some neighbouring ones keeps, given in their order.
 * Undefined where they differ in kind or field.
 */
export function eitherOf(conditions: Condition[]): Condition | undefined {
  const [first, last] = [conditions[0], conditions[conditions.length - 1]];
  if (conditions.length < 2) return first;
  if (first.kind === 'not-at') return undefined;
  const isAlike = (other: Condition): boolean =>
    other.kind === first.kind &&
    other.field === first.field &&
    !('exclude' in other && other.exclude);
  if (!conditions.every(isAlike)) return undefined;
  if (first.kind === 'values') {
    const values = conditions.flatMap((one) => (one.kind === 'values' ? one.values : []));
    return { ...first, values };
  }
  if (first.kind === 'range')
    return last.kind === 'range' ? { ...first, max: last.max } : undefined;
  return 'to' in last ? { ...first, to: last.to } : undefined;
}
