import { randomStream } from '../../../../app/base/random';
import { coordinatesOf } from '../../../../app/network/positions';
import { plant, plantedTown } from '../../../support/planted';
import { projectOf } from '../../../support/projects';

export const town = plantedTown();
export const METHODS = ['neighbours', 'streets'];

/** About 300 events over the whole town. */
export const CLUTTER = { on: town.all, rate: 0.0075 };

/** The extra events that make a sub-network that many times as busy as the clutter. */
export const times = (ratio, on) => ({ on, rate: (ratio - 1) * CLUTTER.rate, feature: true });

export function eventsOf(features, seed = 1) {
  const { positions, truth } = plant(town.network, [CLUTTER, ...features], randomStream(seed));
  return { xy: [...coordinatesOf(town.network, positions)], truth };
}

export const townWith = (events, eventFields?) =>
  projectOf({ streets: town.streets, streetFields: town.streetFields, events, eventFields });

export const total = (values) => values.reduce((sum, value) => sum + (value || 0), 0);
