// Angles are in degrees anticlockwise from east.

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** In [0, 360). */
export function angleOf(dx: number, dy: number): number {
  const degrees = Math.atan2(dy, dx) / RADIANS_PER_DEGREE;
  return degrees < 0 ? (degrees + 360) % 360 : degrees + 0;
}

/** In [0, period). */
export function wrapAngle(degrees: number, period: number = 360): number {
  return ((degrees % period) + period) % period;
}

/** The shortest turn that takes `from` to `to`: anticlockwise is positive. */
export function turnBetween(from: number, to: number, period: number = 360): number {
  return wrapAngle(to - from + period / 2, period) - period / 2;
}
