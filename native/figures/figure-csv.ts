import type { Formatter } from '../../app/base/text/formatter';
import { msg, nested } from '../../app/base/text/text';
import { cellText } from '../../app/figures/cell-text';
import { figureTable } from '../../app/figures/figure-table';
import type { Figure } from '../../app/figures/plot';
import { periodOf } from '../../app/figures/scale';
import { tableLength, type Column } from '../../app/plugin/result';
import { csvText, type Cell } from '../export/csv';

/** A figure's numbers as its axes show them, in the reader's units and bearings, but unrounded. */
export function figureCsv({ view, tables, look: { format } }: Figure): Iterable<string> {
  const table = figureTable(view, tables);
  const headings = table.columns.map(({ label, unit }) =>
    periodOf(unit)
      ? format.text(msg('{label} (bearing from true north)', { label: nested(label) }))
      : format.heading(label, unit),
  );
  function* rows(): Generator<Cell[]> {
    for (let row = 0; row < tableLength(table); row++)
      yield table.columns.map((column) => cellOf(column, row, format));
  }
  return csvText(headings, rows());
}

function cellOf(column: Column, row: number, format: Formatter): Cell {
  const value = column.values[row];
  if (typeof value !== 'number' || column.categories) return cellText(column, row, format, '');
  if (column.unit !== 'date') return format.toDisplay(value, column.unit);
  return Number.isFinite(value) ? new Date(value).toISOString().slice(0, 19) : null;
}
