import type { Text } from '../../../base/text/text';
import type { Unit } from '../../../base/text/units';
import { column, type Column } from '../../../plugin/result';

/** A maker of columns that have a number for each of these rows. */
export function columnsOver<Row>(
  rows: readonly Row[],
): (id: string, label: Text, unit: Unit, pick: (row: Row, index: number) => number) => Column {
  return (id, label, unit, pick) => column(id, label, unit, rows.map(pick));
}
