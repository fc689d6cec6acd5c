import { signal } from '@preact/signals';
import { indicesWhere } from '../../app/data/filter';
import { hasLocation, rowCount } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { matchesOf } from '../state/layers';

/** The layer whose attribute table lists only its rows with no location. */
export const unplacedOnly = signal<string | null>(null);

/** The points that pass the filter and that no map can show. */
export function unplacedRows(layer: Layer): Uint32Array {
  const { geometry } = layer;
  if (geometry.kind !== 'points') return new Uint32Array();
  const matches = matchesOf(layer);
  return indicesWhere(
    rowCount(geometry),
    (row) => !hasLocation(geometry, row) && matches?.[row] !== 0,
  );
}
