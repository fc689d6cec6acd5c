import { UserError } from '../../base/errors';
import type { Random } from '../../base/random';
import { msg } from '../../base/text/text';
import type { Network, Positions } from '../network';
import { coordinatesOf } from '../positions';
import { inCone, type Cone } from './matern';
import { Population, type Member } from './population';
import { PositionSampler } from './sampling';

export interface ImmigrationDeath {
  cone: Cone;
  /** Events interact while their distance by street lies between these. */
  rMin: number;
  rMax: number;
  /** An arrival's chance of staying is multiplied by this for each neighbour outside the cone. */
  acceptance: number;
  /** Of each event, per arrival. */
  deathRate: number;
  /** The length of the burn-in. */
  arrivals: number;
  /** If given, the population never exceeds it, and the run ends only once it is that large. */
  count?: number;
}

interface Settler extends Member {
  x: number;
  y: number;
}

/**
 * The directional immigration–death process of Moradi et al. (2021). Only events in range bear on an
 * arrival: read as printed, their equation 13 would hold the whole pattern within `rMax`.
 */
export function immigrationDeath(
  network: Network,
  model: ImmigrationDeath,
  random: Random,
  progress: (fraction: number) => void = () => undefined,
): Positions {
  const { cone, rMin, rMax, acceptance, deathRate, arrivals, count } = model;
  const population = new Population<Settler>(network);
  const { members } = population;
  const uniform = new PositionSampler(network);
  const isRefused = (arrival: Settler): boolean =>
    population.someWithin(
      arrival,
      rMax,
      ({ x, y }, distance) =>
        distance > rMin && !inCone(cone, x - arrival.x, y - arrival.y) && random() >= acceptance,
    );
  let largest = 0;
  for (let step = 0; step < arrivals || members.length < (count ?? 0); step++) {
    if (step === 2 * arrivals) throw neverFull(largest, count ?? 0, step);
    if (step % 1024 === 0) progress(Math.min(1, step / arrivals));
    // Arrivals come at rate 1 and deaths at the population's total rate; the next is either.
    while (random() * (1 + deathRate * members.length) >= 1) {
      population.remove(Math.floor(random() * members.length));
    }
    if (members.length === count) continue;
    const place = uniform.anywhere(1, random);
    const [x, y] = coordinatesOf(network, place);
    const arrival = { edge: place.edge[0], offset: place.offset[0], x, y };
    if (!isRefused(arrival)) population.add(arrival);
    if (step >= arrivals) largest = Math.max(largest, members.length);
  }
  return population.positions();
}

function neverFull(largest: number, count: number, arrivals: number): UserError {
  return new UserError(
    'count-not-reached',
    msg(
      'After {arrivals, number} arrivals the pattern had settled at no more than {largest, number} events, and {count, number} were asked for. Try fewer events, a shorter range, a wider tolerance, a lower death rate or more arrivals.',
      { arrivals, largest, count },
    ),
  );
}
