import { groups, max, mean, sum } from 'd3-array';
import { valueAt, type Field } from '../data/fields';
import { firstOutcome, type Outcome } from './outcomes';
import type { AddedColumn, Plan } from './plan';

/** A row of the file, and the direction that it counts, unless it counts both. */
export interface Entry {
  row: number;
  way?: string;
}

export type Value = number | string | null;

/** The rows that speak of one place, made into one value for each added column. */
export interface Site {
  entries: Entry[];
  values: Value[];
  /** For each entry. */
  outcomes: Outcome[];
  /** What it took: directions added, one direction made to serve, or differing rows made one. */
  steps: Set<'added' | 'one-way' | 'pooled'>;
}

/** What any way of matching gives. */
export interface Matches {
  sites: Site[];
  /** For each row of the layer, an index into `sites`, or −1. */
  siteOf: Int32Array;
  /** Why a row of the file is at no site. */
  misses: Map<number, Outcome>;
}

/** `isOneWay` says that the place has traffic in one direction only. */
export function combine(entries: Entry[], plan: Plan, isOneWay: boolean): Site {
  const steps: Site['steps'] = new Set();
  const outcomes = new Map<Entry, Outcome>();
  const values = plan.columns.map((column) => {
    const giving = entries.filter(({ row }) => cellOf(column.field, row) !== null);
    const years = groups(giving, ({ row }) => yearOf(plan.year, row))
      .sort(([a], [b]) => b - a)
      .map(([, ofYear]) => ofYear);
    if (years.length === 0) return null;
    // An earlier count of the whole street is better than a later one of half of it.
    const whole = years.find((ofYear) => !column.isCount || isOneWay || !isHalf(ofYear));
    const ofYear = whole ?? years[0];
    const totals = ofYear.filter(({ way }) => way === undefined);
    const used = column.isCount && totals.length > 0 ? totals : ofYear;
    const { value, outcome } = whole
      ? ofWholeStreet(used, column, plan, steps)
      : ofOneDirection(used, column, plan, steps);
    const isUsed = new Set(used);
    for (const entry of giving) {
      const own = isUsed.has(entry) ? outcome : 'superseded';
      const before = outcomes.get(entry);
      // A doubt about one column must not hide behind the use of another.
      const isDoubt = (one?: Outcome): boolean =>
        one === 'values-differ' || one === 'one-direction';
      if (!isDoubt(before)) outcomes.set(entry, isDoubt(own) ? own : firstOutcome(before, own));
    }
    return value;
  });
  return {
    entries,
    values,
    steps,
    outcomes: entries.map((one) => outcomes.get(one) ?? 'no-value'),
  };
}

export function hasValue({ columns }: Plan, row: number): boolean {
  return columns.some(({ field }) => cellOf(field, row) !== null);
}

export function isEmpty({ values }: Site): boolean {
  return values.every((value) => value === null);
}

/** Whether these all count one and the same direction. */
export function isHalf(entries: Entry[]): boolean {
  return entries.every(({ way }) => way !== undefined && way === entries[0].way);
}

interface Reduced {
  value: Value;
  outcome: Outcome;
}

const DIFFERING: Reduced = { value: null, outcome: 'values-differ' };

function ofWholeStreet(
  entries: Entry[],
  column: AddedColumn,
  plan: Plan,
  steps: Site['steps'],
): Reduced {
  const ways = groups(entries, ({ way }) => way).map(([, ofWay]) => ofWay);
  const { field, isCount } = column;
  if (ways.length === 1 || field.type !== 'number') return pooled(entries, field, plan, steps);
  // Three directions are those of two streets.
  if (ways.length > 2) return DIFFERING;
  const [a, b] = ways.map((ofWay) => pooled(ofWay, field, plan, steps).value);
  if (a === null || b === null) return DIFFERING;
  if (isCount || a !== b) steps.add(isCount ? 'added' : 'pooled');
  return { value: (Number(a) + Number(b)) / (isCount ? 1 : 2), outcome: 'used' };
}

function ofOneDirection(
  entries: Entry[],
  { field }: AddedColumn,
  plan: Plan,
  steps: Site['steps'],
): Reduced {
  if (plan.oneDirection === 'leave-out') return { value: null, outcome: 'one-direction' };
  const { value, outcome } = pooled(entries, field, plan, steps);
  if (value === null) return DIFFERING;
  steps.add('one-way');
  return { value: Number(value) * (plan.oneDirection === 'double' ? 2 : 1), outcome };
}

/** Texts that differ are listed together, and of dates the latest is taken. */
function pooled(entries: Entry[], field: Field, { repeats }: Plan, steps: Site['steps']): Reduced {
  const cells = entries.map(({ row }) => cellOf(field, row));
  const distinct = [...new Set(cells)];
  const isSum = repeats === 'sum' && field.type === 'number' && cells.length > 1;
  if (distinct.length === 1 && !isSum) return { value: cells[0], outcome: 'used' };
  if (repeats === 'agree') return DIFFERING;
  steps.add('pooled');
  if (field.type === 'text') return { value: distinct.sort().join('; '), outcome: 'used' };
  const numbers = cells.map(Number);
  const reduced = { mean: mean(numbers), sum: sum(numbers), largest: max(numbers) };
  return { value: reduced[field.type === 'date' ? 'largest' : repeats] ?? null, outcome: 'used' };
}

/** Dates stay numbers. */
function cellOf(field: Field, row: number): Value {
  if (field.type === 'text') return valueAt(field, row);
  return Number.isNaN(field.values[row]) ? null : field.values[row];
}

/** 0 where there is none, so any dated row is later. */
export function yearOf(field: Field | undefined, row: number): number {
  const value = field ? valueAt(field, row) : null;
  return typeof value === 'number' ? value : Number(/\d{4}/.exec(value ?? '')?.[0] ?? 0);
}
