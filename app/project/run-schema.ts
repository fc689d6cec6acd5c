import { z } from 'zod';
import type { Message, MessageValue } from '../base/text/text';
import { UNITS } from '../base/text/units';
import { conditionSchema } from '../data/filter';
import type { Geometry } from '../data/geometry';
import { rowsSchema, scopeSchema } from '../data/scope';
import { REPORT_PARTS } from '../plugin/report-role';

/** Unlike `z.number`, it takes NaN and the infinities. */
export const anyNumber = z.custom<number>((value) => typeof value === 'number');
export const count = z.number().int().min(0);

/** Ids name exported files, so none may lead out of a folder. */
export const id = z.string().regex(/^(?!\.)[^\\/:\p{Cc}]{1,200}$/u);

export const doubles = z.custom<Float64Array>((value) => value instanceof Float64Array);
const offsets = z.custom<Uint32Array>((value) => value instanceof Uint32Array);
const rows = z.custom<Uint32Array | Int32Array>(
  (value) => value instanceof Uint32Array || value instanceof Int32Array,
);

const unit = z.enum(UNITS);
const flag = z.boolean().optional();
const name = z.string();

const messageValue: z.ZodType<MessageValue> = z.lazy(() =>
  z.union([
    z.string(),
    anyNumber,
    z.array(messageValue),
    // An object that also had a template would be shown as a message, unchecked.
    z.strictObject({ value: anyNumber, unit }),
    message,
  ]),
);
const message: z.ZodType<Message> = z.object({
  template: z.string(),
  values: z.record(z.string(), messageValue),
});
export const text = z.union([z.string(), message]);

export const notices = z.array(
  z.object({ code: z.string(), message: text, count: anyNumber, warning: flag }),
);

export const geometry = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('points'), xy: doubles, z: doubles.optional() }),
    z.object({
      kind: z.enum(['lines', 'polygons']),
      xy: doubles,
      pathStart: offsets,
      rowStart: offsets,
    }),
  ])
  .refine(isConsistent, 'The arrays of a geometry do not agree.');

const table = z.object({
  title: text,
  columns: z.array(
    z.object({
      id: name,
      label: text,
      unit,
      values: z.union([doubles, z.array(text)]),
      categories: z.array(text).optional(),
    }),
  ),
  source: z.object({ layer: name, rows }).optional(),
  geometry: geometry.optional(),
  offer: z
    .object({ label: text, analysis: name, parameter: name, values: z.array(z.string()) })
    .optional(),
  filters: z.object({ layer: name, conditions: z.array(z.array(conditionSchema)) }).optional(),
});

const tone = z.union([z.enum(['observed', 'expected', 'hot', 'cold', 'muted']), count]);
const axis = z.object({
  label: text,
  unit,
  log: flag,
  min: anyNumber.optional(),
  max: anyNumber.optional(),
});
const columnAxis = axis.extend({ column: name });
const selects = z.array(z.object({ table: name, column: name })).optional();

const mark = z.object({
  label: text.optional(),
  tone: tone.optional(),
  table: name.optional(),
  x: name.optional(),
});
const marks = z.array(
  z.discriminatedUnion('kind', [
    mark.extend({ kind: z.literal('line'), y: name, dashed: flag }),
    mark.extend({
      kind: z.literal('points'),
      y: name,
      lower: name.optional(),
      upper: name.optional(),
    }),
    mark.extend({ kind: z.literal('bars'), y: name, xEnd: name.optional() }),
    mark.extend({ kind: z.literal('band'), lower: name, upper: name, outside: name.optional() }),
    mark.extend({ kind: z.literal('rule'), axis: z.enum(['x', 'y']), at: anyNumber }),
  ]),
);

const mapStyle = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('single'), tone }),
  z.object({
    kind: z.literal('categories'),
    column: name,
    tones: z.array(tone),
    missing: text.optional(),
  }),
  z.object({
    kind: z.literal('quantity'),
    column: name,
    centre: anyNumber.optional(),
    reversed: flag,
    breaks: z.array(z.number()).optional(),
  }),
]);

const titled = z.object({
  id,
  title: text,
  caption: text.optional(),
  table: name,
  group: text.optional(),
});
const view = z.discriminatedUnion('kind', [
  titled.extend({
    kind: z.literal('chart'),
    x: columnAxis,
    y: axis,
    marks,
    baseline: name.optional(),
    equalAxes: flag,
    selects,
  }),
  titled.extend({ kind: z.literal('rose'), angle: name, radius: axis, marks, selects }),
  titled.extend({
    kind: z.literal('heat-map'),
    x: columnAxis,
    y: columnAxis,
    value: columnAxis,
    centre: anyNumber.optional(),
    equalAxes: flag,
  }),
  titled.extend({
    kind: z.literal('junction'),
    arm: name,
    angle: name,
    way: name,
    counts: z.array(z.object({ column: name, tone })),
  }),
  titled.extend({
    kind: z.literal('map'),
    style: mapStyle,
    label: name.optional(),
    over: z.array(name).optional(),
    whenSelected: flag,
    frames: z.array(z.object({ column: name, label: text, size: anyNumber })).optional(),
  }),
  titled.extend({ kind: z.literal('table'), columns: z.array(name).optional() }),
]);

const parameterValues = z.record(
  name,
  z.union([
    anyNumber,
    z.string(),
    z.boolean(),
    z.array(anyNumber),
    z.array(z.string()),
    z.record(z.string(), anyNumber),
    z.record(z.string(), z.string()),
    rowsSchema,
  ]),
);

const action = z.union([
  z.object({ run: z.object({ analysis: name, parameters: parameterValues }) }),
  z.object({ scope: scopeSchema.partial() }),
  z.object({ records: parameterValues }),
  z.object({ filter: z.object({ layer: name, condition: conditionSchema }) }),
]);

const sheet = z.object({
  id,
  title: text,
  summary: text,
  views: z.array(name),
  extent: z.tuple([z.number(), z.number(), z.number(), z.number()]),
});

export const result = z.object({
  summary: text,
  values: z.record(name, z.object({ label: text, value: anyNumber, unit })),
  tables: z.record(id, table),
  views: z.array(view),
  notices,
  actions: z.array(action.and(z.object({ label: text }))).optional(),
  sheets: z.array(sheet).optional(),
});

/** As much of a declaration as it takes to show a stored run. The installed analysis repeats it. */
export const analysis = z.object({
  id,
  revision: z.number(),
  title: text,
  group: text,
  question: text.optional(),
  help: z.object({
    answers: text,
    reading: text,
    method: text,
    assumptions: text,
    references: z.array(z.string()),
  }),
  needs: z.string(),
  areaOffer: z.object({ label: text, layer: name, rows: name }).optional(),
  report: z
    .object({
      part: z.enum(REPORT_PARTS),
      title: text.optional(),
      places: z.array(name).optional(),
      appendix: z.array(name).optional(),
      inFull: z.array(name).optional(),
    })
    .optional(),
  parameters: z.record(
    name,
    z
      .object({
        kind: z.string(),
        label: text,
        help: text,
        unit: unit.optional(),
        options: z.record(z.string(), text).optional(),
      })
      .refine(
        ({ kind, options }) => !['choice', 'labels'].includes(kind) || options,
        'A choice has no options.',
      ),
  ),
});

export const runSchema = z.object({
  id,
  name: name.optional(),
  analysis,
  parameters: parameterValues,
  chosen: z.array(name),
  recommended: z.boolean(),
  seed: z.number(),
  scope: scopeSchema,
  layers: z.array(z.object({ id, name, hash: z.string(), filter: z.array(conditionSchema) })),
  account: z.object({
    network: z
      .object({ length: anyNumber, parts: count, segments: count, junctions: count })
      .optional(),
    events: z
      .object({ read: count, used: count, leftOut: anyNumber, stacked: count, largestStack: count })
      .optional(),
    notices,
    records: z.array(text).optional(),
  }),
  result,
  finishedAt: z.iso.datetime(),
  seconds: anyNumber,
});

function isConsistent(shapes: Geometry): boolean {
  const vertices = shapes.xy.length / 2;
  if (shapes.kind === 'points') {
    return Number.isInteger(vertices) && (shapes.z?.length ?? vertices) === vertices;
  }
  const spans = (starts: Uint32Array, end: number): boolean =>
    starts[0] === 0 && starts.at(-1) === end && starts.every((at, i) => !(at < starts[i - 1]));
  return spans(shapes.pathStart, vertices) && spans(shapes.rowStart, shapes.pathStart.length - 1);
}
