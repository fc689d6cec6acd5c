// The inner loops of a search for pairs, in AssemblyScript. `app/network/search/kernel.ts` is the other side.
import { Floats, Ints, nearestWhole, reserve } from './arrays';
import { countBoundaries, makeBoundary } from './boundary';
import { centreOn, makeDisc } from './disc';
import { loadEdgeRuns, makeEdgeRuns } from './edge-runs';
import { findTargets, foundBoundary, foundDistance, foundSlot, targetWeight } from './neighbours';
import { makeNodeLists } from './node-lists';
import { streets, TIE } from './streets';

export { reserve };
export {
  foundBoundary,
  foundDistance,
  foundSlot,
  makeRoomForTargets,
  placeTargets,
  targetOffset,
  targetStart,
  targetWeight,
} from './neighbours';

let countsBoundary = false;

export function setArcs(nodeCount: i32, start: Ints, edge: Ints, head: Ints, cost: Floats): void {
  streets.nodeCount = nodeCount;
  streets.arcStart = start;
  streets.arcEdge = edge;
  streets.arcHead = head;
  streets.arcCost = cost;
}

export function setEdges(edgeCount: i32, from: Ints, to: Ints, length: Floats, oneWay: Ints): void {
  streets.edgeCount = edgeCount;
  streets.from = from;
  streets.to = to;
  streets.edgeLength = length;
  streets.oneWay = oneWay;
}

/** Once the arcs and edges are set. */
export function begin(reach: f64, cacheBytes: i32, withBoundary: bool): void {
  streets.reach = reach;
  countsBoundary = withBoundary;
  makeNodeLists(cacheBytes);
  makeEdgeRuns(cacheBytes);
  makeDisc();
  if (withBoundary) makeBoundary();
}

/**
 * Finds the targets around a place, but for the one in `ownSlot`, and returns how many. After them
 * comes the boundary count at the place itself.
 */
export function search(edge: i32, offset: f64, ownSlot: i32): i32 {
  loadEdgeRuns(edge);
  centreOn(edge, offset);
  const count = findTargets(ownSlot);
  foundDistance[count] = 0;
  if (countsBoundary) countBoundaries(count + 1);
  return count;
}

/** Adds the weights of the first `count` found, times `factor` and over any boundary count, at their `stepOf`. */
export function addByStep(count: i32, factor: f64, step: f64, sums: Floats): void {
  const slots = foundSlot;
  const apart = foundDistance;
  const boundary = foundBoundary;
  const weight = targetWeight;
  const isCorrected = countsBoundary;
  const stepsPerUnit = (1 - 2 * TIE) / step;
  for (let i = 0; i < count; i++) {
    const own = factor * weight[slots[i]];
    sums[nearestWhole(ceil(apart[i] * stepsPerUnit))] += isCorrected ? own / boundary[i] : own;
  }
}
