import { bucketBy, sortBuckets, type Buckets } from '../../../base/buckets';
import type { Network, Positions } from '../../../network/network';
import {
  cutPieces,
  pieceAt,
  pieceMiddles,
  pieceOffset,
  type Pieces,
} from '../../../network/pieces';
import { passagesAt } from '../../../network/roads/along-routes';
import { junctionTolerance } from '../../../network/roads/junction-sites';
import { legAt, measureAt, type Routes } from '../../../network/roads/routes';
import type { Stretches } from '../../../network/sampling/sampling';

/** What hot spots are made of: the short pieces of street, and after them the nodes. Plain data. */
export interface Sites {
  count: number;
  pieces: Pieces;
  /** 0 for a node, and for a piece of a divided road's lesser lines. */
  length: Float64Array;
  /** An event this near a node is on it. */
  nodeReach: number;
  /** The sites along route r fill the slots `start[r] ≤ slot < start[r + 1]`, in order. */
  slots: { start: Int32Array; route: Int32Array; site: Int32Array; measure: Float64Array };
  slotsOfSite: Buckets;
}

export function cutSites(
  network: Network,
  routes: Routes,
  longest: number,
  isMainAt: (places: Positions) => Uint8Array,
): Sites {
  const pieces = cutPieces(network, longest);
  const middles = pieceMiddles(pieces);
  const count = pieces.count + network.nodeCount;
  const isMain = isMainAt(middles);
  const length = new Float64Array(count).map((_, site) => (isMain[site] ? pieces.length[site] : 0));
  const [route, site, measure]: number[][] = [[], [], []];
  const add = (own: number, at: { route: number; measure: number }): void => {
    site.push(own);
    route.push(at.route);
    measure.push(at.measure);
  };
  middles.offset.forEach((offset, piece) => {
    const leg = legAt(routes.legs, middles.edge[piece], offset);
    add(piece, { route: routes.legRoute[leg], measure: measureAt(routes, leg, offset) });
  });
  for (let node = 0; node < network.nodeCount; node++) {
    for (const passage of passagesAt(routes, node)) add(pieces.count + node, passage);
  }
  const order = bucketBy(route, routes.count);
  sortBuckets(order, measure);
  const { start, items } = order;
  const slots = {
    start,
    route: items.map((i) => route[i]),
    site: items.map((i) => site[i]),
    measure: Float64Array.from(items, (i) => measure[i]),
  };
  return {
    count,
    pieces,
    length,
    nodeReach: junctionTolerance(network),
    slots,
    slotsOfSite: bucketBy(slots.site, count),
  };
}

export function sitesOf(network: Network, sites: Sites, { edge, offset }: Positions): Int32Array {
  const siteOf = new Int32Array(edge.length);
  for (let i = 0; i < edge.length; i++) siteOf[i] = siteAt(network, sites, edge[i], offset[i]);
  return siteOf;
}

export function countAtSites({ count }: Sites, siteOf: Int32Array): Float64Array {
  const counts = new Float64Array(count);
  for (let i = 0; i < siteOf.length; i++) counts[siteOf[i]]++;
  return counts;
}

/** Shares out the weights of some stretches and single places. */
export function spreadOverSites(network: Network, sites: Sites, all: Stretches[]): Float64Array {
  const { pieces } = sites;
  const sums = new Float64Array(sites.count);
  for (const { edge, start, end, weight } of all) {
    for (let i = 0; i < edge.length; i++) {
      if (start[i] === end[i]) {
        sums[siteAt(network, sites, edge[i], start[i])] += weight[i];
        continue;
      }
      for (let p = pieceAt(pieces, edge[i], start[i]); p <= pieceAt(pieces, edge[i], end[i]); p++) {
        const from = pieceOffset(pieces, p);
        const shared = Math.min(end[i], from + pieces.length[p]) - Math.max(start[i], from);
        sums[p] += (weight[i] * Math.max(0, shared)) / (end[i] - start[i]);
      }
    }
  }
  return sums;
}

/** A piece's middle, or a node's end of its first edge. */
export function placeOfSite(
  network: Network,
  { pieces }: Sites,
  site: number,
): [edge: number, offset: number] {
  if (site < pieces.count)
    return [pieces.edge[site], pieceOffset(pieces, site) + pieces.length[site] / 2];
  const node = site - pieces.count;
  const edge = network.arcEdge[network.arcStart[node]];
  return [edge, network.from[edge] === node ? 0 : network.edgeLength[edge]];
}

function siteAt(
  { from, to, edgeLength }: Network,
  { pieces, nodeReach }: Sites,
  edge: number,
  offset: number,
): number {
  const ahead = edgeLength[edge] - offset;
  if (Math.min(offset, ahead) > nodeReach) return pieceAt(pieces, edge, offset);
  return pieces.count + (offset <= ahead ? from[edge] : to[edge]);
}
