import { TIE } from '../network';
import { BACKWARD, FORWARD, type Traffic } from '../traffic';
import type { EdgeRuns } from './edge-runs';
import type { Neighbourhood } from './neighbourhood';
import type { SearchSpace, NodeDisc } from './node-disc';

/**
 * A disc's boundary count m(t), a step function. A branch of the boundary opens on each way out of
 * the centre or a node. Two branches close where they meet in a two-way street, and one closes at
 * the end of a one-way street.
 *
 * Sorting these turns would cost more than finding them, so they are hashed by radius into as many
 * slots as there are turns. A look-up takes the total before its slot and checks the few in it.
 */
export interface BoundaryCount {
  load(traffic: Traffic): void;
  /**
   * Writes m for each neighbour. It is the count just inside its distance, so a neighbour on a
   * junction counts the ways into it, and it is at least 1.
   */
  measure(space: SearchSpace, runs: EdgeRuns): void;
}

/** A turn for each node and edge, and a few for the centre. */
export function mostTurns({ network }: Traffic): number {
  return network.nodeCount + network.edgeCount + 6;
}

export function createBoundaryCount(
  capacity: number,
  disc: NodeDisc,
  found: Neighbourhood,
): BoundaryCount {
  const { distance, nodes } = disc;
  const { distance: apart, boundary } = found;
  /** How many streets one may leave each node by. */
  const exits = new Int32Array(capacity);
  /**
   * Edge e closes at half of (distance to `near[e]` + distance to `far[e]` + `span[e]`), and adds
   * `closing[e]` to the count. A one-way edge has its entrance for both ends, and twice its length.
   */
  const near = new Int32Array(capacity);
  const far = new Int32Array(capacity);
  const span = new Float64Array(capacity);
  const closing = new Int8Array(capacity);
  /** The turns, numbered from 1. */
  const radius = new Float64Array(capacity);
  const change = new Int32Array(capacity);
  /** Each slot's turns, as a linked list that ends at 0, and the count on entering the slot. */
  const first = new Int32Array(capacity);
  const next = new Int32Array(capacity);
  const before = new Int32Array(capacity);
  let loaded: WeakRef<Traffic> | undefined;

  function load(traffic: Traffic): void {
    if (loaded?.deref() === traffic) return;
    loaded = new WeakRef(traffic);
    const { nodeCount, edgeCount, from, to, edgeLength } = traffic.network;
    exits.fill(0, 0, nodeCount);
    for (let edge = 0; edge < edgeCount; edge++) {
      const rule = traffic.oneWay[edge];
      near[edge] = rule === BACKWARD ? to[edge] : from[edge];
      far[edge] = rule === FORWARD ? from[edge] : to[edge];
      span[edge] = rule === 0 ? edgeLength[edge] : 2 * edgeLength[edge];
      closing[edge] = rule === 0 ? -2 : -1;
      exits[near[edge]]++;
      if (rule === 0) exits[far[edge]]++;
    }
  }

  function measure(space: SearchSpace, runs: EdgeRuns): void {
    const { reach } = space;
    const turns = turnBeyond(turnAtCentre(space), runs, reach);
    const slotsPerUnit = reach > 0 ? turns / reach : 0;
    hashTurns(turns, slotsPerUnit);
    for (let i = 0, { count } = found; i < count; i++) {
      const inside = apart[i] * (1 - TIE);
      const slot = (inside * slotsPerUnit) | 0;
      let total = before[slot];
      for (let turn = first[slot]; turn !== 0; turn = next[turn]) {
        total += change[turn] & -Number(radius[turn] <= inside);
      }
      boundary[i] = Math.max(1, total);
    }
  }

  /** The centre cuts its own edge in two. Returns the number of turns. */
  function turnAtCentre({ traffic, reach }: SearchSpace): number {
    const { from, to, edgeLength } = traffic.network;
    const { edge, offset } = disc;
    const rule = traffic.oneWay[edge];
    const ahead = edgeLength[edge] - offset;
    const roundToStart = distance[from[edge]] + offset;
    const roundToEnd = distance[to[edge]] + ahead;
    let turns = 0;
    const turn = (at: number, by: number): void => {
      if (at > reach) return;
      radius[++turns] = at;
      change[turns] = by;
    };
    if (rule === 0) {
      turn(0, 2);
      turn(roundToStart / 2, -2);
      turn(roundToEnd / 2, -2);
    } else {
      turn(0, 1);
      turn(rule === FORWARD ? roundToStart : offset, -1);
      turn(rule === FORWARD ? ahead : roundToEnd, -1);
    }
    return turns;
  }

  /** Returns the number of turns, with those that there were already. */
  function turnBeyond(turns: number, { bounds, start, end }: EdgeRuns, reach: number): number {
    let free = turns + 1;
    for (let n = 0, { nodeCount } = disc; n < nodeCount; n++) {
      radius[free] = distance[nodes[n]];
      change[free++] = exits[nodes[n]];
    }
    for (let run = start; run < end; run += 2) {
      for (let edge = bounds[run], last = bounds[run + 1]; edge < last; edge++) {
        const closes = (distance[near[edge]] + distance[far[edge]] + span[edge]) * 0.5;
        radius[free] = closes;
        change[free] = closing[edge];
        // Writing always and counting sometimes avoids an unpredictable branch.
        free += Number(closes <= reach);
      }
    }
    return free - 1;
  }

  function hashTurns(turns: number, slotsPerUnit: number): void {
    first.fill(0, 0, turns + 2);
    before.fill(0, 0, turns + 2);
    for (let turn = 1; turn <= turns; turn++) {
      const slot = (radius[turn] * slotsPerUnit) | 0;
      next[turn] = first[slot];
      first[slot] = turn;
      before[slot + 1] += change[turn];
    }
    for (let slot = 1, total = 0; slot <= turns; slot++) {
      before[slot] = total = (total + before[slot]) | 0;
    }
  }

  return { load, measure };
}
