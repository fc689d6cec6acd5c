import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import type { Random } from '../../base/random';
import type { Points } from '../../data/geometry';
import { clusteredShare, momentsOf } from '../cluster-share';
import { PointSearch } from '../planar/point-search';
import type { ObservationWindow } from '../planar/window';
import { ballSize, dot } from './axes';
import type { Interaction } from './interaction';
import { countOf, type Pattern } from './pairs';
import { straussGivenCount, thomasGivenCount } from './processes';

export type IsotropicModel =
  | { kind: 'poisson' }
  /** `share` of the points lie in clusters, and the rest anywhere. */
  | { kind: 'thomas'; intensity: number; spread: number; share: number }
  | { kind: 'strauss'; acceptance: number; range: number };

const SPREADS_TRIED = 60;
/** In standard deviations: a point has nearly all of its cluster this near. */
const CLUSTER_WIDTH = 3;
/** Keeps the odds of a move finite. */
const HARD_CORE = 1e-6;

/** A model with no direction whose K resembles the data's, whatever kind they are said to be. */
export function fitIsotropicModel(pattern: Pattern, interaction: Interaction): IsotropicModel {
  const { evident, strongest, radii, k } = interaction;
  if (!evident) return { kind: 'poisson' };
  const ratio = k[radii.indexOf(strongest)] / ballSize(strongest, pattern.window.dimensions);
  if (ratio > 1) return fitThomas(pattern, interaction);
  return { kind: 'strauss', acceptance: Math.max(HARD_CORE, ratio), range: strongest };
}

export function simulateModel(
  model: IsotropicModel,
  window: ObservationWindow,
  count: number,
  random: Random,
): Points {
  if (model.kind === 'poisson') return window.sample(count, random);
  return model.kind === 'thomas'
    ? thomasGivenCount(window, count, model, random)
    : straussGivenCount(window, count, model, random);
}

/**
 * Minimum contrast on K less the ball's size, over the root of that size, whose error is about the
 * same at every r. The excess is share²/κ times the chance that two points of a cluster lie within r,
 * less that for any two points, since their number is fixed. So each σ is a linear regression.
 */
function fitThomas(pattern: Pattern, { radii, k, strongest }: Interaction): IsotropicModel {
  const { dimensions, size } = pattern.window;
  const used = radii.subarray(1).filter((r) => r <= 3 * strongest);
  const balls = used.map((r) => ballSize(r, dimensions));
  const excess = balls.map((ball, i) => Math.max(0, k[i + 1] - ball) / Math.sqrt(ball));
  const fits = Array.from({ length: SPREADS_TRIED }, (_, i) => {
    const spread = strongest * 10 ** (-i / SPREADS_TRIED);
    const shape = balls.map((ball, j) => {
      const within = chiSquareCdf((used[j] / spread) ** 2 / 2, dimensions);
      return (within - ball / size) / Math.sqrt(ball);
    });
    const slope = dot(shape, excess) / dot(shape, shape);
    return { spread, slope, explained: slope * dot(shape, excess) };
  });
  const { spread, slope } = fits.reduce((a, b) => (b.explained > a.explained ? b : a));
  const share = shareInClusters(pattern, Math.min(CLUSTER_WIDTH * spread, radii[radii.length - 1]));
  return { kind: 'thomas', intensity: share ** 2 / slope, spread, share };
}

function shareInClusters(pattern: Pattern, reach: number): number {
  const { points, window } = pattern;
  const neighbours = new Float64Array(countOf(pattern));
  new PointSearch(points).each(reach, (centre, near) => (neighbours[centre] = near.count));
  const mean = (neighbours.length * ballSize(reach, window.dimensions)) / window.size;
  return clusteredShare(momentsOf(neighbours), { mean, variance: mean });
}
