import type { Folder, Request } from '../../app/api/api';
import { UserError } from '../../app/base/errors';
import { msg, type Text } from '../../app/base/text/text';
import { askWhich } from '../controls/dialog';
import { api } from '../host/api';

export type Choice = Omit<Request<'choosePaths'>, 'title'> & { title: Text };

export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

export function endingOf(name: string, extensions: string[]): string | undefined {
  return extensions.find((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function resolveTyped(typed: string, { path, separator }: Folder): string {
  // Windows copies a path with quotes around it.
  const name = typed.trim().replace(/^"(.*)"$/, '$1');
  return /^([\\/]|~[\\/]|~$|[a-z]:)/i.test(name) ? name : path + separator + name;
}

/** The full path, once it is known to exist or to be free to write; null if the user backs out. */
export async function checkTarget(
  path: string,
  { purpose, extensions }: Choice,
): Promise<string | null> {
  const given = fileName(path);
  const parent = await api.listFolder({ path: path.slice(0, path.length - given.length) });
  const name =
    purpose === 'save' && !endingOf(given, extensions) ? `${given}.${extensions[0]}` : given;
  // Case is ignored, as it is by most planners' disks.
  const exists = parent.entries.some((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const full = parent.path.replace(/[\\/]$/, '') + parent.separator + name;
  if (purpose !== 'save') {
    if (exists) return full;
    throw new UserError(
      'no-such-file',
      msg('There is no “{name}” in “{folder}”.', { name, folder: parent.path }),
    );
  }
  if (!exists) return full;
  const replace = await askWhich({
    title: msg('Replace “{name}”?', { name }),
    detail: 'A file of this name is already there. What it holds will be lost.',
    answers: [{ answer: true, label: 'Replace' }],
  });
  return replace ? full : null;
}
