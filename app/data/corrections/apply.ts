import { pickRows, replaceRows, type Geometry, type Points } from '../geometry';
import { hashCorrected, uncorrectedHash } from '../hash';
import type { Layer } from '../layer';
import { reshapedRows, type Correction } from './correction';
import { drawJoins } from './join';

/**
 * The layer with these corrections in place of those that it has. Rows keep their numbers: a deleted
 * event only loses its location, and passes no filter.
 */
export function withCorrections(layer: Layer, corrections: Correction[]): Layer {
  const plain = uncorrected(layer);
  if (corrections.length === 0) return plain;
  return {
    ...plain,
    geometry: reshaped(plain.geometry, corrections),
    hash: hashCorrected(plain.hash, corrections),
    corrections,
    originals: pickRows(plain.geometry, reshapedRows({ corrections })),
  };
}

/** The layer as its files gave it. */
export function uncorrected(layer: Layer): Layer {
  const { corrections, originals, ...plain } = layer;
  if (!originals) return layer;
  const geometry = replaceRows(layer.geometry, reshapedRows({ corrections }), originals);
  return { ...plain, geometry, hash: uncorrectedHash(layer.hash) };
}

/** For each row of events that was moved, how far; NaN for one that had no location. */
export function distancesMoved(layer: Layer): Map<number, number> {
  const from = layer.originals?.xy ?? [];
  const at = new Map(Array.from(reshapedRows(layer), (row, i) => [row, 2 * i]));
  const distances = new Map<number, number>();
  for (const correction of layer.corrections ?? []) {
    if (correction.kind !== 'move') continue;
    const [x, y] = correction.to;
    for (const row of correction.rows) {
      const i = at.get(row) ?? -1;
      distances.set(row, Math.hypot(from[i] - x, from[i + 1] - y));
    }
  }
  return distances;
}

function reshaped(geometry: Geometry, corrections: Correction[]): Geometry {
  if (geometry.kind === 'points') return movePoints(geometry, corrections);
  const joins = corrections.filter((correction) => correction.kind === 'join');
  return geometry.kind === 'lines' ? drawJoins(geometry, joins) : geometry;
}

function movePoints(points: Points, corrections: Correction[]): Points {
  const xy = points.xy.slice();
  for (const correction of corrections) {
    const place = correction.kind === 'move' ? correction.to : [NaN, NaN];
    for (const row of correction.rows) xy.set(place, 2 * row);
  }
  return { ...points, xy };
}
