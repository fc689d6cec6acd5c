import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { removeFile } from '../disk';
import { Database, openDatabase } from '../sqlite';

/**
 * Call before a GeoPackage is replaced. SQLite would play the old file's journal or write-ahead log
 * into the new one, and ruin it. One left by a crash is settled; one in use stops the write.
 */
export function settleSideFiles(path: string): void {
  const sides = ['-journal', '-wal', '-shm'].map((suffix) => path + suffix);
  if (!sides.some(existsSync)) return;
  if (existsSync(path)) {
    if (statSync(sides[0], { throwIfNoEntry: false })?.size) throw inUse(path);
    const db = openDatabase(path, { timeout: 0 });
    try {
      // SQLite allows this only to a file's sole user.
      db.pragma('journal_mode = DELETE');
    } catch (error) {
      if (!isDamage(error)) throw inUse(path);
    } finally {
      db.close();
    }
  }
  for (const side of sides) removeFile(side);
}

export function inUse(path: string): UserError {
  return new UserError(
    'open-elsewhere',
    msg(
      'Another program, such as QGIS, is editing “{file}” or was stopped while it did. Close the file there, or open and close it there once, and try again.',
      { file: basename(path) },
    ),
  );
}

function isDamage(error: unknown): boolean {
  return error instanceof Database.SqliteError && /^SQLITE_(NOTADB|CORRUPT)/.test(error.code);
}
