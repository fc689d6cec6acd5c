import type { Network } from '../../network';
import { segmentAt } from '../../positions';
import type { Span } from '../along-routes';
import { measureAt, type Routes } from '../routes';
import type { Traits } from './traits';

/** The network as the search for divided roads sees it. */
export interface Survey {
  network: Network;
  routes: Routes;
  strands: Strands;
  traits: Traits;
  /** A metre in the network's unit. */
  metre: number;
}

/** Routes cut where they turn back, as one does at the end of a median, so that none lies beside itself. */
export interface Strands {
  spans: (Span & { row: number })[];
  /** For each segment: its strand, its leg, and the measures at its two vertices. */
  strand: Int32Array;
  leg: Int32Array;
  from: Float64Array;
  to: Float64Array;
}

/** A route turns back if it comes this near to the opposite heading within so many metres. */
const TURNED_BACK = Math.cos((150 * Math.PI) / 180);
const TURN_METRES = 70;

export function cutStrands(network: Network, routes: Routes, metre: number): Strands {
  const size = network.shapeX.length;
  const strands: Strands = {
    spans: [],
    strand: new Int32Array(size),
    leg: new Int32Array(size),
    from: new Float64Array(size),
    to: new Float64Array(size),
  };
  for (let route = 0; route < routes.count; route++) {
    const steps = stepsOf(network, routes, route);
    const cuts = [0, ...turningPoints(steps, TURN_METRES * metre), steps.length];
    for (let i = 1; i < cuts.length; i++) {
      const own = steps.slice(cuts[i - 1], cuts[i]);
      for (const { segment, leg, start, end } of own) {
        strands.strand[segment] = strands.spans.length;
        strands.leg[segment] = leg;
        strands.from[segment] = routes.legReversed[leg] ? end : start;
        strands.to[segment] = routes.legReversed[leg] ? start : end;
      }
      const row = network.shapeRow[own[own.length >> 1].segment];
      strands.spans.push({ route, start: own[0].start, end: own[own.length - 1].end, row });
    }
  }
  return strands;
}

/** A segment as its route travels it: between two measures, on a heading of unit length. */
interface Step {
  segment: number;
  leg: number;
  start: number;
  end: number;
  dx: number;
  dy: number;
}

function stepsOf(network: Network, routes: Routes, route: number): Step[] {
  const { shapeX, shapeY, shapeOffset, shapeStart } = network;
  const { path, legs, legReversed } = routes;
  const steps: Step[] = [];
  for (const leg of path.items.subarray(path.start[route], path.start[route + 1])) {
    const edge = legs.edge[leg];
    const first = segmentAt(network, edge, legs.start[leg]);
    let last = first;
    while (last + 2 < shapeStart[edge + 1] && shapeOffset[last + 1] < legs.end[leg]) last++;
    for (let i = first; i <= last; i++) {
      const segment = legReversed[leg] ? first + last - i : i;
      const [entry, exit] = legReversed[leg] ? [segment + 1, segment] : [segment, segment + 1];
      const start = measureAt(routes, leg, shapeOffset[entry]);
      const end = measureAt(routes, leg, shapeOffset[exit]);
      const dx = (shapeX[exit] - shapeX[entry]) / (end - start);
      const dy = (shapeY[exit] - shapeY[entry]) / (end - start);
      steps.push({ segment, leg, start, end, dx, dy });
    }
  }
  return steps;
}

/** The first step after the middle of each turn. */
function turningPoints(steps: Step[], within: number): number[] {
  const cuts: number[] = [];
  steps.forEach(({ start, dx, dy }, i) => {
    for (let j = i - 1; j >= (cuts.at(-1) ?? 0) && start - steps[j].end <= within; j--) {
      if (dx * steps[j].dx + dy * steps[j].dy > TURNED_BACK) continue;
      const middle = (start + steps[j].end) / 2;
      let cut = j + 1;
      while (cut < i && steps[cut].start + steps[cut].end < 2 * middle) cut++;
      cuts.push(cut);
      break;
    }
  });
  return cuts;
}
