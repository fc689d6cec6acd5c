import { DisjointSets } from '../../base/disjoint-sets';
import { degree, type Network, type Positions } from '../network';
import type { Twins } from './divided/twins';
import { typicalBlock } from './routes';

/** An event this near a junction is on it: about a metre, which covers rounded coordinates. */
export function junctionTolerance(network: Network): number {
  return Math.max(network.tolerance, typicalBlock(network) / 100);
}

/** Junctions as a driver meets them: a roundabout or a crossing of two carriageways is one. */
export interface Junctions {
  count: number;
  /** −1 for a node where fewer than three streets meet. */
  ofNode: Int32Array;
  /** 1 for each edge that crosses a median, and so lies wholly within its junction. */
  isLink?: Uint8Array;
}

/**
 * Joins the twin nodes of a divided road, however wide its median, and then nodes linked by streets
 * no longer than the radius, while the group fits in that radius.
 */
export function findJunctions(network: Network, radius: number, twins?: Twins): Junctions {
  const { nodeCount, nodeX, nodeY, from, to, edgeLength } = network;
  const groups = new DisjointSets(nodeCount);
  const members = new Map<number, number[]>();
  const membersOf = (node: number): number[] => members.get(groups.find(node)) ?? [node];
  const join = (a: number, b: number): void => {
    const all = [...membersOf(a), ...membersOf(b)];
    groups.join(a, b);
    members.set(groups.find(a), all);
  };
  twins?.node.forEach((twin, node) => {
    if (twin >= 0 && groups.find(twin) !== groups.find(node)) join(twin, node);
  });
  const links = from
    .map((_, edge) => edge)
    .filter(
      (e) => edgeLength[e] <= radius && degree(network, from[e]) > 2 && degree(network, to[e]) > 2,
    )
    .sort((a, b) => edgeLength[a] - edgeLength[b]);
  for (const edge of links) {
    const [a, b] = [groups.find(from[edge]), groups.find(to[edge])];
    if (a === b) continue;
    const fits = membersOf(a).every((u) =>
      membersOf(b).every(
        (v) => (nodeX[u] - nodeX[v]) ** 2 + (nodeY[u] - nodeY[v]) ** 2 <= 4 * radius ** 2,
      ),
    );
    if (fits) join(a, b);
  }
  const ofNode = new Int32Array(nodeCount).fill(-1);
  const ofRoot = ofNode.slice();
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (degree(network, node) < 3) continue;
    const root = groups.find(node);
    if (ofRoot[root] < 0) ofRoot[root] = count++;
    ofNode[node] = ofRoot[root];
  }
  return { count, ofNode, isLink: twins?.isLink };
}

/** Shares of events, each at a site. An event's shares add up to at most 1. */
export interface EventShares {
  event: Int32Array;
  site: Int32Array;
  share: Float64Array;
}

/** Each event within the radius goes to its nearest junction along the streets; a tie is halved. */
export function eventsAtJunctions(
  network: Network,
  { ofNode, isLink }: Junctions,
  events: Positions,
  radius: number,
): EventShares {
  const { from, to, edgeLength, tolerance } = network;
  const most = 2 * events.edge.length;
  const [event, site, share] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
  let count = 0;
  const add = (i: number, junction: number, part: number): void => {
    event[count] = i;
    site[count] = junction;
    share[count++] = part;
  };
  for (let i = 0; i < events.edge.length; i++) {
    const edge = events.edge[i];
    const behind = ofNode[from[edge]] < 0 ? Infinity : events.offset[i];
    const ahead = ofNode[to[edge]] < 0 ? Infinity : edgeLength[edge] - events.offset[i];
    const limit = Math.min(isLink?.[edge] ? Infinity : radius, behind, ahead) + tolerance;
    const part = behind <= limit && ahead <= limit ? 0.5 : 1;
    if (behind <= limit) add(i, ofNode[from[edge]], part);
    if (ahead <= limit) add(i, ofNode[to[edge]], part);
  }
  return { event: event.slice(0, count), site: site.slice(0, count), share: share.slice(0, count) };
}

/** Sums a value of the events, or counts them, at each site. Shares at site −1 are left out. */
export function tally(
  { event, site, share }: EventShares,
  siteCount: number,
  values?: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(siteCount);
  for (let i = 0; i < site.length; i++) {
    if (site[i] >= 0) sums[site[i]] += share[i] * (values ? values[event[i]] : 1);
  }
  // Thirds must add up to a whole, and equal sums must tie in whatever order they were taken.
  return sums.map((sum) => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(12))));
}
