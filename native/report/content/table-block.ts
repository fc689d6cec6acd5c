import { msg, sentences } from '../../../app/base/text/text';
import { listedColumns, listedText } from '../../../app/figures/listed-columns';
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
  const columns = listedColumns(columnsOf(view, table), format);
  const texts = columns.map((column) => listedText(column, shown, format));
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
    rows: Array.from({ length: shown }, (_, row) => texts.map((text) => text(row))),
    caption: format.text(view.caption ? sentences(view.caption, extent) : extent || ''),
  };
}
