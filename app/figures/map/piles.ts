import { indicesWhere } from '../../data/filter';
import { extentOf, pickPoints, rowCount, type Points } from '../../data/geometry';
import { weld } from '../../network/build/weld';
import { remembered } from './remembered';
import { rowsByClass, type ClassRows } from './rows';
import type { StyledLayer } from './scene';

/** One dot for each place that a class has points at. */
export interface Dots extends ClassRows {
  /** By row: how many points lie at its place, of its class and of those drawn over it. */
  depth: Uint32Array;
}

/**
 * The dots of a layer of points, lightest class first. A lighter class's dot also counts the
 * heavier ones at its place, so a mixed pile shows as rings around its gravest.
 */
export const dotsOf = remembered((layer: StyledLayer): Dots[] => {
  const placeOf = placesOf(layer.geometry as Points);
  const [sofar, depth] = [new Uint32Array(placeOf.length + 1), new Uint32Array(placeOf.length)];
  const downwards = rowsByClass(layer).toReversed();
  const dots = downwards.map(({ symbol, rows }) => {
    const isDotted = new Uint8Array(sofar.length);
    for (const row of rows) sofar[placeOf[row]]++;
    const firsts = rows.filter((row) => !isDotted[placeOf[row]] && (isDotted[placeOf[row]] = 1));
    for (const row of firsts) depth[row] = sofar[placeOf[row]];
    return { symbol, rows: firsts, depth };
  });
  return dots.reverse();
});

/** How many times as wide as a lone point's a pile's dot is, in steps so that dots share a symbol. */
export function pileScale(depth: number): number {
  return 1 + 0.25 * Math.min(10, Math.round(Math.log2(depth)));
}

/** By row, a number that the points at one place share; 0 for those with no place. */
export const placesOf = remembered((points: Points): Int32Array => {
  const places = new Int32Array(rowCount(points));
  const located = indicesWhere(places.length, (row) => Number.isFinite(points.xy[2 * row]));
  const [west, south, east, north] = extentOf(points.xy);
  const { placeOf } = weld(pickPoints(points, located).xy, 1e-10 * (east - west + north - south));
  located.forEach((row, i) => (places[row] = placeOf[i] + 1));
  return places;
});
