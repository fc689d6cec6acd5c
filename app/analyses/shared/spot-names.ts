import { greatest, sum } from 'd3-array';
import { msg } from '../../base/text/text';
import type { TextField } from '../../data/fields';
import { degree, type Network } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import {
  corridorName,
  distinctNames,
  junctionName,
  type Gazetteer,
  type Name,
} from '../../network/roads/place-names';
import { layOutRoutes } from '../../network/roads/place-on-routes';
import { segmentIndex } from '../../network/snap';
import type { JoinedStreets } from '../../network/roads/streets';
import { placeOfSite, type Sites } from '../../stats/hot-spots/places/sites';

/** `slot` is set for a run along one road, and is its first. */
interface Zone {
  sites: Int32Array;
  slot?: number;
}

/** A spot is its junction where that and its arms' first pieces hold this share of the events. */
const AT_THE_JUNCTION = 2 / 3;
const CROSS_STREET_METRES = 100;

/** “A and B” for a junction, “X from A to B” for a run, and “A and B, with the streets around” for the rest. */
export function nameSpots(
  network: Network,
  found: { streets: JoinedStreets; sites: Sites; spots: Zone[] },
  count: Float64Array,
  { metre, names }: { metre: number; names?: TextField },
): Name[] {
  const { streets, sites } = found;
  const { pieces, slots, slotsOfSite } = sites;
  const { crossings } = layOutRoutes(network, streets, metre);
  const gazetteer: Gazetteer = {
    network,
    streets,
    screening: { crossings, window: 2 * CROSS_STREET_METRES * metre },
  };
  const half = (slot: number): number => (pieces.length[slots.site[slot]] ?? 0) / 2;
  const runName = (first: number, last: number): Name => {
    const route = slots.route[first];
    const start = Math.max(0, slots.measure[first] - half(first) - metre);
    const end = Math.min(streets.routes.length[route], slots.measure[last] + half(last) + metre);
    return corridorName(gazetteer, { route, start, end });
  };
  const nameOf = (zone: Zone): Name => {
    const inside = new Set(zone.sites);
    const heldAt = (node: number): number =>
      sum([pieces.count + node, ...armsOf(network, sites, node)], (site) =>
        inside.has(site) ? count[site] : 0,
      );
    const nodes = Array.from(zone.sites, (site) => site - pieces.count).filter(
      (node) => node >= 0 && degree(network, node) > 2,
    );
    const busiest = greatest(nodes, heldAt);
    const junction = busiest === undefined ? undefined : junctionName(streets, [busiest]);
    if (
      junction &&
      heldAt(busiest ?? 0) >= AT_THE_JUNCTION * sum(zone.sites, (site) => count[site])
    )
      return junction;
    const { slot } = zone;
    if (slot !== undefined) return runName(slot, slot + zone.sites.length - 1);
    if (junction) return msg('{junction}, with the streets around', { junction });
    const centre = slotsOfSite.items[slotsOfSite.start[zone.sites[0]]];
    return runName(centre, centre);
  };
  const isNamed = (zone: Zone): boolean =>
    zone.sites.some((site) =>
      slotsOfSite.items
        .subarray(slotsOfSite.start[site], slotsOfSite.start[site + 1])
        .some((slot) => streets.name[streets.routeStreet[slots.route[slot]]] !== null),
    );
  return distinctNames(
    found.spots.map((zone) => {
      const [edge, offset] = placeOfSite(network, sites, zone.sites[0]);
      const [x, y] = coordinatesOf(network, {
        edge: Int32Array.of(edge),
        offset: Float64Array.of(offset),
      });
      const near = isNamed(zone) ? undefined : nearestName(network, names, x, y);
      return { name: near ? msg('An unnamed street near {near}', { near }) : nameOf(zone), x, y };
    }),
  );
}

/** The first piece of each street that leaves a node. */
export function armsOf(
  { arcStart, arcEdge, from }: Network,
  { pieces }: Sites,
  node: number,
): number[] {
  const { edgeStart } = pieces;
  return Array.from(arcEdge.subarray(arcStart[node], arcStart[node + 1]), (edge) =>
    from[edge] === node ? edgeStart[edge] : edgeStart[edge + 1] - 1,
  );
}

function nearestName(
  network: Network,
  names: TextField | undefined,
  x: number,
  y: number,
): string | undefined {
  if (!names) return undefined;
  const { boxes, segment } = segmentIndex(network);
  const nameOf = (item: number): string | undefined =>
    names.dictionary[names.codes[network.shapeRow[segment[item]]]];
  return boxes.neighbors(x, y, 1, Infinity, (item) => nameOf(item) !== undefined).map(nameOf)[0];
}
