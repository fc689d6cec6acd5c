import { stylefunction } from 'ol-mapbox-style';
import { asString } from 'ol/color';
import VectorLayer from 'ol/layer/Vector';
import RenderFeature from 'ol/render/Feature';
import CircleStyle from 'ol/style/Circle';
import type Fill from 'ol/style/Fill';
import type Stroke from 'ol/style/Stroke';
import type Style from 'ol/style/Style';
import mapStyle from '../../resources/map-styles/data.json';
import type { Ink } from './painter/protocol';
import type { Scene } from './styled-layer';

const TYPES = { points: 'Point', lines: 'LineString', polygons: 'Polygon' } as const;

const styleOf = stylefunction(new VectorLayer(), mapStyle, 'data');

/**
 * Evaluates the map style once for each class, on a feature that stands for all of its rows.
 * By layer, then class, then pass.
 */
export function inksOf({ layers, palette, metresPerUnit }: Scene, resolution: number): Ink[][][] {
  const { paper, grid, theme } = palette;
  const roadway = theme === 'light' ? paper : grid;
  // In quarter steps of zoom, because the style caches a symbol for every size that it meets.
  const metresPerPixel = 2 ** (Math.round(4 * Math.log2(resolution * metresPerUnit)) / 4);
  return layers.map(({ geometry, role, classes, classOf, size = 1 }) =>
    classes.map(({ colour, weight }) => {
      const properties = {
        role,
        colour,
        weight,
        paper,
        roadway,
        size: size * shrinkForCrowd(classOf.length),
      };
      const feature = new RenderFeature(TYPES[geometry.kind], [0, 0], [2], 2, properties, 0);
      return [styleOf(feature, metresPerPixel) ?? []].flat().map(inkOf);
    }),
  );
}

/** 1 up to 200 shapes, falling to 0.3 at 20,000. */
function shrinkForCrowd(shapes: number): number {
  return Math.max(0.3, Math.min(1, 1 - 0.35 * Math.log10(shapes / 200)));
}

function inkOf(style: Style): Ink {
  const image = style.getImage();
  const circle = image instanceof CircleStyle ? image : null;
  const stroke = (circle ?? style).getStroke();
  return {
    fill: colourOf((circle ?? style).getFill()),
    stroke: colourOf(stroke),
    width: stroke?.getWidth() ?? 0,
    radius: circle?.getRadius() ?? 0,
  };
}

export function colourOf(paint: Fill | Stroke | null): string | undefined {
  const colour = paint?.getColor();
  return typeof colour === 'string' || Array.isArray(colour) ? asString(colour) : undefined;
}
