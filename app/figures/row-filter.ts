import { eitherOf, type Condition } from '../data/filter';
import type { Table } from '../plugin/result';

/** The filter that keeps what some neighbouring rows of a table count; empty where none can. */
export function filterForRows({ filters }: Table, rows: ArrayLike<number>): Condition[] {
  const each = Array.from(rows, (row) => filters?.conditions[row] ?? []);
  if (each.length < 2) return each[0] ?? [];
  const isRun = each.every((own, i) => own.length === 1 && rows[i] === rows[0] + i);
  const either = isRun ? eitherOf(each.flat()) : undefined;
  return either ? [either] : [];
}
