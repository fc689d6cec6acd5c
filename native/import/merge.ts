import { msg } from '../../app/base/text/text';
import {
  asCategories,
  pickField,
  textField,
  type Field,
  type TextField,
} from '../../app/data/fields';
import { pickRows } from '../../app/data/geometry';
import type { LayerData } from '../../app/data/layer';
import type { ImportJob } from './job';
import { findNamed, freeName, quotedNames } from './names';
import { meansMissing } from './tables/numbers';

export type Rows = Pick<LayerData, 'geometry' | 'fields' | 'sourceIds'>;

/**
 * Makes one event of the rows that share an id, at the first of them that has a location. Nothing
 * that differs between them is lost: texts are listed, and numbers gain a least and a greatest.
 */
export function mergeRows(rows: Rows, by: string, job: ImportJob): Rows {
  const idField = findNamed(rows.fields, by, job.file);
  const { groupOf, leaders } = groupRows(asCategories(idField), rows);
  const fields = rows.fields.map((field) => pickField(field, leaders));
  const differing: Field[] = [];
  rows.fields.forEach((field, i) => {
    const values = field.type === 'text' ? field.codes : field.values;
    if (values.every((value, row) => Object.is(value, values[leaders[groupOf[row]]]))) return;
    differing.push(field);
    if (field.type === 'text') fields[i] = listTexts(field, groupOf, leaders.length);
    else {
      for (const end of ['min', 'max'] as const) {
        const name = freeName(`${field.name}_${end}`, fields);
        fields.push({
          ...field,
          name,
          values: extremes(field.values, Math[end], groupOf, leaders.length),
        });
      }
    }
  });
  const sizes = new Float64Array(leaders.length);
  for (const group of groupOf) sizes[group]++;
  const sizeName = freeName('merged_rows', fields);
  fields.push({ type: 'number', name: sizeName, values: sizes });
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
function groupRows(ids: TextField, { geometry }: Rows): { groupOf: Int32Array; leaders: number[] } {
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

/** Each group's different texts, sorted so that the order of its rows does not matter. */
function listTexts(field: TextField, groupOf: Int32Array, groups: number): TextField {
  const MOST_LISTED = 20;
  const lists = Array.from({ length: groups }, (): string[] => []);
  field.codes.forEach((code, row) => {
    const [list, text] = [lists[groupOf[row]], field.dictionary[code]];
    if (code < 0 || list.length > MOST_LISTED || list.includes(text)) return;
    list.push(list.length < MOST_LISTED ? text : '…');
  });
  return textField(
    field.name,
    lists.map((list) => list.sort().join('; ') || null),
  );
}

function extremes(
  values: Float64Array,
  pick: (a: number, b: number) => number,
  groupOf: Int32Array,
  groups: number,
): Float64Array {
  const picked = new Float64Array(groups).fill(NaN);
  values.forEach((value, row) => {
    const group = groupOf[row];
    if (!Number.isNaN(value))
      picked[group] = Number.isNaN(picked[group]) ? value : pick(picked[group], value);
  });
  return picked;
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
      'Merged rows differ in {fields}. Texts are listed together; numbers and dates keep the first row’s value, with the least and the greatest in new fields.',
      { fields: quotedNames(differing) },
    ),
  );
}
