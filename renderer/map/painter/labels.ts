import { extentOf, pathsOf, type Geometry } from '../../../app/data/geometry';
import type { Palette } from '../../../app/figures/palette';
import type { Labels } from './protocol';
import type { PreparedLayer, Surface } from './shapes';

/** In CSS pixels. */
const TEXT_SIZE = 11;
const REPEAT_DISTANCE = 420;
/** With more shapes than this in view, none has room for a name. */
const MOST_CANDIDATES = 6000;
const MOST_LABELS = 250;
const LONGEST_TEXT = 60;
/** Cells of the grid that labels claim are numbered row × ROW + column. */
const ROW = 2 ** 16;

/** A place for a label, in device pixels. */
interface Spot {
  x: number;
  y: number;
  angle: number;
  /** The length of the straight stretch that it sits on. */
  straightLength: number;
}

/** Names shapes without overlaps: upper layers first, and within one the roomiest. */
export function drawLabels(surface: Surface, layers: PreparedLayer[], palette: Palette): void {
  const { pen, pixelRatio } = surface;
  const cell = TEXT_SIZE * pixelRatio;
  const claim = spaceClaims();
  let dotted: Set<number> | undefined;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.lineJoin = 'round';
  pen.lineWidth = 3 * pixelRatio;
  pen.strokeStyle = palette.land;
  for (const layer of layers.toReversed()) {
    if (!layer.labels || layer.labels.ranked) continue;
    const { kind } = layer.shapes.geometry;
    const isStreet = layer.role === 'street';
    pen.font = `${isStreet ? 450 : 600} ${TEXT_SIZE * pixelRatio}px Inter, sans-serif`;
    pen.fillStyle = isStreet ? palette.faintInk : palette.ink;
    const written: (Spot & { text: string })[] = [];
    for (const spot of candidates(surface, layer, layer.labels)) {
      const { x, y, angle, straightLength, text } = spot;
      const isNear = (other: Spot): boolean =>
        Math.hypot(other.x - x, other.y - y) < REPEAT_DISTANCE * pixelRatio;
      if (written.some((other) => other.text === text && isNear(other))) continue;
      const { width } = pen.measureText(text);
      // A street goes on past its junctions, so its name may overhang one block.
      if (isStreet && straightLength < 0.6 * width) continue;
      const cells = cellsUnder(spot, width, cell);
      dotted ??= dottedCells(surface, layers, cell);
      if (isStreet && cells.some((key) => dotted?.has(key))) continue;
      const lift = kind === 'points' ? -14 : kind === 'lines' && !isStreet ? -11 : 0;
      if (!claim(cells)) continue;
      pen.setTransform(new DOMMatrix().translateSelf(x, y).rotateSelf((angle * 180) / Math.PI));
      pen.strokeText(text, 0, lift * pixelRatio);
      pen.fillText(text, 0, lift * pixelRatio);
      if (written.push(spot) === MOST_LABELS) break;
    }
  }
  pen.resetTransform();
}

function candidates(
  surface: Surface,
  { shapes, classRows, role }: PreparedLayer,
  { codes, dictionary }: Labels,
): (Spot & { text: string })[] {
  const inView = classRows.toReversed().map((rows) => shapes.within(rows, surface.extent));
  if (inView.reduce((sum, rows) => sum + rows.length, 0) > MOST_CANDIDATES) return [];
  const spots = inView.flatMap((rows) =>
    [...rows]
      .filter((row) => dictionary[codes[row]])
      .map((row) => ({
        ...spotOn(surface, shapes.geometry, row),
        text: dictionary[codes[row]].slice(0, LONGEST_TEXT),
      })),
  );
  return role === 'street' ? spots.sort((a, b) => b.straightLength - a.straightLength) : spots;
}

function spotOn({ west, north, scale }: Surface, geometry: Geometry, row: number): Spot {
  const at = (x: number, y: number, angle = 0, length = 0): Spot => ({
    x: (x - west) * scale,
    y: (north - y) * scale,
    angle,
    straightLength: length * scale,
  });
  if (geometry.kind === 'points') return at(geometry.xy[2 * row], geometry.xy[2 * row + 1]);
  const paths = pathsOf(geometry, row);
  if (geometry.kind === 'polygons') {
    const [minX, minY, maxX, maxY] = extentOf(
      paths.reduce((a, b) => (b.length > a.length ? b : a)),
    );
    return at((minX + maxX) / 2, (minY + maxY) / 2);
  }
  const [x1, y1, x2, y2] = longestStretch(paths, 3 / scale);
  const upright = Math.atan((y1 - y2) / (x2 - x1)) || 0;
  return at((x1 + x2) / 2, (y1 + y2) / 2, upright, Math.hypot(x2 - x1, y2 - y1));
}

/** The ends of the longest run of vertices that is at most `slack` longer than its chord. */
function longestStretch(paths: Float64Array[], slack: number): number[] {
  let [best, longest] = [[NaN, NaN, NaN, NaN], -1];
  for (const path of paths) {
    const between = (i: number, j: number): number =>
      Math.hypot(path[j] - path[i], path[j + 1] - path[i + 1]);
    for (let [start, end, along] = [0, 2, 0]; end < path.length; end += 2) {
      along += between(end - 2, end);
      if (along - between(start, end) > slack) [start, along] = [end - 2, between(end - 2, end)];
      if (along <= longest) continue;
      [best, longest] = [[path[start], path[start + 1], path[end], path[end + 1]], along];
    }
  }
  return best;
}

/** Gives each cell of a grid to one label. A claim fails, and takes nothing, if any is taken. */
function spaceClaims(): (cells: number[]) => boolean {
  const taken = new Set<number>();
  return (cells) => {
    if (cells.some((key) => taken.has(key))) return false;
    for (const key of cells) {
      for (const line of [key - ROW, key, key + ROW])
        taken
          .add(line - 1)
          .add(line)
          .add(line + 1);
    }
    return true;
  };
}

/** The cells that hold a point. A street's name gives way to them: they are the data. */
function dottedCells(
  { extent, west, north, scale }: Surface,
  layers: PreparedLayer[],
  cell: number,
): Set<number> {
  const cells = new Set<number>();
  for (const { shapes, classRows } of layers) {
    const { kind, xy } = shapes.geometry;
    if (kind !== 'points') continue;
    for (const rows of classRows) {
      for (const row of shapes.within(rows, extent)) {
        cells.add(cellAt((xy[2 * row] - west) * scale, (north - xy[2 * row + 1]) * scale, cell));
      }
    }
  }
  return cells;
}

function cellsUnder({ x, y, angle }: Spot, width: number, cell: number): number[] {
  const cells: number[] = [];
  for (let along = -width / 2; along <= (width + cell) / 2; along += cell / 2) {
    cells.push(cellAt(x + along * Math.cos(angle), y + along * Math.sin(angle), cell));
  }
  return cells;
}

function cellAt(x: number, y: number, cell: number): number {
  return Math.round(y / cell) * ROW + Math.round(x / cell);
}
