// What a Windows disk needs, in one place. It loads no add-on, so the host may import it too.
import { realpathSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve, toNamespacedPath } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** What Windows answers while a virus scanner, the search index or a sync client holds a file. */
const HELD = /^(?:EPERM|EBUSY|EACCES|ENOTEMPTY)$/;

/** Milliseconds between tries. A scanner keeps a large new file for seconds. */
const WAITS = [10, 20, 50, 100, 200, 400, 700, 1000, 1500];
/** For waits that block the process, and with it the window. */
const SHORT_WAITS = WAITS.slice(0, 6);

/** Windows stops at 259 characters, and at 247 for a folder. SQLite adds “-journal” to a name. */
const LONGEST_PLAIN_PATH = 240;

/** Tries `work` again, for four seconds, while another program holds one of its files. */
export async function whenFree<Value>(work: () => Promise<Value>): Promise<Value> {
  for (const wait of WAITS) {
    try {
      return await work();
    } catch (error) {
      if (!isHeld(error)) throw error;
      await sleep(wait);
    }
  }
  return work();
}

export function moveFile(from: string, to: string): void {
  whenFreeSync(() => renameSync(from, to));
}

/** Does nothing where there is none. */
export function removeFile(path: string): void {
  whenFreeSync(() => rmSync(path, { force: true }));
}

/** Removes a file or folder that finished work has left. If it will not go, the work still stands. */
export function tidyAway(path: string): void {
  try {
    whenFreeSync(() => rmSync(path, { recursive: true, force: true }));
  } catch {
    // The next save clears old drafts and locks, and the system clears its temporary folder.
  }
}

/** A path for SQLite or GDAL. Node lifts Windows' limit on length only for its own calls. */
export function longPath(path: string): string {
  return path.length > LONGEST_PLAIN_PATH ? toNamespacedPath(path) : path;
}

/**
 * Through links, as far as the system can tell. It cannot for a file that is yet to be made, nor
 * on some of Windows' virtual drives.
 */
export function realPath(given: string): string {
  const path = resolve(given);
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

function whenFreeSync(work: () => void): void {
  for (const wait of SHORT_WAITS) {
    try {
      return work();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  work();
}

function isHeld(error: unknown): boolean {
  return HELD.test((error as NodeJS.ErrnoException).code ?? '');
}
