import type { TextField } from '../../../app/data/fields';
import type { Extent, Geometry } from '../../../app/data/geometry';
import type { Palette } from '../../../app/figures/palette';

/** In `classOf`, a row that is not drawn. */
export const HIDDEN = 255;

export interface Labels extends Pick<TextField, 'codes' | 'dictionary'> {
  /** A result's: only its first rows in view are named, as on an exported map. */
  ranked?: boolean;
}

/** Chooses among the rules of the map style. */
export type Role = 'street' | 'data' | 'context' | 'area' | 'veil' | 'selected' | 'glow';

/** One layer of a scene, as the worker is told of it. */
export interface PainterLayer {
  /** Names the geometry, which is left out where the previous scene had it. */
  key: number;
  geometry?: Geometry;
  role: Role;
  classOf: Uint8Array;
  /** The classes, from the bottom up. */
  order: number[];
  labels?: Labels;
  pickable: boolean;
}

/** One pass over a class, in CSS pixels and colours. */
export interface Ink {
  fill?: string;
  stroke?: string;
  width: number;
  radius: number;
}

export interface Viewport {
  extent: Extent;
  /** Plane units per CSS pixel. */
  resolution: number;
  pixelRatio: number;
}

export interface Hit {
  layer: number;
  rows: Uint32Array;
}

/** What the worker does. Requests are answered in order. */
export interface Painter {
  setScene(layers: PainterLayer[]): void;
  /** `inks` is by layer, then class, then pass. */
  paint(request: { viewport: Viewport; inks: Ink[][][]; palette: Palette }): ImageBitmap;
  pickAt(request: { x: number; y: number; reach: number }): Hit | null;
  pickWithin(extent: Extent): Hit | null;
}
