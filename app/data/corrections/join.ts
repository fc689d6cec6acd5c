import { UserError } from '../../base/errors';
import { linesFrom, pathsOf, PathsBuilder, replaceRows, type Lines } from '../geometry';
import { reshapedRows, type Join, type Place } from './correction';

/** Which streets can be joined, and how exactly places on them are given. */
export interface Joinable {
  lines: Lines;
  isInUse(row: number): boolean;
  /** How far from a street a place may have been given. The end of a street this near is meant. */
  reach: number;
  /** Places this close are one. */
  tolerance: number;
}

/** The place on some lines that is nearest to another. */
interface Foot {
  at: Place;
  distance: number;
  row: number;
  path: number;
  /** The vertex at which its segment starts. */
  vertex: number;
}

/** A crossing is what was meant if it lies within this many lengths of the drawn line from its ends. */
const CROSSING_REACH = 2;

/** The join of the streets at two places: at their crossing if that is close by, or else by a line. */
export function joinBetween(streets: Joinable, places: [Place, Place]): Join {
  const { lines, tolerance } = streets;
  const feet = places.map((place) => footOn(streets, place));
  const [first, second] =
    !isEnd(lines, feet[0]) && isEnd(lines, feet[1]) ? feet.toReversed() : feet;
  const rows: Join['rows'] = [first.row, second.row];
  const length = gap(first.at, second.at);
  const crossing =
    first.path !== second.path &&
    crossingsOf(lines, first.path, second.path, tolerance).find(
      (place) => Math.max(gap(place, first.at), gap(place, second.at)) <= CROSSING_REACH * length,
    );
  if (crossing) return { kind: 'join', rows, at: [crossing, crossing] };
  const closesRing = isEnd(lines, first) && isEnd(lines, second);
  const middle = between(first.at, second.at, 0.5);
  if (
    (first.path === second.path && !closesRing) ||
    nearestFoot(lines, middle, streets.isInUse).distance <= Math.min(tolerance, length / 4)
  ) {
    throw new UserError(
      'already-joined',
      'One street already runs through both places. Choose a place on each of two streets.',
    );
  }
  return { kind: 'join', rows, at: [first.at, second.at] };
}

/** Gives each street a vertex where it is joined, and the first of each pair the line between them. */
export function drawJoins(lines: Lines, joins: Join[]): Lines {
  const rows = reshapedRows({ corrections: joins });
  const builder = new PathsBuilder();
  for (const row of rows) {
    const paths = pathsOf(lines, row).map((path) => Array.from(path));
    const links: number[][] = [];
    for (const { rows: pair, at } of joins) {
      at.forEach((place, end) => pair[end] === row && addVertex(paths, place));
      if (pair[0] !== row || gap(...at) === 0) continue;
      // In the street's own direction, so that a one-way street leads through it.
      const leadsIn = paths.some(([x, y]) => gap([x, y], at[0]) === 0);
      links.push((leadsIn ? at.toReversed() : at).flat());
    }
    builder.addRow([...paths, ...links]);
  }
  return replaceRows(lines, rows, builder.finish('lines'));
}

function addVertex(paths: number[][], place: Place): void {
  const lines = linesFrom(paths);
  const { path, vertex, distance } = nearestFoot(lines, place);
  if (distance === Infinity || verticesOf(lines, path).some((own) => gap(own, place) === 0)) return;
  paths[path].splice(2 * (vertex - lines.pathStart[path] + 1), 0, ...place);
}

function footOn({ lines, isInUse, reach, tolerance }: Joinable, place: Place): Foot {
  const foot = nearestFoot(lines, place, isInUse);
  if (!(foot.distance <= reach)) {
    throw new UserError('no-street-there', 'Both ends of a join must lie on streets in use.');
  }
  const vertices = verticesOf(lines, foot.path);
  const [end] = [vertices[0], vertices[vertices.length - 1]]
    .filter((own) => gap(own, place) <= reach)
    .sort((a, b) => gap(a, place) - gap(b, place));
  return { ...foot, at: end ?? vertices.find((own) => gap(own, foot.at) <= tolerance) ?? foot.at };
}

function nearestFoot(
  { xy, pathStart, rowStart }: Lines,
  [x, y]: Place,
  isWanted: (row: number) => boolean = () => true,
): Foot {
  let best: Foot = { at: [NaN, NaN], distance: Infinity, row: -1, path: -1, vertex: -1 };
  for (let row = 0; row + 1 < rowStart.length; row++) {
    if (!isWanted(row)) continue;
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      for (let vertex = pathStart[path]; vertex + 1 < pathStart[path + 1]; vertex++) {
        const [x0, y0] = [xy[2 * vertex], xy[2 * vertex + 1]];
        const [dx, dy] = [xy[2 * vertex + 2] - x0, xy[2 * vertex + 3] - y0];
        const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy);
        const share = Math.max(0, Math.min(1, along));
        const at: Place = [x0 + share * dx, y0 + share * dy];
        const distance = gap(at, [x, y]);
        if (distance < best.distance) best = { at, distance, row, path, vertex };
      }
    }
  }
  return best;
}

/** Where two paths cross or touch with no vertex in common. */
function crossingsOf(lines: Lines, one: number, other: number, tolerance: number): Place[] {
  const [ours, theirs] = [verticesOf(lines, one), verticesOf(lines, other)];
  const crossings: Place[] = [];
  for (let i = 1; i < ours.length; i++) {
    for (let j = 1; j < theirs.length; j++) {
      const [a, b, c, d] = [ours[i - 1], ours[i], theirs[j - 1], theirs[j]];
      const shares = [shareTo(a, b, c, d), shareTo(c, d, a, b)];
      if (!shares.every((share) => Math.abs(share - 0.5) <= 0.5 + 1e-9)) continue;
      const place = between(a, b, shares[0]);
      const isThere = (vertex: Place): boolean => gap(vertex, place) <= tolerance;
      const [own, their] = [[a, b].find(isThere), [c, d].find(isThere)];
      if (!own || !their) crossings.push(own ?? their ?? place);
    }
  }
  return crossings;
}

/** How far along ab the line through c and d cuts it. Not finite where they are parallel. */
function shareTo(a: Place, b: Place, c: Place, d: Place): number {
  const side = ([x, y]: Place): number => (d[0] - c[0]) * (y - c[1]) - (d[1] - c[1]) * (x - c[0]);
  return side(a) / (side(a) - side(b));
}

function isEnd(lines: Lines, { path, at }: Foot): boolean {
  const vertices = verticesOf(lines, path);
  return gap(vertices[0], at) === 0 || gap(vertices[vertices.length - 1], at) === 0;
}

function verticesOf({ xy, pathStart }: Lines, path: number): Place[] {
  const first = pathStart[path];
  return Array.from({ length: pathStart[path + 1] - first }, (_, i) => [
    xy[2 * (first + i)],
    xy[2 * (first + i) + 1],
  ]);
}

function between(a: Place, b: Place, share: number): Place {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function gap(a: Place, b: Place): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}
