import { Floats, Ints, lesser, reserve } from './arrays';
import { centreEdge, centreOffset, nodeDistance } from './disc';
import { edgeRuns, runBounds } from './edge-runs';
import { BACKWARD, FORWARD, legCost, streets } from './streets';

// Finds the targets that lie in the disc. Targets are numbered by slot, in order along the edges.

/** The ends of a target's edge, and the way from each to the target. */
@unmanaged
class Approach {
  fromNode: i32;
  toNode: i32;
  fromLead: f64;
  toLead: f64;
}

/** The targets on edge e have slots `start[e] ≤ s < start[e + 1]`. */
export let targetStart = Ints.of(0);
export let targetOffset = Floats.of(0);
export let targetWeight = Floats.of(0);
let approaches: usize = 0;

/** One centre's neighbours, in no order. */
export let foundSlot = Ints.of(0);
export let foundDistance = Floats.of(0);
export let foundBoundary = Ints.of(0);

/** For fewer than `capacity`. */
export function makeRoomForTargets(capacity: i32): void {
  targetStart = Ints.of(streets.edgeCount + 1);
  targetOffset = Floats.of(capacity);
  targetWeight = Floats.of(capacity);
  approaches = reserve(capacity, offsetof<Approach>());
  foundSlot = Ints.of(capacity);
  foundDistance = Floats.of(capacity);
  foundBoundary = Ints.of(capacity);
}

/** Once their starts and offsets are written. */
export function placeTargets(): void {
  for (let edge = 0; edge < streets.edgeCount; edge++) {
    const rule = streets.oneWay[edge];
    for (let slot = targetStart[edge]; slot < targetStart[edge + 1]; slot++) {
      const approach = approachAt(approaches, slot);
      approach.fromNode = streets.from[edge];
      approach.toNode = streets.to[edge];
      approach.fromLead = legCost(rule, FORWARD, targetOffset[slot]);
      approach.toLead = legCost(rule, BACKWARD, streets.edgeLength[edge] - targetOffset[slot]);
    }
  }
}

/** Leaves out the target in `ownSlot`, and returns how many it found. */
export function findTargets(ownSlot: i32): i32 {
  const reach = streets.reach;
  const distance = nodeDistance;
  const bounds = runBounds;
  const start = targetStart;
  const all = approaches;
  const slots = foundSlot;
  const apart = foundDistance;
  let count = findOnOwnEdge(ownSlot);
  for (let run = edgeRuns.start, end = edgeRuns.end; run < end; run += 2) {
    for (let slot = start[bounds[run]], last = start[bounds[run + 1]]; slot < last; slot++) {
      const way = throughEnds(approachAt(all, slot), distance);
      // Writing always and counting sometimes avoids an unpredictable branch.
      slots[count] = slot;
      apart[count] = way;
      count += i32(way <= reach);
    }
  }
  return count;
}

function findOnOwnEdge(ownSlot: i32): i32 {
  const rule = streets.oneWay[centreEdge];
  let count = 0;
  for (let slot = targetStart[centreEdge]; slot < targetStart[centreEdge + 1]; slot++) {
    const ahead = targetOffset[slot] - centreOffset;
    const direct = legCost(rule, ahead > 0 ? FORWARD : BACKWARD, abs(ahead));
    const way = lesser(direct, throughEnds(approachAt(approaches, slot), nodeDistance));
    if (slot === ownSlot || way > streets.reach) continue;
    foundSlot[count] = slot;
    foundDistance[count++] = way;
  }
  return count;
}

function approachAt(all: usize, slot: i32): Approach {
  return changetype<Approach>(all + slot * offsetof<Approach>());
}

function throughEnds(approach: Approach, distance: Floats): f64 {
  return lesser(
    distance[approach.fromNode] + approach.fromLead,
    distance[approach.toNode] + approach.toLead,
  );
}
