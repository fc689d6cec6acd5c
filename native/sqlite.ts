import type Sqlite from 'better-sqlite3';
import { loadAddOn } from './add-on';
import { longPath } from './disk';
import { SQLITE_PACKAGE } from './setup/sqlite-package.js';

export const Database = loadAddOn<typeof Sqlite>(SQLITE_PACKAGE, (Loaded) =>
  new Loaded(':memory:').close(),
);
export type Database = Sqlite.Database;

/** The way to open a file, since it may lie deeper than SQLite reaches on Windows. */
export function openDatabase(path: string, options?: Sqlite.Options): Database {
  return new Database(longPath(path), options);
}
