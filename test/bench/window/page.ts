// One way of drawing the city, named in the address, on a map that fills the page.
import ImageLayer from 'ol/layer/Image.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorImageLayer from 'ol/layer/VectorImage.js';
import VectorTileLayer from 'ol/layer/VectorTile.js';
import WebGLVectorLayer from 'ol/layer/WebGLVector.js';
import RenderFeature from 'ol/render/Feature.js';
import ImageSource from 'ol/source/Image.js';
import VectorSource from 'ol/source/Vector.js';
import VectorTileSource from 'ol/source/VectorTile.js';
import { createXYZ } from 'ol/tilegrid.js';
import { Peer } from '../../../app/api/peer';
import { extentOf } from '../../../app/data/geometry';
import { featuresOf } from '../../../app/figures/map/features';
import { PLANE } from '../../../app/figures/map/plane-projection';
import { shortPaths } from '../../../app/figures/map/render';
import { plainLayer } from '../../../app/figures/map/scene';
import { dataStyle } from '../../../app/figures/map/styles';
import { PALETTES } from '../../../app/figures/palette';
import { RemotePainter } from '../../../renderer/map/painter/remote';
import { PictureLayer } from '../../../renderer/map/picture-layer';
import { fitExtent, planeMap } from '../../../renderer/map/plane-map';
import OtherWorker from './worker?worker';

const palette = PALETTES.light;
const { streets, events } = await (await fetch('city.json')).json();
const lines = {
  kind: 'lines' as const,
  xy: Float64Array.from(streets.xy),
  pathStart: Uint32Array.from(streets.pathStart),
  rowStart: Uint32Array.from(streets.rowStart),
};
const layers = [
  plainLayer(lines, 'street', palette.street),
  plainLayer({ kind: 'points', xy: Float64Array.from(events) }, 'data', palette.accent),
];
const scene = { layers, palette, metresPerUnit: 1 };
const extent = extentOf(lines.xy);
let pictures = 0;

/** Every way gets the features in batches, which is kinder to it than one for each row. */
const sources = () =>
  layers.map((layer) => {
    const features = featuresOf(layer, { extent, resolution: 4, pixelRatio: 1 }, palette);
    return new VectorSource({ features, wrapX: false });
  });
const styled = () => {
  let [styler, at] = [null, NaN];
  return (feature, resolution) => {
    if (resolution !== at) [styler, at] = [shortPaths(dataStyle(resolution)), resolution];
    return styler(feature);
  };
};

function otherWorker() {
  const worker = new OtherWorker();
  const link = new Peer<any>((message) => worker.postMessage(message));
  worker.onmessage = ({ data }) => link.receive(data);
  void link.call('setScene', scene);
  return link;
}

function productWorker() {
  const painter = new RemotePainter();
  const sent = layers.map((layer, key) => ({ ...layer, geometry: { key, value: layer.geometry } }));
  void painter.call('setScene', { ...scene, layers: sent } as any);
  return painter;
}

class Pictures extends PictureLayer<true> {
  constructor(private readonly painter) {
    super();
    this.show(true);
  }
  protected paint(_, frame) {
    return this.painter.call('paint', frame).finally(() => pictures++);
  }
  protected reportFailure(failure) {
    console.error(JSON.stringify(failure));
  }
}

const WAYS = {
  vector: () => sources().map((source) => new VectorLayer({ source, style: styled() })),
  image: () => sources().map((source) => new VectorImageLayer({ source, style: styled() })),
  webgl: () =>
    sources().map(
      (source) =>
        new WebGLVectorLayer({
          source,
          style: {
            'stroke-color': palette.street,
            'stroke-width': 0.85,
            'circle-radius': 1,
            'circle-fill-color': palette.accent,
          },
        }),
    ),
  tiles() {
    const cutter = otherWorker();
    const source = new VectorTileSource({
      projection: PLANE,
      tileGrid: createXYZ({ extent }),
      tileUrlFunction: (address) => address.join('/'),
      tileLoadFunction: (tile: any) =>
        tile.setLoader(async (tileExtent, resolution) => {
          const cut = await cutter.call('cut', { extent: tileExtent, resolution, pixelRatio: 1 });
          tile.setFeatures(
            cut.map(([type, xy, ends, props]) => new RenderFeature(type, xy, ends, 2, props, 0)),
          );
        }),
    });
    return [new VectorTileLayer({ source, style: styled(), renderMode: 'hybrid' })];
  },
  'worker-image'() {
    const painter = productWorker();
    const loader = async (wanted, resolution, pixelRatio) => {
      const image = await painter.call('paint', { extent: wanted, resolution, pixelRatio });
      pictures++;
      return { image, extent: wanted, resolution, pixelRatio };
    };
    return [new ImageLayer({ source: new ImageSource({ loader, projection: PLANE }) })];
  },
  worker: () => [new Pictures(productWorker())],
  canvas: () => [new Pictures(otherWorker())],
};

const map = planeMap([]);
map.setTarget('map');
fitExtent(map, extent);

Object.assign(window, {
  pictures: () => pictures,
  begin: () => map.setLayers(WAYS[location.hash.slice(1)]()),
  zoom: (factor) => map.getView().adjustResolution(1 / factor),
  async drawn() {
    do {
      await new Promise((done) => (map.once('rendercomplete', done), map.render()));
      await new Promise(requestAnimationFrame);
    } while (document.querySelector('[aria-busy=true]'));
  },
});
