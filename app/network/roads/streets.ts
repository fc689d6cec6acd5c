import { range } from 'd3-array';
import { bucketBy, sortBuckets } from '../../base/buckets';
import { DisjointSets } from '../../base/disjoint-sets';
import { msg, type Message } from '../../base/text/text';
import type { TextField } from '../../data/fields';
import type { Network } from '../network';
import { ontoMain, type DividedRoads } from './divided/divided-roads';
import { lesserBorders } from './divided/lesser-lines';
import { legAt, positionAt, traceRoutes, typicalBlock, type Routes } from './routes';

/** The network as people speak of it. Every place lies on one street; the longest comes first. */
export interface JoinedStreets {
  count: number;
  name: (string | null)[];
  /** A divided road counts once. */
  length: Float64Array;
  /** A street may fork, or have lesser lines beside it, and is then several routes. */
  routes: Routes;
  routeStreet: Int32Array;
  divided?: DividedRoads;
}

/**
 * Joins by the clean names of the street layer's rows, and by straight continuation where there are
 * none. Namesakes more than a few blocks apart stay apart: every town has its High Street.
 */
export function joinStreets(
  network: Network,
  names?: TextField,
  divided?: DividedRoads,
): JoinedStreets {
  const routes = traceRoutes(network, names?.codes, divided && lesserBorders(divided));
  const { path, legs } = routes;
  const routeName = path.start
    .subarray(0, -1)
    .map((first, route) => (routes.lesser[route] ? -1 : legs.name[path.items[first]]));
  const groups = groupNamesakes(network, routes, routeName, names?.dictionary.length ?? 0);
  if (divided) joinLesserRoutes(groups, routes, divided);
  const lengthAtRoot = new Float64Array(routes.count);
  routes.length.forEach((length, route) => {
    if (!routes.lesser[route]) lengthAtRoot[groups.find(route)] += length;
  });
  const roots = routeName
    .map((_, route) => route)
    .filter((route) => groups.find(route) === route)
    .sort((a, b) => lengthAtRoot[b] - lengthAtRoot[a] || a - b);
  const streetAtRoot = new Int32Array(routes.count);
  roots.forEach((root, street) => (streetAtRoot[root] = street));
  return {
    count: roots.length,
    name: Array.from(roots, (root) => names?.dictionary[routeName[root]] ?? null),
    length: Float64Array.from(roots, (root) => lengthAtRoot[root]),
    routes,
    routeStreet: routeName.map((_, route) => streetAtRoot[groups.find(route)]),
    divided,
  };
}

/** For a text column or a message. The number is the same in every analysis of the same network. */
export function streetLabel({ name }: JoinedStreets, street: number): string | Message {
  return name[street] ?? msg('Street {number}', { number: String(street + 1) });
}

/** Each belongs to the street that lies abreast of its middle, whatever its own name. */
function joinLesserRoutes(groups: DisjointSets, routes: Routes, divided: DividedRoads): void {
  const lesser = range(routes.count).filter((route) => routes.lesser[route]);
  const middles = lesser.map((route) => positionAt(routes, route, routes.length[route] / 2));
  const { edge, offset } = ontoMain(divided, {
    edge: Int32Array.from(middles, (middle) => middle.edge),
    offset: Float64Array.from(middles, (middle) => middle.offset),
  });
  lesser.forEach((route, i) =>
    groups.join(routes.legRoute[legAt(routes.legs, edge[i], offset[i])], route),
  );
}

const NAMESAKE_BLOCKS = 3;

function groupNamesakes(
  network: Network,
  routes: Routes,
  routeName: Int32Array,
  nameCount: number,
): DisjointSets {
  const groups = new DisjointSets(routes.count);
  const [west, east] = routeSpans(network, routes, network.shapeX);
  const [south, north] = routeSpans(network, routes, network.shapeY);
  const gap = NAMESAKE_BLOCKS * typicalBlock(network);
  const byName = bucketBy(routeName, nameCount);
  sortBuckets(byName, west);
  byName.items.forEach((a, slot) => {
    for (let next = slot + 1; next < byName.start[routeName[a] + 1]; next++) {
      const b = byName.items[next];
      if (west[b] > east[a] + gap) break;
      if (south[b] <= north[a] + gap && south[a] <= north[b] + gap) groups.join(a, b);
    }
  });
  return groups;
}

/** The least and the greatest coordinate of each route's edges, along one axis. */
function routeSpans(network: Network, routes: Routes, axis: Float64Array): Float64Array[] {
  const low = new Float64Array(routes.count).fill(Infinity);
  const high = new Float64Array(routes.count).fill(-Infinity);
  routes.legs.edge.forEach((edge, leg) => {
    const route = routes.legRoute[leg];
    for (let s = network.shapeStart[edge]; s < network.shapeStart[edge + 1]; s++) {
      low[route] = Math.min(low[route], axis[s]);
      high[route] = Math.max(high[route], axis[s]);
    }
  });
  return [low, high];
}
