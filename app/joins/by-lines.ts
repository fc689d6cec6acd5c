import { greatest, group, groups, mode, sum } from 'd3-array';
import { rowCount, type Lines } from '../data/geometry';
import { combine, hasValue, type Entry, type Matches } from './combine';
import { readDirections } from './directions';
import { OUTCOME_ORDER, type Outcome } from './outcomes';
import type { Plan } from './plan';
import { pointsAlong, type PointAlong } from './points-along';
import { STEP, type RoadMap } from './road-map';
import { findStreet, readNames, type Found } from './street-finder';

/** A stretch of a route that a line of the file runs along. */
interface Cover extends Entry {
  route: number;
  start: number;
  end: number;
}

/** Degrees by which two drawings of one street may differ. */
const DRAWING_SLACK = 25;
/** Metres. A line must follow the streets this far, or for half its length: a ramp only touches them. */
const CONVINCING = 100;
/** Metres over which a line may lose its street, as at a junction, and still be taken to follow it. */
const LONGEST_BREAK = 60;
const MOST_POINTS_IN_A_LINE = 20_000;

/** Each line of the layer takes the file's lines that run along most of it. */
export function matchLines(lines: Lines, map: RoadMap, plan: Plan, within: number): Matches {
  const [namesOf, directionOf] = [readNames(map, plan.name), readDirections(plan.direction)];
  const misses: Matches['misses'] = new Map();
  const covers: Cover[] = [];
  for (let row = 0; row < rowCount(lines); row++) {
    const points = pointsAlong(lines, row, STEP * map.metre, MOST_POINTS_IN_A_LINE);
    if (points.length === 0 || !hasValue(plan, row)) {
      misses.set(row, points.length === 0 ? 'no-location' : 'no-value');
      continue;
    }
    // A name that the layer lacks, such as a route's number, leaves the matter to the line's shape.
    const names = namesOf(row)?.length ? namesOf(row) : undefined;
    const found = points.map(({ x, y, angle }) => {
      const heading = { angle, slack: DRAWING_SLACK, outweighsName: true };
      return findStreet(map, { x, y, names, heading }, within);
    });
    const stretches = stretchesOf(points, found, map.metre);
    const followed = sum(stretches, ({ start, end }) => end - start);
    if (followed < Math.min(CONVINCING * map.metre, (points.length * points[0].length) / 2)) {
      misses.set(row, commonestMiss(found));
      continue;
    }
    for (const { isForward, ...stretch } of stretches) {
      covers.push({
        ...stretch,
        row,
        way: plan.directed ? String(isForward) : directionOf(row).way,
      });
    }
    misses.set(row, 'outranked');
  }
  return { ...sitesAlong(covers, map, plan), misses };
}

function sitesAlong(covers: Cover[], map: RoadMap, plan: Plan): Omit<Matches, 'misses'> {
  const onRoute = group(covers, ({ route }) => route);
  const sites: Matches['sites'] = [];
  const known = new Map<string, number>();
  const siteFor = (entries: Entry[], isOneWay: boolean): number => {
    const key = [isOneWay, ...entries.map(({ row, way }) => `${row} ${way}`)].join();
    const site = known.get(key) ?? sites.push(combine(entries, plan, isOneWay)) - 1;
    known.set(key, site);
    return site;
  };
  const siteOf = new Int32Array(map.rowCount).map((_, row) => {
    const positions = map.positionsIn(row);
    const covered = positions.flatMap((position) => {
      const { route, measure } = map.placeOf(position);
      const here = onRoute
        .get(route)
        ?.filter(({ start, end }) => start <= measure && measure < end);
      if (!here?.length) return [];
      const entries = here.filter((one, i) => i === 0 || one.row !== here[i - 1].row);
      return [{ entries, position }];
    });
    if (2 * covered.length < positions.length) return -1;
    const alike = groups(covered, ({ entries }) => entries.map((one) => one.row).join());
    const commonest = greatest(alike, ([, places]) => places.length);
    if (!commonest) return -1;
    const [{ entries, position }] = commonest[1];
    return siteFor(entries, map.isOneWayAt(position));
  });
  return { sites, siteOf };
}

type Stretch = Pick<Cover, 'route' | 'start' | 'end'> & { isForward: boolean };

/** Joins the places that a line's points found into unbroken stretches of routes. */
function stretchesOf(points: PointAlong[], found: (Found | Outcome)[], metre: number): Stretch[] {
  const runs: { route: number; first: number; last: number }[] = [];
  const { length } = points[0];
  for (const place of found) {
    if (typeof place === 'string') continue;
    const { route, measure } = place;
    const run = runs.findLast((one) => one.route === route);
    if (run && Math.abs(measure - run.last) <= length + LONGEST_BREAK * metre) run.last = measure;
    else runs.push({ route, first: measure, last: measure });
  }
  return runs.map(({ route, first, last }) => ({
    route,
    start: Math.min(first, last) - length / 2,
    end: Math.max(first, last) + length / 2,
    isForward: last >= first,
  }));
}

function commonestMiss(found: (Found | Outcome)[]): Outcome {
  const misses = found.flatMap((one) =>
    typeof one === 'string' ? OUTCOME_ORDER.indexOf(one) : [],
  );
  // Points that all find one place lie beyond the street's end.
  return misses.length > 0 ? OUTCOME_ORDER[mode(misses)] : 'too-far';
}
