import { UserError } from '../base/errors';
import { msg, nested, type Text } from '../base/text/text';
import { numberWithin, readNumber, type Bounds } from './bounds';

/** One row of a small table that the user keeps, by column id. An empty cell is left out. */
export type Row = Record<string, string | number>;

/** By id, which is also the column's heading in a file. */
export type RowColumns = Record<string, RowColumn>;

export type RowColumn = {
  label: Text;
  help: Text;
  optional?: boolean;
  /** No two rows may have the same value, whatever its case. */
  unique?: boolean;
  /** Gets more room in the editor. */
  wide?: boolean;
} & (
  | ({ kind: 'number' } & Bounds)
  | { kind: 'choice'; options: Record<string, Text> }
  | {
      kind: 'text';
      /** A regular expression for the whole cell, in any case, and what it asks for in words. */
      form?: { pattern: string; expected: Text };
      offers?: Offers;
    }
);

/** What the editor offers for a cell: fixed values, another parameter's, or the last result's. */
export type Offers =
  | { options: Record<string, Text> }
  | { parameter: string; column: string }
  | { table: string; column: string };

export const MOST_ROWS = 500;
const LONGEST_CELL = 1000;

/** Checks every cell. `place` names a row, as its reader would count it, to open a sentence. */
export function readRows(
  columns: RowColumns,
  given: Record<string, unknown>[],
  place: (index: number) => Text,
): Row[] {
  const fault = (index: number, problem: Text): UserError => rowError(place(index), problem);
  if (given.length > MOST_ROWS)
    throw fault(MOST_ROWS, msg('there may be at most {most, number} rows.', { most: MOST_ROWS }));
  const seen = new Set<string>();
  return given.map((cells, index) => {
    const stray = Object.keys(cells).find((id) => !Object.hasOwn(columns, id));
    if (stray !== undefined) throw fault(index, msg('there is no column “{id}”.', { id: stray }));
    const row: Row = {};
    for (const [id, column] of Object.entries(columns)) {
      const value = typeof cells[id] === 'string' ? cells[id].trim() : (cells[id] ?? '');
      const names = { column: nested(column.label), id };
      if (value === '') {
        if (column.optional) continue;
        throw fault(index, msg('“{column}” ({id}) is empty.', names));
      }
      const cell = readCell(column, value);
      if (cell === undefined) {
        throw fault(
          index,
          msg('“{column}” ({id}) must be {expected}, not “{value}”.', {
            ...names,
            expected: nested(expectation(column)),
            value: (typeof value === 'object' ? JSON.stringify(value) : String(value)).slice(0, 80),
          }),
        );
      }
      const key = `${id} ${cell}`.toLowerCase();
      if (column.unique && seen.has(key))
        throw fault(index, msg('an earlier row also has “{value}”.', { value: String(cell) }));
      seen.add(key);
      row[id] = cell;
    }
    return row;
  });
}

export function rowError(place: Text, problem: Text): UserError {
  const parts = { place: nested(place), problem: nested(problem) };
  return new UserError('bad-row', msg('{place}: {problem}', parts));
}

/** For rows that are counted from 1, as the editor shows them. */
export function rowOf(table: Text): (index: number) => Text {
  return (index) => msg('Row {row, number} of “{table}”', { row: index + 1, table: nested(table) });
}

function readCell(column: RowColumn, value: unknown): string | number | undefined {
  if (column.kind === 'number') return readNumber(column, value);
  if (typeof value !== 'string' || value.length > LONGEST_CELL) return undefined;
  if (column.kind === 'choice')
    return Object.keys(column.options).find((option) => option === value.toLowerCase());
  const fits = !column.form || new RegExp(`^(?:${column.form.pattern})$`, 'i').test(value);
  return fits ? value : undefined;
}

function expectation(column: RowColumn): Text {
  if (column.kind === 'choice')
    return msg('one of {options}', { options: Object.keys(column.options).join(', ') });
  if (column.kind === 'text')
    return (
      column.form?.expected ??
      msg('text of at most {most, number} characters', { most: LONGEST_CELL })
    );
  return column.unit === 'share' ? 'a share from 0 to 1, such as 0.3 or 30%' : numberWithin(column);
}
