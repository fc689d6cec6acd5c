import { least } from 'd3-array';
import { coordinatesOf } from '../../positions';
import { slotAt, type Crossings } from '../along-routes';
import { positionAt } from '../routes';
import { cellAt, MAIN, mainMeasure, type Cells } from './cells';
import type { Survey } from './strands';
import { crossingLength, jointsNear } from './ties';

/** For each node of a lesser line, where it belongs on the main line. Indexed by joint. */
export interface Twins {
  /** The main line's junction with the same cross street; −1 where it has none. */
  node: Int32Array;
  /** The place of that junction, or else the place abreast. The route is −1 for other joints. */
  route: Int32Array;
  measure: Float64Array;
  /** For each edge, 1 if it only crosses a median, from one node of a junction to another. */
  isLink: Uint8Array;
}

/** Side streets that face each other across a closed median, to within so many metres, are a crossroads. */
const FACING_METRES = 10;

export function findTwins(survey: Survey, crossings: Crossings, cells: Cells): Twins {
  const { network, routes } = survey;
  const jointCount = routes.legs.ends.start.length - 1;
  const twins = {
    node: new Int32Array(jointCount).fill(-1),
    route: new Int32Array(jointCount).fill(-1),
    measure: new Float64Array(jointCount),
  };
  for (let route = 0; route < routes.count; route++) {
    for (let slot = crossings.start[route]; slot < crossings.start[route + 1]; slot++) {
      const [node, at] = [crossings.joint[slot], crossings.measure[slot]];
      const cell = lesserCellAt(survey, cells, route, at);
      if (cell === undefined || node >= network.nodeCount || twins.node[node] >= 0) continue;
      const place = { route: cells.mainRoute[cell], measure: mainMeasure(cells, cell, at) };
      const twin = twinSlot(survey, crossings, cells, { node, ...place });
      twins.node[node] = twin === undefined ? -1 : crossings.joint[twin];
      twins.route[node] = place.route;
      twins.measure[node] =
        twin === undefined
          ? place.measure
          : (onMain(survey, cells, place.route, crossings.measure[twin]) ?? place.measure);
    }
  }
  // Where two divided roads cross, a twin is itself on a lesser line of the other road.
  const direct = {
    node: twins.node.slice(),
    route: twins.route.slice(),
    measure: twins.measure.slice(),
  };
  direct.node.forEach((twin, node) => {
    if (twin < 0 || twin === node || direct.node[twin] < 0) return;
    twins.node[node] = direct.node[twin];
    twins.route[node] = direct.route[twin];
    twins.measure[node] = direct.measure[twin];
  });
  return { ...twins, isLink: findLinks(survey, twins.node) };
}

function findLinks({ network, metre }: Survey, twin: Int32Array): Uint8Array {
  const { from, to, nodeX, nodeY, edgeLength } = network;
  const hubOf = (node: number): number => (twin[node] < 0 ? node : twin[node]);
  return new Uint8Array(network.edgeCount).map((_, edge) => {
    const [a, b] = [from[edge], to[edge]];
    if (a === b || hubOf(a) !== hubOf(b)) return 0;
    const gap = Math.hypot(nodeX[a] - nodeX[b], nodeY[a] - nodeY[b]);
    return Number(edgeLength[edge] <= crossingLength(gap, metre));
  });
}

/** A junction at which a line stops being lesser still belongs to the divided road. */
function lesserCellAt(
  { network: { tolerance } }: Survey,
  cells: Cells,
  route: number,
  at: number,
): number | undefined {
  return [at - 2 * tolerance, at + 2 * tolerance]
    .map((near) => cellAt(cells, route, near))
    .find((cell) => cell >= 0 && cells.mainRoute[cell] !== MAIN);
}

/** The measure, or one a hair to the side where the main line ends just there; else nothing. */
function onMain({ network }: Survey, cells: Cells, route: number, at: number): number | undefined {
  const hair = network.tolerance / 2;
  return [at, at - hair, at + hair].find(
    (near) => cells.mainRoute[cellAt(cells, route, near)] === MAIN,
  );
}

/** The crossing of the main line that is soonest reached from a node, or else one that faces it. */
function twinSlot(
  survey: Survey,
  crossings: Crossings,
  cells: Cells,
  { node, route, measure }: { node: number; route: number; measure: number },
): number | undefined {
  const { network, routes, metre } = survey;
  const { edge, offset } = positionAt(routes, route, measure);
  const [x, y] = coordinatesOf(network, {
    edge: Int32Array.of(edge),
    offset: Float64Array.of(offset),
  });
  const gap = Math.hypot(x - network.nodeX[node], y - network.nodeY[node]);
  const reach = crossingLength(gap, metre);
  const slots = [];
  const beyond = slotAt(crossings, route, measure + reach);
  for (let slot = slotAt(crossings, route, measure - reach); slot < beyond; slot++) {
    const isOnMain = onMain(survey, cells, route, crossings.measure[slot]) !== undefined;
    if (isOnMain && crossings.joint[slot] < network.nodeCount) slots.push(slot);
  }
  const distances = jointsNear(routes, node, reach);
  const aside = (slot: number): number => Math.abs(crossings.measure[slot] - measure);
  const linked = slots.filter((slot) => distances.has(crossings.joint[slot]));
  const facing = slots.filter((slot) => aside(slot) <= FACING_METRES * metre);
  return least(linked, (slot) => distances.get(crossings.joint[slot])) ?? least(facing, aside);
}
