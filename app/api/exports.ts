import { z } from 'zod';
import { mapPageSchema } from './map-page';

const id = z.string();

/** The visible layers, with a run's map view over them if one is named. */
export const mapSubjectSchema = z.object({
  kind: z.literal('map'),
  run: id.optional(),
  view: id.optional(),
  /** One of the view's frames, from 0. */
  frame: z.number().int().min(0).optional(),
  extent: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  title: z.string().optional(),
  credits: z.string().optional(),
  /** With none it is a figure, 20 cm wide and as tall as its extent asks. */
  page: mapPageSchema.optional(),
  /** It is drawn at 1 to this, around the middle of the extent. */
  scale: z.number().positive().optional(),
});

/** What to write. The format is the path's extension, and must be one of `EXPORT_FORMATS`. */
export const exportSubjectSchema = z.discriminatedUnion('kind', [
  /** The `rows` given, or else those that pass its filter. */
  z.object({
    kind: z.literal('layer'),
    layer: id,
    rows: z.custom<Uint32Array>((rows) => rows instanceof Uint32Array).optional(),
  }),
  /** A result's table: a GIS layer if it has shapes. */
  z.object({ kind: z.literal('table'), run: id, table: id }),
  /** All of a result's values and tables, as one workbook; or the tables of one of its sheets. */
  z.object({ kind: z.literal('workbook'), run: id, sheet: id.optional() }),
  z.object({
    kind: z.literal('figure'),
    run: id,
    view: id,
    /** The reader's choices: minus the baseline, or a rose unrolled. */
    relative: z.boolean().optional(),
    flat: z.boolean().optional(),
  }),
  mapSubjectSchema,
  /** On the `runs` given, or else by the project's plan. */
  z.object({ kind: z.literal('report'), runs: z.array(id).optional(), title: z.string() }),
]);

export type ExportSubject = z.infer<typeof exportSubjectSchema>;

export const GIS_FORMATS = ['gpkg', 'shp', 'geojson', 'csv'];

export const EXPORT_FORMATS: Record<ExportSubject['kind'], string[]> = {
  layer: [...GIS_FORMATS, 'xlsx'],
  table: [...GIS_FORMATS, 'xlsx'],
  workbook: ['xlsx'],
  figure: ['png', 'svg', 'pdf', 'csv'],
  map: ['png', 'svg', 'pdf'],
  report: ['pdf', 'docx', 'html'],
};
