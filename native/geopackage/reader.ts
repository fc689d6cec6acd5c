import { openDatabase, type Database } from '../sqlite';
import { quoted } from './names';

export interface ColumnInfo {
  name: string;
  type: string;
  /** Above 0 for the primary key. */
  pk: number;
}

/**
 * Reads a stranger's file without running any SQL of theirs. It never writes, so no trigger fires,
 * and it reads only plain stored tables: no view, virtual table, generated column or index.
 */
export class GeoPackageReader {
  private readonly db: Database;
  private readonly checked = new Map<string, ColumnInfo[]>();
  private definitions?: Map<string, string>;

  constructor(path: string) {
    this.db = openDatabase(path, { readonly: true, fileMustExist: true });
    // One transaction, so that an edit made meanwhile is seen whole or not at all.
    this.db.exec('PRAGMA trusted_schema = OFF; PRAGMA ignore_check_constraints = ON; BEGIN');
  }

  close(): void {
    this.db.close();
  }

  has(table: string): boolean {
    return this.definitionOf(table) !== undefined;
  }

  /** Throws unless the table is plain and its pages are sound. */
  columns(table: string): ColumnInfo[] {
    const known = this.checked.get(table);
    if (known) return known;
    // SQLite builds its schema from this text. With IF NOT EXISTS, even behind a comment, the name
    // could already belong to a view.
    const isTable = /^CREATE TABLE\s+(?!IF\b)["'`[\w]/i.test(this.definitionOf(table) ?? '');
    const columns = isTable ? this.db.pragma(`table_xinfo(${quoted(table)})`) : [];
    const list = columns as (ColumnInfo & { hidden: number })[];
    if (list.length === 0 || list.some(({ hidden }) => hidden !== 0)) {
      throw new Error(`${table} is not a plain table.`);
    }
    const verdict = this.db.pragma(`quick_check(${quoted(table)})`, { simple: true });
    if (verdict !== 'ok') throw new Error(`${table} has unreadable pages.`);
    this.checked.set(table, list);
    return list;
  }

  count(table: string): number {
    this.columns(table);
    return Number(
      this.db
        .prepare(`SELECT count(*) FROM ${quoted(table)} NOT INDEXED`)
        .pluck()
        .get(),
    );
  }

  /** In the order of the primary key. */
  rows(table: string, columns: string[]): IterableIterator<unknown[]> {
    this.columns(table);
    const query = `SELECT ${columns.map(quoted).join(', ')} FROM ${quoted(table)} NOT INDEXED`;
    return this.db.prepare<[], unknown[]>(query).raw().iterate();
  }

  private definitionOf(table: string): string | undefined {
    this.definitions ??= new Map(
      this.db
        .prepare<[], [string, string]>(
          "SELECT lower(name), sql FROM sqlite_master WHERE type IN ('table', 'view')",
        )
        .raw()
        .all(),
    );
    // SQLite folds the case of ASCII letters only.
    return this.definitions.get(table.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  }
}
