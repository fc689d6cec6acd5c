import { msg, quantity, type Message } from '../../base/text/text';
import type { Network } from '../network';
import { coordinatesOf } from '../positions';
import { passagesAt, slotAt, stretchesOf, type Span, type Crossings } from './along-routes';
import { streetLabel, type JoinedStreets } from './streets';

/** What it takes to name a place. Cross streets are sought within half a `window` of each end. */
export interface Gazetteer {
  network: Network;
  streets: JoinedStreets;
  screening: { crossings: Crossings; window: number };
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
