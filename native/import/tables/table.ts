import type { ImportOption } from '../../../app/api/import';
import { LIMITS } from '../../../app/base/limits';
import { msg } from '../../../app/base/text/text';
import type { Field } from '../../../app/data/fields';
import { PREVIEW_ROWS, type ImportJob, type SourceRows } from '../job';
import { checkTableSize, noRows, valueTooLong } from '../refusals';
import { Column } from './column';
import { findHeader, HEADER_SEARCH, type Header } from './header';
import { locateRows } from './locate';
import { decimalMarks, typedField } from './typing';

export const TABLE_OPTIONS: ImportOption[] = ['headerRow', 'decimal', 'x', 'y', 'z', 'location'];

const TOTAL = /^\s*(?:grand )?(?:totals?|totale|totaal|sum|summe|gesamt|insgesamt):?\s*$/i;
const LONGEST_FOOTER = 10;

/** Batches of rows of cells, as a text file or a sheet gives them. */
export type RowBatches = AsyncIterable<string[][]> | Iterable<string[][]>;

/** Finds the header, the coordinates and the type of each column. */
export async function readTable(batches: RowBatches, job: ImportJob): Promise<SourceRows> {
  const { columns, header } = await collectRows(batches, job);
  const rowsRead = columns[0].rowCount;
  const marks = decimalMarks(columns, job);
  const located = locateRows({ columns, marks, isNamed: header.isNamed }, job);
  const fields: Field[] = [];
  // Each column is let go as soon as it is a field, so the table is never held twice.
  for (let column = columns.shift(); column; column = columns.shift()) {
    // A margin beside a sheet's table.
    const isMargin = column.entryCount === 0 && /^column_\d+$/.test(column.name);
    if (!isMargin) fields.push(typedField(column, marks.get(column), job));
    marks.delete(column);
  }
  const sourceIds = new Float64Array(rowsRead).map((_, row) => row + 1);
  return { ...located, fields, sourceIds, rowsRead, system: null };
}

async function collectRows(batches: RowBatches, job: ImportJob): Promise<TableBuilder> {
  let table: TableBuilder | undefined;
  let waiting: string[][] = [];
  for await (const batch of batches) {
    if (table) table.addRows(batch);
    else {
      waiting = waiting.concat(batch);
      if (waiting.length < HEADER_SEARCH + (job.options.headerRow ?? 0)) continue;
      table = new TableBuilder(waiting, job);
    }
    if (table.rowCount >= job.rowLimit) break;
  }
  table ??= new TableBuilder(waiting, job);
  if (table.rowCount === 0) throw noRows(job.file);
  table.report();
  return table;
}

class TableBuilder {
  readonly header: Header;
  readonly columns: Column[];
  rowCount = 0;
  /** The row in hand, as a spreadsheet would number it. */
  private line: number;
  private readonly headerCells: string[];
  private repeatedHeaders = 0;
  /** Rows that count as data only if more data follow. */
  private readonly footer: string[][] = [];
  private readonly overlong = { count: 0, first: 0 };

  constructor(
    firstRows: string[][],
    private readonly job: ImportJob,
  ) {
    this.header = findHeader(firstRows, job);
    const { names, rowsAbove } = this.header;
    this.columns = names.map((name) => new Column(name));
    this.line = rowsAbove;
    this.headerCells = (firstRows[rowsAbove - 1] ?? []).map((cell) => cell.trim());
    const { findings } = job;
    findings.columns = names;
    findings.rows = [];
    for (const option of ['x', 'y', 'z', 'location'] as const) findings.choices[option] = names;
    this.addRows(firstRows.slice(rowsAbove));
  }

  addRows(rows: string[][]): void {
    for (const cells of rows) {
      if (this.rowCount >= this.job.rowLimit) break;
      this.line++;
      if (cells.every(isBlank)) continue;
      if (this.repeatsHeader(cells)) this.repeatedHeaders++;
      else if (this.mayBeFooter(cells)) this.footer.push(cells);
      else {
        if (this.footer.length > 0) for (const held of this.footer.splice(0)) this.addRow(held);
        this.addRow(cells);
      }
    }
    checkTableSize(this.job.file, this.rowCount, this.columns.length);
  }

  report(): void {
    const { job, repeatedHeaders, footer, overlong } = this;
    if (footer.length > 0) {
      job.notify(
        'rows-below-data',
        msg(
          '{count, plural, one {# row at the end of “{file}” is a total or a note, and is} other {# rows at the end of “{file}” are totals or notes, and are}} not read as data.',
          { count: footer.length, file: job.file },
        ),
        footer.length,
      );
    }
    if (repeatedHeaders > 0) {
      job.notify(
        'header-repeated',
        msg(
          '{count, plural, one {# row of “{file}” repeats the header and is} other {# rows of “{file}” repeat the header and are}} not read as data.',
          { count: repeatedHeaders, file: job.file },
        ),
        repeatedHeaders,
      );
    }
    if (overlong.count > 0) {
      job.warn(
        'rows-too-long',
        msg(
          '{count, plural, one {# row of “{file}” has} other {# rows of “{file}” have}} more cells than the header, first row {first, number}. The extra cells are left out, and the others may be in the wrong columns: look for a separator inside a value.',
          { ...overlong, file: job.file },
        ),
        overlong.count,
      );
    }
  }

  private addRow(cells: string[]): void {
    const { columns, job } = this;
    for (let i = 0; i < columns.length; i++) {
      const cell = i < cells.length ? cells[i].trim() : '';
      if (cell.length > LIMITS.fieldLength) throw valueTooLong(job.file, this.line);
      columns[i].add(cell);
    }
    if (cells.length > columns.length && !cells.slice(columns.length).every(isBlank)) {
      this.overlong.count++;
      this.overlong.first ||= this.line;
    }
    if (this.rowCount++ < PREVIEW_ROWS) {
      job.findings.rows.push(columns.map((_, i) => cells[i]?.trim() ?? ''));
    }
  }

  /** A total, or a remark that stands alone in a wide table. */
  private mayBeFooter(cells: string[]): boolean {
    if (this.rowCount === 0 || this.footer.length >= LONGEST_FOOTER) return false;
    const first = cells.findIndex((cell) => !isBlank(cell));
    if (TOTAL.test(cells[first])) return true;
    const isAlone = cells.findLastIndex((cell) => !isBlank(cell)) === first;
    return isAlone && this.columns.length > 2 && /\p{L}:? \S/u.test(cells[first]);
  }

  /** As happens where the files of several years were pasted together. */
  private repeatsHeader(cells: string[]): boolean {
    const { headerCells } = this;
    return headerCells.length > 0 && headerCells.every((name, i) => cells[i]?.trim() === name);
  }
}

function isBlank(cell: string): boolean {
  return cell.trim() === '';
}
