import { constants, createReadStream, createWriteStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { UserError } from '../../app/base/errors';
import { LIMITS } from '../../app/base/limits';
import { msg } from '../../app/base/text/text';
import { realPath } from '../disk';
import { checkFileCount, checkUnpackedSize, unreadable } from './refusals';
import type { Scratch } from './scratch';

/** A file on the disk or in an archive. */
export interface InputFile {
  /** With the folders inside its archive, between slashes. Only ever shown, never written to. */
  name: string;
  size: number;
  /** Where it lies, unless it is packed. */
  path?: string;
  bytes(): AsyncIterable<Buffer>;
}

/** What macOS and Office leave beside the real files. */
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$)/;
const FOLDER_DEPTH = 4;

export async function diskFile(path: string, name = basename(path)): Promise<InputFile> {
  const stats = await stat(path).catch((cause: unknown) => Promise.reject(unreadable(path, cause)));
  // A pipe or a device could be read only once, or for ever.
  if (!stats.isFile()) {
    throw new UserError('not-a-file', msg('“{file}” is not an ordinary file.', { file: path }));
  }
  return { name, size: stats.size, path, bytes: () => guarded(name, () => createReadStream(path)) };
}

/** Follows links, since Windows lists a deduplicated or a cloud-synchronised file as one. */
export async function filesInFolder(folder: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const visited = new Set<string>();
  let seen = 0;
  const visit = async (inner: string[]): Promise<void> => {
    const here = join(folder, ...inner);
    const real = realPath(here);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of await readdir(here)) {
      checkFileCount(basename(folder), ++seen);
      if (CLUTTER.test(entry)) continue;
      const [path, name] = [join(here, entry), [...inner, entry].join('/')];
      const stats = await stat(path).catch(() => undefined);
      if (!stats) files.push(unreachableFile(path, name));
      else if (stats.isFile()) files.push(await diskFile(path, name));
      else if (stats.isDirectory() && inner.length < FOLDER_DEPTH) await visit([...inner, entry]);
    }
  };
  await visit([]).catch((cause: unknown) => Promise.reject(unreadable(folder, cause)));
  return files;
}

/** Such as a broken link. It is not taken for empty, and says why only if something needs it. */
function unreachableFile(path: string, name: string): InputFile {
  return { name, size: 1, bytes: () => guarded(name, () => createReadStream(path)) };
}

/** Lists an archive without unpacking it. An entry longer than it declares fails as it is read. */
export async function filesInZip(archive: InputFile, scratch: Scratch): Promise<InputFile[]> {
  const { default: yauzl } = await import('yauzl');
  const files: InputFile[] = [];
  try {
    const zip = await yauzl.openPromise(await onDisk(archive, scratch), { autoClose: false });
    scratch.closeLater(zip);
    checkFileCount(archive.name, zip.entryCount);
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName.endsWith('/') || CLUTTER.test(entry.fileName)) continue;
      // A link holds only the name of a file on the machine that made the archive.
      if (((entry.externalFileAttributes >>> 16) & constants.S_IFMT) === constants.S_IFLNK)
        continue;
      if (entry.isEncrypted()) throw lockedArchive(archive.name);
      files.push({
        name: entry.fileName,
        size: entry.uncompressedSize,
        bytes: () => guarded(archive.name, () => zip.openReadStreamPromise(entry)),
      });
    }
  } catch (cause) {
    throw unreadable(archive.name, cause);
  }
  checkUnpackedSize(archive.name, totalSize(files), LIMITS.unpackedSize);
  return files;
}

export function totalSize(files: InputFile[]): number {
  return files.reduce((sum, file) => sum + file.size, 0);
}

/** In lower case, with its dot. */
export function extensionOf(name: string): string {
  return extname(name).toLowerCase();
}

/** Without folders or extension. */
export function stemOf(name: string): string {
  return basename(name, extname(name));
}

/** At least the first `size` bytes, where the file has them. */
export async function headOf(file: InputFile, size: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let read = 0;
  for await (const chunk of file.bytes()) {
    chunks.push(chunk);
    if ((read += chunk.length) >= size) break;
  }
  return Buffer.concat(chunks);
}

/** The file's own path, or that of an unpacked copy. */
export async function onDisk(file: InputFile, scratch: Scratch): Promise<string> {
  if (file.path) return file.path;
  const path = join(scratch.folder(), `data${extensionOf(file.name).replace(/[^.\w]/g, '')}`);
  await copyTo(file, path);
  return path;
}

export async function copyTo(
  file: { name: string; bytes(): AsyncIterable<Buffer | string> },
  path: string,
): Promise<void> {
  await pipeline(file.bytes(), createWriteStream(path)).catch((cause: unknown) =>
    Promise.reject(unreadable(file.name, cause)),
  );
}

async function* guarded(
  name: string,
  open: () => AsyncIterable<Buffer> | Promise<AsyncIterable<Buffer>>,
): AsyncIterable<Buffer> {
  try {
    yield* await open();
  } catch (cause) {
    throw unreadable(name, cause);
  }
}

function lockedArchive(file: string): UserError {
  return new UserError(
    'archive-locked',
    msg('“{file}” is protected by a password. Unpack it first.', { file }),
  );
}
