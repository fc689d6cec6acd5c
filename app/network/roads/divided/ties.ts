import { passagesAt, slotAt, type Crossings, type Span } from '../along-routes';
import type { Routes } from '../routes';
import { abreastOf, extentOf, partOf, turned, type Overpass, type Pair } from './side-by-side';
import type { Survey } from './strands';

/** How far a cross street may take to get from one line to another that lies `gap` away. */
export function crossingLength(gap: number, metre: number): number {
  return 1.6 * gap + 15 * metre;
}

/** The measures at which a short way leads from a pair's strand to the other: cross streets and forks. */
export function tiesOf(survey: Survey, crossings: Crossings, pair: Pair, gap: number): number[] {
  const reach = crossingLength(gap, survey.metre);
  const own = survey.strands.spans[pair.strand];
  const [start, end] = extentOf(pair);
  const last = Math.min(own.end, end + reach) + survey.network.tolerance;
  const first = Math.max(own.start, start - reach) - survey.network.tolerance;
  const ties: number[] = [];
  const beyond = slotAt(crossings, own.route, last);
  for (let slot = slotAt(crossings, own.route, first); slot < beyond; slot++) {
    const at = crossings.measure[slot];
    const isNew = ties.length === 0 || at - ties[ties.length - 1] > reach;
    const target = oppositeOf(survey, pair, at, 2 * reach);
    if (isNew && leadsTo(survey.routes, crossings.joint[slot], target, reach)) ties.push(at);
  }
  return ties;
}

/** A flyover is taken to reach so many metres to each side of a street that it clears. */
const RAMP_METRES = 250;

/**
 * The parts of a pair that are on one level. Where a cross street joins one line and passes over or
 * under the other, they are not, as far as the next tie each way.
 */
export function partsOnOneLevel(
  survey: Survey,
  overpasses: Map<number, Overpass[]>,
  pair: Pair,
  { ties, gap }: { ties: number[]; gap: number },
): Pair[] {
  const back = turned(pair);
  const splits = [
    ...splitsOf(survey, overpasses, pair, gap),
    ...splitsOf(survey, overpasses, back, gap).map((at) => abreastOf(back, at)),
  ].sort((a, b) => a - b);
  if (splits.length === 0) return [pair];
  const ramp = RAMP_METRES * survey.metre;
  const parts: [number, number][] = [];
  const [first, last] = extentOf(pair);
  let start = first;
  for (const at of splits) {
    parts.push([start, Math.max(at - ramp, ties.findLast((tie) => tie < at) ?? -Infinity)]);
    start = Math.min(at + ramp, ties.find((tie) => tie > at) ?? Infinity);
  }
  parts.push([start, last]);
  const shortest = crossingLength(gap, survey.metre);
  return parts
    .filter(([from, to]) => to - from > shortest && ties.some((tie) => tie >= from && tie <= to))
    .map(([from, to]) => partOf(pair, from, to));
}

/** The joints within `reach` of one along the streets, with their distances. */
export function jointsNear({ legs }: Routes, joint: number, reach: number): Map<number, number> {
  const found = new Map<number, number>();
  const visit = (at: number, distance: number): void => {
    if (distance > reach || distance >= (found.get(at) ?? Infinity)) return;
    found.set(at, distance);
    for (let i = legs.ends.start[at]; i < legs.ends.start[at + 1]; i++) {
      const end = legs.ends.items[i];
      visit(legs.joint[end ^ 1], distance + legs.end[end >> 1] - legs.start[end >> 1]);
    }
  };
  visit(joint, 0);
  return found;
}

/** Where a street that clears the pair's strand joins the other. */
function splitsOf(
  survey: Survey,
  overpasses: Map<number, Overpass[]>,
  pair: Pair,
  gap: number,
): number[] {
  const { routes, metre } = survey;
  const { joint, start, end } = routes.legs;
  const reach = crossingLength(gap, metre);
  const [first, last] = extentOf(pair);
  return (overpasses.get(pair.strand) ?? [])
    .filter(({ measure, leg, offset }) => {
      if (measure < first || measure > last) return false;
      const target = oppositeOf(survey, pair, measure, reach);
      return (
        leadsTo(routes, joint[2 * leg], target, reach - (offset - start[leg])) ||
        leadsTo(routes, joint[2 * leg + 1], target, reach - (end[leg] - offset))
      );
    })
    .map(({ measure }) => measure);
}

function oppositeOf({ strands, network }: Survey, pair: Pair, at: number, within: number): Span {
  const { route, start, end } = strands.spans[pair.other];
  const middle = abreastOf(pair, at);
  return {
    route,
    start: Math.max(start, middle - within) - network.tolerance,
    end: Math.min(end, middle + within) + network.tolerance,
  };
}

function leadsTo(routes: Routes, joint: number, target: Span, reach: number): boolean {
  return [...jointsNear(routes, joint, reach).keys()].some((near) =>
    passagesAt(routes, near).some(
      ({ route, measure }) =>
        route === target.route && measure >= target.start && measure <= target.end,
    ),
  );
}
