import { BACKWARD, FORWARD, legCost, type Traffic } from '../traffic';
import type { NodeDistances } from './node-distances';

/** Where discs lie and how far they go, with the lists of nodes remembered for that. */
export interface SearchSpace {
  traffic: Traffic;
  reach: number;
  lists: NodeDistances;
}

/**
 * The nodes within a fixed reach of a centre. Every path leaves the centre's edge by one of its
 * ends, so the disc is the merger of two remembered lists, and needs no search of its own.
 */
export interface NodeDisc {
  /** The centre. */
  edge: number;
  offset: number;
  /** For every node; Infinity outside the disc. */
  readonly distance: Float64Array;
  /** Those inside, in no order. */
  readonly nodes: Int32Array;
  nodeCount: number;
  centreOn(space: SearchSpace, edge: number, offset: number): void;
}

/** For any network with fewer than `capacity` nodes. */
export function createNodeDisc(capacity: number): NodeDisc {
  const distance = new Float64Array(capacity).fill(Infinity);
  const nodes = new Int32Array(capacity);
  const disc = { edge: 0, offset: 0, distance, nodes, nodeCount: 0, centreOn };

  function centreOn(space: SearchSpace, edge: number, offset: number): void {
    const { from, to, edgeLength } = space.traffic.network;
    for (let i = disc.nodeCount - 1; i >= 0; i--) distance[nodes[i]] = Infinity;
    disc.nodeCount = 0;
    disc.edge = edge;
    disc.offset = offset;
    const rule = space.traffic.oneWay[edge];
    spreadFrom(space, from[edge], legCost(rule, BACKWARD, offset));
    spreadFrom(space, to[edge], legCost(rule, FORWARD, edgeLength[edge] - offset));
  }

  function spreadFrom({ lists, reach }: SearchSpace, source: number, lead: number): void {
    if (lead > reach) return;
    lists.load(source);
    const { node: listed, distance: beyond, end } = lists;
    let count = disc.nodeCount;
    for (let i = lists.start; i < end; i++) {
      const radius = lead + beyond[i];
      if (radius > reach) break;
      const node = listed[i];
      const known = distance[node];
      // Writing always and counting sometimes avoids an unpredictable branch.
      nodes[count] = node;
      count += Number(known > reach);
      if (radius < known) distance[node] = radius;
    }
    disc.nodeCount = count;
  }

  return disc;
}
