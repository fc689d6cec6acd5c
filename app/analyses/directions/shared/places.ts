import { counted, msg, quantity, type Notice } from '../../../base/text/text';
import { degree, type Network, type Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { findStacks } from '../../../network/stacks';

/** Events at one place have no direction between them. */
export function distinctPlaces(network: Network, positions: Positions): Positions {
  const { first, repeats } = findStacks(network, positions);
  return repeats === 0 ? positions : pickPositions(positions, first);
}

export function mergeNotices(merged: number, places: number): Notice[] {
  return counted('events-merged', merged, (count) =>
    msg(
      'Events at one location have no direction between them, so each location counts once: {count, plural, one {# event was} other {# events were}} merged, leaving {places, number} locations.',
      { count, places },
    ),
  );
}

/** Warns where far more places lie at junctions than the 2% or so that chance would put there. */
export function junctionNotices(network: Network, places: Positions): Notice[] {
  const within = network.length / network.edgeCount / 100;
  const count = countAtJunctions(network, places, within);
  const share = count / places.edge.length;
  if (share < 0.25) return [];
  const message = msg(
    '{share} of the locations lie at junctions. The shape of the blocks then sets the directions between them, which can look like a preference beside random events. Comparing with random junctions (--model junctions) allows for that.',
    { share: quantity(share, 'share') },
  );
  return [{ code: 'events-at-junctions', message, count, warning: true }];
}

function countAtJunctions(network: Network, places: Positions, distance: number): number {
  const { from, to, edgeLength } = network;
  return places.edge.filter(
    (edge, i) =>
      (places.offset[i] <= distance && degree(network, from[edge]) > 2) ||
      (edgeLength[edge] - places.offset[i] <= distance && degree(network, to[edge]) > 2),
  ).length;
}
