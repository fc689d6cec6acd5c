import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { ZodError } from 'zod';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { tidyAway } from '../disk';
import { GeoPackageReader } from '../geopackage/reader';
import { inUse } from '../geopackage/side-files';
import { checkRecords, FORMAT_VERSION, migrate } from './format';
import { readLayers, type Opened } from './read-layers';
import { FORMAT_TABLE, readRecords, readVersion } from './records';

/** Changes nothing, and leaves nothing beside the file. */
export async function readProject(path: string): Promise<Opened> {
  const name = basename(path);
  const { size, isLogged } = await inspect(path);
  const logSize = (await fs.stat(`${path}-wal`).catch(() => undefined))?.size;
  if (!isLogged && logSize === undefined) return readDatabase(path, name, size);
  // QGIS leaves a file in write-ahead mode, in which even a reader makes side files.
  const folder = await fs.mkdtemp(join(tmpdir(), 'kerbline-'));
  try {
    const copy = join(folder, 'project.gpkg');
    await fs.copyFile(path, copy);
    if (logSize) await fs.copyFile(`${path}-wal`, `${copy}-wal`);
    return readDatabase(copy, name, size + (logSize ?? 0));
  } finally {
    tidyAway(folder);
  }
}

const SIGNATURE = 'SQLite format 3\0';

/** Reads SQLite's 100-byte header, to refuse what is plainly not ours or not all there. */
async function inspect(path: string): Promise<{ size: number; isLogged: boolean }> {
  const file = await fs.open(path);
  const header = Buffer.alloc(100);
  const [{ size }] = await Promise.all([file.stat(), file.read(header, 0, 100, 0)]).finally(() =>
    file.close(),
  );
  const name = basename(path);
  if (!SIGNATURE.startsWith(header.toString('latin1', 0, Math.min(size, 16)))) throw foreign(name);
  const pageSize = header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16);
  if (size < Math.max(512, pageSize * header.readUInt32BE(28))) {
    throw new UserError(
      'project-truncated',
      msg(
        '“{name}” is cut short, as happens when a copy or a download stops early. Copy it again from where it came.',
        { name },
      ),
    );
  }
  return { size, isLogged: header[18] === 2 || header[19] === 2 };
}

function readDatabase(path: string, name: string, size: number): Opened {
  let file: GeoPackageReader | undefined;
  try {
    file = new GeoPackageReader(path);
    if (!file.has(FORMAT_TABLE)) throw foreign(name);
    const version = readVersion(file);
    if (version > FORMAT_VERSION) {
      throw new UserError(
        'project-too-new',
        msg(
          '“{name}” was saved by a newer Kerbline, in format {version}; this one reads up to format {known}. Update Kerbline to open it.',
          { name, version, known: FORMAT_VERSION },
        ),
      );
    }
    return readLayers(file, checkRecords(migrate(readRecords(file), version)), size);
  } catch (error) {
    throw refusal(error as NodeJS.ErrnoException, name);
  } finally {
    file?.close();
  }
}

function foreign(name: string): UserError {
  return new UserError(
    'not-a-project',
    msg('“{name}” is not a Kerbline project. If it holds streets or events, import it instead.', {
      name,
    }),
  );
}

function refusal(error: NodeJS.ErrnoException, name: string): Error {
  if (error instanceof UserError || /^SQLITE_(IOERR|CANTOPEN)/.test(error.code ?? '')) return error;
  if (/^SQLITE_(BUSY|READONLY)/.test(error.code ?? '')) return inUse(name);
  const detail =
    error instanceof ZodError
      ? `${error.issues[0].path.join('.')}: ${error.issues[0].message}`
      : error.message;
  return new UserError(
    'project-damaged',
    msg(
      '“{name}” is damaged, and has been left as it is. Open a backup or an earlier copy. What was found: {detail}',
      { name, detail: detail.slice(0, 200) },
    ),
  );
}
