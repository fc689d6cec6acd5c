import { range } from 'd3-array';
import type { Network } from '../../network/network';
import { Disc } from '../../network/search/disc';
import { placeOfSite, type Sites } from '../hot-spots/places/sites';

export interface Zone {
  sites: Int32Array;
  /** Its first slot, where it runs along one road; unset for a disc, whose centre is its first site. */
  slot?: number;
}

/** One event is no pattern, and nor are two. */
export const FEWEST_IN_FLARE_UP = 3;

/** As shares of the largest radius. */
const RADII = [1 / 8, 1 / 4, 1 / 2, 1];
const LENGTHS = [1 / 4, 1 / 2, 1, 2, 4];
/** Discs of one size have their centres this share of the radius apart; stretches, of their length. */
const SPACING = { discs: 1 / 2, stretches: 1 / 4 };

/**
 * Discs along the streets and stretches of one road, in sizes that double. Large zones are spaced
 * widely, since a near copy of one tells nothing new. So an event lies in a few dozen
 * zones however dense the events are, and a scan costs in proportion to their number.
 *
 * `count` is the events at each site. Zones heed where events are, never when, so shuffles share them.
 */
export function layOutZones(
  network: Network,
  sites: Sites,
  count: Float64Array,
  radius: number,
): Zone[] {
  const busiestFirst = range(sites.count)
    .filter((site) => count[site] > 0)
    .sort((a, b) => count[b] - count[a] || a - b);
  const kept = new Map<string, Zone>();
  // Of those that hold the same events, the first and so the smallest stays.
  const offer = (zone: Zone): void => {
    const occupied = zone.sites.filter((site) => count[site] > 0);
    if (occupied.reduce((held, site) => held + count[site], 0) < FEWEST_IN_FLARE_UP) return;
    const key = occupied.sort().join();
    if (!kept.has(key)) kept.set(key, zone);
  };
  for (const share of LENGTHS) stretches(sites, count, share * radius).forEach(offer);
  for (const share of RADII) discs(network, sites, busiestFirst, share * radius).forEach(offer);
  return [...kept.values()];
}

/** Each begins and ends at an event. */
function stretches({ slots }: Sites, count: Float64Array, length: number): Zone[] {
  const { start, site, route, measure } = slots;
  const zones: Zone[] = [];
  for (let slot = 0, latest = -1; slot < site.length; slot++) {
    if (count[site[slot]] === 0) continue;
    const gap = route[latest] === route[slot] ? measure[slot] - measure[latest] : Infinity;
    if (gap < SPACING.stretches * length) continue;
    let last = (latest = slot);
    const beyond = start[route[slot] + 1];
    for (let next = slot; next < beyond && measure[next] <= measure[slot] + length; next++)
      if (count[site[next]] > 0) last = next;
    // A road that comes round to itself passes one node twice.
    zones.push({ slot, sites: Int32Array.from(new Set(site.subarray(slot, last + 1))) });
  }
  return zones;
}

/** A piece of street is in a disc if its middle is. */
function discs(network: Network, sites: Sites, centres: number[], radius: number): Zone[] {
  const { pieces } = sites;
  const disc = new Disc(network);
  const isServed = new Uint8Array(sites.count);
  const zones: Zone[] = [];
  for (const centre of centres) {
    if (isServed[centre]) continue;
    disc.centreOn(...placeOfSite(network, sites, centre));
    disc.growTo(radius);
    const inside = [centre];
    const consider = (site: number, distance: number): void => {
      if (distance <= radius && site !== centre) inside.push(site);
      if (distance < SPACING.discs * radius) isServed[site] = 1;
    };
    for (const node of disc.nodes.subarray(0, disc.nodeCount))
      consider(pieces.count + node, disc.distance[node]);
    for (const edge of disc.edges.subarray(0, disc.edgeCount)) {
      const first = pieces.edgeStart[edge];
      for (let piece = first; piece < pieces.edgeStart[edge + 1]; piece++)
        consider(piece, disc.distanceTo(edge, (piece - first + 0.5) * pieces.length[piece]));
    }
    zones.push({ sites: Int32Array.from(inside) });
  }
  return zones;
}
