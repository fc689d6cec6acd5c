import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { msg, type Text } from '../../app/base/text/text';
import { tableLength, type Table } from '../../app/plugin/result';
import { rowOffer } from '../actions/offers';
import { Brief } from '../controls/brief';
import { zoomToRows } from '../map/camera';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import { select, selectedRows } from '../state/selection';
import { tableColumns, type GridColumn } from './cells';
import { fitColumns, widthOf } from './column-widths';
import { allRows, DataGrid } from './data-grid';
import './result-table.css';

interface ResultTableProps {
  table: Table;
  /** Those that matter most come first. */
  columns?: string[];
  caption?: Text;
}

/** Enough to read a ranking by. */
const FEW_COLUMNS = 6;
const SCROLL_BAR = 12;

/**
 * Shows as many of the first columns as fit, and all on request.
 * Choosing rows of a table with shapes takes the map to them.
 */
export function ResultTable({ table, columns, caption }: ResultTableProps): VNode {
  const formatter = format.value;
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame) - SCROLL_BAR;
  const [showsAll, setShowsAll] = useState(false);
  const all = useMemo(() => tableColumns(table, formatter, columns), [table, formatter, columns]);
  const rows = useMemo(() => allRows(tableLength(table)), [table]);
  const widths = useMemo(() => all.map((column) => widthOf(column, rows)), [all, rows]);
  const { count, wraps } = fitColumns(widths, room, FEW_COLUMNS);
  const shown = useMemo(() => (showsAll ? all : all.slice(0, count)), [all, count, showsAll]);
  const more = rows.length > 0 ? all.length - count : 0;
  return (
    <div ref={frame} class="result-table">
      {rows.length === 0 ? (
        <p class="empty spacer">{t('There is nothing to list.')}</p>
      ) : (
        <Rows {...{ table, shown, rows, wraps }} />
      )}
      {(caption || more > 0) && (
        <footer class="row hint">
          <p class="prose spacer">{caption && <Brief text={caption} />}</p>
          {more > 0 && (
            <button type="button" class="link" onClick={() => setShowsAll(!showsAll)}>
              {showsAll
                ? t('Fewer columns')
                : t(msg('{more, plural, one {# more column} other {# more columns}}', { more }))}
            </button>
          )}
        </footer>
      )}
    </div>
  );
}

interface RowsProps {
  table: Table;
  shown: GridColumn[];
  rows: Uint32Array;
  wraps: boolean;
}

function Rows({ table, shown, rows, wraps }: RowsProps): VNode {
  const { geometry, offer } = table;
  return (
    <DataGrid
      label={table.title}
      columns={shown}
      rows={rows}
      wraps={wraps}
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

function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(Infinity);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(element.current?.clientWidth ?? Infinity);
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return width;
}
