import { median, sum } from 'd3-array';
import { segmentIndex } from '../../snap';
import type { Crossings } from '../along-routes';
import { findSideBySide, pairOf, PARALLEL, type Facing, type Pair } from './side-by-side';
import type { Survey } from './strands';
import { partsOnOneLevel, tiesOf } from './ties';

/** The strands that are two lines of one road, and where. */
export function findPairs(survey: Survey, crossings: Crossings): Pair[] {
  const { runs, overpasses } = findSideBySide(survey);
  return runs.flatMap((whole) => {
    const gap = medianGap(whole);
    const run = withoutFlares(whole, gap, survey.metre);
    const shape = shapeOf(survey, run, gap);
    if (shape.length < Math.max(30, 3 * shape.gap)) return [];
    const pair = pairOf(survey, run);
    const ties = tiesOf(survey, crossings, pair, gap);
    const isOne = isOneRoad(shape, ties.length, () => bundleWidth(survey, run, gap) / survey.metre);
    return isOne ? partsOnOneLevel(survey, overpasses, pair, { ties, gap }) : [];
  });
}

/** A run of two lines side by side. Lengths are in metres, and the rest holds for most of it. */
interface Shape {
  length: number;
  gap: number;
  /** They neither close in nor draw apart. */
  steady: boolean;
  sameName: boolean;
  nameless: boolean;
  oneWay: boolean;
  twoWay: boolean;
  motorway: boolean;
  /** One route, which has turned back. */
  hairpin: boolean;
}

/** The lines of one road span no more metres than this. More are a district of narrow blocks. */
const WIDEST_ROAD = 70;

/** With no name to go by: the widest gap in metres, and how many gaps long the run must then be. */
const SLENDERNESS = [
  [20, 8],
  [30, 12],
  [40, 15],
  [45, 25],
];

/** The less the fields say, the more the geometry must. `width` is that of the whole bundle of lines. */
function isOneRoad(shape: Shape, ties: number, width: () => number): boolean {
  const { length, gap, oneWay, nameless } = shape;
  const slenderness = length / gap;
  if (shape.sameName && !shape.twoWay) return isOneNamedRoad(shape, ties);
  if (shape.twoWay && !shape.sameName) return false;
  if (gap > (nameless ? 45 : 25) || !(shape.steady || slenderness >= 25)) return false;
  if (shape.motorway && slenderness >= 12) return true;
  const needed = SLENDERNESS.find(([widest]) => gap <= widest)?.[1] ?? Infinity;
  const isLong = oneWay ? length >= 60 && slenderness >= 5 : length >= 100 && slenderness >= needed;
  const isTied = ties >= (oneWay ? 1 : 2) || (nameless && slenderness >= 40);
  return isLong && isTied && width() <= Math.min(WIDEST_ROAD, length / 3.5);
}

function isOneNamedRoad({ length, gap, oneWay, motorway, hairpin }: Shape, ties: number): boolean {
  if (oneWay || motorway) return true;
  const slenderness = length / gap;
  if (ties < 2 && (hairpin || slenderness < 8)) return false;
  // The two sides of a square or a crescent share a name too.
  return slenderness >= (gap <= 30 ? 4 : ties >= 3 ? 6 : 12);
}

function shapeOf({ network, strands, traits, metre }: Survey, run: Facing[], gap: number): Shape {
  const length = sum(run, lengthOf);
  const mostly = (holds: (facing: Facing) => boolean): boolean =>
    sum(run.filter(holds), lengthOf) > 0.6 * length;
  const both = (trait: Int8Array, value: number): boolean =>
    mostly(({ segment, other }) =>
      [segment, other].every((s) => trait[network.shapeRow[s]] === value),
    );
  const routeOf = (segment: number): number => strands.spans[strands.strand[segment]].route;
  const drift = sum(run, (facing) => facing.widening);
  return {
    // Whole metres, so that a drawing in round numbers does not turn on its last digit.
    length: Math.round(length / metre),
    gap: Math.round(gap / metre),
    steady:
      (gap < 20 * metre && Math.abs(drift) < 0.04 * length) ||
      mostly((f) => Math.abs(f.widening) < 0.04 * lengthOf(f)),
    sameName: mostly(({ kinship }) => kinship === 'same'),
    nameless: mostly(({ kinship }) => kinship === 'nameless'),
    oneWay: both(traits.oneWay, 1),
    twoWay: both(traits.oneWay, -1),
    motorway: both(traits.motorway, 1),
    hairpin: routeOf(run[0].segment) === routeOf(run[0].other),
  };
}

function lengthOf({ here }: Facing): number {
  return here[1] - here[0];
}

function medianGap(run: Facing[]): number {
  let left = sum(run, lengthOf) / 2;
  const byGap = run.toSorted((a, b) => a.gap - b.gap);
  return (byGap.find((facing) => (left -= lengthOf(facing)) <= 0) ?? byGap[0]).gap;
}

/** Drops the ends of a run, where its lines go their own ways. */
function withoutFlares(run: Facing[], gap: number, metre: number): Facing[] {
  const isClose = (facing: Facing): boolean => facing.gap <= 2 * gap + 10 * metre;
  return run.slice(run.findIndex(isClose), run.findLastIndex(isClose) + 1);
}

const PROBES = 7;
/** A gap of more metres could hold a row of houses, so the next streets must be all the further off. */
const ROOMY_METRES = 28;

/** How wide the pair is together with the parallel lines that crowd it: the median of some cross-sections. */
function bundleWidth(survey: Survey, run: Facing[], gap: number): number {
  const spacing = sum(run, lengthOf) / PROBES;
  const widths: number[] = [];
  let ahead = spacing / 2;
  for (const facing of run) {
    for (; ahead < lengthOf(facing); ahead += spacing) {
      const section = crossSection(survey, facing.segment, facing.here[0] + ahead);
      const step = (gap > ROOMY_METRES * survey.metre ? 1.9 : 1.5) * Math.max(gap, facing.gap);
      const reach = (side: number): number =>
        section
          .map((offset) => side * offset)
          .sort((a, b) => a - b)
          .reduce((edge, offset) => (offset > edge && offset - edge <= step ? offset : edge), 0);
      widths.push(reach(1) + reach(-1));
    }
    ahead -= lengthOf(facing);
  }
  return median(widths) ?? gap;
}

/** How far to the left of a place on a segment each parallel line lies. */
function crossSection({ network, strands, metre }: Survey, s: number, measure: number): number[] {
  const { shapeX: x, shapeY: y, shapeOffset } = network;
  const { boxes, segment: segments } = segmentIndex(network);
  const length = shapeOffset[s + 1] - shapeOffset[s];
  const [dx, dy] = [(x[s + 1] - x[s]) / length, (y[s + 1] - y[s]) / length];
  const along = Math.abs(measure - strands.from[s]);
  const [px, py] = [x[s] + along * dx, y[s] + along * dy];
  const [padX, padY] = [dy, dx].map((part) => 2 * WIDEST_ROAD * metre * Math.abs(part));
  return boxes.search(px - padX, py - padY, px + padX, py + padY).flatMap((item) => {
    const t = segments[item];
    const [u0, u1] = [t, t + 1].map((i) => (x[i] - px) * dx + (y[i] - py) * dy);
    const [v0, v1] = [t, t + 1].map((i) => (y[i] - py) * dx - (x[i] - px) * dy);
    const isParallel = Math.abs(u1 - u0) >= PARALLEL * (shapeOffset[t + 1] - shapeOffset[t]);
    return isParallel && u0 * u1 <= 0 ? [v0 + (u0 / (u0 - u1)) * (v1 - v0)] : [];
  });
}
