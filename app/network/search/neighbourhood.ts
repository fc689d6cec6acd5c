import type { Buckets } from '../../base/buckets';
import type { Positions } from '../network';
import { BACKWARD, FORWARD, legCost, type Traffic } from '../traffic';
import type { EdgeRuns } from './edge-runs';
import type { SearchSpace, NodeDisc } from './node-disc';

/** One centre's neighbours, in no order: entries below `count`. The arrays are used again. */
export interface Neighbourhood {
  count: number;
  event: Int32Array;
  /** Along the network. A tie may exceed the reach by the share `TIE`; `stepOf` allows for it. */
  distance: Float64Array;
  /** m(centre, distance), at least 1: how many places lie exactly that far from the centre. */
  boundary: Int32Array;
}

/** Positions in order of edge, which is the order of `items`. Each has its slot in that order. */
export type ByEdge = Positions & Buckets;

/** Finds the targets that lie in a disc. */
export interface NeighbourFinder {
  readonly found: Neighbourhood;
  load(traffic: Traffic, targets: ByEdge): void;
  /** Leaves out the target in `ownSlot`. */
  find(space: SearchSpace, runs: EdgeRuns, ownSlot: number): void;
}

/** For any pattern of fewer than `capacity` targets, on fewer than `capacity` edges. */
export function createNeighbourFinder(capacity: number, disc: NodeDisc): NeighbourFinder {
  const { distance } = disc;
  /** The targets on edge e have slots `start[e] ≤ s < start[e + 1]`. */
  const start = new Int32Array(capacity);
  const target = new Int32Array(capacity);
  const offset = new Float64Array(capacity);
  /** The ends of each slot's edge, and the way from each to the target. */
  const fromNode = new Int32Array(capacity);
  const toNode = new Int32Array(capacity);
  const fromLead = new Float64Array(capacity);
  const toLead = new Float64Array(capacity);
  const event = new Int32Array(capacity);
  const apart = new Float64Array(capacity);
  const found = { count: 0, event, distance: apart, boundary: new Int32Array(capacity) };
  let loaded: WeakRef<ByEdge> | undefined;

  function load({ network, oneWay }: Traffic, targets: ByEdge): void {
    // A pattern comes once for each of its slices.
    if (loaded?.deref() === targets) return;
    loaded = new WeakRef(targets);
    start.set(targets.start);
    target.set(targets.items);
    offset.set(targets.offset);
    targets.edge.forEach((edge, slot) => {
      fromNode[slot] = network.from[edge];
      toNode[slot] = network.to[edge];
      fromLead[slot] = legCost(oneWay[edge], FORWARD, offset[slot]);
      toLead[slot] = legCost(oneWay[edge], BACKWARD, network.edgeLength[edge] - offset[slot]);
    });
  }

  function find(space: SearchSpace, runs: EdgeRuns, ownSlot: number): void {
    const { bounds, end } = runs;
    const { reach } = space;
    let count = findOnOwnEdge(space, ownSlot);
    for (let run = runs.start; run < end; run += 2) {
      for (let slot = start[bounds[run]], last = start[bounds[run + 1]]; slot < last; slot++) {
        const way = throughEnds(slot);
        // Writing always and counting sometimes avoids an unpredictable branch.
        event[count] = target[slot];
        apart[count] = way;
        count += Number(way <= reach);
      }
    }
    found.count = count;
  }

  function findOnOwnEdge({ traffic, reach }: SearchSpace, ownSlot: number): number {
    const rule = traffic.oneWay[disc.edge];
    let count = 0;
    for (let slot = start[disc.edge]; slot < start[disc.edge + 1]; slot++) {
      const ahead = offset[slot] - disc.offset;
      const direct = legCost(rule, ahead > 0 ? FORWARD : BACKWARD, Math.abs(ahead));
      const way = Math.min(direct, throughEnds(slot));
      if (slot === ownSlot || way > reach) continue;
      event[count] = target[slot];
      apart[count++] = way;
    }
    return count;
  }

  function throughEnds(slot: number): number {
    return Math.min(
      distance[fromNode[slot]] + fromLead[slot],
      distance[toNode[slot]] + toLead[slot],
    );
  }

  return { found, load, find };
}
