import { columnOf, tableLength, type Column, type Table } from '../plugin/result';
import type { FigureView } from '../plugin/views';

/**
 * The numbers behind a figure, in stored units. Where its marks come from several tables, their
 * columns stand side by side, and the shorter end in missing values.
 */
export function figureTable(view: FigureView, tables: Record<string, Table>): Table {
  const named = columnsShown(view);
  const length = Math.max(...[...named.keys()].map((id) => tableLength(tables[id])));
  const columns = [...named].flatMap(([id, columnIds]) =>
    [...columnIds].map((columnId) => {
      const column = padded(columnOf(tables[id], columnId), length);
      return id === view.table ? column : { ...column, id: `${id}.${columnId}` };
    }),
  );
  return { title: view.title, columns };
}

/** Column ids by table id, in order of first use. */
function columnsShown(view: FigureView): Map<string, Set<string>> {
  if (view.kind === 'heat-map') {
    return new Map([[view.table, new Set([view.x.column, view.y.column, view.value.column])]]);
  }
  if (view.kind === 'junction') {
    const counts = view.counts.map(({ column }) => column);
    return new Map([[view.table, new Set([view.arm, view.angle, view.way, ...counts])]]);
  }
  const x = view.kind === 'rose' ? view.angle : view.x.column;
  const named = new Map<string, Set<string>>();
  for (const mark of view.marks.toSorted(
    (a, b) => Number(a.kind === 'band') - Number(b.kind === 'band'),
  )) {
    if (mark.kind === 'rule') continue;
    const table = mark.table ?? view.table;
    const {
      xEnd,
      y,
      outside,
      lower,
      upper,
    }: Partial<Record<'xEnd' | 'y' | 'outside' | 'lower' | 'upper', string>> = mark;
    const ids = [mark.x ?? x, xEnd, y, outside, lower, upper].filter((id) => id !== undefined);
    named.set(table, new Set([...(named.get(table) ?? []), ...ids]));
  }
  if (view.kind === 'chart' && view.baseline) named.get(view.table)?.add(view.baseline);
  return named.size > 0 ? named : new Map([[view.table, new Set([x])]]);
}

function padded(column: Column, length: number): Column {
  const { values } = column;
  if (values.length === length) return column;
  return {
    ...column,
    values: Array.isArray(values)
      ? Array.from({ length }, (_, row) => values[row] ?? '')
      : Float64Array.from({ length }, (_, row) => values[row] ?? NaN),
  };
}
