import { greatest, least, mean, range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { msg, type Message } from '../../../base/text/text';
import { PathsBuilder, pathsOf, type Lines } from '../../../data/geometry';
import { coordinatesOf, drawStretch } from '../../../network/positions';
import { stretchesOf, type Span } from '../../../network/roads/along-routes';
import type { EventShares } from '../../../network/roads/junction-sites';
import { corridorNames, junctionNames, type Name } from '../../../network/roads/place-names';
import { legAt, measureAt } from '../../../network/roads/routes';
import { snapPoints } from '../../../network/snap';
import type { Sites } from '../../../records/sites/sites';
import { sitesInCorridors } from '../priority-streets/forecast/corridors';
import type { Forecast } from '../priority-streets/forecast/forecast';
import type { Ranking } from '../priority-streets/ranking';
import { spanLines, type Screen } from '../shared/screen';
import type { Measure, PlaceKind } from './inputs/measures';

/** Where a measure could go: every junction of the ranking, worst first, and then every corridor. */
export interface Places {
  count: number;
  junctionCount: number;
  screen: Screen;
  sites: Sites;
  corridors: Span[];
  /** Of each junction. */
  nodes: Int32Array[];
  junctionOrder: number[];
  /** What the junctions hold, and the corridors: of the events, and of the forecast's sites. */
  ofEvents: Holdings;
  ofSites: Holdings;
}

/** The `site` of these shares is a place, or −1. No two junctions share anything, nor two corridors. */
export type Holdings = Record<PlaceKind, EventShares>;

type Point = [x: number, y: number];

/** A pick finds its site within this distance, so that it outlasts small changes to the streets. */
const REACH_METRES = 30;

export function findPlaces(screen: Screen, ranking: Ranking, forecast: Forecast): Places {
  const { junctions, junctionOrder, corridors } = ranking;
  const { sites } = forecast;
  const junctionCount = junctionOrder.length;
  const { start, items } = bucketBy(junctions.ofNode, junctions.count);
  const afterJunctions = (shares: EventShares): EventShares => ({
    ...shares,
    site: shares.site.map((rank) => (rank < 0 ? -1 : junctionCount + rank)),
  });
  return {
    count: junctionCount + corridors.length,
    junctionCount,
    screen,
    sites,
    corridors,
    nodes: junctionOrder.map((junction) => items.subarray(start[junction], start[junction + 1])),
    junctionOrder,
    ofEvents: { junction: ranking.atJunctions, corridor: afterJunctions(ranking.inCorridors) },
    ofSites: {
      junction: {
        event: Int32Array.from(junctionOrder, (junction) => sites.ofJunction[junction]),
        site: Int32Array.from(junctionOrder.keys()),
        share: new Float64Array(junctionCount).fill(1),
      },
      corridor: afterJunctions(sitesInCorridors(screen, forecast, corridors)),
    },
  };
}

export function kindOf({ junctionCount }: Places, place: number): PlaceKind {
  return place < junctionCount ? 'junction' : 'corridor';
}

/** From 1, among those of its kind. */
export function rankOf({ junctionCount }: Places, place: number): number {
  return 1 + (place < junctionCount ? place : place - junctionCount);
}

export function placesOfKind({ count, junctionCount }: Places, kind: PlaceKind): number[] {
  return kind === 'junction' ? range(junctionCount) : range(junctionCount, count);
}

export function placeByRank(places: Places, kind: PlaceKind, rank: number): number | undefined {
  return placesOfKind(places, kind)[rank - 1];
}

/** Undefined for a junction. */
export function spanOf({ corridors, junctionCount }: Places, place: number): Span | undefined {
  return corridors[place - junctionCount];
}

/** NaN for a junction. */
export function lengthOf(places: Places, place: number): number {
  const span = spanOf(places, place);
  return span ? span.end - span.start : NaN;
}

export function costAt(places: Places, place: number, { applies, cost }: Measure): number {
  return applies === 'junction' ? cost : (cost * lengthOf(places, place)) / 1000;
}

/** A junction's centre, or the middle of a corridor's longest block, where no other corridor passes. */
export function pointOf(places: Places, place: number): Point {
  const { network, streets } = places.screen;
  const span = spanOf(places, place);
  const block =
    span &&
    greatest(stretchesOf(streets.routes, span), ({ entry, exit }) => Math.abs(exit - entry));
  const [x, y] = block
    ? coordinatesOf(network, {
        edge: Int32Array.of(block.edge),
        offset: Float64Array.of((block.entry + block.exit) / 2),
      })
    : [network.nodeX, network.nodeY].map(
        (axis) => mean(places.nodes[place] ?? [], (node) => axis[node]) ?? NaN,
      );
  return [x, y];
}

export function placeAt(places: Places, kind: PlaceKind, [x, y]: Point): number | undefined {
  const { network, streets, roads } = places.screen;
  const reach = REACH_METRES * places.sites.metre;
  if (kind === 'junction') {
    const away = (place: number): number => {
      const centre = pointOf(places, place);
      return Math.hypot(centre[0] - x, centre[1] - y);
    };
    const nearest = least(placesOfKind(places, kind), away);
    return nearest !== undefined && away(nearest) <= reach ? nearest : undefined;
  }
  const snapped = snapPoints(network, Float64Array.of(x, y), reach);
  if (snapped.edge[0] < 0) return undefined;
  const { edge, offset } = roads.ontoMain(snapped);
  const { routes } = streets;
  const leg = legAt(routes.legs, edge[0], offset[0]);
  const at = measureAt(routes, leg, offset[0]);
  const rank = places.corridors.findIndex(
    ({ route, start, end }) => route === routes.legRoute[leg] && start <= at && at <= end,
  );
  return rank < 0 ? undefined : places.junctionCount + rank;
}

/** No two alike. */
export function namesOf(places: Places, listed: number[]): Map<number, Name> {
  const junctions = listed.filter((place) => kindOf(places, place) === 'junction');
  const corridors = listed.filter((place) => kindOf(places, place) === 'corridor');
  const names = [
    ...junctionNames(
      places.screen,
      junctions.map((place) => places.nodes[place]),
    ),
    ...corridorNames(
      places.screen,
      corridors.flatMap((place) => spanOf(places, place) ?? []),
    ),
  ];
  return new Map([...junctions, ...corridors].map((place, i) => [place, names[i]]));
}

/** How a pick names a place: in words for the reader, then by a position, which no new ranking changes. */
export function keyOf(places: Places, place: number, name: Name): Message {
  const digits = Math.max(0, Math.ceil(-Math.log10(places.sites.metre)));
  const where = [kindOf(places, place), ...pointOf(places, place).map((at) => at.toFixed(digits))];
  return msg('{name} @ {where}', { name, where: where.join(' ') });
}

/** One row for each: a corridor with all its carriageways, or the arms of a junction within its radius. */
export function linesOf(places: Places, listed: number[]): Lines {
  const { network, parts, junctions } = places.sites;
  const corridors = spanLines(
    places.screen,
    listed.map((place) => [spanOf(places, place) ?? []].flat()),
  );
  const { start, items } = bucketBy(parts.junction, junctions.count);
  const builder = new PathsBuilder();
  listed.forEach((place, row) => {
    if (kindOf(places, place) === 'corridor') return builder.addRow(pathsOf(corridors, row));
    const junction = places.junctionOrder[place];
    for (const part of items.subarray(start[junction], start[junction + 1]))
      drawStretch(builder, network, {
        edge: parts.edge[part],
        start: parts.start[part],
        end: parts.end[part],
      });
    builder.endRow();
  });
  return builder.finish('lines');
}
