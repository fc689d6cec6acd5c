import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { removeFile, tidyAway } from '../disk';

/**
 * A fingerprint of a file's content, with any edits still in its write-ahead log. Times and SQLite's
 * header are no part of it: they change when a file is merely synchronised, or viewed in QGIS.
 */
export async function stampOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  const add = async (file: string, start: number): Promise<void> => {
    for await (const chunk of createReadStream(file, { start, highWaterMark: 2 ** 20 })) {
      hash.update(chunk);
    }
  };
  await add(path, 100);
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) await add(`${path}-wal`, 0);
  return hash.digest('hex');
}

/** Quick to take, and differs once the file has been written or replaced. Null if there is none. */
export function sighting(path: string): string | null {
  const seen = statSync(path, { bigint: true, throwIfNoEntry: false });
  return seen ? [seen.ino, seen.size, seen.mtimeNs, seen.ctimeNs].join() : null;
}

/** In milliseconds. A lock is held for one look and one rename, so its holder is dead by then. */
const PATIENCE = 5000;

/** Runs `work` while no other Kerbline, on any machine, may replace the file. */
export async function whileLocked(path: string, work: () => void): Promise<void> {
  const lock = `${path}.lock`;
  // Timed by watching, because the clocks of two machines need not agree.
  let [holder, since] = [sighting(lock), performance.now()];
  while (!take(lock)) {
    const now = sighting(lock);
    if (now !== holder) [holder, since] = [now, performance.now()];
    if (performance.now() - since > PATIENCE) removeFile(lock);
    else await sleep(20 + 30 * Math.random());
  }
  try {
    work();
  } finally {
    tidyAway(lock);
  }
}

function take(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'wx'));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
