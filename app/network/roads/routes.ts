import { bisectLeft } from 'd3-array';
import { bucketBy, type Buckets } from '../../base/buckets';
import { Memo } from '../../base/memo';
import type { Network } from '../network';
import { coordinatesOf } from '../positions';

/** Stretches of edges under one name, in order along each edge. Most edges are one leg. */
export interface Legs {
  count: number;
  /** Edge e has the legs `edgeStart[e] ≤ leg < edgeStart[e + 1]`. */
  edgeStart: Int32Array;
  edge: Int32Array;
  start: Float64Array;
  end: Float64Array;
  /** The code of its name; −1 for none. */
  name: Int32Array;
  /** 1 on a lesser line of a divided road. */
  lesser: Uint8Array;
  /** The joint at each end: leg l has ends 2l and 2l + 1. The first joints are the network's nodes. */
  joint: Int32Array;
  /** The ends at each joint. */
  ends: Buckets;
}

/** Unbranched runs of legs, along which a place is a single number: its measure. */
export interface Routes {
  count: number;
  length: Float64Array;
  /** 1 for a route of lesser legs, which the main line beside it stands for. */
  lesser: Uint8Array;
  /** The legs of each route, in order along it. */
  path: Buckets;
  legs: Legs;
  legRoute: Int32Array;
  /** The measure at which its route enters each leg. */
  legMeasure: Float64Array;
  /** 1 where the route runs against the edge's direction. */
  legReversed: Uint8Array;
}

/** For each edge with any lesser line, the offsets at which one starts and ends, in order. */
export type Borders = Map<number, number[]>;

/** The sharpest turn that still continues a street with no name, at a junction and between two. */
const STRAIGHT_ON = Math.cos((40 * Math.PI) / 180);
const CORNER = Math.cos((70 * Math.PI) / 180);

/**
 * At each junction, legs of the same name continue one another, the straightest pair first. Legs
 * with no name do so only if they run nearly straight on. `names` has a code for each row, or −1.
 * Lesser lines continue only one another, so a road runs on along its main line.
 */
export function traceRoutes(network: Network, names?: Int32Array, lesser?: Borders): Routes {
  // Headings are taken over a distance, so that a kink at the kerb does not decide them.
  const reach = typicalBlock(network) / 5;
  const legs = cutLegs(network, names, lesser, reach);
  const onward = pairEnds(network, legs, reach);
  const legRoute = new Int32Array(legs.count).fill(-1);
  const legMeasure = new Float64Array(legs.count);
  const legReversed = new Uint8Array(legs.count);
  const items = new Int32Array(legs.count);
  const start = [0];
  const lengths: number[] = [];
  let size = 0;
  // What the first pass leaves are rings.
  for (const rings of [false, true]) {
    for (let first = 0; first < onward.length; first++) {
      if (legRoute[first >> 1] >= 0 || (onward[first] >= 0 && !rings)) continue;
      let measure = 0;
      for (let end = first; end >= 0 && legRoute[end >> 1] < 0; end = onward[end ^ 1]) {
        const leg = end >> 1;
        items[size++] = leg;
        legRoute[leg] = lengths.length;
        legMeasure[leg] = measure;
        legReversed[leg] = end & 1;
        measure += legs.end[leg] - legs.start[leg];
      }
      lengths.push(measure);
      start.push(size);
    }
  }
  return {
    count: lengths.length,
    length: Float64Array.from(lengths),
    lesser: Uint8Array.from(lengths, (_, route) => legs.lesser[items[start[route]]]),
    path: { start: Int32Array.from(start), items },
    legs,
    legRoute,
    legMeasure,
    legReversed,
  };
}

export function legAt({ edgeStart, end }: Legs, edge: number, offset: number): number {
  let leg = edgeStart[edge];
  while (leg + 1 < edgeStart[edge + 1] && end[leg] <= offset) leg++;
  return leg;
}

/** How far along its route a place on a leg lies. */
export function measureAt(routes: Routes, leg: number, offset: number): number {
  const { legs, legMeasure, legReversed } = routes;
  return legMeasure[leg] + (legReversed[leg] ? legs.end[leg] - offset : offset - legs.start[leg]);
}

/** The place on the network at a measure of a route. */
export function positionAt(
  { path, legs, legMeasure, legReversed }: Routes,
  route: number,
  measure: number,
): { edge: number; offset: number } {
  let [low, high] = [path.start[route], path.start[route + 1] - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (legMeasure[path.items[middle]] <= measure) low = middle;
    else high = middle - 1;
  }
  const leg = path.items[low];
  const inside = Math.max(0, Math.min(legs.end[leg] - legs.start[leg], measure - legMeasure[leg]));
  return {
    edge: legs.edge[leg],
    offset: legReversed[leg] ? legs.end[leg] - inside : legs.start[leg] + inside,
  };
}

const blocks = new Memo<Float64Array, number>();

/** The median distance between junctions: a scale that needs no unit. */
export function typicalBlock({ edgeLength }: Network): number {
  return blocks.get(edgeLength, [], () => edgeLength.toSorted()[edgeLength.length >> 1]);
}

function cutLegs(
  network: Network,
  names: Int32Array | undefined,
  borders: Borders | undefined,
  reach: number,
): Legs {
  const { edgeCount, shapeStart, shapeOffset, shapeRow, tolerance } = network;
  const nameOf = (segment: number): number => names?.[shapeRow[segment]] ?? -1;
  const edgeStart = new Int32Array(edgeCount + 1);
  const [edge, start, end, name, lesser, joint]: number[][] = [[], [], [], [], [], []];
  let joints = network.nodeCount;
  for (let e = 0; e < edgeCount; e++) {
    const last = shapeStart[e + 1] - 1;
    const own = borders?.get(e) ?? [];
    for (let first = shapeStart[e], s = first + 1; s <= last; s++) {
      const goesOn =
        s < last &&
        nameOf(s) === nameOf(first) &&
        (nameOf(s) >= 0 || !isCorner(network, e, s, reach));
      if (goesOn) continue;
      let from = shapeOffset[first];
      for (const to of [...own.filter((at) => at < shapeOffset[s] - tolerance), shapeOffset[s]]) {
        if (to < shapeOffset[s] && to <= from + tolerance) continue;
        edge.push(e);
        start.push(from);
        end.push(to);
        name.push(nameOf(first));
        lesser.push(bisectLeft(own, (from + to) / 2) % 2);
        joint.push(from === 0 ? network.from[e] : joints - 1);
        joint.push(to === shapeOffset[last] ? network.to[e] : joints++);
        from = to;
      }
      first = s;
    }
    edgeStart[e + 1] = edge.length;
  }
  return {
    count: edge.length,
    edgeStart,
    edge: Int32Array.from(edge),
    start: Float64Array.from(start),
    end: Float64Array.from(end),
    name: Int32Array.from(name),
    lesser: Uint8Array.from(lesser),
    joint: Int32Array.from(joint),
    ends: bucketBy(joint, joints),
  };
}

function isCorner(network: Network, edge: number, vertex: number, reach: number): boolean {
  const { shapeX, shapeY, shapeOffset, edgeLength } = network;
  const [x, y] = [shapeX[vertex], shapeY[vertex]];
  const sharp = (x0: number, y0: number, x1: number, y1: number): boolean =>
    straightness(x0 - x, y0 - y, x1 - x, y1 - y) < CORNER;
  if (!sharp(shapeX[vertex - 1], shapeY[vertex - 1], shapeX[vertex + 1], shapeY[vertex + 1])) {
    return false;
  }
  const at = shapeOffset[vertex];
  const [x0, y0, x1, y1] = coordinatesOf(network, {
    edge: Int32Array.of(edge, edge),
    offset: Float64Array.of(Math.max(0, at - reach), Math.min(edgeLength[edge], at + reach)),
  });
  return sharp(x0, y0, x1, y1);
}

/** For each end of a leg, the end that continues it, or −1. */
function pairEnds(network: Network, legs: Legs, reach: number): Int32Array {
  const { start, items } = legs.ends;
  const heading = endHeadings(network, legs, reach);
  const onward = new Int32Array(2 * legs.count).fill(-1);
  for (let joint = 0; joint + 1 < start.length; joint++) {
    const pairs: { a: number; b: number; straight: number }[] = [];
    for (let i = start[joint]; i < start[joint + 1]; i++) {
      for (let j = i + 1; j < start[joint + 1]; j++) {
        const [a, b] = [items[i], items[j]];
        const name = legs.name[a >> 1];
        if (name !== legs.name[b >> 1] || legs.lesser[a >> 1] !== legs.lesser[b >> 1]) continue;
        const straight = straightness(
          heading[2 * a],
          heading[2 * a + 1],
          heading[2 * b],
          heading[2 * b + 1],
        );
        if (name >= 0 || straight >= STRAIGHT_ON) pairs.push({ a, b, straight });
      }
    }
    for (const { a, b } of pairs.sort((p, q) => q.straight - p.straight)) {
      if (onward[a] < 0 && onward[b] < 0) [onward[a], onward[b]] = [b, a];
    }
  }
  return onward;
}

/** dx, dy for each end, pointing into its leg. */
function endHeadings(network: Network, legs: Legs, reach: number): Float64Array {
  const edge = legs.joint.map((_, end) => legs.edge[end >> 1]);
  const inside = (distance: number): Float64Array => {
    const offset = new Float64Array(edge.length).map((_, end) => {
      const leg = end >> 1;
      const step = Math.min(distance, (legs.end[leg] - legs.start[leg]) / 2);
      return end & 1 ? legs.end[leg] - step : legs.start[leg] + step;
    });
    return coordinatesOf(network, { edge, offset });
  };
  const tips = inside(0);
  return inside(reach).map((coordinate, i) => coordinate - tips[i]);
}

/** The cosine of the turn between two arms that leave one point: 1 is straight on. */
function straightness(ax: number, ay: number, bx: number, by: number): number {
  return -(ax * bx + ay * by) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
}
