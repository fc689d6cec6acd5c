import { msg } from '../../app/base/text/text';
import { asCategories, type Field, type TextField } from '../../app/data/fields';
import { pickRows } from '../../app/data/geometry';
import type { LayerData } from '../../app/data/layer';
import { mergeFields, type Groups } from '../../app/data/merge';
import type { ImportJob } from './job';
import { findNamed, quotedNames } from './names';
import { meansMissing } from './tables/numbers';

export type Rows = Pick<LayerData, 'geometry' | 'fields' | 'sourceIds'>;

/** Makes one event of the rows that share an id, at the first of them that has a location. */
export function mergeRows(rows: Rows, by: string, job: ImportJob): Rows {
  const idField = findNamed(rows.fields, by, job.file);
  const { groupOf, leaders } = groupRows(asCategories(idField), rows);
  const { fields, differing, sizeName } = mergeFields(rows.fields, { groupOf, leaders });
  report(
    { id: idField.name, sizeName, before: groupOf.length, after: leaders.length, differing },
    job,
  );
  return {
    geometry: pickRows(rows.geometry, leaders),
    fields,
    sourceIds: Float64Array.from(leaders, (row) => rows.sourceIds[row]),
  };
}

/** Rows without an id stay apart. */
function groupRows(ids: TextField, { geometry }: Rows): Groups {
  const isId = ids.dictionary.map((text) => !meansMissing(text));
  const groupOfId = new Int32Array(ids.dictionary.length).fill(-1);
  const isLocated = (row: number): boolean =>
    geometry.kind !== 'points' || !Number.isNaN(geometry.xy[2 * row]);
  const leaders: number[] = [];
  const groupOf = ids.codes.map((id, row) => {
    if (!isId[id]) return leaders.push(row) - 1;
    if (groupOfId[id] < 0) groupOfId[id] = leaders.push(row) - 1;
    const group = groupOfId[id];
    if (!isLocated(leaders[group]) && isLocated(row)) leaders[group] = row;
    return group;
  });
  return { groupOf, leaders };
}

function report(
  merged: { id: string; sizeName: string; before: number; after: number; differing: Field[] },
  job: ImportJob,
): void {
  const { differing, ...about } = merged;
  job.notify(
    'rows-merged',
    msg(
      'Merging by “{id}” made {after, plural, one {# event} other {# events}} of the {before, number} rows of “{file}”; “{sizeName}” counts the rows of each.',
      { ...about, file: job.file },
    ),
    about.before - about.after,
  );
  if (differing.length === 0) return;
  job.notify(
    'merged-values-differ',
    msg(
      'Merged rows differ in {fields}. Texts are listed together, and a flag is set if any row sets it; other numbers and dates keep the first row’s value, with the least and the greatest in new fields.',
      { fields: quotedNames(differing) },
    ),
  );
}
