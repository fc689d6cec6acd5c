import type { Random } from '../../base/random';
import type { Network, Positions } from '../network';
import { countByPart } from '../positions';
import { junctionSampler } from '../roads/junctions';
import { PositionSampler, type Stretches } from './sampling';

/**
 * Where events would fall if none influenced another, as plain data.
 * Every model keeps the number of events in each part.
 */
export type Chance = { counts: Int32Array } & (
  | { kind: 'scatter'; stretches?: Stretches }
  /** With `distinct`, no junction is drawn twice: the model for events merged by location. */
  | { kind: 'junctions'; distinct: boolean }
);

/** Independent events: uniform along the streets, or by the weights of some stretches. */
export function scatterModel(network: Network, like: Positions, stretches?: Stretches): Chance {
  return { kind: 'scatter', counts: countByPart(network, like), stretches };
}

/** Events on junctions only, each junction as likely as the next. */
export function junctionModel(network: Network, like: Positions, distinct = false): Chance {
  return { kind: 'junctions', counts: countByPart(network, like), distinct };
}

export function chanceSampler(network: Network, model: Chance): (random: Random) => Positions {
  if (model.kind === 'junctions') return junctionSampler(network, model.counts, model.distinct);
  const sampler = new PositionSampler(network, model.stretches);
  return (random) => sampler.byPart(model.counts, random);
}
