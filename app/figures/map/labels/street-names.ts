import { containsXY } from 'ol/extent.js';
import { douglasPeucker } from 'ol/geom/flat/simplify.js';
import { pathsOf, type Lines } from '../../../data/geometry';
import { remembered } from '../remembered';
import { shownWithin } from '../rows';
import { grown, HIDDEN, type Frame, type Labels, type StyledLayer } from '../scene';

/** A straight stretch that a name may be written along: x1, y1, x2, y2. */
export interface NamedChord {
  text: string;
  chord: number[];
}

const STREETS_TRIED = 200;
/** All in CSS pixels. A street counts as straight while it strays no further than `STRAIGHT`. */
const STRAIGHT = 3;
const LETTER = 7;
const REPEAT = 460;
const SPACING = 85;
const LIFT = 10;
const DOTTED_SHARE = 0.15;

/** The streets that fill most of the view come first. Names keep well apart, and off the dots. */
export function streetNames(
  layer: StyledLayer,
  labels: Labels,
  frame: Frame,
  isDotted: (x: number, y: number) => boolean,
): NamedChord[] {
  const { resolution } = frame;
  const inside = grown(frame, -LETTER);
  const kept: (NamedChord & { middle: number[] })[] = [];
  for (const code of longestInView(layer, labels, frame)) {
    const text = labels.dictionary[code].trim();
    for (const chord of chordsOf(strokesOf(layer)(code), LETTER * (text.length + 2), resolution)) {
      const middle = [(chord[0] + chord[2]) / 2, (chord[1] + chord[3]) / 2];
      const isCrowded = ({ middle: [x, y], text: other }: (typeof kept)[number]): boolean =>
        Math.hypot(x - middle[0], y - middle[1]) <
        (other === text ? 0.8 * REPEAT : SPACING) * resolution;
      if (!containsXY(inside, middle[0], middle[1]) || kept.some(isCrowded)) continue;
      const letters = lettersAlong(chord, text.length, resolution);
      if (!letters.every(([x, y]) => containsXY(inside, x, y))) continue;
      if (letters.filter(([x, y]) => isDotted(x, y)).length <= DOTTED_SHARE * text.length)
        kept.push({ text, chord, middle });
    }
  }
  return kept;
}

/** Roughly where each letter stands, above the middle of a chord. */
function lettersAlong([x1, y1, x2, y2]: number[], count: number, resolution: number): number[][] {
  const angle = Math.atan((y2 - y1) / (x2 - x1));
  const [east, north] = [Math.cos(angle) * resolution, Math.sin(angle) * resolution];
  return Array.from({ length: count }, (_, i) => {
    const along = 0.8 * LETTER * (i - (count - 1) / 2);
    return [
      (x1 + x2) / 2 + along * east - LIFT * north,
      (y1 + y2) / 2 + along * north + LIFT * east,
    ];
  });
}

/** The codes of names. Each row counts as long as its ends are far apart. */
function longestInView(layer: StyledLayer, { codes }: Labels, { extent }: Frame): number[] {
  const { xy, pathStart, rowStart } = layer.geometry as Lines;
  const lengths = new Map<number, number>();
  for (const row of shownWithin(layer, extent)) {
    if (codes[row] < 0) continue;
    const [first, last] = [2 * pathStart[rowStart[row]], 2 * pathStart[rowStart[row + 1]] - 2];
    const length = Math.hypot(xy[last] - xy[first], xy[last + 1] - xy[first + 1]);
    lengths.set(codes[row], (lengths.get(codes[row]) ?? 0) + length);
  }
  const longest = [...lengths].sort((a, b) => b[1] - a[1]).slice(0, STREETS_TRIED);
  return longest.map(([code]) => code);
}

/** The longest first. They are cut without regard to the view, so a name stays put in a pan. */
function chordsOf(strokes: number[][], shortest: number, resolution: number): number[][] {
  const found: { chord: number[]; pixels: number }[] = [];
  for (const stroke of strokes) {
    const corners: number[] = [];
    douglasPeucker(stroke, 0, stroke.length, 2, (STRAIGHT * resolution) ** 2, corners, 0);
    for (let i = 2; i < corners.length; i += 2) {
      const [x, y] = [corners[i - 2], corners[i - 1]];
      const [dx, dy] = [corners[i] - x, corners[i + 1] - y];
      const pixels = Math.hypot(dx, dy) / resolution;
      // Seen from very close, one segment can be millions of pixels long.
      const pieces = pixels < shortest ? 0 : Math.min(1000, Math.ceil(pixels / REPEAT));
      for (let piece = 0; piece < pieces; piece++) {
        const [from, to] = [piece / pieces, (piece + 1) / pieces];
        found.push({ chord: [x + from * dx, y + from * dy, x + to * dx, y + to * dy], pixels });
      }
    }
  }
  return found.sort((a, b) => b.pixels - a.pixels).map(({ chord }) => chord);
}

/** By the code of a name: its rows joined end to end, since one block seldom has room for it. */
const strokesOf = remembered(({ geometry, labels, classOf }: StyledLayer) => {
  const rowsOf: number[][] = [];
  labels?.codes.forEach((code, row) => {
    if (code >= 0 && classOf[row] !== HIDDEN) (rowsOf[code] ??= []).push(row);
  });
  const strokes: number[][][] = [];
  return (code: number): number[][] =>
    (strokes[code] ??= joined(rowsOf[code].flatMap((row) => pathsOf(geometry as Lines, row))));
});

function joined(paths: Float64Array[]): number[][] {
  const keyAt = (xy: ArrayLike<number>, at: number): string => `${xy[at]} ${xy[at + 1]}`;
  const endingAt = new Map<string, Float64Array[]>();
  for (const path of paths) {
    for (const key of [keyAt(path, 0), keyAt(path, path.length - 2)])
      if (!endingAt.get(key)?.push(path)) endingAt.set(key, [path]);
  }
  const unused = new Set(paths);
  const walkFrom = (x: number, y: number): number[] => {
    const stroke = [x, y];
    for (;;) {
      const key = keyAt(stroke, stroke.length - 2);
      const next = endingAt.get(key)?.find((path) => unused.delete(path));
      if (!next) return stroke;
      const ahead = keyAt(next, 0) === key ? next : backwards(next);
      for (let i = 2; i < ahead.length; i++) stroke.push(ahead[i]);
    }
  };
  return paths.flatMap((path) => {
    if (!unused.has(path)) return [];
    const [one, other] = [walkFrom(path[0], path[1]), walkFrom(path[0], path[1])];
    return [[...backwards(other), ...one.slice(2)]];
  });
}

function backwards(xy: ArrayLike<number>): number[] {
  return Array.from(xy, (_, i) => xy[xy.length - 2 - i + 2 * (i % 2)]);
}
