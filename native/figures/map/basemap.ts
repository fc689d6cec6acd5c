import { drawSheets } from './pen-canvas';
import { createCanvas, loadImage, type Canvas, type Image } from '@napi-rs/canvas';
import { toFailure } from '../../../app/base/errors';
import { msg, nested, type Notice, type Text } from '../../../app/base/text/text';
import { extentOf } from '../../../app/data/geometry';
import { layImages } from '../../../app/figures/map/basemap/raster-tile';
import { basemapSheets, tileLoader, type Tiles } from '../../../app/figures/map/basemap/tiles';
import { sizeOf } from '../../../app/figures/map/render';
import type { Frame } from '../../../app/figures/map/scene';
import { PALETTES } from '../../../app/figures/palette';
import type { Pen } from '../../../app/figures/pen';
import type { Project } from '../../../app/project/project';

export type Paint = (pen: Pen, frame: Frame) => void;

/** The user's basemap, for the maps of one export. */
export class PrintedBasemap {
  /** What the maps lack that the user would expect them to show. */
  readonly notices: Notice[] = [];
  /** Plain text, and empty where there is no basemap. */
  attribution = '';
  private load?: (frame: Frame) => Promise<Tiles<Image>>;
  private queue = Promise.resolve();

  /** A file that cannot be drawn under the project is left out, and a notice says why. */
  static async open(path: string | undefined, project: Project): Promise<PrintedBasemap> {
    const basemap = new PrintedBasemap();
    const data = project.layers.find(({ id }) => id === project.scope.streets) ?? project.layers[0];
    if (!path || !data) return basemap;
    const { basemapReader } = await import('../../basemap/reader');
    const file = { path, plane: project.plane };
    try {
      const extent = extentOf(data.geometry.xy);
      basemap.attribution = (await basemapReader.describeBasemap({ ...file, extent })).attribution;
      basemap.load = tileLoader({
        read: ({ extent, resolution }, held) =>
          basemapReader.readBasemapTiles({ ...file, extent, resolution, held }),
        decodeImage: (bytes) => loadImage(bytes),
        theme: 'light',
      });
    } catch (error) {
      const reason = nested(toFailure(error).text);
      basemap.note('basemap-left-out', msg('The basemap is left out. {reason}', { reason }));
    }
    return basemap;
  }

  /** Starts to read the tiles of a frame. What it returns can paint any part of it once `ready`. */
  under(wanted: () => Frame): Paint {
    const { load } = this;
    if (!load) return () => undefined;
    let tiles: Tiles<Image>;
    this.queue = this.queue.then(async () => {
      tiles = await load(wanted());
      if (tiles.damaged > 0 || tiles.tooWide)
        this.note(
          'basemap-incomplete',
          'Parts of the basemap are left blank: its file has no sound tiles for them at this scale.',
        );
    });
    return (pen, frame) => paintTiles(pen, tiles, frame);
  }

  get ready(): Promise<void> {
    return this.queue;
  }

  private note(code: string, message: Text): void {
    if (!this.notices.some((notice) => notice.code === code))
      this.notices.push({ code, message, count: 0, warning: true });
  }
}

function paintTiles(pen: Pen, { vectors, rasters }: Tiles<Image>, frame: Frame): void {
  if (vectors.length > 0) drawSheets(pen, basemapSheets(vectors, frame), frame);
  if (rasters.length === 0) return;
  const canvas = createCanvas(...sizeOf(frame));
  layImages(canvas.getContext('2d'), rasters, frame, PALETTES.light);
  const [width, height] = sizeOf({ ...frame, pixelRatio: 1 });
  (pen as Pen & PicturePen).drawImage(canvas, 0, 0, width, height);
}

/** Every pen of an export can also do this. */
interface PicturePen {
  drawImage(picture: Canvas, x: number, y: number, width: number, height: number): void;
}
