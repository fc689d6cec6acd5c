import { withCorrections } from '../../app/data/corrections/apply';
import { reshapedRows, withRows, type Corrected } from '../../app/data/corrections/correction';
import { pickRows, replaceRows, type Geometry } from '../../app/data/geometry';
import { hashLayer } from '../../app/data/hash';
import type { Layer } from '../../app/data/layer';

/**
 * A layer as its table holds it, with the corrections that were saved. Another program may have
 * edited the table since: a correction follows its row by `keys`, and gives way where that row has
 * gone or has been given another shape.
 */
export function withSavedCorrections(
  read: Layer,
  { corrections = [], originals }: Corrected & { originals: Geometry },
  keys: Float64Array,
): Layer {
  const rowNow = new Map(Array.from(keys, (key, row) => [key - 1, row]));
  const saved = Array.from(reshapedRows({ corrections }), (row) => rowNow.get(row));
  const savedAt = new Map(saved.map((row, i) => [row, i]));
  const restored = (kept: typeof corrections): Layer => {
    const rows = reshapedRows({ corrections: kept });
    const shapes = pickRows(
      originals,
      rows.map((row) => savedAt.get(row) ?? 0),
    );
    const geometry = replaceRows(read.geometry, rows, shapes);
    return withCorrections({ ...read, geometry, hash: hashLayer({ ...read, geometry }) }, kept);
  };
  const followed = withRows(corrections, (row) => [rowNow.get(row) ?? []].flat());
  const layer = restored(followed);
  const isChanged = (row: number): boolean =>
    spelt(layer.geometry, row) !== spelt(read.geometry, row);
  const changed = new Set(reshapedRows(layer).filter(isChanged));
  if (changed.size === 0) return layer;
  // Joins share streets, so all of them stay as they are drawn, and none can be withdrawn any more.
  return restored(
    withRows(followed, (row, { kind }) =>
      kind === 'join' || (kind !== 'exclude' && changed.has(row)) ? [] : [row],
    ),
  );
}

function spelt(geometry: Geometry, row: number): string {
  return pickRows(geometry, [row]).xy.join();
}
