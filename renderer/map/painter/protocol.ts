import type { TilesInView } from '../../../app/api/basemap';
import type { Extent, Geometry } from '../../../app/data/geometry';
import type { Shortfall } from '../../../app/figures/map/basemap/tiles';
import type { Hit } from '../../../app/figures/map/pick';
import type { Frame, Labels, Scene, StyledLayer } from '../../../app/figures/map/scene';
import type { Theme } from '../../../app/figures/palette';

/** Something large, which is left out where the worker has it from the previous scene. */
export interface Kept<Value> {
  key: number;
  value?: Value;
}

export interface SentScene extends Omit<Scene, 'layers'> {
  layers: (Omit<StyledLayer, 'geometry' | 'labels'> & {
    geometry: Kept<Geometry>;
    labels?: Kept<Labels>;
  })[];
}

/** What the worker does for the window. Requests are begun in order. */
export interface Painter {
  setScene(scene: SentScene): void;
  paint(frame: Frame): ImageBitmap;
  pickAt(request: { place: number[]; resolution: number }): Hit | null;
  pickWithin(extent: Extent): Hit | null;
  /** A worker serves one file in one theme. */
  paintBasemap(request: {
    frame: Frame;
    theme: Theme;
  }): Promise<{ picture: ImageBitmap } & Shortfall>;
}

/** What the window does for the worker, which cannot reach the host. */
export interface TileSupplier {
  readTiles(request: { frame: Frame; held: string[] }): Promise<TilesInView>;
}
