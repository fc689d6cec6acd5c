import { MinHeap } from '../../base/heap';
import { TIE, type Network } from '../network';
import { evenPlaces } from '../sampling/stretches';

/** Searches are sampled until they have passed about so many edges, within these bounds. */
const EDGE_VISITS = 2.5e6;
const SOURCES = { least: 24, most: 400 };

/**
 * For each edge, the share of shortest trips between two random places that use it, from a sample of
 * starts. A trip counts for more towards its far end, so that an edge does not look busy for lying
 * beside a sampled start (Geisberger, Sanders and Schultes 2008). Tied paths share a trip.
 */
export function sampledBetweenness(network: Network): Float64Array {
  const { nodeCount, edgeCount, edgeLength, arcStart, arcEdge, arcHead, arcLength } = network;
  const wanted = Math.round(EDGE_VISITS / edgeCount);
  const sources = evenPlaces(network, Math.max(SOURCES.least, Math.min(SOURCES.most, wanted)));
  const ending = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
      ending[node] += arcLength[arc] / (2 * network.length);
    }
  }
  // The trips that start or end on an edge use it too.
  const share = edgeLength.map((length) => length / network.length);
  const search = new Search(network);
  const { distance, order } = search;
  const beyond = new Float64Array(nodeCount);
  const ways = new Int32Array(arcEdge.length);
  sources.edge.forEach((edge, s) => {
    beyond.fill(0);
    for (let slot = search.from(edge, sources.offset[s]) - 1; slot > 0; slot--) {
      const node = order[slot];
      const here = distance[node];
      let count = 0;
      for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
        const there = distance[arcHead[arc]];
        if (there < here && there + arcLength[arc] <= here * (1 + TIE)) ways[count++] = arc;
      }
      const each = (beyond[node] + ending[node] / here) / count;
      for (let way = 0; way < count; way++) {
        const arc = ways[way];
        beyond[arcHead[arc]] += each;
        share[arcEdge[arc]] += (each * (2 * here - arcLength[arc])) / sources.edge.length;
      }
    }
  });
  return share;
}

/** Dijkstra's search of a whole connected part. */
class Search {
  readonly distance: Float64Array;
  /** The nodes reached, nearest first. */
  readonly order: Int32Array;
  private readonly heap = new MinHeap();

  constructor(private readonly network: Network) {
    this.distance = new Float64Array(network.nodeCount);
    this.order = new Int32Array(network.nodeCount);
  }

  /** Returns how many nodes it reached. */
  from(edge: number, offset: number): number {
    const { from, to, edgeLength, arcStart, arcHead, arcLength } = this.network;
    const { distance, order, heap } = this;
    distance.fill(Infinity);
    const reach = (node: number, at: number): void => {
      if (at < distance[node]) heap.push(node, (distance[node] = at));
    };
    reach(from[edge], offset);
    reach(to[edge], edgeLength[edge] - offset);
    let reached = 0;
    while (heap.size > 0) {
      const radius = heap.topKey;
      const node = heap.pop();
      if (radius > distance[node]) continue;
      order[reached++] = node;
      for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
        reach(arcHead[arc], radius + arcLength[arc]);
      }
    }
    return reached;
  }
}
