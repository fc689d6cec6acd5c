import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useId, useMemo, useRef, useState } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import type { GridColumn } from './cells';
import { widthOf } from './column-widths';
import './data-grid.css';
import { useOrder } from './use-order';
import { useRowsInView } from './use-rows-in-view';

interface DataGridProps {
  label: Text;
  columns: GridColumn[];
  /** The rows to list, before any sorting. */
  rows: Uint32Array;
  /** Lets long words take two lines, so that their columns can be narrower. */
  wraps?: boolean;
  selected?: Uint32Array;
  onSelect?: (rows: Uint32Array) => void;
  /** Makes a link of each row's cell in one column. Enter follows it too. */
  link?: { column: number; label: Text; follow(row: number): void };
}

const ROW_HEIGHT = 28;
const WRAPPED_ROW_HEIGHT = 38;

type Sorting = { column: number; descending: boolean } | null;
type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** A sortable table that renders only the rows in view. */
export function DataGrid(props: DataGridProps): VNode {
  const { label, columns, rows, wraps, selected, onSelect, link } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [sorting, setSorting] = useState<Sorting>(null);
  const [{ cursor, anchor }, setPlace] = useState({ cursor: -1, anchor: 0 });
  const sortedBy = sorting ? columns.at(sorting.column) : undefined;
  const { order, pending } = useOrder(rows, sortedBy, sorting?.descending ?? false);
  const flags = useMemo(() => flagsOf(selected), [selected]);
  const widths = useMemo(() => columns.map((column) => widthOf(column, rows)), [columns, rows]);
  const tracks = widths.map(({ whole, wrapped }) =>
    wraps ? `minmax(${wrapped}px, ${whole}px)` : `minmax(${whole}px, ${2 * whole}px)`,
  );
  const rowHeight = wraps ? WRAPPED_ROW_HEIGHT : ROW_HEIGHT;
  const view = useRowsInView(scroller, order.length, rowHeight);

  useEffect(() => {
    if (!selected?.length || flags[order[cursor]]) return;
    const position = order.findIndex((row) => flags[row] === 1);
    if (position >= 0) view.reveal(position);
  }, [flags]);

  const choose = (position: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void => {
    setPlace({ cursor: position, anchor: shiftKey ? anchor : position });
    view.reveal(position);
    const row = order[position];
    if (shiftKey)
      onSelect?.(order.slice(Math.min(anchor, position), Math.max(anchor, position) + 1));
    else if (!(ctrlKey || metaKey) || !selected) onSelect?.(Uint32Array.of(row));
    else
      onSelect?.(
        flags[row] ? selected.filter((r) => r !== row) : Uint32Array.from([...selected, row]),
      );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { page } = view;
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
    const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
    if (event.key === 'Escape') onSelect?.(new Uint32Array());
    if (event.key === 'Enter' && cursor >= 0 && event.target === scroller.current)
      link?.follow(order[cursor]);
    if (move === undefined || order.length === 0) return;
    event.preventDefault();
    const position = Math.max(0, Math.min(order.length - 1, cursor + move));
    choose(position, { shiftKey: event.shiftKey, ctrlKey: false, metaKey: false });
  };

  const positions = Array.from({ length: view.count }, (_, i) => view.first + i);
  return (
    <div
      ref={scroller}
      class={`data-grid ${onSelect ? 'selectable' : ''} ${wraps ? 'wraps' : ''}`}
      role="grid"
      tabIndex={0}
      aria-label={t(label)}
      aria-busy={pending}
      aria-rowcount={order.length + 1}
      aria-multiselectable={onSelect && true}
      aria-activedescendant={positions.includes(cursor) ? `${id}-${cursor}` : undefined}
      style={{ '--tracks': tracks.join(' '), '--row-height': `${rowHeight}px` }}
      onKeyDown={onKeyDown}
    >
      <Headings columns={columns} sorting={sorting} onSort={setSorting} />
      <div role="rowgroup" style={{ height: `${view.height}px`, paddingTop: `${view.offset}px` }}>
        {positions.map((position) => (
          <div
            key={position}
            id={`${id}-${position}`}
            role="row"
            aria-rowindex={position + 2}
            aria-selected={onSelect && flags[order[position]] === 1}
            onClick={(event) => choose(position, event)}
          >
            {columns.map(({ numeric, text }, column) => {
              const content = text(order[position]);
              return (
                <div
                  role="gridcell"
                  class={numeric ? 'numeric' : ''}
                  title={numeric ? '' : content}
                >
                  {link?.column === column ? (
                    <button
                      type="button"
                      class="cell-link"
                      tabIndex={-1}
                      title={`${content}\n${t(link.label)}`}
                      onClick={() => link.follow(order[position])}
                    >
                      <span>{content}</span>
                    </button>
                  ) : (
                    <span>{content}</span>
                  )}
                </div>
              );
            })}
          </div>
        ))}
      </div>
    </div>
  );
}

export function allRows(count: number): Uint32Array {
  return new Uint32Array(count).map((_, row) => row);
}

interface HeadingsProps {
  columns: GridColumn[];
  sorting: Sorting;
  onSort: (sorting: Sorting) => void;
}

/** A click sorts upwards, the next downwards, and a third restores the order. */
function Headings({ columns, sorting, onSort }: HeadingsProps): VNode {
  return (
    <div role="row" class="headings" aria-rowindex={1}>
      {columns.map(({ heading, numeric }, column) => {
        const now = sorting?.column === column ? sorting : null;
        const Arrow = now?.descending ? ArrowDown : ArrowUp;
        return (
          <div
            role="columnheader"
            class={numeric ? 'numeric' : ''}
            aria-sort={now ? (now.descending ? 'descending' : 'ascending') : undefined}
          >
            <button
              type="button"
              title={heading}
              onClick={() => onSort(now?.descending ? null : { column, descending: now !== null })}
            >
              <span class="two-lines">{heading || '–'}</span>
              {now && <Arrow aria-hidden />}
            </button>
          </div>
        );
      })}
    </div>
  );
}

function flagsOf(rows: Uint32Array = new Uint32Array()): Uint8Array {
  const flags = new Uint8Array(rows.reduce((most, row) => Math.max(most, row), 0) + 1);
  for (const row of rows) flags[row] = 1;
  return flags;
}
