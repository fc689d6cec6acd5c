import { bucketBy } from '../../../base/buckets';
import { slotAt, type AlongRoutes, type Span } from '../along-routes';
import { abreastOf, append, extentOf, turned, type Pair } from './side-by-side';
import type { Survey } from './strands';

/**
 * The routes that are anywhere part of a divided road, cut into short cells: each runs from its
 * `measure` to its `end`. Other routes have none.
 */
export interface Cells extends AlongRoutes {
  route: Int32Array;
  end: Float64Array;
  /** The route of the main line that a cell lies beside, or `MAIN`. */
  mainRoute: Int32Array;
  /** The measures on that route which are abreast of the cell's two ends. */
  mainFrom: Float64Array;
  mainTo: Float64Array;
  /** How many lines the road has here. */
  lines: Uint8Array;
}

export const MAIN = -1;
const UNDECIDED = -2;

const CELL_METRES = 10;
/** What is left of a lesser line, such as the taper at its end, is no street if it is this short. */
const SCRAP_METRES = 40;

/**
 * Gives each road one main line. Strands take turns, the named and the long first: what is left of
 * each is main, and claims the lines beside it, and those beside them.
 */
export function chooseMainLines(survey: Survey, found: Pair[]): Cells {
  const pairs = found.flatMap((pair) => [pair, turned(pair)]);
  const cells = cutCells(survey, pairs);
  const beside = new Map<number, Pair[]>();
  for (const pair of pairs) append(beside, pair.other, pair);
  const claimant = new Int32Array(cells.end.length).fill(-1);
  const assembly = { survey, cells, beside, claimant };
  for (const strand of [...beside.keys()].sort(byStanding(survey))) {
    const [first, beyond] = cellsIn(cells, survey.strands.spans[strand]);
    for (let start = first; start < beyond; start++) {
      if (cells.mainRoute[start] !== UNDECIDED) continue;
      let last = start;
      while (last + 1 < beyond && cells.mainRoute[last + 1] === UNDECIDED) last++;
      const isScrap = cells.end[last] - cells.measure[start] <= SCRAP_METRES * survey.metre;
      if (isScrap && start > first) absorb(cells, start, last, start - 1);
      else if (isScrap && last + 1 < beyond) absorb(cells, start, last, last + 1);
      else claimFor(assembly, strand, start, last);
    }
  }
  cells.mainRoute = cells.mainRoute.map((route) => Math.max(route, MAIN));
  countLines(cells);
  return cells;
}

/** The cell that holds a place, or −1 on a route with none. */
export function cellAt(cells: Cells, route: number, measure: number): number {
  if (cells.start[route] === cells.start[route + 1]) return -1;
  const next = slotAt(cells, route, measure);
  const isOnBorder = next < cells.start[route + 1] && cells.measure[next] === measure;
  return isOnBorder ? next : Math.max(cells.start[route], next - 1);
}

/** The measure on the main line that is abreast of one in a lesser cell. */
export function mainMeasure(cells: Cells, cell: number, at: number): number {
  const { measure, end, mainFrom, mainTo } = cells;
  const share = (at - measure[cell]) / (end[cell] - measure[cell]);
  return mainFrom[cell] + share * (mainTo[cell] - mainFrom[cell]);
}

function byStanding({
  strands: { spans },
  traits,
  metre,
}: Survey): (a: number, b: number) => number {
  const standing = (strand: number): number => {
    const { row } = spans[strand];
    return 2 * Number(traits.family[row] >= 0) - traits.sideLane[row];
  };
  // Rounded, so that the last digit does not choose between two carriageways.
  const length = (strand: number): number =>
    Math.round((spans[strand].end - spans[strand].start) / metre);
  return (a, b) => standing(b) - standing(a) || length(b) - length(a) || a - b;
}

function cutCells({ routes, strands, metre, network }: Survey, pairs: Pair[]): Cells {
  const cuts = new Map<number, number[]>();
  const step = CELL_METRES * metre;
  for (const pair of pairs) {
    const { route, start, end } = strands.spans[pair.strand];
    const [first, last] = extentOf(pair);
    for (const at of [0, start, first, last, end]) append(cuts, route, at);
    for (let i = Math.ceil(first / step); i * step < last; i++) append(cuts, route, i * step);
  }
  const [route, measure, end]: number[][] = [[], [], []];
  for (const [own, measures] of [...cuts].sort(([a], [b]) => a - b)) {
    let start = 0;
    for (const at of Float64Array.from([...measures, routes.length[own]]).sort()) {
      if (at - start <= network.tolerance) continue;
      route.push(own);
      measure.push(start);
      end.push((start = at));
    }
  }
  return {
    start: bucketBy(route, routes.count).start,
    route: Int32Array.from(route),
    measure: Float64Array.from(measure),
    end: Float64Array.from(end),
    mainRoute: new Int32Array(end.length).fill(UNDECIDED),
    mainFrom: Float64Array.from(measure),
    mainTo: Float64Array.from(end),
    lines: new Uint8Array(end.length),
  };
}

/** The first cell whose middle lies in a span, and the first beyond. */
function cellsIn(cells: Cells, { route, start, end }: Span): number[] {
  return [start, end].map((at) => {
    const cell = cellAt(cells, route, at);
    return cell + Number(cells.measure[cell] + cells.end[cell] < 2 * at);
  });
}

interface Assembly {
  survey: Survey;
  cells: Cells;
  /** For each strand, the pairs whose `other` it is. */
  beside: Map<number, Pair[]>;
  /** For each cell, the first cell of the stretch of main line that has claimed it. */
  claimant: Int32Array;
}

/** Makes some cells of a strand main, and gives them every undecided cell abreast. */
function claimFor(assembly: Assembly, strand: number, first: number, last: number): void {
  const { survey, cells, beside, claimant } = assembly;
  const { spans } = survey.strands;
  cells.mainRoute.fill(MAIN, first, last + 1);
  claimant.fill(first, first, last + 1);
  // Just inside, since the very end may count as the next stretch.
  const low = cells.measure[first] + survey.network.tolerance / 2;
  const high = cells.end[last] - survey.network.tolerance / 2;
  const queue = [strand];
  for (const reached of queue) {
    for (const pair of beside.get(reached) ?? []) {
      if (pair.strand === strand) continue;
      const [start, end] = extentOf(pair);
      const [from, beyond] = cellsIn(cells, { route: spans[pair.strand].route, start, end });
      let grew = false;
      for (let cell = from; cell < beyond; cell++) {
        if (cells.mainRoute[cell] !== UNDECIDED) continue;
        const ends = [cells.measure[cell], cells.end[cell]].map((at) => abreastOf(pair, at));
        const opposite = cellAt(cells, spans[reached].route, (ends[0] + ends[1]) / 2);
        if (claimant[opposite] !== first) continue;
        [cells.mainFrom[cell], cells.mainTo[cell]] = ends.map((at) =>
          Math.max(low, Math.min(high, mainMeasure(cells, opposite, at))),
        );
        cells.mainRoute[cell] = spans[strand].route;
        claimant[cell] = first;
        grew = true;
      }
      if (grew) queue.push(pair.strand);
    }
  }
}

/** Sends some cells to where the nearer end of a neighbouring lesser cell goes. */
function absorb(cells: Cells, first: number, last: number, neighbour: number): void {
  const at = neighbour < first ? cells.mainTo[neighbour] : cells.mainFrom[neighbour];
  cells.mainRoute.fill(cells.mainRoute[neighbour], first, last + 1);
  cells.mainFrom.fill(at, first, last + 1);
  cells.mainTo.fill(at, first, last + 1);
}

function countLines(cells: Cells): void {
  const { measure, end, mainRoute, mainFrom, mainTo, lines } = cells;
  const covered = new Float64Array(lines.length);
  mainRoute.forEach((route, cell) => {
    if (route === MAIN) return;
    const [low, high] = [Math.min, Math.max].map((pick) => pick(mainFrom[cell], mainTo[cell]));
    const last = cellAt(cells, route, high);
    for (let main = cellAt(cells, route, low); main <= last; main++) {
      covered[main] += Math.min(high, end[main]) - Math.max(low, measure[main]);
    }
  });
  covered.forEach((length, cell) => {
    lines[cell] = 1 + Math.round(length / (end[cell] - measure[cell]));
  });
  mainRoute.forEach((route, cell) => {
    if (route === MAIN) return;
    lines[cell] = Math.max(2, lines[cellAt(cells, route, (mainFrom[cell] + mainTo[cell]) / 2)]);
  });
}
