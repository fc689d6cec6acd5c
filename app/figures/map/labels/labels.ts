import RenderFeature from 'ol/render/Feature.js';
import { pathsOf, signedArea, type Geometry, type Points } from '../../../data/geometry';
import type { Palette } from '../../palette';
import {
  lineFeature,
  placeOf,
  pointFeature,
  propertiesOf,
  themeOf,
  type Properties,
} from '../features';
import { dotsOf, placesOf, pileScale } from '../piles';
import { rowsWithin, shownWithin } from '../rows';
import type { Frame, Scene, StyledLayer } from '../scene';
import { radiusOf, type Styler } from '../styles';
import { anchorsOf, badgesOf } from './badges';
import { streetNames } from './street-names';

/** With more shapes than this in view, none has room for a name. */
const MOST_NAMED = 600;
const LONGEST_TEXT = 40;
const MOST_COUNTED = 400;
/** In CSS pixels. */
const CELL = 7;

/** The ranks and words of a scene's results. */
export function resultLabels({ layers, palette }: Scene, frame: Frame): RenderFeature[] {
  return badgesOf(layers, frame).flatMap(({ text, anchor, at, isRank }) =>
    isRank
      ? [
          lineFeature([...anchor, ...at], label('leader', '', palette)),
          pointFeature(at, label('rank', text, palette)),
        ]
      : [pointFeature(at, label('result-name', text, palette))],
  );
}

/**
 * Where the names of a layer's shapes would best stand, in order of their claim to room. OpenLayers
 * writes those that fit and do not collide.
 */
export function namesOf(layer: StyledLayer, scene: Scene, frame: Frame): RenderFeature[] {
  const { palette } = scene;
  const { geometry, labels } = layer;
  if (!labels || labels.ranked) return [];
  if (geometry.kind === 'lines') {
    return streetNames(layer, labels, frame, dottedCells(scene, frame)).map(({ text, chord }) =>
      lineFeature(chord, label('street-name', text, palette)),
    );
  }
  const rows = shownWithin(layer, frame.extent).filter((row) => labels.codes[row] >= 0);
  const role = geometry.kind === 'points' ? 'point-name' : 'area-name';
  return Array.from(rows.length > MOST_NAMED ? [] : rows, (row) =>
    pointFeature(
      middleOf(geometry, row),
      label(role, labels.dictionary[labels.codes[row]], palette),
    ),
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
      pointFeature(placeOf(points, row), label('count', String(count), palette)),
    );
}

/** Whether a place is within a few pixels of a point or a ranked line, which no name may cover. */
function dottedCells({ layers }: Scene, frame: Frame): (x: number, y: number) => boolean {
  const [west, south, east, north] = frame.extent;
  const cell = (length: number): number => Math.floor(length / (CELL * frame.resolution));
  const columns = cell(east - west) + 1;
  const cellAt = (x: number, y: number): number => cell(y - south) * columns + cell(x - west);
  const isDotted = new Uint8Array(columns * (cell(north - south) + 1));
  for (const layer of layers) {
    const { kind, xy } = layer.geometry;
    for (const [x, y] of layer.labels?.ranked ? alongLines(layer, frame) : []) {
      const at = cellAt(x, y);
      for (const row of [at - columns, at, at + columns])
        isDotted.fill(1, Math.max(0, row - 1), Math.max(0, row + 2));
    }
    if (kind !== 'points' || layer.role.endsWith('backdrop')) continue;
    for (const { rows } of dotsOf(layer)) {
      for (const row of rowsWithin(layer.geometry, rows, frame.extent))
        isDotted[cellAt(xy[2 * row], xy[2 * row + 1])] = 1;
    }
  }
  return (x, y) => isDotted[cellAt(x, y)] === 1;
}

/** A place in every cell that a layer's lines pass through. */
function alongLines(layer: StyledLayer, { extent, resolution }: Frame): number[][] {
  const rows = layer.geometry.kind === 'lines' ? [...shownWithin(layer, extent)] : [];
  return rows
    .slice(0, MOST_NAMED)
    .flatMap((row) => anchorsOf(layer.geometry, row, extent, CELL * resolution))
    .map(({ at }) => at);
}

function label(role: string, whole: string, palette: Palette): Properties {
  const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1)}…` : whole;
  return { ...themeOf(palette), role, text };
}

/** A point itself, or a place inside a polygon's largest ring. */
function middleOf(geometry: Geometry, row: number): number[] {
  if (geometry.kind === 'points') return placeOf(geometry, row);
  const ring = pathsOf(geometry, row).reduce((a, b) => (signedArea(b) > signedArea(a) ? b : a));
  const polygon = new RenderFeature('Polygon', Array.from(ring), [ring.length], 2, {}, row);
  return polygon.getFlatInteriorPoint().slice(0, 2);
}
