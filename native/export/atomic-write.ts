import { createHash, randomBytes } from 'node:crypto';
import { constants, existsSync, renameSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { moveFile, realPath, tidyAway, whenFree } from '../disk';

export interface Replacing {
  /** Names of files beside the path that would be wrong for the new file, unless it has its own. */
  obsolete?: string[];
  /**
   * Wraps the moment at which the new files take the place of the old: it may lock, or refuse.
   * It is called again while another program holds one of the files.
   */
  guard?: (replace: () => void, target: string) => Promise<void>;
}

/**
 * Has `write` make a file at `draft`, in a hidden folder beside `path`, and puts it in place only
 * once it is whole and on the disk. Side files written beside the draft go with it. Returns the
 * paths written, `path` first. A fault of the disk or the folder becomes a `UserError`.
 */
export async function writeAtomically(
  path: string,
  write: (draft: string) => unknown,
  { obsolete = [], guard = async (replace) => replace() }: Replacing = {},
): Promise<string[]> {
  refuseForbiddenName(path);
  let drafts: string | undefined;
  try {
    // Renaming over a link would cut it off from the file that others open.
    const target = realPath(path);
    const [folder, name] = [dirname(target), basename(target)];
    const old = await fs.stat(target).catch(() => undefined);
    if (old && !old.isFile()) throw Object.assign(new Error('Not a file'), { code: 'EISDIR' });
    if (old) await fs.access(target, constants.W_OK);
    await removeAbandonedDrafts(folder);
    // Not mkdtemp, the one call that Node leaves under Windows' limit on the length of a path.
    const from = join(
      folder,
      `${DRAFT}${MACHINE}-${process.pid}-${randomBytes(3).toString('hex')}`,
    );
    await fs.mkdir(from, 0o700);
    drafts = from;
    await write(join(from, name));
    const sides = (await fs.readdir(from)).filter((file) => file !== name);
    for (const file of [name, ...sides]) await whenFree(() => flush(join(from, file), 'r+'));
    // Colleagues keep their right to write. Some drives have no modes to set.
    if (old) await fs.chmod(join(from, name), old.mode).catch(() => undefined);
    // The waiting is outside the guard, so that no lock is held meanwhile and each try looks afresh.
    await whenFree(() =>
      guard(() => moveIntoPlace({ from, folder, name, sides, obsolete }), target),
    );
    // Windows cannot flush a folder.
    await flush(folder, 'r').catch(() => undefined);
    return [path, ...sides.map((file) => join(folder, file))];
  } catch (error) {
    throw explain(error, basename(path));
  } finally {
    if (drafts) tidyAway(drafts);
  }
}

/** `content` may come in pieces, so that a large file is never whole in memory. */
export async function writeFileAtomically(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array>,
): Promise<void> {
  await writeAtomically(path, (draft) => fs.writeFile(draft, content));
}

const DRAFT = '.kerbline-draft-';
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
/** Windows allows 255 characters, of which SQLite needs some for “-journal”. */
const LONGEST_NAME = 247;
const DAY = 86_400_000;

interface Move {
  from: string;
  folder: string;
  name: string;
  sides: string[];
  obsolete: string[];
}

/** The main file goes last, in one step. If any step fails, the old side files come back. */
function moveIntoPlace({ from, folder, name, sides, obsolete }: Move): void {
  const moves = [
    ...[...new Set([...sides, ...obsolete])]
      .filter((file) => existsSync(join(folder, file)))
      .map((file, i) => [join(folder, file), join(from, `.old-${i}`)]),
    ...[...sides, name].map((file) => [join(from, file), join(folder, file)]),
  ];
  let done = 0;
  try {
    for (; done < moves.length; done++) renameSync(moves[done][0], moves[done][1]);
  } catch (error) {
    try {
      while (done-- > 0) moveFile(moves[done][1], moves[done][0]);
    } catch {
      throw partlyReplaced(name);
    }
    throw error;
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const file = await fs.open(path, flags);
  await file.sync().finally(() => file.close());
}

/** Those of a dead process on this machine, and any that are a day old. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  const pattern = new RegExp(`^\\${DRAFT}([0-9a-f]{8})-(\\d+)-\\w{6}$`);
  for (const name of await fs.readdir(folder)) {
    const [, machine, pid] = pattern.exec(name) ?? [];
    if (!machine) continue;
    const made = await fs.lstat(join(folder, name)).catch(() => undefined);
    const isOld = made !== undefined && Date.now() - made.mtimeMs > DAY;
    if (isOld || (machine === MACHINE && !isRunning(Number(pid)))) {
      tidyAway(join(folder, name));
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Windows reports most of these as a missing folder, and takes a colon to name a hidden stream. */
function refuseForbiddenName(path: string): void {
  const file = basename(path);
  if (process.platform !== 'win32') return;
  if (file.length > LONGEST_NAME) throw nameTooLong(file);
  if (!/[<>:"|?*]/.test(file)) return;
  throw new UserError(
    'forbidden-name',
    msg('“{file}” cannot be the name of a file on Windows. Leave out {characters}.', {
      file,
      characters: [...new Set(file.match(/[<>:"|?*]/g))].join(' '),
    }),
  );
}

function nameTooLong(file: string): UserError {
  return new UserError(
    'name-too-long',
    msg(
      'The name or the path of “{file}” is too long for its drive. Choose a shorter name, or a folder nearer the top.',
      { file },
    ),
  );
}

function partlyReplaced(file: string): UserError {
  return new UserError(
    'partly-replaced',
    msg(
      'Another program held the files of “{file}”, so only some were replaced and they no longer belong together. Close it there, and export it again.',
      { file },
    ),
  );
}

function explain(error: unknown, file: string): unknown {
  if (error instanceof UserError || !(error instanceof Error)) return error;
  const { code = '' } = error as NodeJS.ErrnoException;
  if (/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/.test(code)) {
    return new UserError(
      'disk-full',
      msg(
        'There is no room on the disk for “{file}”. Any earlier file is as it was. Free some space, or choose another drive.',
        { file },
      ),
    );
  }
  if (/^(EACCES|EPERM|EROFS|EBUSY|SQLITE_READONLY)/.test(code)) {
    return new UserError(
      'not-writable',
      msg(
        '“{file}” cannot be written: it or its folder is read-only, or another program has it open. Any earlier file is as it was. Close it there, or choose another folder.',
        { file },
      ),
    );
  }
  if (code === 'ENAMETOOLONG') return nameTooLong(file);
  if (/^(ENOENT|ENOTDIR)/.test(code)) {
    return new UserError(
      'no-such-folder',
      msg(
        'The folder for “{file}” does not exist. Reconnect its drive, or choose another folder.',
        {
          file,
        },
      ),
    );
  }
  if (!/^(E[A-Z]+$|SQLITE_(IOERR|CANTOPEN))/.test(code)) return error;
  return new UserError(
    'write-failed',
    msg(
      '“{file}” could not be written ({code}). Any earlier file is as it was. Check that the drive is connected and has room, or choose another name or folder.',
      { file, code },
    ),
  );
}
