import { bucketBy } from '../../base/buckets';
import { MinHeap } from '../../base/heap';
import { shuffle, type Random } from '../../base/random';
import { degree, type Network, type Positions } from '../network';
import { emptyPositions, pickPositions } from '../positions';

/**
 * Draws `counts[part]` junctions in each part, all equally likely. With `distinct`, none is drawn
 * twice, and a part must have enough.
 */
export function junctionSampler(
  network: Network,
  counts: Int32Array,
  distinct: boolean,
): (random: Random) => Positions {
  const junctions = junctionPositions(network);
  const parts = junctions.edge.map((edge) => network.edgePart[edge]);
  const { start, items } = bucketBy(parts, counts.length);
  return (random) => {
    const drawn: number[] = [];
    counts.forEach((count, part) => {
      const pool = items.slice(start[part], start[part + 1]);
      if (distinct) shuffle(pool, random);
      for (let i = 0; i < count; i++) {
        drawn.push(pool[distinct ? i : Math.floor(random() * pool.length)]);
      }
    });
    return pickPositions(junctions, drawn);
  };
}

export function junctionPositions(network: Network): Positions {
  return positionsOfNodes(network, junctionsOf(network));
}

/** The nearest junction to each position along the streets, and how far away it is. */
export function nearestJunctions(
  network: Network,
  { edge, offset }: Positions,
): Positions & { moved: Float64Array } {
  const { from, to, edgeLength } = network;
  const { junction, distance } = junctionCatchments(network);
  const moved = new Float64Array(edge.length);
  const nodes = edge.map((e, i) => {
    const back = offset[i] + distance[from[e]];
    const on = edgeLength[e] - offset[i] + distance[to[e]];
    moved[i] = Math.min(back, on);
    return junction[back <= on ? from[e] : to[e]];
  });
  return { ...positionsOfNodes(network, nodes), moved };
}

/** Where three or more streets meet. A part with no such node has only its ends to offer. */
function junctionsOf(network: Network): Int32Array {
  const nodes = new Int32Array(network.nodeCount).map((_, node) => node);
  const partOf = (node: number): number =>
    network.edgePart[network.arcEdge[network.arcStart[node]]];
  const branching = new Set(nodes.filter((node) => degree(network, node) > 2).map(partOf));
  return nodes.filter((node) => (branching.has(partOf(node)) ? degree(network, node) > 2 : true));
}

function junctionCatchments(network: Network): { junction: Int32Array; distance: Float64Array } {
  const { nodeCount, arcStart, arcHead, arcLength } = network;
  const junction = new Int32Array(nodeCount);
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const heap = new MinHeap();
  const reach = (node: number, source: number, radius: number): void => {
    if (radius >= distance[node]) return;
    junction[node] = source;
    distance[node] = radius;
    heap.push(node, radius);
  };
  for (const node of junctionsOf(network)) reach(node, node, 0);
  while (heap.size > 0) {
    const node = heap.pop();
    for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
      reach(arcHead[arc], junction[node], distance[node] + arcLength[arc]);
    }
  }
  return { junction, distance };
}

function positionsOfNodes(network: Network, nodes: Int32Array): Positions {
  const places = emptyPositions(nodes.length);
  nodes.forEach((node, i) => {
    const edge = (places.edge[i] = network.arcEdge[network.arcStart[node]]);
    places.offset[i] = network.from[edge] === node ? 0 : network.edgeLength[edge];
  });
  return places;
}
