import { bucketBy, sortBuckets, type Buckets } from '../../base/buckets';
import type { Network, Positions } from '../network';
import { findCrossings, slotAt, type AlongRoutes, type Crossings } from './along-routes';
import { ontoMain, type DividedRoads } from './divided/divided-roads';
import { withLesserCrossings } from './divided/lesser-lines';
import { junctionTolerance, type EventShares } from './junction-sites';
import { legAt, measureAt, type Routes } from './routes';
import type { JoinedStreets } from './streets';

/** The sites are routes. */
export interface RouteEvents extends AlongRoutes, EventShares {
  /** How many events are shared between routes. */
  shared: number;
  /** How many lie at a junction and count for its major streets alone. */
  ceded: number;
}

/** All that decides which route an event counts for. Plain data, which a worker can use. */
export interface RouteLayout {
  routes: Routes;
  divided?: DividedRoads;
  crossings: Crossings;
  /** For each joint, the one that stands for its junction: itself, or its twin on a main line. */
  hub: Int32Array;
  /** For each hub, one slot of `crossings` for each route that meets there. */
  arms: Buckets;
  /** For each slot: its route, and the events that it is credited with before any are seen. */
  slotRoute: Int32Array;
  credit: Float64Array;
  /** For each slot: the slots of its neighbourhood along its route. */
  around: { first: Int32Array; beyond: Int32Array };
  /** The joints below this number are nodes. */
  nodeCount: number;
  /** An event is on a junction, at it, or in its neighbourhood within these distances. */
  within: { on: number; at: number; around: number };
}

const AT_METRES = 20;
const AROUND_METRES = 300;
/** The credit of a street that runs right through the neighbourhood, so that an event or two decide nothing. */
const CREDIT = 3;
/** In standard errors of the difference between two counts. */
const CLEARLY = 2.5;

/** No event is moved by more than a quarter of the `window` that is to judge it. */
export function layOutRoutes(
  network: Network,
  { routes, divided }: JoinedStreets,
  metre: number,
  window = Infinity,
): RouteLayout {
  const own = findCrossings(routes);
  const crossings = divided ? withLesserCrossings(own, routes, divided) : own;
  const { start, measure, joint } = crossings;
  const hub = new Int32Array(routes.legs.ends.start.length - 1).map((_, one) =>
    divided && one < network.nodeCount && divided.twins.node[one] >= 0
      ? divided.twins.node[one]
      : one,
  );
  const on = junctionTolerance(network);
  const near = Math.min(AT_METRES * metre, window / 4);
  const within = { on, at: Math.max(on, near), around: AROUND_METRES * metre };
  const slotRoute = new Int32Array(measure.length);
  const slotHub = new Int32Array(measure.length).fill(-1);
  const credit = new Float64Array(measure.length);
  const lastSlot = new Int32Array(hub.length).fill(-1);
  for (let route = 0; route < routes.count; route++) {
    slotRoute.fill(route, start[route], start[route + 1]);
    if (routes.lesser[route]) continue;
    for (let slot = start[route]; slot < start[route + 1]; slot++) {
      const [junction, at] = [hub[joint[slot]], measure[slot]];
      const earlier = lastSlot[junction];
      // A cross street meets each carriageway, but is one arm.
      if (earlier >= start[route] && joint[earlier] !== joint[slot]) continue;
      lastSlot[junction] = slot;
      slotHub[slot] = junction;
      const reach =
        Math.min(at, within.around) + Math.min(routes.length[route] - at, within.around);
      credit[slot] = (CREDIT * reach) / (2 * within.around);
    }
  }
  const arms = bucketBy(slotHub, hub.length);
  const [first, beyond] = [-within.around, within.around].map((away) =>
    slotRoute.map((route, slot) => slotAt(crossings, route, measure[slot] + away)),
  );
  const around = { first, beyond };
  const { nodeCount } = network;
  return { routes, divided, crossings, hub, arms, slotRoute, credit, around, nodeCount, within };
}

/**
 * Puts events on the routes, each once in all. One on a lesser line counts on the main line abreast.
 * One on a junction is shared equally among the major streets there, since nothing but rounding decided
 * which it was snapped to, and so is one that lies on a minor arm right at the junction.
 * With `sizes`, each position stands for so many events.
 */
export function placeOnRoutes(
  layout: RouteLayout,
  positions: Positions,
  sizes = new Float64Array(positions.edge.length).fill(1) as Float64Array,
): RouteEvents {
  const places = locate(layout, positions);
  const isMajor = findMajorArms(layout, countPlaces(layout, places, sizes));
  const { found, shared, ceded } = shareOut(layout, places, isMajor, sizes);
  return { ...inOrderAlong(layout.crossings, found), shared, ceded };
}

function shareOut(
  { crossings, arms, slotRoute }: RouteLayout,
  places: Places,
  isMajor: Uint8Array,
  sizes: Float64Array,
): { found: RouteShares; shared: number; ceded: number } {
  const majors = countMajorArms(arms, isMajor);
  // The junction among whose major arms each is shared, or −1 where it stays put.
  const sharedAt = places.hub.slice();
  let size = 0;
  for (let i = 0; i < sharedAt.length; i++) {
    if (places.arm[i] >= 0 && isMajor[places.arm[i]]) sharedAt[i] = -1;
    size += sharedAt[i] < 0 ? 1 : majors[sharedAt[i]];
  }
  const found = emptyShares(size);
  const { event, site, measure, share } = found;
  let shared = 0;
  let ceded = 0;
  for (let i = 0, next = 0; i < sharedAt.length; i++) {
    const hub = sharedAt[i];
    if (hub < 0) {
      event[next] = i;
      site[next] = places.route[i];
      measure[next] = places.measure[i];
      share[next++] = 1;
      continue;
    }
    if (majors[hub] > 1) shared += sizes[i];
    if (majors[hub] < arms.start[hub + 1] - arms.start[hub]) ceded += sizes[i];
    for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
      const slot = arms.items[k];
      if (!isMajor[slot]) continue;
      event[next] = i;
      site[next] = slotRoute[slot];
      measure[next] = crossings.measure[slot];
      share[next++] = 1 / majors[hub];
    }
  }
  return { found, shared, ceded };
}

/** Shares of events on routes, in any order. */
export type RouteShares = EventShares & { measure: Float64Array };

function emptyShares(size: number): RouteShares {
  return {
    event: new Int32Array(size),
    site: new Int32Array(size),
    measure: new Float64Array(size),
    share: new Float64Array(size),
  };
}

/**
 * By route and measure, ties as they came. Counting them into the blocks and the crossings first
 * leaves only a few to compare at a time.
 */
export function inOrderAlong(
  crossings: AlongRoutes,
  found: RouteShares,
): RouteShares & AlongRoutes {
  const size = found.event.length;
  const start = new Int32Array(crossings.start.length);
  // Each slot has a bucket for what lies before it and one for what lies on it; each route has one to spare.
  const keys = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const route = found.site[i];
    const slot = slotAt(crossings, route, found.measure[i]);
    const isOn = slot < crossings.start[route + 1] && crossings.measure[slot] === found.measure[i];
    keys[i] = 2 * slot + route + Number(isOn);
    start[route + 1]++;
  }
  for (let route = 1; route < start.length; route++) start[route] += start[route - 1];
  const order = bucketBy(keys, 2 * crossings.measure.length + start.length);
  sortBuckets(order, found.measure);
  const sorted = emptyShares(size);
  for (let slot = 0; slot < size; slot++) {
    const i = order.items[slot];
    sorted.event[slot] = found.event[i];
    sorted.site[slot] = found.site[i];
    sorted.measure[slot] = found.measure[i];
    sorted.share[slot] = found.share[i];
  }
  return { start, ...sorted };
}

/** Where each event lies, before any goes to another street. */
interface Places {
  route: Int32Array;
  measure: Float64Array;
  /** The junction that it is on or at, or −1. */
  hub: Int32Array;
  /** The arm that it lies on; −1 if it is on the junction itself, or at none. */
  arm: Int32Array;
}

function locate(layout: RouteLayout, positions: Positions): Places {
  const { routes, divided, arms, slotRoute, within } = layout;
  const { legs, legRoute } = routes;
  const { edge, offset } = divided ? ontoMain(divided, positions) : positions;
  const places = {
    route: new Int32Array(edge.length),
    measure: new Float64Array(edge.length),
    hub: new Int32Array(edge.length).fill(-1),
    arm: new Int32Array(edge.length).fill(-1),
  };
  for (let i = 0; i < edge.length; i++) {
    const leg = legAt(legs, edge[i], offset[i]);
    places.route[i] = legRoute[leg];
    places.measure[i] = measureAt(routes, leg, offset[i]);
    const behind = offset[i] - legs.start[leg];
    const ahead = legs.end[leg] - offset[i];
    const hub = layout.hub[legs.joint[2 * leg + (behind <= ahead ? 0 : 1)]];
    const away = divided?.twins.isLink[edge[i]] ? 0 : Math.min(behind, ahead);
    const first = arms.start[hub];
    const beyond = arms.start[hub + 1];
    const fewest = routes.lesser[legRoute[leg]] ? 1 : 2;
    if (beyond - first < fewest || away > (hub < layout.nodeCount ? within.at : within.on))
      continue;
    places.hub[i] = hub;
    for (let k = first; k < beyond && away > within.on; k++) {
      if (slotRoute[arms.items[k]] === legRoute[leg]) places.arm[i] = arms.items[k];
    }
  }
  return places;
}

/**
 * 1 for each arm that is not minor, going by its street's other events in the neighbourhood. The second
 * round no longer credits a side street with what the first took from it at its other end.
 */
function findMajorArms(
  { arms, credit, around }: RouteLayout,
  { midBlock, onArm, onHub, hubs }: Counts,
): Uint8Array {
  const slots = credit.length;
  const isMajor = new Uint8Array(slots).fill(1);
  for (let round = 0; round < 2; round++) {
    const majors = countMajorArms(arms, isMajor);
    const busy = midBlock.slice();
    const held = new Float64Array(slots);
    for (const hub of hubs) {
      let pool = onHub[hub];
      for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
        if (!isMajor[arms.items[k]]) pool += onArm[arms.items[k]];
      }
      for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
        const slot = arms.items[k];
        if (!isMajor[slot]) continue;
        held[slot] = onArm[slot] + pool / majors[hub];
        busy[around.first[slot]] += held[slot];
        busy[around.beyond[slot]] -= held[slot];
      }
    }
    for (let slot = 1; slot < slots; slot++) busy[slot] += busy[slot - 1];
    const standing = (slot: number): number => busy[slot] - held[slot] + credit[slot];
    for (const hub of hubs) {
      let most = 0;
      let events = onHub[hub];
      for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
        most = Math.max(most, standing(arms.items[k]));
        events += onArm[arms.items[k]];
      }
      for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
        isMajor[arms.items[k]] = Number(!isMinor(standing(arms.items[k]), most, events));
      }
    }
  }
  return isMajor;
}

interface Counts {
  /** Steps, whose running sum is the count of events between junctions around each slot. */
  midBlock: Float64Array;
  /** The events on each arm at its junction, and on each hub itself. */
  onArm: Float64Array;
  onHub: Float64Array;
  /** Those that have any events on them or at them. */
  hubs: number[];
}

function countPlaces(
  { crossings, hub: hubOf, within }: RouteLayout,
  places: Places,
  sizes: Float64Array,
): Counts {
  const midBlock = new Float64Array(crossings.measure.length + 1);
  const onArm = new Float64Array(crossings.measure.length);
  const onHub = new Float64Array(hubOf.length);
  const isSeen = new Uint8Array(hubOf.length);
  const hubs = [];
  for (let i = 0; i < places.hub.length; i++) {
    const hub = places.hub[i];
    if (hub < 0) {
      midBlock[slotAt(crossings, places.route[i], places.measure[i] - within.around)] += sizes[i];
      midBlock[slotAt(crossings, places.route[i], places.measure[i] + within.around)] -= sizes[i];
      continue;
    }
    if (!isSeen[hub]) hubs.push(hub);
    isSeen[hub] = 1;
    if (places.arm[i] >= 0) onArm[places.arm[i]] += sizes[i];
    else onHub[hub] += sizes[i];
  }
  return { midBlock, onArm, onHub, hubs };
}

/**
 * An arm is minor if it is at most half as busy as the busiest, by more than chance. So is one that is
 * any quieter, where half of the junction's events would outweigh all its own.
 */
function isMinor(standing: number, busiest: number, atJunction: number): boolean {
  // Thirds add up inexactly, and must not decide a tie.
  const own = standing - 1e-6;
  const isFarQuieter = 2 * own <= busiest && busiest - own >= CLEARLY * Math.sqrt(busiest + own);
  return isFarQuieter || (own + 1 <= busiest && 2 * own <= atJunction);
}

function countMajorArms({ start, items }: Buckets, isMajor: Uint8Array): Int32Array {
  const majors = new Int32Array(start.length - 1);
  for (let hub = 0; hub < majors.length; hub++) {
    for (let k = start[hub]; k < start[hub + 1]; k++) majors[hub] += isMajor[items[k]];
  }
  return majors;
}
