import fontUrl from 'inter-ui/variable/InterVariable.woff2?url';
import { Peer, type PeerMessage } from '../../../app/api/peer';
import { drawLayer, softwarePen } from './draw';
import { drawLabels } from './labels';
import { pickAt, pickWithin } from './pick';
import type { Painter } from './protocol';
import { drawRanks } from './ranks';
import { prepareLayer, Shapes, type PreparedLayer } from './shapes';

let scene: PreparedLayer[] = [];

const painter: Painter = {
  setScene(layers) {
    const known = new Map(scene.map(({ key, shapes }) => [key, shapes]));
    scene = layers.map((layer) => {
      const shapes = known.get(layer.key) ?? (layer.geometry && new Shapes(layer.geometry));
      if (!shapes) throw new Error('A layer came without its geometry.');
      return prepareLayer(layer, shapes);
    });
  },
  paint({ viewport, inks, palette }) {
    const [west, south, east, north] = viewport.extent;
    const scale = viewport.pixelRatio / viewport.resolution;
    const pen = softwarePen(Math.round((east - west) * scale), Math.round((north - south) * scale));
    const surface = { ...viewport, pen, west, north, scale };
    scene.forEach((layer, index) => drawLayer(surface, layer, inks[index]));
    drawLabels(surface, scene, palette);
    drawRanks(surface, scene, palette);
    return pen.canvas.transferToImageBitmap();
  },
  pickAt: ({ x, y, reach }) => pickAt(scene, x, y, reach),
  pickWithin: (box) => pickWithin(scene, box),
};

// A worker does not see the page's fonts. If this one fails, labels fall back to the system's.
const font = new FontFace('Inter', `url(${fontUrl})`, { weight: '100 900' });
(self as unknown as FontFaceSource).fonts.add(font);
const ready = font.load().catch(() => undefined);

const link = new Peer((message) => {
  const answer = 'answer' in message ? message.answer : undefined;
  self.postMessage(message, { transfer: answer instanceof ImageBitmap ? [answer] : [] });
}, painter);

self.onmessage = async ({ data }: MessageEvent<PeerMessage>) => {
  await ready;
  link.receive(data);
};
