import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { angleOf, RADIANS_PER_DEGREE } from '../../base/angles';

/** In the plane, z is 0. */
export type Vector = [x: number, y: number, z: number];
export type Dimensions = 2 | 3;

/** An axis of a symmetric matrix, with its eigenvalue or another measure along it. */
export interface PrincipalAxis {
  vector: Vector;
  size: number;
}

/** From degrees anticlockwise from east, and degrees above the horizontal. */
export function unitVector(direction: number, elevation = 0): Vector {
  const [turn, tilt] = [direction * RADIANS_PER_DEGREE, elevation * RADIANS_PER_DEGREE];
  return [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
}

/** Of an axis, which has no sense: a direction in [0, 180), and the elevation looking that way. */
export function anglesOfAxis([x, y, z]: Vector): { direction: number; elevation: number } {
  const angle = angleOf(x, y);
  const rise = Math.atan2(angle < 180 ? z : -z, Math.hypot(x, y)) / RADIANS_PER_DEGREE;
  return { direction: angle % 180, elevation: rise + 0 };
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < Math.min(a.length, b.length); i++) sum += a[i] * b[i];
  return sum;
}

export function ballSize(radius: number, dimensions: Dimensions): number {
  return dimensions === 2 ? Math.PI * radius ** 2 : (4 / 3) * Math.PI * radius ** 3;
}

/** The share of all directions that a double cone holds. `halfAngle` is in degrees. */
export function coneShare(halfAngle: number, dimensions: Dimensions): number {
  return dimensions === 2 ? halfAngle / 90 : 1 - Math.cos(halfAngle * RADIANS_PER_DEGREE);
}

/** Evenly spread over the half circle, or in a golden spiral over the upper hemisphere. */
export function evenAxes(count: number, dimensions: Dimensions): Vector[] {
  const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));
  return Array.from({ length: count }, (_, i) =>
    dimensions === 2
      ? unitVector((180 * i) / count)
      : unitVector(GOLDEN_ANGLE * i, Math.asin((i + 0.5) / count) / RADIANS_PER_DEGREE),
  );
}

/** The axes of a symmetric matrix of two or three rows, the largest eigenvalue first. */
export function principalAxes(symmetric: number[][]): PrincipalAxis[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(symmetric),
    { assumeSymmetric: true },
  );
  return realEigenvalues
    .map((size, i): PrincipalAxis => {
      const [x, y, z = 0] = eigenvectorMatrix.getColumn(i);
      return { vector: [x, y, z], size };
    })
    .sort((a, b) => b.size - a.size);
}

/** The weighted sum of u uᵀ over unit vectors: its axes are where they gather and where they thin. */
export class OrientationTensor {
  /** xx, xy, xz, yy, yz, zz. */
  private readonly sums = new Float64Array(6);

  constructor(private readonly dimensions: Dimensions) {}

  /** The vector may have any length but 0. */
  add(x: number, y: number, z: number, weight: number): void {
    const { sums } = this;
    const scale = weight / (x * x + y * y + z * z);
    sums[0] += scale * x * x;
    sums[1] += scale * x * y;
    sums[2] += scale * x * z;
    sums[3] += scale * y * y;
    sums[4] += scale * y * z;
    sums[5] += scale * z * z;
  }

  axes(): PrincipalAxis[] {
    const [xx, xy, xz, yy, yz, zz] = this.sums;
    const rows = [
      [xx, xy, xz],
      [xy, yy, yz],
      [xz, yz, zz],
    ];
    return principalAxes(
      rows.slice(0, this.dimensions).map((row) => row.slice(0, this.dimensions)),
    );
  }
}

/**
 * Turns axes in order of how many close pairs they hold into the pattern's own, the longest first.
 * Clusters have most close pairs along their length; a regular pattern has fewest along its stretch.
 */
export function axesOfPattern(byPairs: PrincipalAxis[], regular: boolean): PrincipalAxis[] {
  return regular ? byPairs.toReversed() : byPairs;
}

/** The axes of a pattern in the plane that runs in this direction. */
export function axesAlong(direction: number): PrincipalAxis[] {
  return [
    { vector: unitVector(direction), size: 1 },
    { vector: unitVector(direction + 90), size: 0 },
  ];
}
