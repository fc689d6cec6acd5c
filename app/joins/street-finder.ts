import { angleOf, turnBetween } from '../base/angles';
import { asCategories, type Field } from '../data/fields';
import { cleanNames } from '../network/roads/street-names';
import { segmentIndex } from '../network/snap';
import { StreetSpellings } from '../records/street-spellings';
import type { Outcome } from './outcomes';
import type { Position, RoadMap, RoadPlace } from './road-map';

/** What is known of the street that a row means, at one point. */
export interface Clues {
  x: number;
  y: number;
  /** Indices of the layer's names that it may mean. Empty where it names a street that has none. */
  names?: number[];
  /** How the street runs, in degrees anticlockwise from the X axis, and by how much it may differ. */
  heading?: { angle: number; slack: number; outweighsName: boolean };
}

export interface Found extends RoadPlace {
  position: Position;
}

interface Candidate extends Position {
  row: number;
  distance: number;
  angle: number;
}

/** Metres. Another street is a rival unless it is this much farther, and half as far again. */
const CLEARLY_FARTHER = 3;
const TIMES_AS_FAR = 1.5;
/** Degrees within which two lines that meet run on as one. */
const IN_LINE = 30;

/** The place on the street that the clues point to, or why there is none. */
export function findStreet(map: RoadMap, clues: Clues, within: number): Found | Outcome {
  const near = candidatesNear(map, clues, within);
  if (near.length === 0) return 'too-far';
  const { names, heading } = clues;
  const nameOf = ({ row }: Candidate): number => map.names?.codes[row] ?? -1;
  const runsItsWay = ({ angle }: Candidate): boolean =>
    !heading || Math.abs(turnBetween(heading.angle, angle, 180)) <= heading.slack;
  const possible = heading?.outweighsName ? near.filter(runsItsWay) : near;
  if (possible.length === 0) return 'other-direction';
  const called = possible.filter((one) => names?.includes(nameOf(one)));
  // A line with no name may be the street that is meant, unless the layer has that name elsewhere.
  const others = possible.filter((one) => !names || (names.length === 0 && nameOf(one) < 0));
  if (called.length + others.length === 0) return 'other-name';
  const fitting = (called.length > 0 ? called : others).filter(runsItsWay);
  // A road that is northbound as a whole may run east for a while.
  const [nearest, ...rest] = fitting.length > 0 ? fitting : called;
  if (!nearest) return 'other-direction';
  const place = map.placeOf(nearest);
  const margin = TIMES_AS_FAR * nearest.distance + CLEARLY_FARTHER * map.metre;
  const isRival = (other: Candidate): boolean =>
    other.distance < margin && !isSameRoad(map, [nearest, other], place);
  if (rest.some(isRival)) return 'several-streets';
  return { ...place, position: { edge: nearest.edge, offset: nearest.offset } };
}

const WHEREABOUTS =
  /\s+(?:(?:north|south|east|west|[nsew]{1,2})\.?(?:\s+of|\/o)|between|btwn?|b\/w|from|entre|zwischen)\s.*/i;
const BOUND = /\b(?:(?:north|south|east|west) ?bound|[nsew]b)\b/gi;

/** “Main St north of 5th Ave”, “Main St between A and B” and “Main St NB” are all Main St. */
export function bareName(cell: string): string {
  return cell.replace(WHEREABOUTS, '').replace(BOUND, ' ').trim();
}

/** For each row of the file, the `names` of its clues. */
export function readNames(map: RoadMap, column?: Field): (row: number) => number[] | undefined {
  if (!column || !map.names) return () => undefined;
  const spellings = new StreetSpellings(map.names.dictionary.map(bareName));
  const isNamed = cleanNames(column).codes;
  const { codes, dictionary } = asCategories(column);
  const meanings = dictionary.map((cell) => spellings.streetsIn(bareName(cell))[0] ?? []);
  return (row) => (isNamed[row] < 0 ? undefined : meanings[codes[row]]);
}

function isSameRoad(map: RoadMap, [a, b]: Candidate[], place: RoadPlace): boolean {
  if (a.row === b.row || map.placeOf(b).route === place.route) return true;
  // Where a road forks into two carriageways, the routes part though the road is one.
  const { name, level, sideLane } = map.traits;
  return (
    name[a.row] >= 0 &&
    [name, level, sideLane].every((trait) => trait[a.row] === trait[b.row]) &&
    Math.abs(turnBetween(a.angle, b.angle, 180)) <= IN_LINE
  );
}

/** The nearest place on each segment in reach, the nearest first. */
function candidatesNear({ network }: RoadMap, { x, y }: Clues, within: number): Candidate[] {
  const { shapeX, shapeY, shapeOffset, shapeRow } = network;
  const { boxes, segment, edge } = segmentIndex(network);
  // Items are numbered by geometry, so a tie never depends on the order of the rows.
  const items = boxes.search(x - within, y - within, x + within, y + within).sort((a, b) => a - b);
  return items
    .map((item): Candidate => {
      const s = segment[item];
      const length = shapeOffset[s + 1] - shapeOffset[s];
      const [dx, dy] = [(shapeX[s + 1] - shapeX[s]) / length, (shapeY[s + 1] - shapeY[s]) / length];
      // Just short of the ends, which belong to the next segment too.
      const inset = Math.min(network.tolerance, length / 2);
      const abreast = (x - shapeX[s]) * dx + (y - shapeY[s]) * dy;
      const along = Math.max(inset, Math.min(length - inset, abreast));
      return {
        edge: edge[item],
        offset: shapeOffset[s] + along,
        row: shapeRow[s],
        distance: Math.hypot(x - shapeX[s] - along * dx, y - shapeY[s] - along * dy),
        angle: angleOf(dx, dy),
      };
    })
    .filter(({ distance }) => distance <= within)
    .sort((a, b) => a.distance - b.distance);
}
