import { angleOf } from '../../base/angles';
import { cumulate } from '../distance-grid';
import { OrientationTensor, type PrincipalAxis } from './axes';
import { pairWalk, type Pattern, type Progress } from './pairs';

/** The directions of the pairs in a range of distances; in space, as seen from above. */
export interface PairOrientation {
  pairs: number;
  /** Weights by whole degree of axis, for `circularDensity`. */
  bins: Float64Array;
  /** K(r₁, r₂, α) of the one-sided sector from east to α = 0, 1, … 180. */
  sectorK: Float64Array;
  /** From the axis with most pairs to that with fewest. */
  axes: PrincipalAxis[];
}

/** Prepares the orientation of the pairs that are more than `from` and at most `to` apart. */
export function pairOrientation(
  window: Pattern['window'],
  from: number,
  to: number,
): (pattern: Omit<Pattern, 'window'>, progress?: Progress) => PairOrientation {
  const walk = pairWalk(window, to);
  return (pattern, progress) => {
    const [bins, sectors] = [new Float64Array(180), new Float64Array(181)];
    const tensor = new OrientationTensor(window.dimensions);
    let pairs = 0;
    walk(
      pattern,
      (_, { count, dx, dy, dz, distance }, weight) => {
        for (let i = 0; i < count; i++) {
          if (distance[i] <= from) continue;
          const angle = angleOf(dx[i], dy[i]) % 180;
          const degree = Math.floor(angle);
          bins[degree] += weight[i] * (1 - angle + degree);
          bins[(degree + 1) % 180] += weight[i] * (angle - degree);
          sectors[degree + 1] += weight[i] / 2;
          tensor.add(dx[i], dy[i], dz[i], weight[i]);
          pairs++;
        }
      },
      progress,
    );
    return { pairs, bins, sectorK: cumulate(sectors), axes: tensor.axes() };
  };
}

/**
 * Wong and Chiu's statistic: the greatest gap between the orientation distribution and the uniform
 * one, from whichever angle it starts. That is Kuiper's statistic, here to the whole degree.
 */
export function greatestGap({ sectorK }: PairOrientation): number {
  const gaps = sectorK.map((k, degree) => k / sectorK[180] - degree / 180);
  return Math.max(...gaps) - Math.min(...gaps);
}
