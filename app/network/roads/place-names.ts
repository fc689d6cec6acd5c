import { extent, groups } from 'd3-array';
import { bucketBy } from '../../base/buckets';
import { msg, quantity, type Message, type MessageValue } from '../../base/text/text';
import type { Network } from '../network';
import { coordinatesOf } from '../positions';
import { passagesAt, slotAt, stretchesOf, type Span, type Crossings } from './along-routes';
import { positionAt } from './routes';
import { streetLabel, type JoinedStreets } from './streets';

/** What it takes to name a place. Cross streets are sought within half a `window` of each end. */
export interface Gazetteer {
  network: Network;
  streets: JoinedStreets;
  screening: { crossings: Crossings; window: number };
}

/** A string is the user's own text. */
export type Name = string | Message;

export interface NamedPlace {
  name: Name;
  x: number;
  y: number;
  /** A street nearby, asked for only where the name is not enough. */
  landmark?: () => string | undefined;
}

/** Tells namesakes apart by a street nearby where that will do, and otherwise by the compass. */
export function distinctNames(places: NamedPlace[]): Name[] {
  const renamed = places.map((place) => ({ ...place }));
  const namesakes = (): NamedPlace[][] =>
    groups(renamed, ({ name }) => wordsOf(name))
      .map(([, alike]) => alike)
      .filter((alike) => alike.length > 1);
  for (const alike of namesakes()) {
    const landmarks = alike.map(({ landmark }) => landmark?.());
    if (new Set(landmarks).size === 1) continue;
    alike.forEach((place, i) => {
      const other = landmarks[i];
      place.name = other ? msg('{street} near {other}', { street: place.name, other }) : place.name;
    });
  }
  // A street may really be called “Mill Lane (north)”, so the new names are checked in turn.
  for (let left = namesakes(); left.length > 0; left = namesakes()) left.forEach(nameByCompass);
  return renamed.map(({ name }) => name);
}

/** Names for the rows of a ranking, no two alike. */
export function corridorNames(gazetteer: Gazetteer, spans: Span[]): Name[] {
  return distinctNames(
    spans.map((span) => ({ name: corridorName(gazetteer, span), ...middleOf(gazetteer, span) })),
  );
}

/** Each junction is given as its nodes. */
export function junctionNames(gazetteer: Gazetteer, junctions: ArrayLike<number>[]): Name[] {
  const { network, streets } = gazetteer;
  return distinctNames(
    junctions.map((nodes) => ({
      name: junctionName(streets, nodes),
      x: network.nodeX[nodes[0]],
      y: network.nodeY[nodes[0]],
      landmark: () => nextCrossStreet(gazetteer, Array.from(nodes)),
    })),
  );
}

/** Namesakes are told apart by the chief street that each one meets. */
export function streetNames(gazetteer: Gazetteer, listed: number[]): Name[] {
  const { streets, screening } = gazetteer;
  const { routes, routeStreet } = streets;
  const { start, items } = bucketBy(routeStreet, streets.count);
  return distinctNames(
    listed.map((street) => {
      const own = Array.from(items.subarray(start[street], start[street + 1]));
      const { crossings } = screening;
      const jointsOf = (route: number): number[] =>
        Array.from(crossings.joint.subarray(crossings.start[route], crossings.start[route + 1]));
      return {
        name: streetLabel(streets, street),
        ...middleOf(gazetteer, { route: own[0], start: 0, end: routes.length[own[0]] }),
        landmark: () =>
          streetsAt(streets, own.flatMap(jointsOf))
            .map((other) => streets.name[other] ?? undefined)
            .find((name) => name !== streets.name[street]),
      };
    }),
  );
}

/** “X from A to B”, running east or north, or as near to that as the cross streets allow. */
export function corridorName(gazetteer: Gazetteer, span: Span): string | Message {
  const { streets, screening } = gazetteer;
  const street = streetLabel(streets, streets.routeStreet[span.route]);
  const middle = (span.start + span.end) / 2;
  const reach = screening.window / 2;
  const ends = [
    { at: span.start, from: span.start - reach, to: Math.min(middle, span.start + reach) },
    { at: span.end, from: Math.max(middle, span.end - reach), to: span.end + reach },
  ].map((search) => ({ at: search.at, cross: crossStreet(gazetteer, span.route, search) }));
  if (!runsEastOrNorth(gazetteer, span)) ends.reverse();
  const [from, to] = ends.map(({ cross }) => cross && streetLabel(streets, cross.street));
  const [a, b] = ends.map(({ cross }) => cross?.street);
  if (from && to && a !== b) return msg('{street} from {from} to {to}', { street, from, to });
  const known = from ?? to;
  if (known) {
    const open = ends.find(({ cross }) => !cross);
    return open && (open.at === 0 || open.at === streets.routes.length[span.route])
      ? msg('{street} from {from} to its end', { street, from: known })
      : msg('{street} near {other}', { street, other: known });
  }
  const nearest = crossStreet(gazetteer, span.route, { at: middle, from: 0, to: Infinity });
  if (!nearest) return street;
  const other = streetLabel(streets, nearest.street);
  return nearest.distance <= (span.end - span.start) / 2
    ? msg('{street} near {other}', { street, other })
    : msg('{street}, {distance} from {other}', {
        street,
        other,
        distance: quantity(nearest.distance, 'length'),
      });
}

/** “A and B”: the chief streets that meet at some nodes. */
export function junctionName(streets: JoinedStreets, nodes: ArrayLike<number>): Message {
  const meeting = streetsAt(streets, Array.from(nodes));
  const named = meeting.filter((street) => streets.name[street] !== null);
  const shown = named.length > 1 ? named.slice(0, 3) : meeting.slice(0, 2);
  const labels = shown.map((street) => streetLabel(streets, street));
  return labels.length > 1
    ? msg('{streets}', { streets: labels })
    : msg('Junction on {street}', { street: labels[0] });
}

/** The cross street nearest to a measure, within a range; a named one rather than a nearer without. */
function crossStreet(
  { streets, screening: { crossings } }: Gazetteer,
  route: number,
  { at, from, to }: { at: number; from: number; to: number },
): { street: number; distance: number } | undefined {
  const own = streets.routeStreet[route];
  const found = [];
  for (
    let slot = slotAt(crossings, route, from);
    slot < crossings.start[route + 1] && crossings.measure[slot] <= to;
    slot++
  ) {
    const street = streetsAt(streets, [crossings.joint[slot]]).find((other) => other !== own);
    if (street !== undefined)
      found.push({ street, distance: Math.abs(crossings.measure[slot] - at) });
  }
  found.sort((a, b) => a.distance - b.distance);
  return found.find(({ street }) => streets.name[street] !== null) ?? found[0];
}

/** For a junction with no second name, such as a fork, the nearest street that has one. */
function nextCrossStreet(gazetteer: Gazetteer, nodes: number[]): string | undefined {
  const { streets } = gazetteer;
  const [chief, second] = streetsAt(streets, nodes);
  if (typeof streets.name[second] === 'string') return undefined;
  const passage = nodes
    .flatMap((node) => passagesAt(streets.routes, node))
    .find(({ route }) => streets.routeStreet[route] === chief);
  const search = { at: passage?.measure ?? 0, from: 0, to: Infinity };
  const nearest = passage && crossStreet(gazetteer, passage.route, search);
  return (nearest && streets.name[nearest.street]) ?? undefined;
}

function middleOf({ network, streets }: Gazetteer, span: Span): { x: number; y: number } {
  const { edge, offset } = positionAt(streets.routes, span.route, (span.start + span.end) / 2);
  const [x, y] = coordinatesOf(network, {
    edge: Int32Array.of(edge),
    offset: Float64Array.of(offset),
  });
  return { x, y };
}

/** Those with names first, then the longest. */
function streetsAt({ routes, routeStreet, name }: JoinedStreets, joints: number[]): number[] {
  const meeting = joints.flatMap((joint) =>
    passagesAt(routes, joint).map(({ route }) => routeStreet[route]),
  );
  return [...new Set(meeting)].sort(
    (a, b) => Number(name[a] === null) - Number(name[b] === null) || a - b,
  );
}

function runsEastOrNorth({ network, streets }: Gazetteer, span: Span): boolean {
  const stretches = stretchesOf(streets.routes, span);
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  const [x0, y0, x1, y1] = coordinatesOf(network, {
    edge: Int32Array.of(first.edge, last.edge),
    offset: Float64Array.of(first.entry, last.exit),
  });
  return Math.abs(x1 - x0) >= Math.abs(y1 - y0) ? x1 >= x0 : y1 >= y0;
}

function nameByCompass(alike: NamedPlace[]): void {
  const [width, height] = (['x', 'y'] as const).map((axis) => {
    const [low = 0, high = 0] = extent(alike, (place) => place[axis]);
    return high - low;
  });
  const across = width >= height;
  alike.sort((a, b) => (across ? a.x - b.x : b.y - a.y));
  alike.forEach((place, i) => {
    const { name } = place;
    const order = { name, number: i + 1, count: alike.length };
    const [first, second, nth] = across
      ? [
          msg('{name} (west)', { name }),
          msg('{name} (east)', { name }),
          msg('{name} ({number} of {count} from the west)', order),
        ]
      : [
          msg('{name} (north)', { name }),
          msg('{name} (south)', { name }),
          msg('{name} ({number} of {count} from the north)', order),
        ];
    place.name = alike.length > 2 ? nth : i === 0 ? first : second;
  });
}

/** What a reader would take for one name: lists in any order, and distances, which get rounded, left out. */
function wordsOf(value: MessageValue): string {
  if (typeof value !== 'object') return String(value).toLowerCase();
  if (Array.isArray(value)) return value.map(wordsOf).sort().join(' and ');
  if (!('template' in value)) return '';
  return value.template
    .replace(/\{(\w+)\}/g, (_, key: string) => wordsOf(value.values[key]))
    .toLowerCase();
}
