import type { Message } from '../../../../base/text/text';
import type { Geometry } from '../../../../data/geometry';
import type { EventShares } from '../../../../network/roads/junction-sites';
import type { Name } from '../../../../network/roads/place-names';

/** Sites of one sort, with their events. */
export interface Population {
  shares: EventShares;
  count: number;
  /** The first so many are tested. Any others are there to be compared with. */
  tested: number;
  /** For each site, an index into `groupNames`: sites with the same one are alike. */
  groupOf: Int32Array;
  /** “junctions of three arms on quiet streets” */
  groupNames: Message[];
  /** “junctions”, for a site whose own group is too small. */
  name: Message;
  /** The events' weights, where the sites' very ends were drawn around the heaviest. */
  drawnBy?: Float64Array;
}

/** A site that gets a sheet. */
export interface Place {
  /** “junction-3” */
  id: string;
  name: Name;
  /** “Junction 3” */
  standing: Message;
  /** One row. */
  shape: Geometry;
  population: Population;
  site: number;
  /** Those among which false discoveries are controlled together, its own included. */
  family: Population[];
  /** Of a junction. */
  nodes?: number[];
}

/** A ranking, in which the first is at 1. */
export interface PlaceList {
  count: number;
  at(rank: number): Place;
}

/** For each event in use, how much of it counts at any of the sites. */
export function sharesAt(
  { event, site, share }: EventShares,
  eventCount: number,
  holds: (site: number) => boolean,
): Float64Array {
  const shares = new Float64Array(eventCount);
  site.forEach((own, i) => {
    if (own >= 0 && holds(own)) shares[event[i]] += share[i];
  });
  // Thirds must add up to a whole.
  return shares.map((own) => (Math.abs(own - 1) < 1e-9 ? 1 : own));
}
