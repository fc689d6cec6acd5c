import { counted, msg, sentences, type Notice, type Text } from '../base/text/text';
import { uncorrected, withCorrections } from '../data/corrections/apply';
import { reshapedRows, withRows } from '../data/corrections/correction';
import { fieldNamed, valueAt } from '../data/fields';
import type { Layer } from '../data/layer';
import { sameRecords, type Found } from '../records/same-records';
import { layerOf } from '../run/prepare';
import type { Project } from './project';

type Loss = Exclude<Found, number[]>;

const MOST_NAMED = 10;

/**
 * Makes the corrections of the events `from` again in their newer file, `to`. Its notices then count
 * those that were made, and name those that could not be.
 */
export function carryCorrections(project: Project, from: string, to: string): Project {
  const [older, newer] = [layerOf(project, from), layerOf(project, to)];
  if (!older.corrections) return project;
  const { idField, find } = sameRecords(uncorrected(older), uncorrected(newer), project);
  const lost: Record<Loss, number[]> = { gone: [], ambiguous: [], moved: [] };
  const taken = new Set(reshapedRows(newer));
  let count = 0;
  const carried = older.corrections.flatMap((correction) => {
    const together = new Set(correction.rows);
    const made = withRows([correction], (row) => {
      const found = find(row, together);
      if (typeof found !== 'string' && !found.some((other) => taken.has(other))) {
        count++;
        return found;
      }
      lost[typeof found === 'string' ? found : 'ambiguous'].push(row);
      return [];
    });
    for (const row of made[0]?.rows ?? []) taken.add(row);
    return made;
  });
  const notices = [
    ...counted('corrections-carried', count, () => carriedText(count, older.name, idField)),
    ...(['gone', 'ambiguous', 'moved'] as const).flatMap((loss): Notice[] =>
      counted(`corrections-${loss}`, lost[loss].length, (left) =>
        sentences(lossText(loss, left, idField), namesText(older, lost[loss], idField)),
      ).map((notice) => ({ ...notice, warning: true })),
    ),
  ];
  const source = { ...newer.source, notices: [...newer.source.notices, ...notices] };
  const corrected = withCorrections({ ...newer, source }, [
    ...(newer.corrections ?? []),
    ...carried,
  ]);
  return { ...project, layers: project.layers.map((one) => (one === newer ? corrected : one)) };
}

function carriedText(count: number, name: string, field?: string): Text {
  return sentences(
    msg(
      '{count, plural, one {# correction was} other {# corrections were}} carried over from “{name}”.',
      { count, name },
    ),
    field === undefined
      ? 'The files share no id, so rows were matched by their place and all their values.'
      : msg('Rows were matched by “{field}”.', { field }),
  );
}

function lossText(loss: Loss, count: number, field?: string): Text {
  const reasons: Record<Loss, Text> = {
    gone:
      field === undefined
        ? 'The files share no id, and the newer has no row with the same place and values. If such an event is there with a change, it stands as that file has it.'
        : 'The newer file does not have the record.',
    ambiguous: 'It is not clear which row of the newer file is meant.',
    moved: 'The newer file gives the record another location, which stands.',
  };
  return sentences(
    msg('{count, plural, one {# correction was} other {# corrections were}} not carried over.', {
      count,
    }),
    reasons[loss],
  );
}

function namesText(older: Layer, rows: number[], field?: string): Text {
  const ids = field === undefined ? undefined : fieldNamed(older, field);
  const all = new Set(
    rows.map((row) => String((ids && valueAt(ids, row)) ?? older.sourceIds[row])),
  );
  const more = all.size - MOST_NAMED;
  const names = [
    ...[...all].slice(0, MOST_NAMED),
    ...(more > 0 ? [msg('{more, number} more', { more })] : []),
  ];
  return field === undefined
    ? msg('In “{name}”, see source rows {names}.', { name: older.name, names })
    : msg('In “{name}”, see “{field}” {names}.', { name: older.name, field, names });
}
