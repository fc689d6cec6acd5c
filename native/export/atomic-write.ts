import { createHash } from 'node:crypto';
import { constants, existsSync, renameSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';

export interface Replacing {
  /** Names of files beside the path that would be wrong for the new file, unless it has its own. */
  obsolete?: string[];
  /** Wraps the moment at which the new files take the place of the old: it may lock, or refuse. */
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
  let drafts: string | undefined;
  try {
    // Renaming over a link would cut it off from the file that others open.
    const target = await fs.realpath(path).catch(() => resolve(path));
    const [folder, name] = [dirname(target), basename(target)];
    const old = await fs.stat(target).catch(() => undefined);
    if (old && !old.isFile()) throw Object.assign(new Error('Not a file'), { code: 'EISDIR' });
    if (old) await fs.access(target, constants.W_OK);
    await removeAbandonedDrafts(folder);
    const from = (drafts = await fs.mkdtemp(join(folder, `${DRAFT}${MACHINE}-${process.pid}-`)));
    await write(join(from, name));
    const sides = (await fs.readdir(from)).filter((file) => file !== name);
    for (const file of [name, ...sides]) await flush(join(from, file), 'r+');
    // Colleagues keep their right to write. Some drives have no modes to set.
    if (old) await fs.chmod(join(from, name), old.mode).catch(() => undefined);
    await guard(() => moveIntoPlace({ from, folder, name, sides, obsolete }), target);
    // Windows cannot flush a folder.
    await flush(folder, 'r').catch(() => undefined);
    return [path, ...sides.map((file) => join(folder, file))];
  } catch (error) {
    throw explain(error, basename(path));
  } finally {
    if (drafts) await discard(drafts);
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
    while (done-- > 0) renameSync(moves[done][1], moves[done][0]);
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
      await discard(join(folder, name));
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

/** A draft that will not go is no reason to fail: the next write tries again. */
function discard(drafts: string): Promise<void> {
  return fs.rm(drafts, { recursive: true, force: true }).catch(() => undefined);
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
