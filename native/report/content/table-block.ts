import type { Formatter } from '../../../app/base/text/formatter';
import { msg, sentences, verbatim } from '../../../app/base/text/text';
import { columnTexts } from '../../../app/figures/cell-text';
import type { Look } from '../../../app/figures/symbology';
import { columnOf, tableLength, type Column, type Table } from '../../../app/plugin/result';
import type { TableView } from '../../../app/plugin/views';
import type { Run } from '../../../app/project/project';
import type { ReportTable } from '../report';

export function columnsOf(view: TableView, table: Table): Column[] {
  return view.columns?.map((id) => columnOf(table, id)) ?? table.columns;
}

/** Its caption counts the rows beyond `mostRows`. */
export function tableBlock(
  view: TableView,
  { result }: Run,
  { format }: Look,
  mostRows: number,
): ReportTable {
  const table = result.tables[view.table];
  const length = tableLength(table);
  const shown = Math.min(length, mostRows);
  const columns = printed(columnsOf(view, table), shown, format);
  const extent =
    length === 0
      ? 'There are no rows.'
      : length > shown &&
        msg(
          'These are the first {shown, number} rows; the exported table has {more, number} more.',
          { shown, more: length - shown },
        );
  return {
    kind: 'table',
    title: format.text(view.title),
    columns: columns.map(({ heading, numeric }) => ({ heading, numeric })),
    rows: Array.from({ length: shown }, (_, row) => columns.map(({ texts }) => texts[row])),
    caption: format.text(view.caption ? sentences(view.caption, extent) : extent || ''),
  };
}

type Printed = ReportTable['columns'][number] & { texts: string[] };

/** The two ends of a range, such as “Likely, from” and “Likely, to”, share one column. */
function printed(columns: Column[], count: number, format: Formatter): Printed[] {
  const stemOf = (column?: Column): string | undefined =>
    column && /^(.+), [^,]+$/.exec(format.text(column.label))?.[1];
  const opensRange = (i: number): boolean =>
    /lower$|^best/i.test(columns[i]?.id ?? '') &&
    stemOf(columns[i]) !== undefined &&
    stemOf(columns[i]) === stemOf(columns[i + 1]);
  return columns.flatMap((column, i): Printed[] => {
    if (opensRange(i - 1)) return [];
    const { label, unit, values, categories } = column;
    const texts = columnTexts(column, count, format);
    const numeric = !Array.isArray(values) && !categories && unit !== 'date';
    if (!opensRange(i)) return [{ heading: format.heading(label, unit), numeric, texts }];
    const stem = stemOf(column) ?? '';
    const repeats = i > 0 && stem === format.text(columns[i - 1].label);
    const ranges = columnTexts(columns[i + 1], count, format).map((to, row) => {
      const from = texts[row];
      if (from === to) return to;
      return Number(values[row]) < 0
        ? format.text(msg('{from} to {to}', { from, to }))
        : `${from}–${to}`;
    });
    const heading = format.heading(repeats ? 'Likely range' : verbatim(stem), unit);
    return [{ heading, numeric, texts: ranges }];
  });
}
