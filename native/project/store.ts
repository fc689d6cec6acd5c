import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { ProjectStore } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { realPath } from '../disk';
import { writeAtomically } from '../export/atomic-write';
import { settleSideFiles } from '../geopackage/side-files';
import { readProject } from './read-project';
import { sighting, stampOf, whileLocked } from './stamp';
import { writeProject } from './write-project';

export const projectStore: ProjectStore = {
  async saveProject({ path, project, replaces }) {
    let stamp = '';
    const write = async (draft: string): Promise<void> => {
      writeProject(draft, project);
      stamp = await stampOf(draft);
    };
    await writeAtomically(path, write, {
      guard: (replace, target) => replaceUnlessChanged(target, replaces, replace),
    });
    return { stamp };
  },

  async openProject({ path }) {
    try {
      const file = realPath(path);
      if (!(await stat(file)).isFile()) throw unreadable(path, 'EISDIR');
      // Taken first: if the file changes while it is read, the next save is refused.
      const stamp = await stampOf(file);
      return { ...(await readProject(file)), stamp };
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw error instanceof UserError || !code ? error : unreadable(path, code);
    }
  },
};

/** The slow comparison comes before the lock, and a quick one under it. */
async function replaceUnlessChanged(
  path: string,
  expected: string | null,
  replace: () => void,
): Promise<void> {
  const look = (): string => `${sighting(path)} ${sighting(`${path}-wal`)}`;
  const before = look();
  // A file that has been moved or deleted holds no one's work.
  if (expected !== null && sighting(path) !== null && (await stampOf(path)) !== expected) {
    throw changedOnDisk(path);
  }
  await whileLocked(path, () => {
    if (expected !== null && look() !== before) throw changedOnDisk(path);
    settleSideFiles(path);
    replace();
  });
}

function changedOnDisk(path: string): UserError {
  return new UserError(
    'changed-on-disk',
    msg(
      '“{file}” has been changed by someone else or another program since you opened it. Save under another name to keep both versions.',
      { file: basename(path) },
    ),
  );
}

function unreadable(path: string, code: string): UserError {
  const file = basename(path);
  return code === 'ENOENT'
    ? new UserError(
        'no-such-file',
        msg('“{file}” was not found. It may have been moved, or its drive disconnected.', { file }),
      )
    : new UserError(
        'unreadable-file',
        msg('“{file}” cannot be read ({code}). Check that it is a file that you may open.', {
          file,
          code,
        }),
      );
}
