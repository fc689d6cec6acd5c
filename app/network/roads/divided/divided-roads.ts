import type { Field, TextField } from '../../../data/fields';
import type { Network, Positions } from '../../network';
import { findCrossings } from '../along-routes';
import { junctionTolerance } from '../junction-sites';
import { legAt, measureAt, positionAt, traceRoutes, type Routes } from '../routes';
import { cellAt, chooseMainLines, MAIN, mainMeasure, type Cells } from './cells';
import { findPairs } from './pairs';
import { cutStrands } from './strands';
import { readTraits } from './traits';
import { findTwins, type Twins } from './twins';

/**
 * Where several lines of a network are one road. One of them is the road's main line, and the others
 * are lesser. Plain data, which a worker can use.
 */
export interface DividedRoads {
  /** Those along which the cells are measured. */
  routes: Routes;
  cells: Cells;
  twins: Twins;
  /** A place this near a junction is on it. */
  onJunction: number;
  /** Of the main lines that have others beside them, and of those others. */
  mainLength: number;
  lesserLength: number;
}

export interface StreetFacts {
  fields: Field[];
  rowCount: number;
  names?: TextField;
  /** A metre in the network's unit. */
  metre: number;
}

export function findDividedRoads(network: Network, facts: StreetFacts): DividedRoads {
  const { fields, rowCount, names, metre } = facts;
  const routes = traceRoutes(network, names?.codes);
  const crossings = findCrossings(routes);
  const strands = cutStrands(network, routes, metre);
  const survey = { network, routes, strands, traits: readTraits(fields, rowCount, names), metre };
  const cells = chooseMainLines(survey, findPairs(survey, crossings));
  let [mainLength, lesserLength] = [0, 0];
  cells.mainRoute.forEach((route, cell) => {
    const length = cells.end[cell] - cells.measure[cell];
    if (route !== MAIN) lesserLength += length;
    else if (cells.lines[cell] > 1) mainLength += length;
  });
  const twins = findTwins(survey, crossings, cells);
  return {
    routes,
    cells,
    twins,
    onJunction: junctionTolerance(network),
    mainLength,
    lesserLength,
  };
}

/** 1, or 1/n where n lines run side by side. */
export function shareAt(divided: DividedRoads, { edge, offset }: Positions): Float64Array {
  return offset.map((at, i) => 1 / (divided.cells.lines[cellOf(divided, edge[i], at)] ?? 1));
}

export function isMainAt(divided: DividedRoads, { edge, offset }: Positions): Uint8Array {
  return new Uint8Array(edge.length).map((_, i) =>
    Number((divided.cells.mainRoute[cellOf(divided, edge[i], offset[i])] ?? MAIN) === MAIN),
  );
}

/** Moves each place on a lesser line to the one abreast on the main line, and a junction to its twin. */
export function ontoMain(divided: DividedRoads, positions: Positions): Positions {
  const { routes, cells, twins, onJunction } = divided;
  const { legs } = routes;
  const moved = { edge: positions.edge.slice(), offset: positions.offset.slice() };
  for (let i = 0; i < moved.edge.length; i++) {
    const edge = positions.edge[i];
    const offset = positions.offset[i];
    const leg = legAt(legs, edge, offset);
    const behind = offset - legs.start[leg];
    const ahead = legs.end[leg] - offset;
    const joint = legs.joint[2 * leg + Number(ahead < behind)];
    const at = measureAt(routes, leg, offset);
    const cell = cellAt(cells, routes.legRoute[leg], at);
    const isLesser = cell >= 0 && cells.mainRoute[cell] !== MAIN;
    const isOnJunction = twins.route[joint] >= 0 && Math.min(behind, ahead) <= onJunction;
    if (!isLesser && (!isOnJunction || twins.node[joint] === joint)) continue;
    const place = isOnJunction
      ? positionAt(routes, twins.route[joint], twins.measure[joint])
      : positionAt(routes, cells.mainRoute[cell], mainMeasure(cells, cell, at));
    moved.edge[i] = place.edge;
    moved.offset[i] = place.offset;
  }
  return moved;
}

function cellOf({ routes, cells }: DividedRoads, edge: number, offset: number): number {
  const leg = legAt(routes.legs, edge, offset);
  return cellAt(cells, routes.legRoute[leg], measureAt(routes, leg, offset));
}
