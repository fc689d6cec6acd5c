import { range } from 'd3-array';
import type { Formatter } from '../base/text/formatter';
import { msg, verbatim } from '../base/text/text';
import type { Column } from '../plugin/result';
import { cellText, columnTexts } from './cell-text';

/** Up to this many rows, a column is spelt at once, so that its decimals line up. */
const MOST_ALIGNED = 2000;

/** A column as a table lists it. With an `upper`, it is a range that starts at `column`. */
export interface ListedColumn {
  heading: string;
  numeric: boolean;
  column: Column;
  upper?: Column;
}

/** The two ends of a range, such as “Likely, from” and “Likely, to”, share one column. */
export function listedColumns(columns: Column[], format: Formatter): ListedColumn[] {
  const stemOf = (column?: Column): string | undefined =>
    column && /^(.+), [^,]+$/.exec(format.text(column.label))?.[1];
  const opensRange = (i: number): boolean =>
    /lower$|^best/i.test(columns[i]?.id ?? '') &&
    stemOf(columns[i]) !== undefined &&
    stemOf(columns[i]) === stemOf(columns[i + 1]);
  return columns.flatMap((column, i): ListedColumn[] => {
    if (opensRange(i - 1)) return [];
    const { label, unit, values, categories } = column;
    const numeric = !Array.isArray(values) && !categories && unit !== 'date';
    if (!opensRange(i)) return [{ heading: format.heading(label, unit), numeric, column }];
    const stem = stemOf(column) ?? '';
    const repeats = i > 0 && stem === format.text(columns[i - 1].label);
    const heading = format.heading(repeats ? 'Likely range' : verbatim(stem), unit);
    return [{ heading, numeric, column, upper: columns[i + 1] }];
  });
}

/** What gives the text of each of the first `count` rows. */
export function listedText(
  { column, upper }: ListedColumn,
  count: number,
  format: Formatter,
): (row: number) => string {
  const ends = upper ? [column, upper] : [column];
  let aligned: string[] | undefined;
  const textOf = (end: number, row: number): string =>
    count > MOST_ALIGNED
      ? cellText(ends[end], row, format)
      : (aligned ??= columnTexts(endToEnd(ends, count), ends.length * count, format))[
          end * count + row
        ];
  return (row) => {
    const [from, to = from] = ends.map((_, end) => textOf(end, row));
    if (from === to) return to;
    return Number(column.values[row]) < 0
      ? format.text(msg('{from} to {to}', { from, to }))
      : `${from}–${to}`;
  };
}

/** Both ends of a range are spelt as one column, so that they have the same decimals. */
function endToEnd(ends: Column[], count: number): Column {
  if (ends.length === 1) return ends[0];
  const values = ends.flatMap((end) => range(count).map((row) => Number(end.values[row])));
  return { ...ends[0], values: Float64Array.from(values) };
}
