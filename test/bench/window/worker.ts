// Cuts vector tiles, and paints the yardstick: flat arrays straight onto a canvas, with no library.
import { Peer } from '../../../app/api/peer';
import { featuresOf } from '../../../app/figures/map/features';
import { sizeOf } from '../../../app/figures/map/render';
import { shownWithin } from '../../../app/figures/map/rows';
import { grown } from '../../../app/figures/map/scene';

const VERTICES_PER_STROKE = 128;
let scene;

const link = new Peer(
  (message: any) => {
    const transfer = message.answer instanceof ImageBitmap ? [message.answer] : [];
    (self as any).postMessage(message, { transfer });
  },
  {
    setScene: (sent) => void (scene = sent),
    cut: (frame) =>
      scene.layers
        .flatMap((layer) => featuresOf(layer, frame, scene.palette))
        .map((one) => [
          one.getType(),
          one.getFlatCoordinates(),
          one.getEnds(),
          one.getProperties(),
        ]),
    paint(frame) {
      const pen = penOf(...sizeOf(frame));
      const [streets, events] = scene.layers.map((layer) => ({
        ...layer.geometry,
        rows: shownWithin(layer, grown(frame, 20)),
      }));
      const place = [frame.extent[0], frame.extent[3], frame.pixelRatio / frame.resolution];
      strokeLines(pen, streets, place);
      stampPoints(pen, events, place);
      return pen.canvas.transferToImageBitmap();
    },
  },
);
self.onmessage = ({ data }) => link.receive(data);

function penOf(width, height) {
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
}

function strokeLines(pen, { xy, pathStart, rowStart, rows }, [west, north, scale]: number[]) {
  Object.assign(pen, { strokeStyle: scene.palette.street, lineWidth: 0.85, lineJoin: 'round' });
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
    [penX, pending] = [NaN, 0];
  }
  pen.stroke();
}

function stampPoints(pen, { xy, rows }, [west, north, scale]: number[]) {
  const stamp = penOf(6, 6);
  stamp.fillStyle = scene.palette.accent;
  stamp.arc(3, 3, 1, 0, 2 * Math.PI);
  stamp.fill();
  const dot = stamp.canvas.transferToImageBitmap();
  const { width, height } = pen.canvas;
  const isTaken = new Uint8Array(width * height);
  for (const row of rows) {
    const x = Math.round((xy[2 * row] - west) * scale);
    const y = Math.round((north - xy[2 * row + 1]) * scale);
    if (!isTaken[y * width + x]) pen.drawImage(dot, x - 3, y - 3);
    isTaken[y * width + x] = 1;
  }
}
