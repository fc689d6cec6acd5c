import { z } from 'zod';
import type { Notice } from '../base/text/text';
import type { Corrected } from './corrections/correction';
import { asCategories, type Field, type TextField } from './fields';
import { conditionSchema, type Condition } from './filter';
import { rowCount, type Geometry } from './geometry';
import type { CoordinateSystem, Plane } from './plane';

/** The field that tells the files of an appended layer apart, since their row ids repeat. */
export const FILE_FIELD = 'source_file';

export type LayerRole = 'streets' | 'events' | 'context';

/** A layer as a reader or a simulator makes it. Coordinates are in the project's plane. */
export interface LayerData {
  name: string;
  role: LayerRole;
  geometry: Geometry;
  fields: Field[];
  /** Each row's id in its source: the feature id, or a table's row number. */
  sourceIds: Float64Array;
  source: LayerSource;
}

export interface LayerSource {
  /** File names without folders, for the record. Empty for generated layers. */
  files: string[];
  /** The system that exports return to. */
  system: CoordinateSystem | null;
  /** Rows in the source, before any was merged or skipped. */
  rowsRead: number;
  /** The account of every row that was repaired, merged or skipped, and of every guess. */
  notices: Notice[];
}

/** A layer in a project, whose geometry shows its corrections. Never changed in place: undo keeps the old one. */
export interface Layer extends LayerData, Corrected {
  id: string;
  /** Of the geometry and fields, and of any corrections: see `hashLayer` and `hashCorrected`. */
  hash: string;
  /** With corrections: the shapes that the files gave to `reshapedRows`. */
  originals?: Geometry;
  /** Analyses see only the rows that meet every condition. */
  filter: Condition[];
  /** Filters that the user has named. */
  subsets?: Subset[];
  style: LayerStyle;
  visible: boolean;
}

const labelField = z.string().optional();
const colour = z.string().regex(/^#[0-9a-f]{6}$/i);

export const layerStyleSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('single'), colour: colour.optional(), labelField }),
  z.object({ kind: z.enum(['categories', 'quantity']), field: z.string(), labelField }),
]);

export type LayerStyle = z.infer<typeof layerStyleSchema>;

export const subsetSchema = z.object({ name: z.string().min(1), filter: z.array(conditionSchema) });

export type Subset = z.infer<typeof subsetSchema>;

export function subsetNamed({ subsets }: Layer, filter: Condition[]): Subset | undefined {
  // A schema puts the keys in its own order, so both sides pass through it.
  const spelled = (conditions: Condition[]): string =>
    JSON.stringify(subsetSchema.shape.filter.parse(conditions));
  return subsets?.find((subset) => spelled(subset.filter) === spelled(filter));
}

/** What each row is called: its label, else its first text, else its number in the source. */
export function rowNames({ name, fields, style, sourceIds }: Layer): TextField {
  const named =
    fields.find((field) => field.name === style.labelField) ??
    fields.find(({ type }) => type === 'text');
  return asCategories(named ?? { type: 'number', name, values: sourceIds });
}

/** A layer that no file stands behind. */
export function generatedLayer(
  content: Omit<LayerData, 'sourceIds' | 'source'>,
  { system }: Plane,
): LayerData {
  const rows = rowCount(content.geometry);
  return {
    ...content,
    sourceIds: new Float64Array(rows).map((_, row) => row + 1),
    source: { files: [], system, rowsRead: rows, notices: [] },
  };
}
