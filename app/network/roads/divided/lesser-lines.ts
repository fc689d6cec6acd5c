import { bucketBy, sortBuckets } from '../../../base/buckets';
import { stretchesOf, type Crossings, type Span } from '../along-routes';
import { legAt, measureAt, positionAt, type Borders, type Routes } from '../routes';
import { MAIN, type Cells } from './cells';
import type { DividedRoads } from './divided-roads';

/** The unbroken stretches of lesser line, on the routes along which the cells are measured. */
export function lesserSpans({ route, measure, end, mainRoute }: Cells): Span[] {
  const spans: Span[] = [];
  mainRoute.forEach((main, cell) => {
    if (main !== MAIN) extend(spans, { route: route[cell], start: measure[cell], end: end[cell] });
  });
  return spans;
}

export function lesserBorders({ routes, cells }: DividedRoads): Borders {
  const borders: Borders = new Map();
  for (const span of lesserSpans(cells)) {
    for (const { edge, entry, exit } of stretchesOf(routes, span)) {
      borders.set(edge, [...(borders.get(edge) ?? []), entry, exit]);
    }
  }
  for (const offsets of borders.values()) offsets.sort((a, b) => a - b);
  return borders;
}

/** A street that joins only a lesser line is a crossing of the main line too, at the place abreast. */
export function withLesserCrossings(
  own: Crossings,
  routes: Routes,
  divided: DividedRoads,
): Crossings {
  const [measure, joint] = [[...own.measure], [...own.joint]];
  const route = new Array<number>(measure.length);
  for (let r = 0; r < routes.count; r++) route.fill(r, own.start[r], own.start[r + 1]);
  const { twins } = divided;
  twins.route.forEach((main, node) => {
    if (main < 0 || twins.node[node] === node) return;
    const place = carry(divided.routes, routes, main, twins.measure[node]);
    route.push(place.route);
    measure.push(place.measure);
    joint.push(node);
  });
  const order = bucketBy(route, routes.count);
  sortBuckets(order, measure);
  return {
    start: order.start,
    measure: new Float64Array(order.items).map((slot) => measure[slot]),
    joint: order.items.map((slot) => joint[slot]),
  };
}

/** Finds the lesser lines beside a span of some other routes, as spans of the divided roads' own. */
export function lesserLinesBeside(divided: DividedRoads, routes: Routes): (span: Span) => Span[] {
  const { cells } = divided;
  const lesser = cells.route
    .map((_, cell) => cell)
    .filter((cell) => cells.mainRoute[cell] !== MAIN);
  const places = Array.from(lesser, (cell) => {
    const [from, to] = [cells.mainFrom[cell], cells.mainTo[cell]];
    const [first, middle, last] = [from, (from + to) / 2, to].map((at) =>
      carry(divided.routes, routes, cells.mainRoute[cell], at),
    );
    const at = ({ route, measure }: typeof middle): number =>
      route === middle.route ? measure : middle.measure;
    return { cell, route: middle.route, from: at(first), to: at(last) };
  });
  const { start, items } = bucketBy(
    places.map(({ route }) => route),
    routes.count,
  );
  return (span) => {
    const spans: Span[] = [];
    for (const i of items.subarray(start[span.route], start[span.route + 1])) {
      const { cell, from, to } = places[i];
      if (Math.max(from, to) < span.start || Math.min(from, to) > span.end) continue;
      const shares =
        from === to ? [0, 1] : [span.start, span.end].map((at) => (at - from) / (to - from));
      const [first, last] = [cells.measure[cell], cells.end[cell]];
      const [low, high] = [Math.min(...shares), Math.max(...shares)].map((share) =>
        share <= 0 ? first : share >= 1 ? last : first + share * (last - first),
      );
      if (high > low) extend(spans, { route: cells.route[cell], start: low, end: high });
    }
    return spans;
  };
}

/** The same place, from one set of routes to another. */
function carry(
  from: Routes,
  to: Routes,
  route: number,
  measure: number,
): { route: number; measure: number } {
  const { edge, offset } = positionAt(from, route, measure);
  const leg = legAt(to.legs, edge, offset);
  return { route: to.legRoute[leg], measure: measureAt(to, leg, offset) };
}

function extend(spans: Span[], next: Span): void {
  const last = spans.at(-1);
  if (last?.route === next.route && last.end === next.start) last.end = next.end;
  else spans.push(next);
}
