import { plainWords } from '../base/text/plain-words';
import { asCategories, type Field } from '../data/fields';
import { DIRECTIONS } from '../records/street-words';

/** What a cell says of the traffic that its row counts. */
export interface Direction {
  /** Tells one direction from the other. Unset for a count of both. */
  way?: string;
  /** Degrees clockwise from true north, where the cell says how the street runs. */
  bearing?: number;
}

const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];
const BOTH =
  /^(?:|b|c|both(?:ways|directions)?|(?:two|2)way|bi(?:directional)?|t|tot(?:al)?|all|combined|sum|amb[oa]s(?:sentidos)?|doble|beide|na|none|unknown|0)$/;
/** Agencies number directions up to this; larger numbers are bearings. */
const LARGEST_CODE = 10;

export function readDirections(field: Field | undefined): (row: number) => Direction {
  if (!field) return () => ({});
  const { codes, dictionary } = asCategories(field);
  const areBearings = field.type === 'number' && field.values.some((one) => one > LARGEST_CODE);
  const directions = dictionary.map((cell) => (areBearings ? ofBearing(+cell) : ofWords(cell)));
  return (row) => directions[codes[row]] ?? {};
}

function ofBearing(bearing: number): Direction {
  return bearing >= 0 && bearing <= 360
    ? { way: COMPASS[Math.round(bearing / 45) % 8], bearing }
    : {};
}

/** Words that name no compass point, such as “inbound” or “+”, still tell two directions apart. */
function ofWords(cell: string): Direction {
  const words = plainWords(cell);
  const whole = words.join('');
  if (whole === '') return /^[+-]$/.test(cell.trim()) ? { way: cell.trim() } : {};
  if (BOTH.test(whole)) return {};
  const point = compassPoint(whole);
  if (point >= 0) return { way: COMPASS[point], bearing: 45 * point };
  const points = (/^(?:ns|sn|ew|we)$/.test(whole) ? [...whole] : words)
    .map(compassPoint)
    .filter((one) => one >= 0);
  const isAxis = points.length === 2 && Math.abs(points[0] - points[1]) === 4;
  if (!isAxis) return { way: whole };
  // “North to south” is one direction, and “north/south” both.
  const isOneWay = words.includes('to') || cell.includes('>');
  return { ...(isOneWay && { way: COMPASS[points[1]] }), bearing: 45 * points[1] };
}

function compassPoint(word: string): number {
  return COMPASS.indexOf(DIRECTIONS.get(word.replace(/b(?:ou)?(?:nd)?$/, '')) ?? '');
}
