import { basename } from 'node:path';
import type { BasemapReader, BasemapRequest, TilesInView } from '../../app/api/basemap';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Extent } from '../../app/data/geometry';
import type { CoordinateSystem } from '../../app/data/plane';
import { attributionText } from './attribution';
import { damagedBasemap, unlessDamaged, withTileFile } from './open';
import type { TileAddress, TileFile } from './tile-file';
import { boxesAround, meshOf, tilesOver, zoomOfWidth } from './tile-grid';

/** For one view. */
const MOST_TILES = 200;
/** A city's projection cannot hold a view wider than this, or the tiles of a coarser level. */
const WIDEST_METRES = 5_000_000;
const COARSEST_ZOOM = 4;
/** Each vector level serves from 512 CSS pixels a tile upwards, and each image around 256. */
const LEAST_TILE_PIXELS = { vector: 512, raster: 256 / Math.SQRT2 };
/** Of the box around the data, whose corners are mostly empty. */
const ENOUGH_COVER = 0.75;

export const basemapReader: BasemapReader = {
  describeBasemap: (request) =>
    withTileFile(request.path, async (file) => {
      const { path, extent } = request;
      const around = boxesAround(extent, systemOf(request));
      const covered = within(around, file.bounds);
      if (file.maxZoom < COARSEST_ZOOM) throw tooCoarse(path);
      if (!(await hasTiles(file, covered, path))) throw elsewhere(path);
      return {
        kind: file.kind,
        attribution: attributionText(await unlessDamaged(path, file.attribution)),
        coversAll: areaOf(covered) >= ENOUGH_COVER * areaOf(around),
      };
    }),

  readBasemapTiles: (request) =>
    withTileFile(request.path, async (file) => {
      const system = systemOf(request);
      const addresses = tilesInView(file, request.extent, request.resolution, system);
      const answer: TilesInView = { tiles: [], damaged: 0, tooWide: !addresses };
      const held = new Set(request.held);
      for (const address of addresses ?? []) {
        const key = address.join('/');
        if (held.has(key)) {
          answer.tiles.push({ key });
          continue;
        }
        const bytes = await file.tile(address).catch(() => void answer.damaged++);
        if (!bytes?.length) continue;
        const mesh = meshOf(address, system);
        answer.tiles.push({ key, content: { kind: file.kind, zoom: address[0], bytes, mesh } });
      }
      return answer;
    }),
};

/** Undefined where the view is too wide for the file. */
function tilesInView(
  file: TileFile,
  extent: Extent,
  resolution: number,
  system: CoordinateSystem,
): TileAddress[] | undefined {
  if (Math.max(extent[2] - extent[0], extent[3] - extent[1]) > WIDEST_METRES) return undefined;
  const boxes = within(boxesAround(extent, system), file.bounds);
  if (boxes.length === 0) return [];
  const ideal = zoomOfWidth(LEAST_TILE_PIXELS[file.kind] * resolution, boxes[0]);
  return finestTiles(file, boxes, Math.floor(ideal));
}

/** Those of the deepest level, up to `wanted`, that has few enough of them. */
function finestTiles(file: TileFile, boxes: Extent[], wanted: number): TileAddress[] | undefined {
  const coarsest = Math.max(file.minZoom, COARSEST_ZOOM);
  for (let zoom = Math.min(file.maxZoom, Math.max(coarsest, wanted)); zoom >= coarsest; zoom--) {
    const range = tilesOver(boxes, zoom);
    if (range.count <= MOST_TILES) return range.addresses();
  }
  return undefined;
}

/** Stated bounds are often the whole world. They are trusted only where the tiles are too many. */
async function hasTiles(file: TileFile, boxes: Extent[], path: string): Promise<boolean> {
  const addresses = finestTiles(file, boxes, file.maxZoom);
  if (!addresses) return true;
  let damaged = 0;
  for (const address of addresses) {
    if (await file.tile(address).catch(() => void damaged++)) return true;
  }
  if (damaged > 0) throw damagedBasemap(path);
  return false;
}

function within(boxes: Extent[], bounds: Extent): Extent[] {
  return boxes
    .map((box) => box.map((side, i) => (i < 2 ? Math.max : Math.min)(side, bounds[i])) as Extent)
    .filter(([west, south, east, north]) => west <= east && south <= north);
}

function areaOf(boxes: Extent[]): number {
  return boxes.reduce(
    (sum, [west, south, east, north]) => sum + (east - west) * (north - south),
    0,
  );
}

function systemOf({ plane }: BasemapRequest): CoordinateSystem {
  if (plane.system) return plane.system;
  throw new UserError(
    'basemap-needs-system',
    'The data have no coordinate system, so a basemap cannot be lined up with them. Add them to a new project with “Add a file with options…”, and name their system there.',
  );
}

function elsewhere(path: string): UserError {
  return new UserError(
    'basemap-elsewhere',
    msg(
      '“{file}” does not cover the place where the data lie. Choose a file for this area, or check the coordinate system of the data.',
      { file: basename(path) },
    ),
  );
}

function tooCoarse(path: string): UserError {
  return new UserError(
    'basemap-too-coarse',
    msg('“{file}” shows only whole continents. Choose a file with more detail.', {
      file: basename(path),
    }),
  );
}
