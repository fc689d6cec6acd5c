import { z } from 'zod';
import { rowCount } from '../data/geometry';
import * as stored from '../project/run-schema';
import type { Analysis } from '../plugin/analysis';
import { readParameters } from '../plugin/parameters';
import type { Result } from '../plugin/result';

/**
 * Checks someone else's analysis, and wraps it so that its results are checked too. Whatever passes
 * can be shown, saved and opened again.
 */
export function guarded(analysis: Analysis): Analysis {
  check(declaration, analysis);
  readParameters(analysis.parameters, {});
  const checked = (result: Result): Result => check(fullResult, result);
  return {
    ...analysis,
    run: async (context) =>
      checked(
        await analysis.run({ ...context, preview: (partial) => context.preview(checked(partial)) }),
      ),
  };
}

function check<Value>(schema: z.ZodType, value: Value): Value {
  const { error } = schema.safeParse(value);
  if (error) throw new Error(z.prettifyError(error));
  return value;
}

const parameter = z.union(
  [
    z.object({ kind: z.enum(['number', 'numbers', 'choice', 'flag', 'text']) }),
    z.object({
      kind: z.literal('field'),
      of: z.union([z.enum(['streets', 'events']), z.object({ layer: z.string() })]),
      types: z.array(z.enum(['number', 'date', 'text'])).optional(),
    }),
    z.object({ kind: z.enum(['categories', 'weights', 'labels']), field: z.string() }),
    z.object({
      kind: z.literal('layer'),
      geometry: z.enum(['points', 'lines', 'polygons']).optional(),
    }),
  ],
  'Unknown kind of parameter, or a part that its kind needs is missing',
);

const when = z.record(
  z.string(),
  z.union([z.literal(true), z.array(z.union([z.string(), z.boolean()]))]),
);

const declaration = stored.analysis.and(
  z.object({
    id: z.string().regex(/^(?!help$)[a-z][a-z0-9-]*$/),
    needs: z.enum(['network+events', 'network', 'events', 'nothing']),
    parameters: z.record(
      z.string().regex(/^[a-z][a-zA-Z0-9]*$/),
      parameter.and(z.object({ when: when.optional() })),
    ),
    run: z.instanceof(Function),
  }),
);

const field = z.union([
  z.object({ type: z.literal('number'), name: z.string(), values: stored.doubles }),
  z.object({
    type: z.literal('date'),
    name: z.string(),
    values: stored.doubles,
    hasTime: z.boolean(),
  }),
  z.object({
    type: z.literal('text'),
    name: z.string(),
    codes: z.instanceof(Int32Array),
    dictionary: z.array(z.string()),
  }),
]);

const newLayer = z
  .object({
    name: stored.text,
    role: z.enum(['streets', 'events', 'context']),
    geometry: stored.geometry,
    fields: z.array(field),
  })
  .refine(
    ({ geometry, fields }) =>
      fields.every(
        (own) => (own.type === 'text' ? own.codes : own.values).length === rowCount(geometry),
      ),
    'Each field needs one value per shape',
  );

const fullResult = stored.result.extend({ layers: z.array(newLayer).optional() });
