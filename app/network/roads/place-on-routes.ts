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
  const { nodeCount } = network;
  return { routes, divided, crossings, hub, arms, slotRoute, credit, nodeCount, within };
}

/**
 * Puts events on the routes, each once in all. One on a lesser line counts on the main line abreast.
 * One on a junction is shared equally among the major streets there, since nothing but rounding decided
 * which it was snapped to, and so is one that lies on a minor arm right at the junction.
 */
export function placeOnRoutes(layout: RouteLayout, positions: Positions): RouteEvents {
  const { routes, crossings, arms, slotRoute } = layout;
  const places = locate(layout, positions);
  const isMajor = findMajorArms(layout, places);
  const [event, route, measure, share]: number[][] = [[], [], [], []];
  const add = (i: number, onRoute: number, at: number, part: number): void => {
    event.push(i);
    route.push(onRoute);
    measure.push(at);
    share.push(part);
  };
  let [shared, ceded] = [0, 0];
  places.hub.forEach((hub, i) => {
    if (hub < 0 || isMajor[places.arm[i]]) return add(i, places.route[i], places.measure[i], 1);
    const major = majorArms(arms, hub, isMajor);
    if (major.length > 1) shared++;
    if (major.length < arms.start[hub + 1] - arms.start[hub]) ceded++;
    for (const slot of major) add(i, slotRoute[slot], crossings.measure[slot], 1 / major.length);
  });
  const order = bucketBy(route, routes.count);
  sortBuckets(order, measure);
  const { start, items } = order;
  return {
    start,
    event: items.map((i) => event[i]),
    site: items.map((i) => route[i]),
    measure: new Float64Array(items).map((i) => measure[i]),
    share: new Float64Array(items).map((i) => share[i]),
    shared,
    ceded,
  };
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
    const [behind, ahead] = [offset[i] - legs.start[leg], legs.end[leg] - offset[i]];
    const hub = layout.hub[legs.joint[2 * leg + (behind <= ahead ? 0 : 1)]];
    const away = divided?.twins.isLink[edge[i]] ? 0 : Math.min(behind, ahead);
    const [first, beyond] = [arms.start[hub], arms.start[hub + 1]];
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
function findMajorArms(layout: RouteLayout, places: Places): Uint8Array {
  const { crossings, arms, slotRoute, credit, within } = layout;
  const slots = credit.length;
  /** Adds to the slots around a place. A slot's count is the running sum of `steps`. */
  const spread = (steps: Float64Array, route: number, at: number, count: number): void => {
    steps[slotAt(crossings, route, at - within.around)] += count;
    steps[slotAt(crossings, route, at + within.around)] -= count;
  };
  const midBlock = new Float64Array(slots + 1);
  const onArm = new Float64Array(slots);
  const onHub = new Map<number, number>();
  places.hub.forEach((hub, i) => {
    if (hub < 0) return spread(midBlock, places.route[i], places.measure[i], 1);
    if (places.arm[i] >= 0) onArm[places.arm[i]]++;
    onHub.set(hub, (onHub.get(hub) ?? 0) + Number(places.arm[i] < 0));
  });
  const isMajor = new Uint8Array(slots).fill(1);
  for (let round = 0; round < 2; round++) {
    const busy = midBlock.slice();
    const held = new Float64Array(slots);
    for (const [hub, count] of onHub) {
      const major = majorArms(arms, hub, isMajor);
      let pool = count;
      for (let k = arms.start[hub]; k < arms.start[hub + 1]; k++) {
        if (!isMajor[arms.items[k]]) pool += onArm[arms.items[k]];
      }
      for (const slot of major) {
        held[slot] = onArm[slot] + pool / major.length;
        spread(busy, slotRoute[slot], crossings.measure[slot], held[slot]);
      }
    }
    for (let slot = 1; slot < slots; slot++) busy[slot] += busy[slot - 1];
    const standing = (slot: number): number => busy[slot] - held[slot] + credit[slot];
    for (const [hub, count] of onHub) {
      const [first, beyond] = [arms.start[hub], arms.start[hub + 1]];
      let [most, events] = [0, count];
      for (let k = first; k < beyond; k++) {
        most = Math.max(most, standing(arms.items[k]));
        events += onArm[arms.items[k]];
      }
      for (let k = first; k < beyond; k++) {
        isMajor[arms.items[k]] = Number(!isMinor(standing(arms.items[k]), most, events));
      }
    }
  }
  return isMajor;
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

function majorArms({ start, items }: Buckets, hub: number, isMajor: Uint8Array): number[] {
  const major = [];
  for (let k = start[hub]; k < start[hub + 1]; k++) if (isMajor[items[k]]) major.push(items[k]);
  return major;
}
