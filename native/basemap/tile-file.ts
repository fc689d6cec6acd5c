import { basename } from 'node:path';
import type { TileKind } from '../../app/api/basemap';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Extent } from '../../app/data/geometry';

/** Web Mercator's own numbering: columns from the west, rows from the north. */
export type TileAddress = [zoom: number, column: number, row: number];

/** An open PMTiles or MBTiles file. Its methods throw where the file is damaged. */
export interface TileFile {
  kind: TileKind;
  minZoom: number;
  maxZoom: number;
  /** In degrees, as the file states them. */
  bounds: Extent;
  /** As the file states it, often in HTML. */
  attribution(): Promise<string>;
  /** Uncompressed. Undefined where the file has no such tile. */
  tile(address: TileAddress): Promise<Uint8Array | undefined>;
  close(): void;
}

/** Far above any real tile or index. It stops a few bytes from unpacking to fill the memory. */
export const MOST_BYTES = 2 ** 25;

export function unsupportedTiles(path: string): UserError {
  return new UserError(
    'unsupported-tiles',
    msg(
      'Kerbline cannot draw the tiles in “{file}”. Use a file of Mapbox vector tiles, or of PNG, JPEG, WebP or AVIF images, compressed with gzip if at all.',
      { file: basename(path) },
    ),
  );
}
