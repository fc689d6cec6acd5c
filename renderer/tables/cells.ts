import type { Formatter } from '../../app/base/text/formatter';
import type { Field } from '../../app/data/fields';
import type { Layer } from '../../app/data/layer';
import { listedColumns, listedText } from '../../app/figures/listed-columns';
import type { Table } from '../../app/plugin/result';
import { spellNumber } from '../controls/number-text';
import type { SortKeys } from './sort-rows';

/** A column as a grid reads it: cells are made only when they come into view. */
export interface GridColumn {
  heading: string;
  numeric: boolean;
  text(row: number): string;
  sortKeys(): SortKeys;
}

export function layerColumns({ fields }: Pick<Layer, 'fields'>, format: Formatter): GridColumn[] {
  return fields.map((field) => ({
    heading: field.name,
    numeric: field.type === 'number',
    text: (row) => fieldText(field, row, format),
    sortKeys: () => {
      if (field.type !== 'text') return field.values;
      return { texts: field.dictionary, codes: field.codes, locale: format.reading.locale };
    },
  }));
}

export function tableColumns(table: Table, format: Formatter, ids?: string[]): GridColumn[] {
  const chosen = ids?.flatMap((id) => table.columns.filter((column) => column.id === id));
  return listedColumns(chosen ?? table.columns, format).map((listed) => {
    const { unit, values } = listed.column;
    const text = listedText(listed, values.length, format);
    return {
      heading: listed.heading,
      numeric: listed.numeric,
      text,
      sortKeys: () =>
        Array.isArray(values)
          ? { texts: values.map((_, row) => text(row)), locale: format.reading.locale }
          : values.map((value) => format.toDisplay(value, unit)),
    };
  });
}

/** A file's numbers show in full and ungrouped, since they may be years or ids. */
function fieldText(field: Field, row: number, format: Formatter): string {
  if (field.type === 'text') return field.dictionary[field.codes[row]] ?? '';
  const value = field.values[row];
  if (Number.isNaN(value)) return '';
  return field.type === 'date'
    ? format.date(value, field.hasTime)
    : spellNumber(value, format.reading.locale);
}
