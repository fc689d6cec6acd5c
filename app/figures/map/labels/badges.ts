import { containsXY } from 'ol/extent';
import { pathsOf, type Extent, type Geometry } from '../../../data/geometry';
import { shownWithin } from '../rows';
import { grown, type Frame, type Labels, type StyledLayer } from '../scene';

export interface Badge {
  text: string;
  /** On its shape. */
  anchor: number[];
  at: number[];
}

/** A place on a shape, and the direction across the shape there, in radians. */
interface Anchor {
  at: number[];
  across: number;
}

/** Beyond this many, badges would hide the map. */
const MOST_BADGES = 20;
const ANCHORS_TRIED = 30;
/** All in CSS pixels. A badge's centre lies `REACH` from its shape, and never further. */
const REACH = 15;
const APART = 19;
const CLEAR = 11;
const STEP = 8;
/** From straight across, in eighths of a turn, best first. */
const TURNS = [0, 4, 1, 5, 3, 7, 2, 6];

/**
 * Badges for the first rows in view. Each touches its own shape, off the others if it can be, and
 * one with no room waits for a closer view.
 */
export function badgesOf(layer: StyledLayer, labels: Labels, frame: Frame): Badge[] {
  const { resolution } = frame;
  const ranked = firstInView(layer, labels, frame);
  const shapes = ranked.flatMap(({ anchors }) => anchors);
  const inside = grown(frame, -APART / 2);
  const badges: Badge[] = [];
  const keepsOff = (others: { at: number[] }[], [x, y]: number[], pixels: number): boolean =>
    others.every(({ at }) => Math.hypot(at[0] - x, at[1] - y) >= pixels * resolution);
  for (const { text, anchors } of ranked) {
    const free = TURNS.flatMap((turn) =>
      anchors.slice(0, ANCHORS_TRIED).map(({ at: [x, y], across }): Badge => {
        const [angle, reach] = [across + (turn * Math.PI) / 4, REACH * resolution];
        const at = [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
        return { text, anchor: [x, y], at };
      }),
    ).filter(({ at }) => containsXY(inside, at[0], at[1]) && keepsOff(badges, at, APART));
    const best = free.find(({ at }) => keepsOff(shapes, at, CLEAR)) ?? free.at(0);
    if (best) badges.push(best);
  }
  return badges;
}

/** Those in sight come first, and then those that a short pan would bring into it. */
function firstInView(
  layer: StyledLayer,
  { codes, dictionary }: Labels,
  frame: Frame,
): { text: string; anchors: Anchor[] }[] {
  const found = new Map<number, { text: string; anchors: Anchor[] }>();
  for (const extent of [grown(frame, -(frame.margin ?? 0)), frame.extent]) {
    for (const row of shownWithin(layer, extent)) {
      if (found.size === MOST_BADGES) break;
      const text = dictionary[codes[row]];
      if (!text || found.has(row)) continue;
      const anchors = anchorsOf(layer.geometry, row, extent, STEP * frame.resolution);
      if (anchors.length > 0) found.set(row, { text, anchors });
    }
  }
  return [...found.values()];
}

/** A point itself, or places along a shape's outline, from the middle of what is in view outwards. */
function anchorsOf(geometry: Geometry, row: number, extent: Extent, step: number): Anchor[] {
  if (geometry.kind === 'points')
    return [{ at: [geometry.xy[2 * row], geometry.xy[2 * row + 1]], across: Math.PI / 4 }];
  const anchors = pathsOf(geometry, row)
    .flatMap((path) => stepAlong(path, step))
    .filter(({ at }) => containsXY(extent, at[0], at[1]));
  const [x, y] = [0, 1].map(
    (axis) => anchors.reduce((sum, { at }) => sum + at[axis], 0) / anchors.length,
  );
  const outwards = ({ at }: Anchor): number => Math.hypot(at[0] - x, at[1] - y);
  return anchors.sort((a, b) => outwards(a) - outwards(b));
}

function stepAlong(path: Float64Array, step: number): Anchor[] {
  const anchors: Anchor[] = [];
  for (let [i, ahead] = [2, 0]; i < path.length; i += 2) {
    const [x, y] = [path[i - 2], path[i - 1]];
    const [dx, dy] = [path[i] - x, path[i + 1] - y];
    const length = Math.hypot(dx, dy);
    // Upwards, whichever way the line was drawn.
    const across = Math.atan(dy / dx) + Math.PI / 2;
    // Seen from very close, one segment can be millions of pixels long.
    for (; ahead < length; ahead += Math.max(step, length / 1000))
      anchors.push({ at: [x + (dx * ahead) / length, y + (dy * ahead) / length], across });
    ahead -= length;
  }
  return anchors;
}
