import { Ints, nearestWhole, reserve } from './arrays';
import { centreEdge, centreOffset, discNodes, discSize, nodeDistance } from './disc';
import { edgeRuns, runBounds } from './edge-runs';
import { foundBoundary, foundDistance } from './neighbours';
import { BACKWARD, FORWARD, streets, TIE } from './streets';

// The disc's boundary count m(t), a step function. A branch of the boundary opens on each way out of
// the centre or a node. Two branches close where they meet in a two-way street, and one closes at
// the end of a one-way street.
//
// Sorting these turns would cost more than finding them, so they are hashed by radius into a few
// slots for each turn. A look-up takes the total before its slot, and checks the few in it.

const SLOTS_PER_TURN = 3;
/** Far below a tie, and far above the rounding of a distance. As a share of the reach. */
const SAME_RADIUS = 1e-13;

/**
 * An edge closes at half of (distance to `near` + distance to `far` + `span`). A one-way edge has
 * its entrance for both ends, and twice its length.
 */
@unmanaged
class Closing {
  near: i32;
  far: i32;
  span: f64;
}

/** Turns are numbered from 1. Each slot's are a linked list, which ends at turn 0. */
@unmanaged
class Turn {
  radius: f64;
  change: i32;
  next: i32;
}

let closings: usize = 0;
/** What each edge adds to the count as it closes. */
let closingChange = Ints.of(0);
/** How many streets one may leave each node by. */
let exits = Ints.of(0);
/** For each node, what the edges that close just on it add. */
let closedAt = Ints.of(0);
let turns: usize = 0;
let firstInSlot = Ints.of(0);
let countBefore = Ints.of(0);

export function makeBoundary(): void {
  const nodeCount = streets.nodeCount;
  const edgeCount = streets.edgeCount;
  const mostTurns = nodeCount + edgeCount + 6;
  closings = reserve(edgeCount, offsetof<Closing>());
  closingChange = Ints.of(edgeCount);
  exits = Ints.of(nodeCount);
  closedAt = Ints.of(nodeCount);
  turns = reserve(mostTurns, offsetof<Turn>());
  firstInSlot = Ints.of(SLOTS_PER_TURN * mostTurns + 8);
  countBefore = Ints.of(SLOTS_PER_TURN * mostTurns + 8);
  for (let edge = 0; edge < edgeCount; edge++) {
    const rule = streets.oneWay[edge];
    const closing = closingAt(closings, edge);
    closing.near = rule === BACKWARD ? streets.to[edge] : streets.from[edge];
    closing.far = rule === FORWARD ? streets.from[edge] : streets.to[edge];
    closing.span = (rule === 0 ? 1 : 2) * streets.edgeLength[edge];
    closingChange[edge] = rule === 0 ? -2 : -1;
    exits[closing.near]++;
    if (rule === 0) exits[closing.far]++;
  }
}

/**
 * Writes m for the first `count` neighbours. It is the count just inside the distance, so a
 * neighbour on a junction counts the ways into it, and it is at least 1.
 */
export function countBoundaries(count: i32): void {
  const turnCount = turnAtNodes(turnInEdges(turnAtCentre())) - 1;
  const slots = SLOTS_PER_TURN * turnCount;
  const slotsPerUnit = streets.reach > 0 ? slots / streets.reach : 0;
  hashTurns(turnCount, slots, slotsPerUnit);
  const all = turns;
  const first = firstInSlot;
  const before = countBefore;
  const apart = foundDistance;
  const boundary = foundBoundary;
  for (let i = 0; i < count; i++) {
    const inside = apart[i] * (1 - TIE);
    const slot = nearestWhole(inside * slotsPerUnit);
    let total = before[slot];
    // Turn 0 changes nothing, so an empty slot needs no branch of its own.
    let next = first[slot];
    do {
      const turn = turnAt(all, next);
      total += turn.change & -i32(turn.radius <= inside);
      next = turn.next;
    } while (next !== 0);
    boundary[i] = max(1, total);
  }
}

// Each of the next three takes or starts the number of the first free turn, and returns it.

/** The centre cuts its own edge in two. */
function turnAtCentre(): i32 {
  const rule = streets.oneWay[centreEdge];
  const ahead = streets.edgeLength[centreEdge] - centreOffset;
  const roundToStart = nodeDistance[streets.from[centreEdge]] + centreOffset;
  const roundToEnd = nodeDistance[streets.to[centreEdge]] + ahead;
  if (rule === 0)
    return addTurn(addTurn(addTurn(1, 0, 2), roundToStart / 2, -2), roundToEnd / 2, -2);
  const free = addTurn(addTurn(1, 0, 1), rule === FORWARD ? roundToStart : centreOffset, -1);
  return addTurn(free, rule === FORWARD ? ahead : roundToEnd, -1);
}

function addTurn(free: i32, radius: f64, change: i32): i32 {
  const turn = turnAt(turns, free);
  turn.radius = radius;
  turn.change = change;
  return free + i32(radius <= streets.reach);
}

/** Most edges lie on the way to a node and close just there, so they share that node's turn. */
function turnInEdges(free: i32): i32 {
  const reach = streets.reach;
  const slack = SAME_RADIUS * reach;
  const distance = nodeDistance;
  const bounds = runBounds;
  const all = turns;
  const edges = closings;
  const changes = closingChange;
  const closed = closedAt;
  for (let run = edgeRuns.start, end = edgeRuns.end; run < end; run += 2) {
    for (let edge = bounds[run], last = bounds[run + 1]; edge < last; edge++) {
      const closing = closingAt(edges, edge);
      const toNear = distance[closing.near];
      const toFar = distance[closing.far];
      const radius = (toNear + toFar + closing.span) * 0.5;
      const isInside = i32(radius <= reach);
      const isAtNode = isInside & i32(abs(toNear - toFar) >= closing.span - slack);
      const node = closing.near ^ ((closing.near ^ closing.far) & -i32(toFar > toNear));
      closed[node] += changes[edge] & -isAtNode;
      // Writing always and counting sometimes avoids an unpredictable branch.
      const turn = turnAt(all, free);
      turn.radius = radius;
      turn.change = changes[edge];
      free += isInside - isAtNode;
    }
  }
  return free;
}

function turnAtNodes(free: i32): i32 {
  const distance = nodeDistance;
  const nodes = discNodes;
  const all = turns;
  const ways = exits;
  const closed = closedAt;
  for (let i = 0, size = discSize; i < size; i++) {
    const node = nodes[i];
    const turn = turnAt(all, free++);
    turn.radius = distance[node];
    turn.change = ways[node] + closed[node];
    closed[node] = 0;
  }
  return free;
}

function hashTurns(turnCount: i32, slots: i32, slotsPerUnit: f64): void {
  const all = turns;
  const first = firstInSlot;
  const before = countBefore;
  first.clear(slots + 2);
  before.clear(slots + 8);
  for (let number = 1; number <= turnCount; number++) {
    const turn = turnAt(all, number);
    const slot = nearestWhole(turn.radius * slotsPerUnit);
    turn.next = first[slot];
    first[slot] = number;
    before[slot + 1] += turn.change;
  }
  // Running totals, four at a time.
  const none = i32x4.splat(0);
  let carried = none;
  for (let at = changetype<usize>(before), end = at + 4 * slots; at <= end; at += 16) {
    let sums = v128.load(at);
    sums = i32x4.add(sums, i32x4.shuffle(none, sums, 3, 4, 5, 6));
    sums = i32x4.add(sums, i32x4.shuffle(none, sums, 2, 3, 4, 5));
    v128.store(at, i32x4.add(sums, carried));
    carried = i32x4.add(carried, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
  }
}

function closingAt(all: usize, edge: i32): Closing {
  return changetype<Closing>(all + edge * offsetof<Closing>());
}

function turnAt(all: usize, number: i32): Turn {
  return changetype<Turn>(all + number * offsetof<Turn>());
}
