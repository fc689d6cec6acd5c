import { mkdtempSync } from 'node:fs';
import { mkdtemp, readdir, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Folder, Request } from '../../app/api/api';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { realPath, tidyAway } from '../../native/disk';

/** For the window's own file picker, where the shell has no dialogs. */
export async function listFolder(wanted: string): Promise<Folder> {
  const path = resolve(wanted);
  const found = await readdir(path, { withFileTypes: true }).catch(() => {
    throw new UserError('unreadable-folder', msg('The folder “{path}” cannot be read.', { path }));
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const full = join(path, entry.name);
        const target = entry.isSymbolicLink() ? await stat(full).catch(() => entry) : entry;
        return { name: entry.name, path: full, isFolder: target.isDirectory() };
      }),
  );
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries };
}

/** Sees through links, and through the case of letters where the disk ignores it. */
export function isSameFile(a: string, b: string): boolean {
  return relative(realPath(a), realPath(b)) === '';
}

/** Whether `path`, which need not exist yet, is `folder` or lies anywhere under it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(realPath(folder), realPath(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Files that were dropped on a browser, kept until the app ends. */
export class Staging {
  private root?: string;

  /** One drop shares a folder, so that a shapefile finds its parts. */
  async stage({ files }: Request<'stageFiles'>): Promise<string[]> {
    this.root ??= mkdtempSync(join(tmpdir(), 'kerbline-'));
    const folder = await mkdtemp(join(this.root, 'drop-'));
    return Promise.all(
      files.map(async ({ name, bytes }) => {
        const path = join(folder, basename(name));
        await writeFile(path, bytes);
        return path;
      }),
    );
  }

  holds(path: string): boolean {
    return this.root !== undefined && path.startsWith(this.root + sep);
  }

  clear(): void {
    if (this.root) tidyAway(this.root);
  }
}
