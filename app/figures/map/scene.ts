import type { TextField } from '../../data/fields';
import { rowCount, type Extent, type Geometry } from '../../data/geometry';
import type { Plane } from '../../data/plane';
import type { Palette } from '../palette';
import type { SymbolClass } from '../symbology';

/** What a map shows, on screen and on paper, but not yet at any size. Plain data. */
export interface Scene<Layer extends StyledLayer = StyledLayer> {
  /** From the bottom up. */
  layers: Layer[];
  palette: Palette;
  /** What a unit of the plane counts as, for choosing the style's zoom level. */
  metresPerUnit: number;
}

/** Some shapes, and how they look. */
export interface StyledLayer {
  geometry: Geometry;
  role: Role;
  classes: Pick<SymbolClass, 'colour' | 'weight'>[];
  /** For each row, an index into `classes`, or `HIDDEN`. */
  classOf: Uint8Array;
  labels?: Labels;
  pickable?: boolean;
}

/** Chooses among the rules of `resources/map-styles/data.json`, which says what each is. */
export type Role =
  | 'street'
  | 'excluded'
  | 'data'
  | 'backdrop'
  | 'close-backdrop'
  | 'context'
  | 'area'
  | 'veil'
  | 'selected'
  | 'glow';

/** In `classOf`, a row that is not drawn. */
export const HIDDEN = 255;

export interface Labels extends Pick<TextField, 'codes' | 'dictionary'> {
  /** A result's, whose rows come best first. Only the first in view are written. */
  ranked?: boolean;
}

/** The part of the plane that is drawn, and how finely. */
export interface Frame {
  extent: Extent;
  /** Plane units per CSS pixel. */
  resolution: number;
  pixelRatio: number;
  /** CSS pixels along each edge that are not in sight. */
  margin?: number;
}

const BLOCK_METRES = 80;

export function plainLayer(geometry: Geometry, role: Role, colour: string): StyledLayer {
  const classOf = new Uint8Array(rowCount(geometry));
  return { geometry, role, classes: [{ colour, weight: 0.5 }], classOf };
}

/** Where the unit is unknown, the data are styled as a town with a block for each of their rows. */
export function metresPerUnitOf(
  { unit }: Plane,
  [west, south, east, north]: Extent,
  rows: number,
): number {
  if (unit === 'm') return 1;
  const guess = (BLOCK_METRES * Math.sqrt(rows)) / Math.max(east - west, north - south);
  return guess > 0 && guess < Infinity ? guess : 1;
}

/** A frame of so many CSS pixels around a centre. */
export function frameAround(
  [x, y]: number[],
  [width, height]: number[],
  resolution: number,
  pixelRatio: number,
): Frame {
  const [across, up] = [(width * resolution) / 2, (height * resolution) / 2];
  return { extent: [x - across, y - up, x + across, y + up], resolution, pixelRatio };
}

/** A frame's extent with so many CSS pixels added on each side. */
export function grown({ extent, resolution }: Frame, pixels: number): Extent {
  return extent.map((side, i) => side + (i < 2 ? -pixels : pixels) * resolution) as Extent;
}
