import { z } from 'zod';

/** Repairs are applied while the network is built; the street layer itself never changes. */
export const repairSchema = z.object({
  /** Dead ends this near another street are extended to it. 0 for none. */
  closeGaps: z.number().min(0),
  joinCrossings: z.boolean(),
  /** Streets that differ in this field cross at different levels, and are never joined. */
  levelField: z.string().nullable(),
  largestPart: z.boolean(),
});

export const rowsSchema = z.array(z.record(z.string(), z.union([z.string(), z.number()])));

const choiceSchema = z.union([
  z.number(),
  z.string(),
  z.boolean(),
  z.array(z.number()),
  z.array(z.string()),
  z.record(z.string(), z.number()),
  z.record(z.string(), z.string()),
  rowsSchema,
]);

/** Which data analyses see. Every run records the scope that it had. */
export const scopeSchema = z.object({
  /** Layer ids. */
  streets: z.string().nullable(),
  events: z.string().nullable(),
  /** Rows of a polygon layer, to which both streets and events are confined. */
  area: z.object({ layer: z.string(), rows: z.array(z.number().int().min(0)) }).nullable(),
  /** Null is the default: 100 m, or no limit where there is no coordinate system. */
  snapWithin: z.number().min(0).nullable(),
  repair: repairSchema,
  /** What the user has said of the records, by parameter name. An empty field name means none. */
  records: z.record(z.string(), choiceSchema).optional(),
});

export type Repair = z.infer<typeof repairSchema>;
export type Scope = z.infer<typeof scopeSchema>;

export const EMPTY_SCOPE: Scope = {
  streets: null,
  events: null,
  area: null,
  snapWithin: null,
  repair: { closeGaps: 0, joinCrossings: false, levelField: null, largestPart: false },
};
