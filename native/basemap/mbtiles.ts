import { unzipSync } from 'node:zlib';
import type { TileKind } from '../../app/api/basemap';
import type { Extent } from '../../app/data/geometry';
import { openDatabase, type Database } from '../sqlite';
import { MOST_BYTES, unsupportedTiles, type TileFile } from './tile-file';

/**
 * Most writers make `tiles` a view, so as to store equal tiles once. A view is SQL by the file's
 * author and could run for ever, so the tables behind the usual ones are joined here instead.
 */
const LAYOUTS = [
  { addresses: 'tiles' },
  { addresses: 'tiles_with_hash' },
  { addresses: 'map', contents: 'images', key: 'tile_id' },
  { addresses: 'tiles_shallow', contents: 'tiles_data', key: 'tile_data_id' },
];

/** The first bytes of PNG, JPEG, WebP and AVIF, read as Latin-1. */
const IMAGE_START = /^(?:\x89PNG|\xff\xd8\xff|RIFF.{4}WEBP|.{4}ftypavi)/s;
/** A vector tile is a list of layers, each of which begins with this byte. */
const LAYER_TAG = 0x1a;

/** Undefined for a database that holds no tiles. */
export function openMbtiles(path: string): TileFile | undefined {
  const db = openDatabase(path, { readonly: true, fileMustExist: true, timeout: 0 });
  let file: TileFile | undefined;
  try {
    db.pragma('trusted_schema = OFF');
    return (file = tilesIn(db, path));
  } finally {
    if (!file) db.close();
  }
}

function tilesIn(db: Database, path: string): TileFile | undefined {
  const layout = LAYOUTS.find(({ addresses, contents = addresses }) =>
    [addresses, contents].every((table) => isPlainTable(db, table)),
  );
  if (!layout) return undefined;
  const { addresses, contents, key } = layout;
  const tiles = contents ? `${addresses} JOIN ${contents} USING (${key})` : addresses;
  const value = (query: string): unknown => db.prepare(query).pluck().get();
  const stated = (name: string): string =>
    isPlainTable(db, 'metadata')
      ? String(value(`SELECT value FROM metadata WHERE name = '${name}'`) ?? '')
      : '';

  const sample = value(`SELECT tile_data FROM ${tiles} WHERE length(tile_data) > 0 LIMIT 1`);
  if (sample === undefined) return undefined;
  const kind = kindOf(unpacked(sample));
  if (!kind) throw unsupportedTiles(path);
  const lookUp = db
    .prepare(
      `SELECT tile_data FROM ${tiles} WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?`,
    )
    .pluck();
  const [west, south, east, north] = stated('bounds').split(',').map(Number);
  return {
    kind,
    minZoom: Number(value(`SELECT min(zoom_level) FROM ${addresses}`)),
    maxZoom: Number(value(`SELECT max(zoom_level) FROM ${addresses}`)),
    bounds: [west, south, east, north] satisfies Extent,
    attribution: async () => stated('attribution'),
    async tile([zoom, column, row]) {
      // MBTiles counts its rows from the south.
      const stored = lookUp.get(zoom, column, 2 ** zoom - 1 - row);
      return stored ? unpacked(stored) : undefined;
    },
    close: () => db.close(),
  };
}

/** Stored rows only: no view, virtual table or generated column. */
function isPlainTable(db: Database, name: string): boolean {
  const [table] = db.pragma(`table_list(${name})`) as { type: string }[];
  if (table?.type !== 'table') return false;
  const columns = db.pragma(`table_xinfo(${name})`) as { hidden: number }[];
  return columns.every(({ hidden }) => hidden === 0);
}

function unpacked(stored: unknown): Buffer {
  if (!Buffer.isBuffer(stored) || stored.length > MOST_BYTES) throw new Error('Not a tile.');
  const isGzipOrZlib = stored[0] === 0x1f || stored[0] === 0x78;
  return isGzipOrZlib ? unzipSync(stored, { maxOutputLength: MOST_BYTES }) : stored;
}

/** By content, since many files state no format or the wrong one. Only a vector tile can be empty. */
function kindOf(tile: Buffer): TileKind | undefined {
  if (IMAGE_START.test(tile.toString('latin1', 0, 12))) return 'raster';
  return tile.length === 0 || tile[0] === LAYER_TAG ? 'vector' : undefined;
}
