import { getCenter } from 'ol/extent.js';
import type BaseLayer from 'ol/layer/Base.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap, { type MapOptions } from 'ol/Map.js';
import type RenderFeature from 'ol/render/Feature.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import { featuresOf, OVERHANG } from './features';
import { namesOf, pileCounts, resultLabels } from './labels/labels';
import { PLANE } from './plane-projection';
import type { Frame, Scene, StyledLayer } from './scene';
import { dataStyle, type Styler } from './styles';

/** Features that are drawn together. Those of all sheets with `labels` give way to each other. */
export interface Sheet {
  features: RenderFeature[];
  styler: Styler;
  labels?: boolean;
}

/** An offscreen canvas of the frame's size in device pixels, or what stands for one. */
export type Canvas = { width: number; height: number };

/** A scene in one frame, from the bottom up. No name hides a point, and nothing hides a rank. */
export function sheetsOf(scene: Scene, frame: Frame): Sheet[] {
  const { layers, palette, metresPerUnit } = scene;
  const styler = dataStyle(frame.resolution * metresPerUnit);
  const written = (features: RenderFeature[]): Sheet => ({ features, styler, labels: true });
  const drawn = (layer: StyledLayer): Sheet[] => [
    { features: featuresOf(layer, frame, palette), styler },
    written(pileCounts(layer, frame, palette, styler)),
  ];
  const isOverNames = ({ geometry, role }: StyledLayer): boolean =>
    geometry.kind === 'points' || role === 'veil' || role === 'area';
  return [
    ...layers.filter((layer) => !isOverNames(layer)).flatMap(drawn),
    ...layers.map((layer) => written(namesOf(layer, scene, frame))),
    ...layers.filter(isOverNames).flatMap(drawn),
    written(resultLabels(scene, frame)),
  ];
}

/** OpenLayers draws the sheets on the canvas. `ask` may then question the map, a layer to a sheet. */
export function render<Answer>(
  canvas: Canvas,
  sheets: Sheet[],
  { extent, resolution, pixelRatio }: Frame,
  ask?: (map: OlMap) => Answer,
): Answer | undefined {
  const map = new OlMap({
    target: canvas as MapOptions['target'],
    pixelRatio,
    layers: sheets.map(layerOf),
    view: new View({
      projection: PLANE,
      center: getCenter(extent),
      resolution,
      minResolution: resolution,
      maxResolution: resolution,
    }),
  });
  try {
    // By the reciprocal, as OpenLayers does: any other rounding and it draws on canvases of its own.
    map.setSize([canvas.width * (1 / pixelRatio), canvas.height * (1 / pixelRatio)]);
    map.renderSync();
    return ask?.(map);
  } finally {
    map.dispose();
  }
}

/** In device pixels. */
export function sizeOf({ extent, resolution, pixelRatio }: Frame): [width: number, height: number] {
  const pixels = (length: number): number => Math.round((length * pixelRatio) / resolution);
  return [pixels(extent[2] - extent[0]), pixels(extent[3] - extent[1])];
}

/**
 * OpenLayers strokes all lines of one style as one path, and a rasteriser's time grows faster than
 * a path's length. A change of style that cannot be seen ends the path with each feature.
 */
export function shortPaths(styler: Styler): Styler {
  let drawn = 0;
  return (feature) => {
    const styles = styler(feature);
    const miterLimit = 2 + (drawn++ % 2);
    for (const style of styles) style.getStroke()?.setMiterLimit(miterLimit);
    return styles;
  };
}

function layerOf({ features, styler, labels = false }: Sheet): BaseLayer {
  const layer = new VectorLayer({
    source: new VectorSource({ features, useSpatialIndex: false, wrapX: false }),
    style: shortPaths(styler),
    visible: features.length > 0,
    declutter: labels,
    renderBuffer: OVERHANG,
  });
  layer.setRenderOrder(null);
  return layer;
}
