import { randomStream } from '../../base/random';
import { pickPoints } from '../../data/geometry';
import { PointSearch } from '../planar/point-search';
import { countOf, type Pattern, type Progress } from './pairs';

/** Uniform places that measure how much of a kernel lies in the window. */
const PROBES = 8000;
/** A trend needs no more points than this. */
const MOST_SOURCES = 10_000;
/** An isolated point would otherwise outweigh all the rest. */
const SPARSEST = 20;

/**
 * At each point, the mean intensity over the local one, by an Epanechnikov kernel that leaves the
 * point itself out and is corrected at the edge. The values average 1, as 1/λ must sum to |W|.
 */
export function sparsenessOf(pattern: Pattern, radius: number, progress?: Progress): Float64Array {
  const { points, window } = pattern;
  const count = countOf(pattern);
  const stride = Math.ceil(count / MOST_SOURCES);
  const rows = Uint32Array.from({ length: Math.ceil(count / stride) }, (_, i) => i * stride);
  const sources = new PointSearch(pickPoints(points, rows));
  const probes = new PointSearch(window.sample(PROBES, randomStream(0)));
  const mass = (search: PointSearch, i: number, skip: number): number => {
    const { xy, z } = points;
    const near = search.around(xy[2 * i], xy[2 * i + 1], z?.[i] ?? 0, radius, skip);
    let sum = 0;
    for (let j = 0; j < near.count; j++) sum += 1 - (near.distance[j] / radius) ** 2;
    return sum;
  };
  const sparseness = new Float64Array(count).map((_, i) => {
    progress?.(i / count);
    const local = mass(sources, i, i % stride === 0 ? i / stride : -1) / rows.length;
    const even = mass(probes, i, -1) / PROBES;
    return local > 0 && even > 0 ? Math.min(SPARSEST, even / local) : SPARSEST;
  });
  const mean = sparseness.reduce((sum, value) => sum + value, 0) / count;
  return sparseness.map((value) => value / mean);
}
