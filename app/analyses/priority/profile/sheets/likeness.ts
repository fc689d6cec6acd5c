import { range, sum } from 'd3-array';
import { msg, type Message } from '../../../../base/text/text';
import type { Positions } from '../../../../network/network';
import { categoriesOf, onStretches, surveySites } from '../../../../records/sites/factors';
import { eventsAtSites, partsAt, type Sites } from '../../../../records/sites/sites';
import type { Population } from './place';

/** What makes sites alike. It comes from the streets alone, and owes nothing to the events. */
export interface Likeness {
  sites: Sites;
  /** “on roads of class “primary”” */
  roads: Message[];
  /** For each of the sites, an index into `roads`: at a junction, that of its major road. */
  roadOf: Int32Array;
  /** For each junction among the sites, from the first. */
  armCount: Float64Array;
}

/** With no class of street, the shares of the length that carry the most shortest trips, and the next most. */
const THROUGH_ROUTES = [0.1, 0.35];

export function likenessOf(sites: Sites): Likeness {
  const surveyed = surveySites(sites);
  const { arms, trips } = surveyed;
  const { classes } = sites.exposure;
  const armCount = arms.count();
  if (classes) {
    const { stretches, major } = categoriesOf(surveyed, classes);
    const roads = [
      ...classes.dictionary.map((name) => msg('on roads of class “{name}”', { name })),
      msg('on roads with no class'),
    ];
    return { sites, roads, roadOf: Int32Array.from([...stretches, ...major]), armCount };
  }
  const own = [...onStretches(sites, trips), ...arms.majorAndMinor(trips).major];
  const cuts = cutsByLength(own, sites.length);
  return {
    sites,
    roads: [
      msg('on the main through routes'),
      msg('on lesser through routes'),
      msg('on side streets'),
    ],
    roadOf: Int32Array.from(own, (share) => cuts.filter((cut) => share < cut).length),
    armCount,
  };
}

/** The sort of road at each place; −1 beyond the records. */
export function roadsAt({ sites, roadOf }: Likeness, places: Positions): Int32Array {
  return partsAt(sites.parts, places).map((part) => roadOf[sites.ofPart[part]] ?? -1);
}

/**
 * Some places, then the junctions and stretches with the events that are in none of them. `placeOf` has
 * −1 for those. Without `roads`, which gives each place's sort of road, all are alike.
 */
export function amongTheRest(
  { sites, roadOf, roads: names }: Likeness,
  events: Positions,
  { placeOf, count, roads }: { placeOf: Int32Array; count: number; roads?: ArrayLike<number> },
): Population {
  const shares = eventsAtSites(sites, events);
  const site = shares.site.map((own, i) => {
    const place = placeOf[shares.event[i]];
    return place >= 0 ? place : own < 0 ? -1 : count + own;
  });
  const name = msg('junctions and stretches');
  return {
    shares: { ...shares, site },
    count: count + sites.count,
    tested: count,
    groupOf: roads
      ? Int32Array.from([...Array.from(roads), ...roadOf])
      : new Int32Array(count + sites.count),
    groupNames: roads
      ? names.map((road) => msg('junctions and stretches {road}', { road }))
      : [name],
    name,
  };
}

function cutsByLength(trips: number[], length: Float64Array): number[] {
  const order = range(trips.length).sort((a, b) => trips[b] - trips[a]);
  const whole = sum(length);
  return THROUGH_ROUTES.map((share) => {
    let taken = 0;
    return trips[order.find((site) => (taken += length[site]) >= share * whole) ?? 0];
  });
}
