import { MESH_CELLS, placeOnMesh, type Mesh, type TileContent } from '../../../api/basemap';
import { translucent, type Palette } from '../../palette';
import type { Size } from '../../pen';
import type { Frame } from '../scene';

/** The part of a 2D canvas context that lays images. */
export interface ImagePen<Image> {
  canvas: Size;
  fillStyle: unknown;
  globalCompositeOperation: string;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  drawImage(image: Image, ...boxes: [...Box, ...Box]): void;
}

type Box = [left: number, top: number, width: number, height: number];

export interface RasterTile<Image> {
  image: Image;
  zoom: number;
  mesh: Mesh;
}

const WIDEST_IMAGE = 2048;
/** From this level on, a whole image is a parallelogram in the plane to a fraction of its pixel. */
const FLAT_ZOOM = 11;
/** Images cannot be restyled, so they fade this far into the land, until the data stand out. */
const FADING = { light: 0.45, dark: 0.78 };

/** Fails where the image is not of a tile's size. */
export function rasterTile<Image extends Size>(
  image: Image,
  { zoom, mesh }: TileContent,
): RasterTile<Image> {
  if (Math.max(image.width, image.height) <= WIDEST_IMAGE) return { image, zoom, mesh };
  throw new Error('The image is too large for a tile.');
}

/** On an empty canvas of the frame's size. OpenLayers could warp them only with a formula for the plane. */
export function layImages<Image extends Size>(
  pen: ImagePen<Image>,
  tiles: RasterTile<Image>[],
  { extent, resolution, pixelRatio }: Frame,
  palette: Palette,
): void {
  const scale = pixelRatio / resolution;
  const toPixels = ([x, y]: number[]): number[] => [
    (x - extent[0]) * scale,
    (extent[3] - y) * scale,
  ];
  // A slightly larger copy beneath each image closes the hairlines between them.
  for (const bleed of [1, 0]) for (const tile of tiles) layImage(pen, tile, toPixels, bleed);
  pen.setTransform(1, 0, 0, 1, 0, 0);
  pen.globalCompositeOperation = 'source-atop';
  pen.fillStyle = translucent(palette.land, FADING[palette.theme]);
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
}

function layImage<Image extends Size>(
  pen: ImagePen<Image>,
  { image, zoom, mesh }: RasterTile<Image>,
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
