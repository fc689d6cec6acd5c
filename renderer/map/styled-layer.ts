import { rowCount, type Geometry } from '../../app/data/geometry';
import type { Palette } from '../../app/figures/palette';
import type { SymbolClass } from '../../app/figures/symbology';
import type { Labels, Role } from './painter/protocol';

/** Some shapes, and how they look. */
export interface StyledLayer {
  geometry: Geometry;
  role: Role;
  classes: Pick<SymbolClass, 'colour' | 'weight'>[];
  /** For each row, an index into `classes`, or `HIDDEN`. */
  classOf: Uint8Array;
  labels?: Labels;
  /** Scales its symbols, on top of the shrinking of a crowded layer. */
  size?: number;
  pickable?: boolean;
}

export interface Scene<L extends StyledLayer = StyledLayer> {
  /** From the bottom up. */
  layers: L[];
  palette: Palette;
  /** What a unit of the plane counts as, for choosing the style's zoom level. */
  metresPerUnit: number;
}

export function plainLayer(geometry: Geometry, role: Role, colour: string): StyledLayer {
  const classOf = new Uint8Array(rowCount(geometry));
  return { geometry, role, classes: [{ colour, weight: 0.5 }], classOf };
}
