import { MESH_CELLS, placeOnMesh } from '../../../app/api/basemap';
import type { Viewport } from '../painter/protocol';
import type { Pass } from './protocol';
import type { RasterTile } from './raster-tile';
import type { VectorTile } from './vector-tile';

export type Tile = VectorTile | RasterTile;
type Pen = OffscreenCanvasRenderingContext2D;

/** From this level on, a whole image is a parallelogram in the plane to a fraction of its pixel. */
const FLAT_ZOOM = 11;
/** In CSS pixels, around a name. */
const NAME_CLEARANCE = { across: 24, up: 36 };

export function drawTiles(tiles: Tile[], viewport: Viewport, passes: Pass[]): ImageBitmap {
  const { extent, resolution, pixelRatio } = viewport;
  const [west, south, east, north] = extent;
  const scale = pixelRatio / resolution;
  const [width, height] = [east - west, north - south].map((side) => Math.round(side * scale));
  // In software, which leaves the graphics card to the window.
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('The basemap has no canvas to draw on.');
  pen.lineCap = pen.lineJoin = 'round';
  const toPixels = ([x, y]: number[]): number[] => [(x - west) * scale, (north - y) * scale];

  // A slightly larger copy beneath each image closes the hairlines between them.
  for (const bleed of [1, 0]) {
    for (const tile of tiles) if ('image' in tile) drawImage(pen, tile, toPixels, bleed);
  }
  // Pass by pass across all tiles, so that their overlaps do not show and need no clipping.
  const vectors = tiles.filter((tile) => 'paths' in tile);
  for (const pass of passes) {
    for (const { origin, paths } of vectors) {
      const [left, top] = toPixels(origin);
      pen.setTransform(scale, 0, 0, -scale, left, top);
      drawPaths(pen, paths.get(pass.role) ?? [], pass, resolution);
    }
  }
  pen.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  drawNames(pen, vectors, passes, viewport);
  return pen.canvas.transferToImageBitmap();
}

function drawImage(
  pen: Pen,
  { image, zoom, mesh }: RasterTile,
  toPixels: (place: number[]) => number[],
  bleed: number,
): void {
  const cells = Math.min(MESH_CELLS, 2 ** Math.max(0, FLAT_ZOOM - zoom));
  const [width, height] = [image.width / cells, image.height / cells];
  const at = (column: number, row: number): number[] =>
    toPixels(placeOnMesh(mesh, column / cells, 1 - row / cells, []));
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const [[x, y], right, below] = [at(column, row), at(column + 1, row), at(column, row + 1)];
      const rim = bleed / Math.hypot(right[0] - x, right[1] - y);
      const side = 1 + 2 * rim;
      pen.setTransform(right[0] - x, right[1] - y, below[0] - x, below[1] - y, x, y);
      pen.drawImage(image, column * width, row * height, width, height, -rim, -rim, side, side);
    }
  }
}

function drawPaths(pen: Pen, paths: Path2D[], pass: Pass, resolution: number): void {
  const { fill, stroke, width } = pass;
  if (fill) {
    pen.fillStyle = fill;
    for (const path of paths) pen.fill(path);
  }
  if (stroke && width > 0) {
    pen.strokeStyle = stroke;
    pen.lineWidth = width * resolution;
    for (const path of paths) pen.stroke(path);
  }
}

/** Upper passes have first claim on the room. */
function drawNames(pen: Pen, tiles: VectorTile[], passes: Pass[], viewport: Viewport): void {
  const { extent, resolution } = viewport;
  const places = tiles.flatMap((tile) => tile.places);
  const written: { x: number; y: number; width: number }[] = [];
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  for (const { role, font, fill, stroke, width: halo } of passes.toReversed()) {
    if (!font || !fill) continue;
    Object.assign(pen, { font, fillStyle: fill, strokeStyle: stroke, lineWidth: halo });
    for (const { name, at } of places.filter((place) => place.role === role)) {
      const [x, y] = [(at[0] - extent[0]) / resolution, (extent[3] - at[1]) / resolution];
      const { width } = pen.measureText(name);
      const isCrowded = written.some(
        (other) =>
          Math.abs(other.y - y) < NAME_CLEARANCE.up &&
          Math.abs(other.x - x) < (other.width + width) / 2 + NAME_CLEARANCE.across,
      );
      if (isCrowded) continue;
      written.push({ x, y, width });
      if (stroke) pen.strokeText(name, x, y);
      pen.fillText(name, x, y);
    }
  }
}
