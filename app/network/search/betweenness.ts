import { range } from 'd3-array';
import { MinHeap } from '../../base/heap';
import { TIE, type Network } from '../network';
import { wellSpread } from '../sampling/stretches';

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
  const wanted = Math.round(EDGE_VISITS / edgeCount);
  for (const [source, weight] of pickSources(ending, wanted)) {
    beyond.fill(0);
    for (let slot = search.from(source) - 1; slot > 0; slot--) {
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
        share[arcEdge[arc]] += weight * each * (2 * here - arcLength[arc]);
      }
    }
  }
  return share;
}

/**
 * Nodes and the share of trips that each stands for, evenly spread by the street about them. The order
 * of the nodes, unlike that of the edges, does not depend on where lines were split.
 */
function pickSources(weights: Float64Array, wanted: number): [node: number, weight: number][] {
  const count = Math.max(SOURCES.least, Math.min(SOURCES.most, wanted));
  if (weights.length <= count) return [...weights.entries()];
  let [node, passed] = [0, weights[0]];
  return range(count).map((i) => {
    while (passed * count < i + wellSpread(i) && node + 1 < weights.length)
      passed += weights[++node];
    return [node, 1 / count];
  });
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
  from(source: number): number {
    const { arcStart, arcHead, arcLength } = this.network;
    const { distance, order, heap } = this;
    distance.fill(Infinity);
    const reach = (node: number, at: number): void => {
      if (at < distance[node]) heap.push(node, (distance[node] = at));
    };
    reach(source, 0);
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
