import {
  asCategories,
  freeName,
  isYes,
  pickField,
  textField,
  YES_OR_NO,
  type DateField,
  type Field,
  type NumberField,
  type TextField,
} from './fields';

/** Rows that are one event, such as the people in a crash. */
export interface Groups {
  /** For each row; −1 for one that is in no group. */
  groupOf: Int32Array;
  /** For each group, the row that stands for it. */
  leaders: ArrayLike<number>;
}

export interface Merged {
  /** One row for each group. */
  fields: Field[];
  /** Those of the given fields in which the rows of some group differ. */
  differing: Field[];
  /** The new field that counts each group's rows. */
  sizeName: string;
}

const SIZE_NAME = 'merged_rows';
const MOST_LISTED = 20;
const COMPANIONS = ['min', 'max', 'all'];

/**
 * Makes one row of each group, and loses nothing that differs within it. Texts are listed, and a
 * flag is set if any row sets it. Other numbers and dates keep the leader's value, and gain a least
 * and a greatest; codes, whose order may mean nothing, also gain a list.
 */
export function mergeFields(given: Field[], groups: Groups): Merged {
  const { groupOf, leaders } = groups;
  const fields = given.map((field) => pickField(field, leaders));
  const add = (field: Field, wanted: string): string => {
    const name = freeName(wanted, fields);
    fields.push({ ...field, name });
    return name;
  };
  const differing = given.filter((field) =>
    (field.type === 'text' ? field.codes : field.values).some(
      (value, row, values) => groupOf[row] >= 0 && !Object.is(value, values[leaders[groupOf[row]]]),
    ),
  );
  for (const field of differing) {
    const at = given.indexOf(field);
    if (field.type === 'text') {
      fields[at] = listTexts(field, groups);
      continue;
    }
    const [least, greatest] = [Math.min, Math.max].map((pick) => extremes(field, pick, groups));
    add(least, `${field.name}_min`);
    add(greatest, `${field.name}_max`);
    if (field.type !== 'number') continue;
    const distinct = new Set(field.values.filter((value) => !Number.isNaN(value)));
    if ([...distinct].every((value) => value === 0 || value === 1)) fields[at] = greatest;
    else if (distinct.size <= MOST_LISTED)
      add(listTexts(asCategories(field), groups), `${field.name}_all`);
  }
  const sizes = new Float64Array(leaders.length);
  for (const group of groupOf) if (group >= 0) sizes[group]++;
  const sizeName = add({ type: 'number', name: SIZE_NAME, values: sizes }, SIZE_NAME);
  return { fields, differing, sizeName };
}

/** All that is known of a field's values in each event, joined by “; ”. Undefined unless rows were merged. */
export function mergedValues(fields: Field[], field: Field): TextField | undefined {
  if (!wereMerged(fields)) return undefined;
  if (field.type === 'text' || !variedWithinEvents(fields, field)) return asCategories(field);
  const sources = [field, ...companionsOf(fields, field)].map(asCategories);
  const lists = Array.from(sources[0].codes, (_, row) => {
    const values = sources.flatMap(
      ({ codes, dictionary }) => dictionary[codes[row]]?.split('; ') ?? [],
    );
    return [...new Set(values)].join('; ') || null;
  });
  return textField(field.name, lists);
}

/** Whether merged rows differed in a field of numbers. */
export function variedWithinEvents(fields: Field[], field: Field): boolean {
  return wereMerged(fields) && companionsOf(fields, field).length > 0;
}

/** Whether merging added a field, beside one of the file's own. */
export function isMergeCompanion(fields: Field[], field: Field): boolean {
  return wereMerged(fields) && fields.some((own) => companionsOf([field], own).length > 0);
}

function wereMerged(fields: Field[]): boolean {
  return fields.some(({ name }) => name === SIZE_NAME);
}

function companionsOf(fields: Field[], { name }: Field): Field[] {
  return fields.filter((other) => COMPANIONS.some((end) => other.name === `${name}_${end}`));
}

/** Each group's different texts, sorted so that the order of its rows does not matter. */
function listTexts(field: TextField, { groupOf, leaders }: Groups): TextField {
  const lists = Array.from(leaders, (): string[] => []);
  field.codes.forEach((code, row) => {
    const [list, text] = [lists[groupOf[row]], field.dictionary[code]];
    if (code < 0 || !list || list.length > MOST_LISTED || list.includes(text)) return;
    list.push(list.length < MOST_LISTED ? text : '…');
  });
  const isFlag = field.dictionary.every((text) => YES_OR_NO.test(text));
  return textField(
    field.name,
    lists.map((list) => (isFlag ? (list.find(isYes) ?? list[0]) : list.sort().join('; ')) || null),
  );
}

function extremes(
  field: NumberField | DateField,
  pick: (a: number, b: number) => number,
  { groupOf, leaders }: Groups,
): Field {
  const values = new Float64Array(leaders.length).fill(NaN);
  field.values.forEach((value, row) => {
    const group = groupOf[row];
    if (group >= 0 && !Number.isNaN(value))
      values[group] = Number.isNaN(values[group]) ? value : pick(values[group], value);
  });
  return { ...field, values };
}
