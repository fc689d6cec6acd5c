import RenderFeature from 'ol/render/Feature';
import { pathsOf, signedArea, type Geometry, type Points } from '../../../data/geometry';
import type { Palette } from '../../palette';
import { lineFeature, placeOf, pointFeature, propertiesOf, themeOf } from '../features';
import { dotsOf, placesOf, pileScale } from '../piles';
import { rowsWithin, shownWithin } from '../rows';
import type { Frame, StyledLayer } from '../scene';
import { radiusOf, type Styler } from '../styles';
import { badgesOf } from './badges';
import { streetNames } from './street-names';

/** With more shapes than this in view, none has room for a name. */
const MOST_NAMED = 600;
const LONGEST_TEXT = 40;
const MOST_COUNTED = 400;

/**
 * Where a layer's labels would best stand, in order of their claim to room. OpenLayers writes those
 * that fit and do not collide.
 */
export function labelsOf(layer: StyledLayer, frame: Frame, palette: Palette): RenderFeature[] {
  const { geometry, labels } = layer;
  if (!labels) return [];
  const saying = (role: string, text: string): Record<string, string | number> => ({
    ...themeOf(palette),
    role,
    text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text,
  });
  if (labels.ranked) {
    return badgesOf(layer, labels, frame).flatMap(({ text, anchor, at }) =>
      /^\p{N}{1,2}$/u.test(text)
        ? [
            lineFeature([...anchor, ...at], saying('leader', '')),
            pointFeature(at, saying('rank', text)),
          ]
        : [pointFeature(anchor, saying('result-name', text))],
    );
  }
  if (geometry.kind === 'lines') {
    return streetNames(layer, labels, frame).map(({ text, chord }) =>
      lineFeature(chord, saying('street-name', text)),
    );
  }
  const rows = shownWithin(layer, frame.extent).filter((row) => labels.codes[row] >= 0);
  const role = geometry.kind === 'points' ? 'point-name' : 'area-name';
  return Array.from(rows.length > MOST_NAMED ? [] : rows, (row) =>
    pointFeature(middleOf(geometry, row), saying(role, labels.dictionary[labels.codes[row]])),
  );
}

/** The number of points in each pile whose dot is wide enough to hold it, the largest first. */
export function pileCounts(
  layer: StyledLayer,
  frame: Frame,
  palette: Palette,
  styler: Styler,
): RenderFeature[] {
  if (layer.geometry.kind !== 'points' || layer.role === 'selected') return [];
  const points: Points = layer.geometry;
  const isCounted = new Set<number>();
  const counts = dotsOf(layer).flatMap(({ symbol, rows, depth }) => {
    const properties = propertiesOf(layer, symbol, palette);
    const lone = radiusOf(pointFeature([0, 0], { ...properties, pile: 1 }), styler);
    const holds = (count: number): boolean =>
      lone * pileScale(count) >= 3.6 + 2.2 * String(count).length;
    // The lightest class at a place comes first, and its dot counts them all.
    const piles = rowsWithin(points, rows, frame.extent).filter((row) => {
      const place = placesOf(points)[row];
      return depth[row] > 1 && !isCounted.has(place) && isCounted.add(place) && holds(depth[row]);
    });
    return Array.from(piles, (row) => ({ row, count: depth[row] }));
  });
  return counts
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_COUNTED)
    .map(({ row, count }) =>
      pointFeature(placeOf(points, row), { ...themeOf(palette), role: 'count', text: `${count}` }),
    );
}

/** A point itself, or a place inside a polygon's largest ring. */
function middleOf(geometry: Geometry, row: number): number[] {
  if (geometry.kind === 'points') return placeOf(geometry, row);
  const ring = pathsOf(geometry, row).reduce((a, b) => (signedArea(b) > signedArea(a) ? b : a));
  const polygon = new RenderFeature('Polygon', Array.from(ring), [ring.length], 2, {}, row);
  return polygon.getFlatInteriorPoint().slice(0, 2);
}
