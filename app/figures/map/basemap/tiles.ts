import { intersects } from 'ol/extent.js';
import type RenderFeature from 'ol/render/Feature.js';
import type { TileContent, TilesInView } from '../../../api/basemap';
import type { Theme } from '../../palette';
import type { Size } from '../../pen';
import type { Sheet } from '../render';
import { grown, type Frame } from '../scene';
import { basemapStyle } from '../styles';
import { rasterTile, type RasterTile } from './raster-tile';
import { readVectorTile, type VectorTile } from './vector-tile';

/** What is amiss with a picture. */
export type Shortfall = Pick<TilesInView, 'damaged' | 'tooWide'>;

export interface Tiles<Image> extends Shortfall {
  vectors: VectorTile[];
  rasters: RasterTile<Image>[];
}

interface TileSource<Image> {
  /** Those named in `held` may come without their content. */
  read(frame: Frame, held: string[]): Promise<TilesInView>;
  decodeImage(bytes: Uint8Array): Promise<Image>;
  theme: Theme;
}

/** Kept besides those in view, for when the user pans or zooms back. */
const SPARE_TILES = 48;

/** Gives the decoded tiles of one frame after another. Call it again only once it has answered. */
export function tileLoader<Image extends Size>(
  source: TileSource<Image>,
): (frame: Frame) => Promise<Tiles<Image>> {
  /** The least recently drawn first. Null is a tile that could not be decoded. */
  const held = new Map<string, VectorTile | RasterTile<Image> | null>();
  const decode = async (content: TileContent): Promise<VectorTile | RasterTile<Image>> =>
    content.kind === 'vector'
      ? readVectorTile(content, source.theme)
      : rasterTile(await source.decodeImage(content.bytes), content);
  return async (frame) => {
    const { tiles, damaged, tooWide } = await source.read(frame, [...held.keys()]);
    const found: Tiles<Image> = { vectors: [], rasters: [], damaged, tooWide };
    for (const { key, content } of tiles) {
      const tile = content ? await decode(content).catch(() => null) : (held.get(key) ?? null);
      held.delete(key);
      held.set(key, tile);
      if (!tile) found.damaged++;
      else if ('image' in tile) found.rasters.push(tile);
      else found.vectors.push(tile);
    }
    for (const key of [...held.keys()].slice(0, -tiles.length - SPARE_TILES)) held.delete(key);
    return found;
  };
}

/** All tiles share a sheet, so that each rule is drawn across them all and their overlaps do not show. */
export function basemapSheets(tiles: VectorTile[], frame: Frame): Sheet[] {
  const styler = basemapStyle(frame.resolution);
  const reach = grown(frame, 50);
  const inView = (features: RenderFeature[]): RenderFeature[] =>
    features.filter((feature) => intersects(reach, feature.getExtent()));
  return [
    { features: inView(tiles.flatMap(({ shapes }) => shapes)), styler },
    { features: inView(tiles.flatMap(({ names }) => names)), styler, labels: true },
  ];
}
