import type { Message, Notice, Text } from '../base/text/text';
import type { Unit } from '../base/text/units';
import type { Condition } from '../data/filter';
import type { Extent, Geometry } from '../data/geometry';
import type { LayerData } from '../data/layer';
import type { Scope } from '../data/scope';
import type { ParameterValues } from './parameters';
import type { View } from './views';

/** An answer that describes itself. Plain data: it is posted, stored and exported as it is. */
export interface Result {
  /** What a council member could read. It claims no more than the test shows. */
  summary: Text;
  /** The names of values, tables and columns are public and permanent. */
  values: Record<string, Value>;
  tables: Record<string, Table>;
  /** In reading order. The first map view is drawn at once. */
  views: View[];
  notices: Notice[];
  /** Next steps, offered as buttons. */
  actions?: Action[];
  /** Pages about one place each. Their views show there, and not among the result's own. */
  sheets?: ResultSheet[];
  /** Layers to add to the project. A stored run does not keep them a second time. */
  layers?: NewLayer[];
}

/** One printed page, made of some of the result's views. */
export interface ResultSheet {
  /** Unique in the result, in kebab case. */
  id: string;
  title: Text;
  summary: Text;
  /** Ids of views, in reading order. Its tables may be longer than the page has room for. */
  views: string[];
  /** What its maps show, in the plane. */
  extent: Extent;
}

export interface Value {
  label: Text;
  /** NaN where it was not computed. */
  value: number;
  unit: Unit;
}

export interface Table {
  title: Text;
  columns: Column[];
  /** The layer row behind each table row (−1 for none). Exports then carry all its attributes. */
  source?: { layer: string; rows: Uint32Array | Int32Array };
  /** One shape per row. Where only `source` is given, the runner copies that layer's shapes. */
  geometry?: Geometry;
  offer?: RowOffer;
  /** For each row, the conditions that keep only what it counts; none where no filter can. */
  filters?: { layer: string; conditions: Condition[][] };
}

/**
 * A run that each row leads to, offered when the row is picked. It sees the data as this run did,
 * and takes this run's seed and those of its parameters that both analyses declare.
 */
export interface RowOffer {
  label: Text;
  analysis: string;
  /** The parameter that says which row is meant, and its value for each. */
  parameter: string;
  values: string[];
}

export interface Column {
  id: string;
  label: Text;
  unit: Unit;
  /** NaN is a missing number. Strings are users' text and show as they are. */
  values: Float64Array | (string | Message)[];
  /** For codes 0, 1, …: what each means. */
  categories?: Text[];
}

export type Action = { label: Text } & (
  | { run: { analysis: string; parameters: ParameterValues } }
  | { scope: Partial<Scope> }
  /** Stores these choices about the records for the whole project, and runs the analysis again. */
  | { records: ParameterValues }
  | { filter: { layer: string; condition: Condition } }
);

export type NewLayer = Pick<LayerData, 'role' | 'geometry' | 'fields'> & { name: Text };

export function value(label: Text, amount: number, unit: Unit = 'none'): Value {
  return { label, value: amount, unit };
}

export function column(id: string, label: Text, unit: Unit, values: ArrayLike<number>): Column {
  return {
    id,
    label,
    unit,
    values: values instanceof Float64Array ? values : new Float64Array(values),
  };
}

export function textColumn(id: string, label: Text, values: (string | Message)[]): Column {
  return { id, label, unit: 'none', values };
}

export function columnOf(table: Table, id: string): Column {
  const found = table.columns.find((candidate) => candidate.id === id);
  if (!found) throw new Error(`The table has no column "${id}".`);
  return found;
}

export function numbersOf(table: Table, id: string): Float64Array {
  const { values } = columnOf(table, id);
  if (Array.isArray(values)) throw new Error(`The column "${id}" holds text.`);
  return values;
}

/** The views that are on no sheet, nor drawn beneath a sheet's map. */
export function ownViews({ views, sheets = [] }: Pick<Result, 'views' | 'sheets'>): View[] {
  const taken = new Set(sheets.flatMap((sheet) => viewsOn(sheet, views)));
  return views.filter((view) => !taken.has(view));
}

/** A sheet's views in its order, then the maps that are drawn beneath them. */
export function viewsOn(sheet: ResultSheet, views: View[]): View[] {
  const named = (ids: string[]): View[] =>
    ids.flatMap((id) => views.find((view) => view.id === id) ?? []);
  const own = named(sheet.views);
  const beneath = named(own.flatMap((view) => (view.kind === 'map' && view.over) || []));
  return [...new Set([...own, ...beneath])];
}

/** The ids of the tables that a sheet shows; with none, of those that no sheet does. */
export function tablesOn({ tables, views, sheets = [] }: Result, sheet?: ResultSheet): string[] {
  const shownOn = (one: ResultSheet): string[] => viewsOn(one, views).map(({ table }) => table);
  if (sheet) return [...new Set(shownOn(sheet))];
  const taken = new Set(sheets.flatMap(shownOn));
  return Object.keys(tables).filter((id) => !taken.has(id));
}

export function tableLength(table: Table): number {
  return table.columns[0]?.values.length ?? table.source?.rows.length ?? 0;
}
