import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { asCategories, textField, type Field, type TextField } from '../../app/data/fields';
import { rowCount, type Geometry } from '../../app/data/geometry';
import { FILE_FIELD } from '../../app/data/layer';
import type { ImportJob } from './job';
import type { Rows } from './merge';
import { plainName, quotedNames } from './names';
import { checkSegmentCount, checkTableSize } from './refusals';

export interface Part extends Rows {
  file: string;
}

/** One table beneath another. Fields match by name, whatever the case, accents and spaces. */
export function appendRows(parts: Part[], job: ImportJob): Rows {
  if (parts.length === 1) return parts[0];
  const sizes = parts.map(({ geometry }) => rowCount(geometry));
  const columns = matchFields(parts.map((part, i) => withFileField(part, sizes[i])));
  checkTableSize(job.file, sum(sizes), columns.length);
  const geometry = joinGeometry(parts, job);
  const fields = columns.map((column) => joinField(column, sizes));
  const partial = fields.filter((_, i) => columns[i].includes(undefined));
  const retyped = fields.filter(({ type }, i) =>
    columns[i].some((field) => field && hasValues(field) && field.type !== type),
  );
  if (partial.length > 0) {
    job.notify(
      'fields-not-in-every-file',
      msg('Not every appended file has {fields}; its rows have no value there.', {
        fields: quotedNames(partial),
      }),
    );
  }
  if (retyped.length > 0) {
    job.warn(
      'fields-of-mixed-type',
      msg('The appended files hold different kinds of value in {fields}, now kept as text.', {
        fields: quotedNames(retyped),
      }),
    );
  }
  return { geometry, fields, sourceIds: concatenate(parts.map((part) => part.sourceIds)) };
}

function withFileField({ fields, file }: Part, rows: number): Field[] {
  if (fields.some(({ name }) => name === FILE_FIELD)) return fields;
  return [
    ...fields,
    { type: 'text', name: FILE_FIELD, codes: new Int32Array(rows), dictionary: [file] },
  ];
}

/** For each field of the whole, that field in each part. */
function matchFields(parts: Field[][]): (Field | undefined)[][] {
  const columns = new Map<string, (Field | undefined)[]>();
  parts.forEach((fields, part) => {
    for (const field of fields) {
      let key = plainName(field.name).replaceAll('_', '');
      while (columns.get(key)?.[part]) key += '+';
      const column = columns.get(key) ?? parts.map(() => undefined);
      column[part] = field;
      columns.set(key, column);
    }
  });
  return [...columns.values()];
}

function joinField(column: (Field | undefined)[], sizes: number[]): Field {
  const name = column.find(Boolean)?.name ?? '';
  // An empty column has no type of its own.
  const fields = column.map((field) => (field && hasValues(field) ? field : undefined));
  const [type = 'text', otherType] = new Set(fields.flatMap((field) => field?.type ?? []));
  if (type === 'text' || otherType) {
    return joinTexts(
      name,
      fields.map((field) => field && asCategories(field)),
      sizes,
    );
  }
  const values = concatenate(
    fields.map((field, i) =>
      field && field.type !== 'text' ? field.values : new Float64Array(sizes[i]).fill(NaN),
    ),
  );
  const hasTime = fields.some((field) => field?.type === 'date' && field.hasTime);
  return type === 'date' ? { type, name, values, hasTime } : { type, name, values };
}

function joinTexts(name: string, fields: (TextField | undefined)[], sizes: number[]): TextField {
  const merged = textField(
    name,
    fields.flatMap((field) => field?.dictionary ?? []),
  );
  const codes = new Int32Array(sum(sizes)).fill(-1);
  let [firstRow, firstCode] = [0, 0];
  fields.forEach((field, i) => {
    field?.codes.forEach((code, row) => {
      if (code >= 0) codes[firstRow + row] = merged.codes[firstCode + code];
    });
    firstRow += sizes[i];
    firstCode += field?.dictionary.length ?? 0;
  });
  return { ...merged, codes };
}

function joinGeometry(parts: Part[], job: ImportJob): Geometry {
  const { kind } = parts[0].geometry;
  const stranger = parts.find(({ geometry }) => geometry.kind !== kind);
  if (stranger) {
    throw new UserError(
      'wrong-geometry',
      msg('“{file}” cannot be appended to “{first}”, because they hold different kinds of shape.', {
        file: stranger.file,
        first: parts[0].file,
      }),
    );
  }
  const all = parts.map(({ geometry }) => geometry);
  const xy = concatenate(all.map((geometry) => geometry.xy));
  if (kind === 'points') {
    const heights = all.map((geometry) => (geometry.kind === 'points' ? geometry.z : undefined));
    if (!heights.some(Boolean)) return { kind, xy };
    const filled = heights.map((z, i) => z ?? new Float64Array(rowCount(all[i])).fill(NaN));
    return { kind, xy, z: concatenate(filled) };
  }
  const paths = all.filter((geometry) => geometry.kind !== 'points');
  const pathStart = chain(paths.map((geometry) => geometry.pathStart));
  checkSegmentCount(job.file, xy.length / 2 - (pathStart.length - 1));
  return { kind, xy, pathStart, rowStart: chain(paths.map((geometry) => geometry.rowStart)) };
}

/** Joins lists of offsets, each of which starts at 0 and ends with its total. */
function chain(lists: Uint32Array[]): Uint32Array {
  const joined = new Uint32Array(1 + sum(lists.map((list) => list.length - 1)));
  let end = 0;
  for (const list of lists) {
    const base = joined[end];
    for (let i = 1; i < list.length; i++) joined[++end] = base + list[i];
  }
  return joined;
}

function concatenate(arrays: Float64Array[]): Float64Array {
  const joined = new Float64Array(sum(arrays.map(({ length }) => length)));
  let end = 0;
  for (const array of arrays) {
    joined.set(array, end);
    end += array.length;
  }
  return joined;
}

function hasValues(field: Field): boolean {
  return field.type === 'text' ? field.dictionary.length > 0 : field.values.some(Number.isFinite);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
