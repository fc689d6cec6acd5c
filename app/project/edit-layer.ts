import { z } from 'zod';
import { UserError } from '../base/errors';
import { msg } from '../base/text/text';
import { uncorrected, withCorrections } from '../data/corrections/apply';
import {
  excludedRows,
  placeSchema,
  withRows,
  type Correction,
} from '../data/corrections/correction';
import { gap, joinBetween } from '../data/corrections/join';
import { matchRows } from '../data/filter';
import { rowCount } from '../data/geometry';
import type { Layer } from '../data/layer';
import { joinTolerance } from '../network/build/build';
import { rowsOfSameEvents } from '../records/people';
import { layerOf } from '../run/prepare';
import type { Project } from './project';

const index = z.number().int().min(0);
const rows = z.array(index).min(1);

/** What the user asks for. A `Correction` is what the layer keeps of it. */
export const editSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('move'), rows, to: placeSchema }),
  z.object({ kind: z.literal('delete'), rows }),
  z.object({ kind: z.literal('exclude'), rows }),
  /** Each place lies within `reach` of a street. */
  z.object({
    kind: z.literal('join'),
    places: z.tuple([placeSchema, placeSchema]),
    reach: z.number().min(0),
  }),
  /** Events go back to where their file has them, and streets are included again. */
  z.object({ kind: z.literal('restore'), rows }),
  /** By their places in the layer's list. */
  z.object({ kind: z.literal('withdraw'), corrections: z.array(index).min(1) }),
]);

export type Edit = z.infer<typeof editSchema>;

export function editLayer(project: Project, id: string, edit: Edit): Project {
  const layer = layerOf(project, id);
  const edited = withCorrections(layer, correctionsAfter(edit, layer, project));
  return { ...project, layers: project.layers.map((one) => (one === layer ? edited : one)) };
}

function correctionsAfter(edit: Edit, layer: Layer, project: Project): Correction[] {
  const { id, name, geometry, corrections = [] } = layer;
  if (edit.kind === 'withdraw') return corrections.filter((_, i) => !edit.corrections.includes(i));
  if (edit.kind === 'join') return [...corrections, joinFor(edit, layer, project)];
  if (edit.kind !== 'restore') layerOf(project, id, edit.kind === 'exclude' ? 'lines' : 'points');
  if (edit.rows.some((row) => row >= rowCount(geometry))) {
    throw new UserError('no-such-row', msg('“{name}” has no such row.', { name }));
  }
  // The people of one crash go together, or it would become two.
  const rows = new Set(
    geometry.kind === 'points' ? rowsOfSameEvents(layer, edit.rows, project.scope) : edit.rows,
  );
  const others = withRows(corrections, (row, { kind }) =>
    rows.has(row) && kind !== 'join' ? [] : [row],
  );
  return edit.kind === 'restore' ? others : [...others, { ...edit, rows: [...rows] }];
}

function joinFor(
  { places, reach }: Extract<Edit, { kind: 'join' }>,
  layer: Layer,
  project: Project,
): Correction {
  // On the file's own lines, so that no join rests on another, which may be withdrawn.
  const lines = layerOf({ layers: [uncorrected(layer)] }, layer.id, 'lines').geometry;
  const inUse = matchRows(layer, layer.filter);
  for (const row of excludedRows(layer)) inUse[row] = 0;
  const tolerance = joinTolerance(lines.xy, project.plane.unit);
  const join = joinBetween({ lines, isInUse: (row) => inUse[row] === 1, reach, tolerance }, places);
  const isRepeat = layer.corrections?.some(
    (old) =>
      old.kind === 'join' &&
      [old.at, old.at.toReversed()].some((at) =>
        at.every((place, end) => gap(place, join.at[end]) <= tolerance),
      ),
  );
  if (isRepeat) throw new UserError('already-joined', 'These streets are already joined there.');
  return join;
}
