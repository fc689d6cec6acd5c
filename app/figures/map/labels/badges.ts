import { containsExtent, containsXY, intersects } from 'ol/extent.js';
import { pathsOf, type Extent, type Geometry } from '../../../data/geometry';
import { shownWithin } from '../rows';
import { grown, type Frame, type Labels, type StyledLayer } from '../scene';

export interface Badge {
  text: string;
  /** On its shape. */
  anchor: number[];
  /** Its middle. */
  at: number[];
  /** A rank stands in a disc; other words stand alone. */
  isRank: boolean;
}

/** A place on a shape, and the direction across the shape there, in radians. */
interface Anchor {
  at: number[];
  across: number;
}

/** Beyond this many, badges would hide the map. */
const MOST_BADGES = 20;
const ANCHORS_TRIED = 30;
/** All in CSS pixels. A badge lies `GAP` from its shape, and never further. */
const GAP = 6;
const RADIUS = 9.5;
const LETTER = 6.2;
const STEP = 8;
/** From straight across, in eighths of a turn, best first. */
const TURNS = [0, 4, 1, 5, 3, 7, 2, 6];

/**
 * Badges for the first rows in view of each result, from the top layer down. Each touches its own
 * shape, off the others if it can be, and one with no room waits for a closer view.
 */
export function badgesOf(layers: StyledLayer[], frame: Frame): Badge[] {
  const { resolution } = frame;
  const wanted = layers
    .toReversed()
    .flatMap((layer) => (layer.labels?.ranked ? firstInView(layer, layer.labels, frame) : []))
    .map((row) => ({ ...row, isRank: /^\p{N}{1,3}$/u.test(row.text) }))
    .sort((a, b) => Number(b.isRank) - Number(a.isRank));
  const shapes = wanted.flatMap(({ anchors }) => anchors);
  const placed: (Badge & { box: Extent })[] = [];
  for (const { text, anchors, isRank } of wanted) {
    const [wide, tall] = [isRank ? RADIUS : (LETTER * text.length) / 2, RADIUS];
    const beside = ({ at: anchor, across }: Anchor, turn: number): (typeof placed)[number] => {
      const angle = across + (turn * Math.PI) / 4;
      const x = anchor[0] + (wide + GAP) * resolution * Math.cos(angle);
      const y = anchor[1] + (tall + GAP) * resolution * Math.sin(angle);
      const [dx, dy] = [wide * resolution, tall * resolution];
      return { text, anchor, at: [x, y], isRank, box: [x - dx, y - dy, x + dx, y + dy] };
    };
    const free = TURNS.flatMap((turn) =>
      anchors.slice(0, ANCHORS_TRIED).map((anchor) => beside(anchor, turn)),
    ).filter(
      ({ box }) =>
        containsExtent(frame.extent, box) && !placed.some((other) => intersects(other.box, box)),
    );
    const isClear = ({ box }: (typeof placed)[number]): boolean =>
      !shapes.some(({ at }) => containsXY(box, at[0], at[1]));
    const best = free.find(isClear) ?? free.at(0);
    if (best) placed.push(best);
  }
  return placed;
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
export function anchorsOf(geometry: Geometry, row: number, extent: Extent, step: number): Anchor[] {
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
