import { mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tidyAway } from '../disk';

/** Temporary files and open handles that last for one request. */
export interface Scratch {
  /** A new, empty folder. */
  folder(): string;
  closeLater(handle: { close(): void }): void;
}

export async function withScratch<Answer>(
  work: (scratch: Scratch) => Promise<Answer>,
): Promise<Answer> {
  const handles: { close(): void }[] = [];
  let root: string | undefined;
  let folders = 0;
  try {
    return await work({
      folder() {
        root ??= mkdtempSync(join(tmpdir(), 'kerbline-import-'));
        const folder = join(root, String(folders++));
        mkdirSync(folder);
        return folder;
      },
      closeLater: (handle) => void handles.push(handle),
    });
  } finally {
    for (const handle of handles) handle.close();
    if (root) tidyAway(root);
  }
}
