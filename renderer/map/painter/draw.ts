import type { Lines, Points, Polygons } from '../../../app/data/geometry';
import type { Ink } from './protocol';
import { grown, type PreparedLayer, type Surface } from './shapes';

/** The widest symbol reaches this many CSS pixels beyond its shape. */
const OVERHANG = 20;
/** A rasteriser's time grows faster than the length of a path, so long ones are stroked in parts. */
const VERTICES_PER_STROKE = 128;

/** Draws a layer class by class. `inks` is by class, then pass. */
export function drawLayer(surface: Surface, layer: PreparedLayer, inks: Ink[][]): void {
  const { geometry } = layer.shapes;
  const reach = grown(surface.extent, OVERHANG * surface.resolution);
  layer.order.forEach((index, rank) => {
    const rows = layer.shapes.within(layer.classRows[rank], reach);
    if (rows.length === 0) return;
    for (const ink of inks[index]) {
      if (geometry.kind === 'points') drawPoints(surface, geometry, rows, ink);
      else if (geometry.kind === 'lines') drawLines(surface, geometry, rows, ink);
      else drawPolygons(surface, geometry, rows, ink);
    }
  });
}

function drawPoints(surface: Surface, { xy }: Points, rows: Uint32Array, ink: Ink): void {
  const { pen, west, north, scale, pixelRatio } = surface;
  const sprite = spriteOf(ink, pixelRatio);
  const half = sprite.width / 2;
  const isFirstAt = pixelClaims(pen.canvas);
  for (const row of rows) {
    const x = Math.round((xy[2 * row] - west) * scale);
    const y = Math.round((north - xy[2 * row + 1]) * scale);
    if (isFirstAt(x, y)) pen.drawImage(sprite, x - half, y - half);
  }
  sprite.close();
}

function drawLines(surface: Surface, lines: Lines, rows: Uint32Array, ink: Ink): void {
  const { pen, west, north, scale, pixelRatio } = surface;
  const { xy, pathStart, rowStart } = lines;
  if (!ink.stroke) return;
  pen.strokeStyle = ink.stroke;
  pen.lineWidth = ink.width * pixelRatio;
  // Caps would double the cost of a hairline, and not show.
  pen.lineCap = pen.lineWidth > 1 ? 'round' : 'butt';
  pen.lineJoin = 'round';
  pen.beginPath();
  let [penX, penY, pending] = [NaN, NaN, 0];
  for (const row of rows) {
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      const [first, last] = [pathStart[path], pathStart[path + 1] - 1];
      for (let vertex = first; vertex <= last; vertex++) {
        const x = (xy[2 * vertex] - west) * scale;
        const y = (north - xy[2 * vertex + 1]) * scale;
        const gap = Math.abs(x - penX) + Math.abs(y - penY);
        if (gap === 0 || (gap < 1 && vertex > first && vertex < last)) continue;
        if (vertex === first) pen.moveTo(x, y);
        else pen.lineTo(x, y);
        penX = x;
        penY = y;
        pending++;
      }
    }
    if (pending < VERTICES_PER_STROKE) continue;
    pen.stroke();
    pen.beginPath();
    penX = NaN;
    pending = 0;
  }
  pen.stroke();
}

function drawPolygons(surface: Surface, polygons: Polygons, rows: Uint32Array, ink: Ink): void {
  const { pen, west, north, scale, pixelRatio } = surface;
  const { xy, pathStart, rowStart } = polygons;
  for (const row of rows) {
    pen.beginPath();
    for (let ring = rowStart[row]; ring < rowStart[row + 1]; ring++) {
      for (let vertex = pathStart[ring]; vertex < pathStart[ring + 1]; vertex++) {
        const x = (xy[2 * vertex] - west) * scale;
        const y = (north - xy[2 * vertex + 1]) * scale;
        if (vertex === pathStart[ring]) pen.moveTo(x, y);
        else pen.lineTo(x, y);
      }
    }
    applyInk(pen, ink, pixelRatio);
  }
}

function spriteOf(ink: Ink, pixelRatio: number): ImageBitmap {
  const half = Math.ceil((ink.radius + ink.width) * pixelRatio) + 1;
  const pen = softwarePen(2 * half, 2 * half);
  pen.arc(half, half, ink.radius * pixelRatio, 0, 2 * Math.PI);
  applyInk(pen, ink, pixelRatio);
  return pen.canvas.transferToImageBitmap();
}

/** Drawn by this thread's own core: on a GPU, a city's worth of paths would stall the window too. */
export function softwarePen(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('The map has no canvas to draw on.');
  return pen;
}

function applyInk(pen: OffscreenCanvasRenderingContext2D, ink: Ink, pixelRatio: number): void {
  if (ink.fill) {
    pen.fillStyle = ink.fill;
    pen.fill('evenodd');
  }
  if (ink.stroke && ink.width > 0) {
    pen.strokeStyle = ink.stroke;
    pen.lineWidth = ink.width * pixelRatio;
    pen.lineJoin = 'round';
    pen.stroke();
  }
}

let claimed = new Uint8Array();

/** Lets each pixel be drawn at once, which bounds the work however many points there are. */
function pixelClaims({ width, height }: OffscreenCanvas): (x: number, y: number) => boolean {
  claimed = claimed.length === width * height ? claimed.fill(0) : new Uint8Array(width * height);
  return (x, y) => {
    if (x < 0 || y < 0 || x >= width || y >= height) return true;
    if (claimed[y * width + x]) return false;
    claimed[y * width + x] = 1;
    return true;
  };
}
