import { z } from 'zod';
import { correctionSchema, reshapedRows } from '../../app/data/corrections/correction';
import { conditionSchema } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import { layerStyleSchema, subsetSchema } from '../../app/data/layer';
import { rowsSchema, scopeSchema } from '../../app/data/scope';
import { checkResult } from '../../app/plugin/check-result';
import type { Run } from '../../app/project/project';
import { reportPlanSchema } from '../../app/project/report-plan';
import { anyNumber, count, geometry, id, notices, runSchema } from '../../app/project/run-schema';

/** What a file holds beside its feature tables. */
export interface Records<Manifest = unknown, StoredRun = unknown> {
  manifest: Manifest;
  runs: StoredRun[];
}

export type Migration = (records: Records) => Records;

/**
 * Step i turns the records of format i + 1 into those of format i + 2, in memory. To change the
 * format, add a step and a fixture; never edit or remove either.
 */
const MIGRATIONS: Migration[] = [
  // Format 1 had one set of defaults, which plain calls have kept.
  ({ manifest, runs }) => ({
    manifest,
    runs: runs.map((run) => ({ ...(run as object), recommended: false })),
  }),
  // Format 2 had no corrections. It would misread them, counting deleted events and excluded streets.
  (records) => records,
];

export const FORMAT_VERSION = MIGRATIONS.length + 1;

export function migrate(records: Records, version: number, steps = MIGRATIONS): Records {
  return steps.slice(version - 1).reduce((older, step) => step(older), records);
}

/** Throws unless the records are sound. Properties that the schemas do not name are kept. */
export function checkRecords(records: Records): Records<Manifest, Run> {
  manifestSchema.parse(records.manifest);
  for (const run of records.runs) runSchema.parse(run);
  const checked = records as Records<Manifest, Run>;
  for (const { result } of checked.runs) checkResult(result);
  const { layers } = checked.manifest;
  layers.forEach(checkCorrections);
  const tables = layers.map(({ table }) => table.toLowerCase());
  for (const names of [checked.runs.map(({ id }) => id), layers.map(({ id }) => id), tables]) {
    if (new Set(names).size < names.length) throw new Error('Two layers or runs share an id.');
  }
  return checked;
}

/** Throws unless the corrections suit their layer. */
function checkCorrections({ corrections = [], originals, layout }: StoredLayer): void {
  const suit = corrections.every(
    ({ kind, rows }) =>
      layout.kind === (kind === 'move' || kind === 'delete' ? 'points' : 'lines') &&
      rows.every((row) => row < layout.rows),
  );
  const areKept = originals
    ? originals.kind === layout.kind && rowCount(originals) === reshapedRows({ corrections }).length
    : corrections.length === 0;
  if (!suit || !areKept) throw new Error('The corrections of a layer do not suit it.');
}

const system = z
  .object({ name: z.string(), wkt: z.string(), code: z.string().optional() })
  .nullable();

const storedField = z.object({
  column: z.string(),
  name: z.string(),
  type: z.enum(['number', 'date', 'text']),
  hasTime: z.boolean().optional(),
  /** Only where reading the rows in order would not give it back. */
  dictionary: z.array(z.string()).optional(),
});

/** A layer without its rows, which are in its feature table. */
const storedLayer = z.object({
  id,
  name: z.string(),
  role: z.enum(['streets', 'events', 'context']),
  hash: z.string(),
  filter: z.array(conditionSchema),
  subsets: z.array(subsetSchema).optional(),
  style: layerStyleSchema,
  visible: z.boolean(),
  source: z.object({ files: z.array(z.string()), system, rowsRead: count, notices }),
  /** The table shows them made. */
  corrections: z.array(correctionSchema).optional(),
  originals: geometry.optional(),
  table: z.string(),
  layout: z.object({
    kind: z.enum(['points', 'lines', 'polygons']),
    hasZ: z.boolean(),
    rows: count,
    fields: z.array(storedField),
    idColumn: z.string(),
    /** Written for other programs, and never read. */
    correctionColumn: z.string().optional(),
    /** Row, x, y and z of points that have some coordinates but no location, and so no shape. */
    partial: z.array(z.tuple([count, anyNumber, anyNumber, anyNumber])),
  }),
});

const manifestSchema = z.object({
  plane: z.object({ system, unit: z.enum(['m', 'units']), north: z.number() }),
  /** The plane's row in `gpkg_spatial_ref_sys`. */
  systemId: z.number().int(),
  scope: scopeSchema,
  programme: z.record(z.string(), rowsSchema).optional(),
  report: reportPlanSchema.optional(),
  layers: z.array(storedLayer),
  /** Written for other programs, and never read. */
  resultTables: z.array(z.string()),
  runCount: count,
});

export type Manifest = z.infer<typeof manifestSchema>;
export type StoredLayer = z.infer<typeof storedLayer>;
export type StoredField = z.infer<typeof storedField>;
