import { group, groups, least, mean, mode } from 'd3-array';
import type { Points } from '../data/geometry';
import { combine, hasValue, isEmpty, isHalf, yearOf, type Entry, type Matches } from './combine';
import { readDirections } from './directions';
import type { Plan } from './plan';
import type { RoadMap } from './road-map';
import { findStreet, readNames, type Found } from './street-finder';

type Station = Entry & Found;

/** Metres along a road within which stations are one place, and within which two directions pair up. */
const ONE_PLACE = 30;
const ONE_PAIR = 200;
/** So many of the next groups along a road are tried as a group's other half. */
const NEIGHBOURS = 3;
/** Degrees by which a street may differ from the compass point that its traffic is said to follow. */
const COMPASS_SLACK = 60;

/** Each point goes to its street, and each line takes the place that is nearest for most of it. */
export function matchPoints(
  { xy }: Points,
  map: RoadMap,
  plan: Plan,
  { within, carry }: { within: number; carry: number },
): Matches {
  const [namesOf, directionOf] = [readNames(map, plan.name), readDirections(plan.direction)];
  const misses: Matches['misses'] = new Map();
  const stations: Station[] = [];
  for (let row = 0; 2 * row < xy.length; row++) {
    const [x, y] = xy.subarray(2 * row, 2 * row + 2);
    const { way, bearing } = directionOf(row);
    const heading =
      bearing === undefined
        ? undefined
        : { angle: map.plane.north - bearing, slack: COMPASS_SLACK, outweighsName: false };
    const found = !Number.isFinite(x + y)
      ? 'no-location'
      : !hasValue(plan, row)
        ? 'no-value'
        : findStreet(map, { x, y, names: namesOf(row), heading }, within);
    if (typeof found === 'string') misses.set(row, found);
    else stations.push({ ...found, row, way: plan.directed ? String(found.isBeside) : way });
  }
  const places = groups(stations, ({ route }) => route).flatMap(([, along]) =>
    gather(along, map, plan),
  );
  const sites = places.map((place) =>
    combine(
      place,
      plan,
      place.every(({ position }) => map.isOneWayAt(position)),
    ),
  );
  const giving = places
    .map((place, site) => ({ site, place, measure: mean(place, (one) => one.measure) ?? 0 }))
    .filter(({ site }) => !isEmpty(sites[site]));
  const onRoute = group(giving, ({ place }) => place[0].route);
  const siteOf = new Int32Array(map.rowCount).map((_, row) => {
    const along = map.positionsIn(row).map((position) => map.placeOf(position));
    const reached = along.flatMap(({ route, measure }) => {
      const nearest = least(onRoute.get(route) ?? [], (one) => Math.abs(one.measure - measure));
      return nearest ? [{ ...nearest, gap: Math.abs(nearest.measure - measure) }] : [];
    });
    const carried = reached.filter(({ gap }) => gap <= carry);
    if (carried.length > 0 && 2 * carried.length >= along.length)
      return mode(carried, ({ site }) => site);
    // However long a line is, it takes a station that lies on it or abreast of it.
    const abreast = reached.filter(({ place, measure }) => {
      const measures = along.filter((one) => one.route === place[0].route).map((p) => p.measure);
      const isBetween = Math.min(...measures) <= measure && measure <= Math.max(...measures);
      return isBetween || place.some(({ position }) => map.rowAt(position) === row);
    });
    return abreast.length > 0 ? mode(abreast, ({ site }) => site) : -1;
  });
  return { sites, siteOf, misses };
}

/**
 * The stations of one route, in groups that are each one place. Those on different lines are one
 * place only if they complete each other, by direction or year: a junction may lie between them.
 */
function gather(stations: Station[], map: RoadMap, { year }: Plan): Station[][] {
  const onLines = groups(
    stations.sort((a, b) => a.measure - b.measure),
    ({ position }) => map.rowAt(position),
  ).flatMap(([, onLine]) => {
    const together: Station[][] = [];
    for (const station of onLine) {
      const last = together.at(-1);
      if (last && station.measure - last[0].measure <= ONE_PLACE * map.metre) last.push(station);
      else together.push([station]);
    }
    return together;
  });
  onLines.sort((a, b) => a[0].measure - b[0].measure);
  const neighbours = onLines
    .flatMap((a, i) =>
      onLines
        .slice(i + 1, i + 1 + NEIGHBOURS)
        .map((b) => ({ a, b, gap: (b[0].measure - a[0].measure) / map.metre })),
    )
    .sort((one, other) => one.gap - other.gap);
  const repeats = (one: Station, other: Station): boolean =>
    one.way === other.way &&
    (one.way !== undefined || one.isBeside === other.isBeside) &&
    yearOf(year, one.row) === yearOf(year, other.row);
  const merge = (belong: (a: Station[], b: Station[], gap: number) => boolean): void => {
    for (const { a, b, gap } of neighbours) {
      if (a.length > 0 && b.length > 0 && belong(a, b, gap)) a.push(...b.splice(0));
    }
  };
  // The two directions are often counted some way apart.
  merge((a, b, gap) => gap <= ONE_PAIR && isHalf(a) && isHalf(b) && a[0].way !== b[0].way);
  merge((a, b, gap) => gap <= ONE_PLACE && !a.some((one) => b.some((two) => repeats(one, two))));
  return onLines.filter((place) => place.length > 0);
}
