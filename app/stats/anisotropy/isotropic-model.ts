import type { Random } from '../../base/random';
import type { Points } from '../../data/geometry';
import type { ObservationWindow } from '../planar/window';
import { dot } from './axes';
import type { Interaction } from './interaction';
import { straussGivenCount, thomasGivenCount } from './processes';

export type IsotropicModel =
  | { kind: 'poisson' }
  | { kind: 'thomas'; intensity: number; spread: number }
  | { kind: 'strauss'; acceptance: number; range: number };

const SPREADS_TRIED = 60;
/** Keeps the odds of a move finite. */
const HARD_CORE = 1e-6;

/** A model of the plane with no direction whose K resembles the data's. */
export function fitIsotropicModel(interaction: Interaction): IsotropicModel {
  const { evident, regular, strongest, radii, k } = interaction;
  if (!evident) return { kind: 'poisson' };
  if (!regular) return fitThomas(interaction);
  const share = k[radii.indexOf(strongest)] / (Math.PI * strongest ** 2);
  return { kind: 'strauss', acceptance: Math.max(HARD_CORE, share), range: strongest };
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
 * Minimum contrast on (K − πr²)/r, whose error is about the same at every r. K − πr² is
 * (1 − exp(−r²/4σ²))/κ, so for each σ the best 1/κ is a linear regression.
 */
function fitThomas({ radii, k, strongest }: Interaction): IsotropicModel {
  const used = radii.subarray(1).filter((r) => r <= 3 * strongest);
  const excess = used.map((r, i) => Math.max(0, k[i + 1] - Math.PI * r * r) / r);
  const fits = Array.from({ length: SPREADS_TRIED }, (_, i) => {
    const spread = strongest * 10 ** (-i / SPREADS_TRIED);
    const shape = used.map((r) => -Math.expm1(-((r / (2 * spread)) ** 2)) / r);
    const slope = dot(shape, excess) / dot(shape, shape);
    return { spread, intensity: 1 / slope, explained: slope * dot(shape, excess) };
  });
  const { spread, intensity } = fits.reduce((a, b) => (b.explained > a.explained ? b : a));
  return { kind: 'thomas', intensity, spread };
}
