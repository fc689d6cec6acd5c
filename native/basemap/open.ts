import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { openMbtiles } from './mbtiles';
import { openPmtiles } from './pmtiles';
import type { TileFile } from './tile-file';

/** The deepest level that PMTiles can address. */
const DEEPEST_ZOOM = 26;
const WORLD = [-180, -90, 180, 90] as const;

/** Opens a file by its content, whatever its name, and closes it again so that it is never locked. */
export async function withTileFile<Answer>(
  path: string,
  work: (file: TileFile) => Promise<Answer>,
): Promise<Answer> {
  const file = await unlessDamaged(path, () => open(path));
  try {
    return await work(file);
  } finally {
    file.close();
  }
}

/** Lays the blame for any fault in `read` on the file. */
export async function unlessDamaged<Value>(
  path: string,
  read: () => Promise<Value>,
): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof UserError ? error : damagedBasemap(path);
  }
}

export function damagedBasemap(path: string): UserError {
  return new UserError(
    'damaged-basemap',
    msg('“{file}” is damaged, or is still being written. Download or copy it again.', {
      file: basename(path),
    }),
  );
}

async function open(path: string): Promise<TileFile> {
  const start = firstBytes(path);
  let file: TileFile | undefined;
  if (start.startsWith('PMTiles\x03')) file = await openPmtiles(path);
  if (start.startsWith('SQLite format 3')) file = openMbtiles(path);
  if (!file) {
    throw new UserError(
      'not-a-basemap',
      msg('“{file}” holds no map tiles. Choose an MBTiles file, or a PMTiles file of version 3.', {
        file: basename(path),
      }),
    );
  }
  const { minZoom, maxZoom, bounds } = file;
  if (![minZoom, maxZoom - minZoom, DEEPEST_ZOOM - maxZoom].every(isCount)) {
    file.close();
    throw damagedBasemap(path);
  }
  // Bounds may be missing or span the 180th meridian. The tiles themselves then tell what is there.
  const [west, south, east, north] = bounds;
  const areUsable = west < east && south < north && bounds.every((side) => Math.abs(side) <= 180);
  return areUsable ? file : { ...file, bounds: [...WORLD] };
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

function firstBytes(path: string): string {
  const start = Buffer.alloc(16);
  try {
    if (!statSync(path).isFile()) return '';
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, start);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    throw new UserError(
      'missing-basemap',
      msg('“{path}” is missing or may not be read. If it has moved, choose it again.', { path }),
    );
  }
  return start.toString('latin1');
}
