import type { Lines, Points, Polygons } from '../../data/geometry';
import { drawDots, PARTS_PER_PATH } from '../dots';
import type { LegendEntry } from '../legend';
import { blend, translucent, type Palette } from '../palette';
import { setStroke, type Pen } from '../pen';
import type { SymbolClass } from '../symbology';
import type { MapLayer } from './scene';
import type { Viewport } from './viewport';

/** A bend of less than this many pixels is not drawn. It is under two dots at 300 dpi. */
const DETAIL = 0.5;
/** In pixels. */
const SPOT = 2;

/** One class of a layer, sized for the map that it is on. */
export interface Symbolised {
  symbol: SymbolClass;
  rows: number[];
  colour: string;
  /** A line's width or a dot's radius. */
  size: number;
}

/** The more there is in view, the finer the symbols. */
export function symbolise(layer: MapLayer, viewport: Viewport, palette: Palette): Symbolised[] {
  const { geometry, symbology, shown, role } = layer;
  const rows = symbology.classes.map((): number[] => []);
  shown.forEach((drawn, row) => drawn && rows[symbology.classOf[row]].push(row));
  const paper = viewport.area.width * viewport.area.height;
  const paperPerShape = paper / inView(layer, viewport);
  const between = (least: number, value: number, most: number): number =>
    Math.max(least, Math.min(most, value));
  return symbology.classes.map((symbol, i) => {
    const weight = role === 'backdrop' ? 0 : symbol.weight;
    const size =
      geometry.kind === 'points'
        ? between(
            role === 'result' ? 0.55 : 0.4,
            Math.sqrt(paperPerShape) / 22,
            role === 'backdrop' ? 1.2 : 1.5,
          ) *
          (1.4 + 2.6 * weight)
        : between(0.22, paperPerShape / 12, 1.1) * (0.9 + 3.4 * weight);
    // Hairlines need more ink to be seen at all.
    const faint = role === 'streets' && symbol.colour === palette.street && size < 0.5;
    return {
      symbol,
      rows: rows[i],
      size,
      colour: faint ? blend(symbol.colour, palette.faintInk, 0.25) : symbol.colour,
    };
  });
}

export function drawShapes(
  pen: Pen,
  layer: MapLayer,
  classes: Symbolised[],
  viewport: Viewport,
  palette: Palette,
): void {
  const { geometry, role } = layer;
  for (const one of classes.toSorted((a, b) => a.symbol.weight - b.symbol.weight)) {
    if (geometry.kind === 'points')
      drawPoints(pen, geometry, one, viewport, role === 'backdrop' ? undefined : palette.paper);
    else if (geometry.kind === 'lines') {
      setStroke(pen, { colour: one.colour, width: one.size });
      strokeRows(pen, geometry, one.rows, viewport);
    } else {
      pen.fillStyle = translucent(one.colour, fillOpacity(layer));
      setStroke(pen, { colour: translucent(one.colour, 0.8), width: 0.8 });
      for (const row of one.rows) {
        pen.beginPath();
        traceRow(pen, geometry, row, viewport);
        pen.fill();
        pen.stroke();
      }
    }
  }
}

export function legendEntry(layer: MapLayer, { symbol, colour, size }: Symbolised): LegendEntry {
  const { label } = symbol;
  if (layer.geometry.kind === 'lines')
    return { label, colour, symbol: 'line', size: Math.max(1.2, size) };
  if (layer.geometry.kind === 'points')
    return { label, colour, symbol: 'dot', size: Math.max(2, size) };
  if (!layer.symbology.title) return { label, colour, symbol: 'outline' };
  return { label, colour: translucent(colour, fillOpacity(layer)), symbol: 'area' };
}

/** Adds a row's paths to the pen's, leaving out lines that are out of view. Returns how many it added. */
export function traceRow(
  pen: Pen,
  geometry: Lines | Polygons,
  row: number,
  viewport: Viewport,
): number {
  const { xy, pathStart, rowStart } = geometry;
  let traced = 0;
  for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
    const [first, last] = [pathStart[path], pathStart[path + 1] - 1];
    if (!touches(viewport, xy, first, last)) continue;
    let [x, y] = viewport.pixel(xy, first);
    pen.moveTo(x, y);
    for (let i = first + 1; i <= last; i++) {
      const [nextX, nextY] = [viewport.x(xy[2 * i]), viewport.y(xy[2 * i + 1])];
      if (i < last && Math.abs(nextX - x) + Math.abs(nextY - y) < DETAIL) continue;
      pen.lineTo((x = nextX), (y = nextY));
    }
    traced++;
  }
  return traced;
}

function fillOpacity({ symbology }: MapLayer): number {
  return symbology.title ? 0.65 : 0.03;
}

function strokeRows(pen: Pen, lines: Lines, rows: number[], viewport: Viewport): void {
  let parts = 0;
  pen.beginPath();
  for (const row of rows) {
    parts += traceRow(pen, lines, row, viewport);
    if (parts < PARTS_PER_PATH) continue;
    pen.stroke();
    pen.beginPath();
    parts = 0;
  }
  pen.stroke();
}

/** Large dots get a rim, so that neighbours stay apart. */
function drawPoints(
  pen: Pen,
  { xy }: Points,
  { rows, colour, size }: Symbolised,
  viewport: Viewport,
  rim?: string,
): void {
  const pixels = new Float32Array(2 * rows.length);
  rows.forEach((row, i) => pixels.set(viewport.pixel(xy, row), 2 * i));
  const { area } = viewport;
  if (rim && size >= 2.2)
    drawDots(pen, pixels, { area, radius: size + 0.7, colour: rim, opacity: 0.9 });
  drawDots(pen, pixels, {
    area,
    radius: size,
    colour,
    opacity: !rim ? 0.55 : size >= 2.2 ? 0.95 : 0.75,
  });
}

/** The number of points, or the length of lines in pixels. A result's points on one spot are one. */
function inView({ geometry, shown, role }: MapLayer, viewport: Viewport): number {
  const { xy } = geometry;
  const spots = new Set<number>();
  let total = 0;
  shown.forEach((drawn, row) => {
    if (!drawn) return;
    if (geometry.kind === 'points') {
      if (!touches(viewport, xy, row, row)) return;
      const [x, y] = viewport.pixel(xy, row).map((at) => Math.round(at / SPOT));
      total = role === 'result' ? spots.add(x * 1e5 + y).size : total + 1;
      return;
    }
    for (let path = geometry.rowStart[row]; path < geometry.rowStart[row + 1]; path++) {
      for (let i = geometry.pathStart[path] + 1; i < geometry.pathStart[path + 1]; i++) {
        if (!touches(viewport, xy, i - 1, i)) continue;
        const length = Math.hypot(xy[2 * i] - xy[2 * i - 2], xy[2 * i + 1] - xy[2 * i - 1]);
        total += Math.min(viewport.area.width, length * viewport.scale);
      }
    }
  });
  return total;
}

/** False where all the vertices lie beyond one side of the view. */
function touches(viewport: Viewport, xy: Float64Array, first: number, last: number): boolean {
  const { width, height } = viewport.area;
  const slack = 4;
  let sides = 0b1111;
  for (let i = first; i <= last && sides; i++) {
    const [x, y] = [viewport.x(xy[2 * i]), viewport.y(xy[2 * i + 1])];
    sides &=
      (x >= -slack ? 0 : 1) |
      (x > width + slack ? 2 : 0) |
      (y < -slack ? 4 : 0) |
      (y > height + slack ? 8 : 0);
  }
  return sides === 0;
}
