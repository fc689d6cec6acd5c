import fontUrl from 'inter-ui/variable/InterVariable.woff2?url';
import { Peer, type PeerMessage } from '../../../app/api/peer';
import { layImages } from '../../../app/figures/map/basemap/raster-tile';
import { basemapSheets, tileLoader, type Tiles } from '../../../app/figures/map/basemap/tiles';
import { pickAt, pickWithin } from '../../../app/figures/map/pick';
import { render, sheetsOf, sizeOf } from '../../../app/figures/map/render';
import type { Frame, Scene } from '../../../app/figures/map/scene';
import { PALETTES } from '../../../app/figures/palette';
import type { Kept, Painter, TileSupplier } from './protocol';

let scene: Scene = { layers: [], palette: PALETTES.light, metresPerUnit: 1 };
let kept = new Map<number, unknown>();
let loadTiles: ((frame: Frame) => Promise<Tiles<ImageBitmap>>) | undefined;

const painter: Painter = {
  setScene(sent) {
    const known = kept;
    kept = new Map();
    const take = <Value>({ key, value }: Kept<Value>): Value =>
      kept.set(key, value ?? kept.get(key) ?? known.get(key)).get(key) as Value;
    const layers = sent.layers.map(({ geometry, labels, ...layer }) => ({
      ...layer,
      geometry: take(geometry),
      labels: labels && take(labels),
    }));
    scene = { ...sent, layers };
  },
  paint(frame) {
    const { canvas } = softwarePen(...sizeOf(frame));
    render(canvas, sheetsOf(scene, frame), frame);
    return canvas.transferToImageBitmap();
  },
  pickAt: (request) => pickAt(scene, request, (...size) => softwarePen(...size).canvas),
  pickWithin: (box) => pickWithin(scene, box),
  async paintBasemap({ frame, theme }) {
    loadTiles ??= tileLoader({
      read: (wanted, held) => link.call('readTiles', { frame: wanted, held }),
      decodeImage: (bytes) => createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])),
      theme,
    });
    const { vectors, rasters, ...shortfall } = await loadTiles(frame);
    const pen = softwarePen(...sizeOf(frame));
    if (rasters.length > 0) layImages<ImageBitmap>(pen, rasters, frame, PALETTES[theme]);
    else render(pen.canvas, basemapSheets(vectors, frame), frame);
    return { picture: pen.canvas.transferToImageBitmap(), ...shortfall };
  },
};

/** Drawn by this thread's own core: on a GPU, a city's worth of paths would stall the window too. */
function softwarePen(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('The map has no canvas to draw on.');
  return pen;
}

// A worker does not see the page's fonts. If this one fails, labels fall back to the system's.
const font = new FontFace('Inter', `url(${fontUrl})`, { weight: '100 900' });
(self as unknown as FontFaceSource).fonts.add(font);
const ready = font.load().catch(() => undefined);

const link: Peer<TileSupplier> = new Peer((message) => {
  const { answer } = message as { answer?: { picture?: unknown } };
  const transfer = [answer, answer?.picture].filter((part) => part instanceof ImageBitmap);
  self.postMessage(message, { transfer });
}, painter);

self.onmessage = async ({ data }: MessageEvent<PeerMessage>) => {
  await ready;
  link.receive(data);
};
