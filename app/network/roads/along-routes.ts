import type { PathsBuilder } from '../../data/geometry';
import type { Network } from '../network';
import { coordinatesOf, segmentAt } from '../positions';
import type { Routes } from './routes';

/** Places in order along each route: route r has the slots `start[r] ≤ slot < start[r + 1]`. */
export interface AlongRoutes {
  start: Int32Array;
  measure: Float64Array;
}

/** Where each route meets another, or ends. */
export interface Crossings extends AlongRoutes {
  joint: Int32Array;
}

export function findCrossings(routes: Routes): Crossings {
  const { path, legs, legMeasure, legReversed } = routes;
  const start = path.start.map((first, route) => first + route);
  const measure = new Float64Array(legs.count + routes.count);
  const joint = new Int32Array(measure.length);
  for (let route = 0; route < routes.count; route++) {
    for (let step = path.start[route]; step < path.start[route + 1]; step++) {
      const leg = path.items[step];
      const entry = 2 * leg + legReversed[leg];
      measure[step + route] = legMeasure[leg];
      joint[step + route] = legs.joint[entry];
      joint[step + route + 1] = legs.joint[entry ^ 1];
    }
    measure[start[route + 1] - 1] = routes.length[route];
  }
  return { start, measure, joint };
}

/** Each time that a route passes through a joint, or ends at it. */
export function passagesAt(routes: Routes, joint: number): { route: number; measure: number }[] {
  const { legs, legRoute, legMeasure, legReversed, path } = routes;
  const passages = [];
  for (let i = legs.ends.start[joint]; i < legs.ends.start[joint + 1]; i++) {
    const leg = legs.ends.items[i] >> 1;
    const route = legRoute[leg];
    const enters = (legs.ends.items[i] & 1) === legReversed[leg];
    if (enters) passages.push({ route, measure: legMeasure[leg] });
    else if (leg === path.items[path.start[route + 1] - 1]) {
      passages.push({ route, measure: routes.length[route] });
    }
  }
  return passages;
}

/** A part of a route, between two measures. */
export interface Span {
  route: number;
  start: number;
  end: number;
}

export function overlap(a: Span, b: Span | undefined): boolean {
  return a.route === b?.route && a.start < b.end && b.start < a.end;
}

/** Adds a span as one unbroken path, along which a label can run. */
export function drawSpan(
  builder: PathsBuilder,
  network: Network,
  routes: Routes,
  span: Span,
): void {
  const { shapeX, shapeY, shapeOffset } = network;
  const stretches = stretchesOf(routes, span);
  const addAt = (edge: number, offset: number): void => {
    const [x, y] = coordinatesOf(network, {
      edge: Int32Array.of(edge),
      offset: Float64Array.of(offset),
    });
    builder.addVertex(x, y);
  };
  stretches.forEach(({ edge, entry, exit }, i) => {
    if (i === 0) addAt(edge, entry);
    const [low, high] = [Math.min(entry, exit), Math.max(entry, exit)];
    const bends = [];
    for (
      let s = segmentAt(network, edge, low) + 1;
      shapeOffset[s] < high && s + 1 < network.shapeStart[edge + 1];
      s++
    )
      bends.push(s);
    for (const s of entry < exit ? bends : bends.reverse()) builder.addVertex(shapeX[s], shapeY[s]);
    addAt(edge, exit);
  });
  builder.endPath();
}

/** The edges of a span in order, with the offsets at which it enters and leaves each. */
export function stretchesOf(
  routes: Routes,
  span: Span,
): { edge: number; entry: number; exit: number }[] {
  const { path, legs, legMeasure, legReversed } = routes;
  const stretches = [];
  for (let step = path.start[span.route]; step < path.start[span.route + 1]; step++) {
    const leg = path.items[step];
    const length = legs.end[leg] - legs.start[leg];
    if (legMeasure[leg] >= span.end || legMeasure[leg] + length <= span.start) continue;
    const [entry, exit] = [span.start, span.end].map((measure) => {
      const inside = Math.max(0, Math.min(length, measure - legMeasure[leg]));
      return legReversed[leg] ? legs.end[leg] - inside : legs.start[leg] + inside;
    });
    stretches.push({ edge: legs.edge[leg], entry, exit });
  }
  return stretches;
}

/** The first slot of a route at or beyond a measure. */
export function slotAt({ start, measure }: AlongRoutes, route: number, at: number): number {
  let low = start[route];
  let high = start[route + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (measure[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low;
}
