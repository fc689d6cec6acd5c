import RenderFeature from 'ol/render/Feature.js';
import { pathsOf, type Lines, type Points, type Polygons } from '../../data/geometry';
import type { Palette } from '../palette';
import { dotsOf, pileScale } from './piles';
import { rowsByClass, rowsWithin, type ClassRows } from './rows';
import { grown, type Frame, type StyledLayer } from './scene';

/** What the Mapbox style reads from a feature. */
export type Properties = Record<string, string | number>;

/** The widest symbol reaches this many CSS pixels beyond its shape. */
export const OVERHANG = 30;
/** Styling costs the same for one line as for many, and a rasteriser slows down on very many. */
const VERTICES_PER_FEATURE = 256;

/**
 * The shapes of a layer that reach into a frame, as OpenLayers' features, from the bottom up. Rows
 * that look alike share a feature, unless they are wanted `apart`, each with its row as its id.
 */
export function featuresOf(
  layer: StyledLayer,
  frame: Frame,
  palette: Palette,
  apart = false,
): RenderFeature[] {
  const { geometry, role } = layer;
  const inView = (rows: Uint32Array): Uint32Array =>
    rowsWithin(geometry, rows, grown(frame, OVERHANG));
  if (geometry.kind === 'points') {
    return dotsOf(layer).flatMap(({ symbol, rows, depth }) =>
      byPileScale(inView(rows), depth).flatMap(([pile, alike]) => {
        const properties = { ...propertiesOf(layer, symbol, palette), pile };
        return apart
          ? alike.map((row) => pointFeature(placeOf(geometry, row), properties, row))
          : [dotFeature(geometry, alike, frame, properties)];
      }),
    );
  }
  return rowsByClass(layer).flatMap(({ symbol, rows }) => {
    const properties = propertiesOf(layer, symbol, palette);
    if (role === 'veil') return [veilFeature(geometry, rows, frame, properties)];
    const batch = apart || geometry.kind === 'polygons' ? 0 : VERTICES_PER_FEATURE;
    return pathFeatures(geometry, inView(rows), properties, batch);
  });
}

export function propertiesOf(
  { role, classOf }: StyledLayer,
  { colour, weight }: ClassRows['symbol'],
  palette: Palette,
): Properties {
  // 1 up to 200 shapes, falling to 0.3 at 20,000.
  const size = Math.max(0.3, Math.min(1, 1 - 0.35 * Math.log10(classOf.length / 200)));
  return { ...themeOf(palette), role, colour, weight, size };
}

export function themeOf({ theme, paper, land, ink, faintInk, grid }: Palette): Properties {
  return { paper, land, ink, faintInk, roadway: theme === 'light' ? paper : grid };
}

export function pointFeature(at: number[], properties: Properties, id?: number): RenderFeature {
  return new RenderFeature('Point', at, [], 2, properties, id);
}

export function lineFeature(xy: number[], properties: Properties): RenderFeature {
  return new RenderFeature('LineString', xy, [xy.length], 2, properties, undefined);
}

export function placeOf({ xy }: Points, row: number): number[] {
  return [xy[2 * row], xy[2 * row + 1]];
}

/** The largest piles last, where they stand out from the crowd. */
function byPileScale(rows: Uint32Array, depth: Uint32Array): [scale: number, rows: number[]][] {
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    const scale = pileScale(depth[row]);
    if (!groups.get(scale)?.push(row)) groups.set(scale, [row]);
  }
  return [...groups].sort(([a], [b]) => a - b);
}

/** At most one dot to a pixel, which bounds the work however many points there are. */
function dotFeature(
  { xy }: Points,
  rows: number[],
  frame: Frame,
  properties: Properties,
): RenderFeature {
  const [west, south, east, north] = grown(frame, OVERHANG);
  const pixel = (length: number): number => Math.floor(length / frame.resolution);
  const columns = pixel(east - west) + 1;
  const isTaken = new Uint8Array(columns * (pixel(north - south) + 1));
  const places: number[] = [];
  for (const row of rows) {
    const cell = pixel(xy[2 * row + 1] - south) * columns + pixel(xy[2 * row] - west);
    if (!isTaken[cell]) places.push(xy[2 * row], xy[2 * row + 1]);
    isTaken[cell] = 1;
  }
  return new RenderFeature('MultiPoint', places, [], 2, properties, undefined);
}

/** A feature ends with the row that takes it to `batch` vertices. */
function pathFeatures(
  { kind, xy, pathStart, rowStart }: Lines | Polygons,
  rows: Uint32Array,
  properties: Properties,
  batch: number,
): RenderFeature[] {
  const type = kind === 'lines' ? 'MultiLineString' : 'Polygon';
  const features: RenderFeature[] = [];
  let [flat, ends]: number[][] = [[], []];
  rows.forEach((row, i) => {
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      const first = 2 * pathStart[path];
      // A street often goes on in the next row, and one line is much cheaper to stroke than two.
      const goesOn = kind === 'lines' && xy[first] === flat.at(-2) && xy[first + 1] === flat.at(-1);
      for (let at = goesOn ? first + 2 : first; at < 2 * pathStart[path + 1]; at++)
        flat.push(xy[at]);
      ends[ends.length - Number(goesOn)] = flat.length;
    }
    if (flat.length < 2 * batch && i + 1 < rows.length) return;
    features.push(new RenderFeature(type, flat, ends, 2, properties, row));
    [flat, ends] = [[], []];
  });
  return features;
}

/** The frame runs clockwise and outer rings anticlockwise, so the area is a hole in the veil. */
function veilFeature(
  area: Lines | Polygons,
  rows: Uint32Array,
  frame: Frame,
  properties: Properties,
): RenderFeature {
  const [west, south, east, north] = grown(frame, OVERHANG);
  const flat = [west, south, west, north, east, north, east, south, west, south];
  const ends = [flat.length];
  for (const ring of [...rows].flatMap((row) => pathsOf(area, row))) {
    for (const value of ring) flat.push(value);
    ends.push(flat.length);
  }
  return new RenderFeature('Polygon', flat, ends, 2, properties, undefined);
}
