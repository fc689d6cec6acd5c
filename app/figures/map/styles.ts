import { stylefunction } from 'ol-mapbox-style';
import type { FeatureLike } from 'ol/Feature.js';
import VectorLayer from 'ol/layer/Vector.js';
import type CircleStyle from 'ol/style/Circle.js';
import type Style from 'ol/style/Style.js';
import basemapRules from '../../../resources/map-styles/basemap.json';
import dataRules from '../../../resources/map-styles/data.json';
import { FONT_FAMILY } from '../pen';

/** A Mapbox style at one scale. The styles that it returns hold only until its next call. */
export type Styler = (feature: FeatureLike) => Style[];

const FALLBACKS = FONT_FAMILY.replaceAll('"', '').split(', ').slice(1);

export const dataStyle = compiled(dataRules, 'data');
export const basemapStyle = compiled(basemapRules, 'basemap');

/** In CSS pixels; 0 where the feature is no dot. */
export function radiusOf(feature: FeatureLike, styler: Styler): number {
  return (styler(feature)[0]?.getImage() as CircleStyle | null)?.getRadius() ?? 0;
}

/** Given no sprites and fonts that need no loading, ol-mapbox-style fetches nothing. */
function compiled(rules: object, source: string): (metresPerPixel: number) => Styler {
  const withFallbacks = (fonts: string[]): string[] => [...fonts, ...FALLBACKS];
  const none = undefined;
  const styleOf = stylefunction(new VectorLayer(), rules, source, none, none, none, withFallbacks);
  return (metresPerPixel) => {
    // In eighths of a zoom level, because the style keeps a symbol for every size that it meets.
    const stepped = 2 ** (Math.round(8 * Math.log2(metresPerPixel)) / 8);
    return (feature) => (styleOf(feature, stepped) ?? []) as Style[];
  };
}
