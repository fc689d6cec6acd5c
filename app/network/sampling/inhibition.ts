import { UserError } from '../../base/errors';
import type { Random } from '../../base/random';
import { msg, quantity } from '../../base/text/text';
import type { Network, Positions } from '../network';
import { Population } from './population';
import type { PositionSampler } from './sampling';

/** The streets count as full after this many arrivals in a row have been turned away. */
const PATIENCE = 5000;

/**
 * Simple sequential inhibition: uniform arrivals stay unless they come within `distance` of an
 * earlier one, by street. `count` is for the whole network, or one for each of its parts.
 */
export function sequentialInhibition(
  network: Network,
  uniform: PositionSampler,
  { count, distance }: { count: number | Int32Array; distance: number },
  random: Random,
): Positions {
  const population = new Population(network);
  const byPart = typeof count !== 'number';
  const missing = Int32Array.from(byPart ? count : [count]);
  const wanted = missing.reduce((sum, inPart) => sum + inPart, 0);
  for (let refused = 0; population.members.length < wanted;) {
    const arrivals = byPart
      ? uniform.byPart(missing, random)
      : uniform.anywhere(missing[0], random);
    for (const [i, edge] of arrivals.edge.entries()) {
      const arrival = { edge, offset: arrivals.offset[i] };
      if (!population.someWithin(arrival, distance)) {
        population.add(arrival);
        missing[byPart ? network.edgePart[edge] : 0]--;
        refused = 0;
      } else if (++refused === PATIENCE) {
        throw streetsFull(population.members.length, wanted, distance);
      }
    }
  }
  return population.positions();
}

function streetsFull(placed: number, wanted: number, distance: number): UserError {
  return new UserError(
    'count-not-reached',
    msg(
      'Only {placed, number} of {wanted, number} events found room on the streets at least {distance} apart. Try a shorter distance or fewer events.',
      { placed, wanted, distance: quantity(distance, 'length') },
    ),
  );
}
