import { counted, msg, type Notice } from '../../../../base/text/text';
import type { SnappedEvents } from '../../../../plugin/inputs';
import type { Noun } from '../../../../records/subject';
import type { HotPlaces } from '../../../shared/hot-places';

/** A spot rests on an address that gives it this share of its events. */
export const ONE_ADDRESS = 2 / 3;

/**
 * For each spot, the share of its events that lie at its fullest address: a point that the file does
 * not put on a junction. That may be a real address, or where the geocoder put a whole street.
 */
export function shareAtOneAddress(
  { stacks, moved }: SnappedEvents,
  { sites, siteOf }: HotPlaces,
  spotOf: Int32Array,
  held: Float64Array,
): Float64Array {
  const fullest = new Float64Array(held.length);
  stacks.first.forEach((event, stack) => {
    const spot = spotOf[siteOf[event]];
    const isOnJunction =
      siteOf[event] >= sites.pieces.count && moved[event] <= 10 * sites.nodeReach;
    if (spot >= 0 && !isOnJunction) fullest[spot] = Math.max(fullest[spot], stacks.size[stack]);
  });
  return fullest.map((events, spot) => Math.min(1, events / held[spot]));
}

/** `ranks` are those of the spots that rest on one address, from 1. */
export function addressNotices(ranks: number[], { many: events }: Noun): Notice[] {
  return counted('spots-at-one-address', ranks.length, (count) =>
    msg(
      'In {count, plural, one {# spot} other {# spots}}, the first at rank {rank, number}, most of the {events} share one point that is no junction. Check that it is a real address, and not where unknown places were put.',
      { count, events, rank: ranks[0] },
    ),
  ).map((notice) => ({ ...notice, warning: true }));
}
