import type { Exported } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import { counted, msg } from '../../app/base/text/text';
import { valueAt, type Field } from '../../app/data/fields';
import { Names } from '../geopackage/names';
import { writeFileAtomically } from './atomic-write';
import { countTexts, type Features } from './features';
import { xlsxBytes, type Cell } from './xlsx';

/** A table under a row of headings, or rows laid out freely. */
export type Worksheet =
  | Pick<Features, 'title' | 'rows' | 'fields'>
  | { title: string; lines: Cell[][]; widths: number[] };

/** Excel's own limits, and for `cells` what keeps a sheet within a plain zip archive. */
const MOST = { rows: 2 ** 20 - 1, cells: 30_000_000, text: 32_767, title: 31 };

/** Excel counts days wrongly before this one, and has none before 1900. */
const FIRST_DATE = Date.parse('1900-03-01');

export async function writeWorkbook(path: string, sheets: Worksheet[]): Promise<Exported> {
  const tables = sheets.filter((sheet) => 'fields' in sheet);
  const tooLarge = tables.find((table) => !fitsWorkbook([table]));
  if (tooLarge) {
    throw new UserError(
      'too-large-for-workbook',
      msg(
        '“{title}” is too large for a workbook, which can take {rows, number} rows and {cells, number} cells. Export it as CSV or GeoPackage.',
        { title: tooLarge.title, rows: MOST.rows, cells: MOST.cells },
      ),
    );
  }
  const titles = new Names((title, suffixLength) =>
    title.slice(0, MOST.title - suffixLength).trim(),
  );
  // Excel keeps this name for itself.
  titles.claim('History');
  const workbook = sheets.map((sheet) => ({
    name: titles.claim(sheet.title.replace(/[[\]/\\:*?'\s]+/g, ' ')),
    ...('fields' in sheet
      ? { rows: tableRows(sheet), widths: sheet.fields.map(widthFor), records: sheet.rows }
      : { rows: sheet.lines, widths: sheet.widths }),
  }));
  await writeFileAtomically(path, xlsxBytes(workbook));
  const long = countTexts(
    tables.flatMap(({ fields }) => fields),
    (text) => text.length > MOST.text,
  );
  const notices = counted('texts-shortened', long, (count) =>
    msg(
      '{count, plural, one {# text is} other {# texts are}} too long for a cell, and cut short.',
      {
        count,
      },
    ),
  );
  return { paths: [path], notices };
}

export function fitsWorkbook(tables: Pick<Features, 'rows' | 'fields'>[]): boolean {
  const cells = tables.reduce((sum, { rows, fields }) => sum + rows * fields.length, 0);
  return cells <= MOST.cells && tables.every(({ rows }) => rows <= MOST.rows);
}

function* tableRows({ fields, rows }: Pick<Features, 'rows' | 'fields'>): Generator<Cell[]> {
  yield fields.map(({ name }) => ({ value: name, style: 'heading' }));
  for (let row = 0; row < rows; row++) yield fields.map((field) => cellAt(field, row));
}

function cellAt(field: Field, row: number): Cell {
  if (field.type === 'text') return field.dictionary[field.codes[row]]?.slice(0, MOST.text) ?? null;
  const value = field.values[row];
  if (field.type === 'number') return value;
  return value >= FIRST_DATE
    ? { value, style: field.hasTime ? 'time' : 'date' }
    : valueAt(field, row);
}

/** Wide enough for most values, in characters. Headings wrap. */
function widthFor(field: Field): number {
  const texts = field.type === 'text' ? field.dictionary.slice(0, 1000) : [];
  const content = Math.max(field.type === 'date' ? 16 : 11, ...texts.map(({ length }) => length));
  return 3 + Math.min(60, Math.max(content, Math.min(24, field.name.length)));
}
