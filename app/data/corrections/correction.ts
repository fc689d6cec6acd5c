import { z } from 'zod';

const row = z.number().int().min(0);
const rows = z.array(row).min(1);

export const placeSchema = z.tuple([z.number(), z.number()]);

/** One thing that the user did to a layer. No event is in two, and no street is excluded twice. */
export const correctionSchema = z.discriminatedUnion('kind', [
  /** Also of events that had no location. */
  z.object({ kind: z.literal('move'), rows, to: placeSchema }),
  z.object({ kind: z.literal('delete'), rows }),
  z.object({ kind: z.literal('exclude'), rows }),
  /** A place on each street. Where the two differ, the line between them is a part of the first. */
  z.object({
    kind: z.literal('join'),
    rows: z.tuple([row, row]),
    at: z.tuple([placeSchema, placeSchema]),
  }),
]);

export type Place = z.infer<typeof placeSchema>;
export type Correction = z.infer<typeof correctionSchema>;
export type Join = Extract<Correction, { kind: 'join' }>;

export interface Corrected {
  /** Oldest first. Absent where there are none. */
  corrections?: Correction[];
}

/** The rows that corrections of some kinds concern, ascending. */
export function correctedRows(
  { corrections = [] }: Corrected,
  ...kinds: Correction['kind'][]
): Uint32Array {
  const listed = corrections.flatMap((one) => (kinds.includes(one.kind) ? one.rows : []));
  return Uint32Array.from(new Set(listed)).sort();
}

/** Streets that stay on the map, and that no analysis sees. */
export function excludedRows(layer: Corrected): Uint32Array {
  return correctedRows(layer, 'exclude');
}

/** The rows whose shapes differ from their file's. */
export function reshapedRows(layer: Corrected): Uint32Array {
  return correctedRows(layer, 'move', 'delete', 'join');
}

/** Puts other rows in the place of each. A correction that loses all its rows, or a join either, goes. */
export function withRows(
  corrections: Correction[],
  rowsFor: (row: number, correction: Correction) => number[],
): Correction[] {
  return corrections.flatMap((correction): Correction[] => {
    const now = correction.rows.flatMap((old) => rowsFor(old, correction));
    if (correction.kind === 'join')
      return now.length === 2 ? [{ ...correction, rows: [now[0], now[1]] }] : [];
    return now.length > 0 ? [{ ...correction, rows: [...new Set(now)] }] : [];
  });
}

/** Each row counts once, and so does each join. */
export function countCorrections({ corrections = [] }: Corrected): number {
  return corrections.reduce((sum, one) => sum + (one.kind === 'join' ? 1 : one.rows.length), 0);
}
