import type { PlaneUnit } from '../base/text/units';

export interface CoordinateSystem {
  name: string;
  wkt: string;
  /** Such as "EPSG:3797", where an authority defines the system. */
  code?: string;
}

/** The flat space that all of a project's layers share. X is always east and Y north. */
export interface Plane {
  /** Null where the data state no system and are used as they are. */
  system: CoordinateSystem | null;
  unit: PlaneUnit;
  /** True north at the data, in degrees anticlockwise from the X axis: 90 on a true grid. */
  north: number;
}

export const UNREFERENCED_PLANE: Plane = { system: null, unit: 'units', north: 90 };
