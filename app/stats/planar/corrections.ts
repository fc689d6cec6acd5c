import type { Points } from '../../data/geometry';
import { stepOf } from '../../network/search/pairs';
import { cumulate, type DistanceGrid } from '../distance-grid';
import { indexSides, sidesOfShape } from './outline';
import type { Near } from './point-search';
import type { ObservationWindow } from './window';

/** `isotropic` is Ripley's, and only for the plane. */
export type PairCorrection = 'translation' | 'isotropic' | 'none';

/** Writes a weight of at least 1 for each pair of the centre (x, y) and a neighbour. */
export type PairWeights = (x: number, y: number, near: Near, weight: Float64Array) => void;

/** A pair that could hardly have been seen would otherwise outweigh all the rest. */
const HEAVIEST = 100;

/**
 * Each pair stands for those like it that the window's edge hides. With these weights,
 * |W| / (n(n − 1)) × their sum over the ordered pairs in a set estimates the K of that set.
 */
export function pairWeights(
  window: ObservationWindow,
  correction: PairCorrection,
  reach: number,
): PairWeights {
  if (correction === 'none') return (_x, _y, { count }, weight) => weight.fill(1, 0, count);
  if (correction === 'isotropic') return isotropicWeights(window, reach);
  const overlap = window.overlap(reach);
  const { size } = window;
  return (_x, _y, { count, dx, dy, dz }, weight) => {
    for (let i = 0; i < count; i++) {
      weight[i] = Math.min(HEAVIEST, size / overlap(dx[i], dy[i], dz[i]));
    }
  };
}

export function boundaryDistances(window: ObservationWindow, { xy, z }: Points): Float64Array {
  return new Float64Array(xy.length / 2).map((_, i) =>
    Math.max(0, window.boundaryDistance(xy[2 * i], xy[2 * i + 1], z?.[i])),
  );
}

/**
 * The border correction for G and F: among the places at least r from the boundary, the share whose
 * distance is at most r. NaN where no place is that far inside.
 */
export function reducedSample(
  distances: Float64Array,
  toBoundary: Float64Array,
  { rMax, steps }: DistanceGrid,
): Float64Array {
  const step = rMax / steps;
  const hits = new Float64Array(steps + 2);
  const inside = new Float64Array(steps + 2);
  distances.forEach((distance, i) => {
    const leaves = Math.min(steps, Math.floor(toBoundary[i] / step)) + 1;
    inside[0]++;
    inside[leaves]--;
    hits[Math.min(leaves, stepOf(distance, step))]++;
    hits[leaves]--;
  });
  cumulate(inside);
  return cumulate(hits)
    .slice(0, steps + 1)
    .map((count, k) => count / inside[k]);
}

/**
 * Hanisch's weights for nearest neighbours: 0 where the boundary is nearer than the neighbour, so
 * that a nearer one may be hidden, and otherwise 1/|W ⊖ d|. Their sum estimates the intensity.
 */
export function hanischWeights(
  window: ObservationWindow,
  distances: Float64Array,
  toBoundary: Float64Array,
): Float64Array {
  return distances.map((distance, i) =>
    distance <= toBoundary[i]
      ? 1 / Math.max(window.erodedSize(distance), window.size / HEAVIEST)
      : 0,
  );
}

/** One over the share of the circle through the neighbour that lies in the window. */
function isotropicWeights(window: ObservationWindow, reach: number): PairWeights {
  if (window.dimensions !== 2) throw new Error('The isotropic correction is for the plane.');
  const sides = sidesOfShape(window.shape);
  const index = indexSides(sides);
  const everySide = Array.from({ length: sides.length / 4 }, (_, side) => side);
  const noise = 1e-9 * Math.sqrt(window.size);
  const sightOf = (x: number, y: number, seen: number[]): Sight[] =>
    seen.map((side) => sight(sides, side, x, y)).filter(({ offset }) => Math.abs(offset) > noise);
  return (x, y, { count, distance }, weight) => {
    const clear = window.boundaryDistance(x, y);
    weight.fill(1, 0, count);
    if (clear >= reach) return;
    // From the boundary itself, the window fills only part of the view.
    const view = clear > noise ? 2 * Math.PI : angleWithin(sightOf(x, y, everySide), Infinity);
    const near = sightOf(x, y, index.search(x - reach, y - reach, x + reach, y + reach));
    for (let i = 0; i < count; i++) {
      if (distance[i] <= clear) continue;
      const share = (view - angleWithin(near, distance[i])) / (2 * Math.PI);
      weight[i] = 1 / Math.max(1 / HEAVIEST, share);
    }
  };
}

/** A side as seen from a centre: how far to the left of its line, and its ends along that line. */
interface Sight {
  offset: number;
  start: number;
  end: number;
}

function sight(sides: Float64Array, side: number, x: number, y: number): Sight {
  const [px, py] = [sides[4 * side] - x, sides[4 * side + 1] - y];
  const dx = sides[4 * side + 2] - sides[4 * side];
  const dy = sides[4 * side + 3] - sides[4 * side + 1];
  const length = Math.sqrt(dx * dx + dy * dy);
  const start = (px * dx + py * dy) / length;
  return { offset: (px * dy - py * dx) / length, start, end: start + length };
}

/** The angle of the rays that leave the window within `radius`, less that of those that come back. */
function angleWithin(sights: Sight[], radius: number): number {
  let angle = 0;
  for (const { offset, start, end } of sights) {
    if (Math.abs(offset) >= radius) continue;
    const half = Math.sqrt(radius * radius - offset * offset);
    const [from, to] = [Math.max(start, -half), Math.min(end, half)];
    if (from < to) angle += Math.atan(to / offset) - Math.atan(from / offset);
  }
  return angle;
}
