import { rowCount } from '../data/geometry';
import { columnOf, tableLength, type Result, type Table } from './result';
import type { Mark, View } from './views';

/** Throws unless every table is rectangular and all that views and sheets name exists. */
export function checkResult({ tables, views, sheets = [] }: Result): void {
  for (const [id, table] of Object.entries(tables)) {
    const lengths = table.columns.map(({ values }) => values.length);
    if (table.source) lengths.push(table.source.rows.length);
    if (table.geometry) lengths.push(rowCount(table.geometry));
    if (table.offer) lengths.push(table.offer.values.length);
    if (table.filters) lengths.push(table.filters.conditions.length);
    if (lengths.some((length) => length !== tableLength(table))) {
      throw new Error(`The columns, rows and shapes of table "${id}" differ in length.`);
    }
  }
  const tableOf = (id: string): Table => {
    if (!Object.hasOwn(tables, id)) throw new Error(`A view names the missing table "${id}".`);
    return tables[id];
  };
  for (const view of views) {
    if (views.find(({ id }) => id === view.id) !== view) {
      throw new Error(`Two views have the id "${view.id}".`);
    }
    if (!tableOf(view.table).geometry && view.kind === 'map') {
      throw new Error(`The map "${view.id}" shows a table with no shapes.`);
    }
    for (const [table, id] of columnsNamed(view))
      if (id !== undefined) columnOf(tableOf(table), id);
  }
  for (const sheet of sheets) {
    if (sheets.find(({ id }) => id === sheet.id) !== sheet) {
      throw new Error(`Two sheets have the id "${sheet.id}".`);
    }
    const missing = sheet.views.find((id) => !views.some((view) => view.id === id));
    if (missing !== undefined) throw new Error(`A sheet names the missing view "${missing}".`);
    const [minX, minY, maxX, maxY] = sheet.extent;
    if (!(minX < maxX && minY < maxY)) throw new Error(`The sheet "${sheet.id}" shows no area.`);
  }
}

type Named = [table: string, column: string | undefined];

function columnsNamed(view: View): Named[] {
  const own = (...ids: (string | undefined)[]): Named[] => ids.map((id) => [view.table, id]);
  switch (view.kind) {
    case 'table':
      return own(...(view.columns ?? []));
    case 'map':
      return own(
        view.label,
        view.style.kind === 'single' ? undefined : view.style.column,
        ...(view.frames ?? []).map(({ column }) => column),
      );
    case 'heat-map':
      return own(view.x.column, view.y.column, view.value.column);
    case 'junction':
      return own(view.arm, view.angle, view.way, ...view.counts.map(({ column }) => column));
    default: {
      const x = view.kind === 'rose' ? view.angle : view.x.column;
      return [
        ...own(x, view.kind === 'chart' ? view.baseline : undefined),
        ...view.marks.flatMap((mark) =>
          markColumns(mark, x).map((id): Named => [mark.table ?? view.table, id]),
        ),
        ...(view.selects ?? []).map(({ table, column }): Named => [table, column]),
      ];
    }
  }
}

function markColumns(mark: Mark, x: string): (string | undefined)[] {
  if (mark.kind === 'rule') return [];
  const named: Partial<Record<'y' | 'xEnd' | 'lower' | 'upper' | 'outside', string>> = mark;
  return [mark.x ?? x, named.y, named.xEnd, named.lower, named.upper, named.outside];
}
