import type { Random } from '../../base/random';
import { monteCarloP } from '../envelope';

/** A replicate's differences between directions, integrated over a range of distances. */
export interface ReplicateContrast {
  /** T_z: between the suspected axis and the others. */
  suspected: number;
  /** T_xy: between two axes that a stretch along the suspected one would leave alike. */
  reference: number;
}

/**
 * Redenbach et al. (2009). In space the curves lie along the suspected axis and the two others. In
 * the plane they lie along it, across it, and on its two diagonals, which mirror each other. Returns
 * the contrast as observed, and then as it would be with the axes in each other role.
 */
export function replicateContrasts(
  curves: Float64Array[],
  step: number,
  firstStep: number,
): ReplicateContrast[] {
  const gap = (a: number, b: number): number =>
    curves[a].reduce(
      (sum, value, k) => (k > firstStep ? sum + step * Math.abs(value - curves[b][k]) : sum),
      0,
    );
  if (curves.length === 4) {
    return [
      { suspected: gap(0, 1), reference: gap(2, 3) },
      { suspected: gap(2, 3), reference: gap(0, 1) },
    ];
  }
  return [0, 1, 2].map((z) => {
    const [x, y] = [(z + 1) % 3, (z + 2) % 3];
    return { suspected: Math.min(gap(x, z), gap(y, z)), reference: gap(x, y) };
  });
}

/** One p-value for all replicates: with no preferred direction, the axes can swap roles in each. */
export function replicateTest(
  replicates: ReplicateContrast[][],
  simulations: number,
  random: Random,
): number {
  const total = (roleOf: (roles: number) => number): number =>
    replicates.reduce((sum, roles) => {
      const { suspected, reference } = roles[roleOf(roles.length)];
      return sum + suspected - reference;
    }, 0);
  const swapped = Array.from({ length: simulations }, () =>
    total((roles) => Math.floor(random() * roles)),
  );
  return monteCarloP(
    total(() => 0),
    swapped,
  );
}
