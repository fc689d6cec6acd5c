import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { tableLength, type Table } from '../../app/plugin/result';
import { rowOffer } from '../actions/offers';
import { zoomToRows } from '../map/camera';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import { select, selectedRows } from '../state/selection';
import { tableColumns } from './cells';
import { allRows, DataGrid } from './data-grid';

/** Choosing rows of a table with shapes takes the map to them. */
export function ResultTable({ table, columns }: { table: Table; columns?: string[] }): VNode {
  const formatter = format.value;
  const shown = useMemo(() => tableColumns(table, formatter, columns), [table, formatter, columns]);
  const rows = useMemo(() => allRows(tableLength(table)), [table]);
  const { geometry, offer } = table;
  if (rows.length === 0) return <p class="empty">{t('There is nothing to list.')}</p>;
  return (
    <DataGrid
      label={table.title}
      columns={shown}
      rows={rows}
      selected={selectedRows(table)}
      link={
        offer && {
          column: Math.max(
            0,
            shown.findIndex(({ numeric }) => !numeric),
          ),
          label: offer.label,
          follow: (row) => void attempt(() => rowOffer(table, row)?.take()),
        }
      }
      onSelect={
        geometry &&
        ((chosen) => {
          select({ of: table, rows: chosen });
          zoomToRows(geometry, chosen);
        })
      }
    />
  );
}
