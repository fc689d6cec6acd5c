import { indicesWhere } from '../../data/filter';
import { extentOf, pickRows, type Extent } from '../../data/geometry';
import type { Depiction } from './depict';
import { HIDDEN } from './scene';

/** The area analysed; else a result with the bulk of its events; with no result, the streets. */
export function naturalExtent(layers: Depiction[]): Extent {
  const around = (wanted: (layer: Depiction) => boolean): Extent =>
    union(layers.filter(wanted).map((layer) => extentOf(shownXy(layer))));
  const events = layers.filter(({ role }) => role.endsWith('backdrop')).map(bulkExtent);
  const results = around(({ of }) => 'columns' in of);
  const candidates = [
    around(({ role }) => role === 'area'),
    isEmpty(results) ? results : union([results, ...events]),
    around(({ of }) => 'role' in of && of.role === 'streets'),
    around(() => true),
  ];
  const hasSize = (extent: Extent): boolean => extent[2] - extent[0] + extent[3] - extent[1] > 0;
  return candidates.find(hasSize) ?? candidates.find((extent) => !isEmpty(extent)) ?? [0, 0, 1, 1];
}

/** All but the outermost 2% on each side, so that a few stray events do not shrink the map. */
function bulkExtent(layer: Depiction): Extent {
  const xy = shownXy(layer);
  const [xs, ys] = [0, 1].map((axis) =>
    xy.filter((value, i) => i % 2 === axis && Number.isFinite(value)).sort(),
  );
  const stray = Math.floor(0.02 * xs.length);
  return [xs[stray], ys[stray], xs[xs.length - 1 - stray], ys[ys.length - 1 - stray]];
}

function shownXy({ geometry, classOf }: Depiction): Float64Array {
  if (!classOf.includes(HIDDEN)) return geometry.xy;
  const shown = indicesWhere(classOf.length, (row) => classOf[row] !== HIDDEN);
  return pickRows(geometry, shown).xy;
}

function union(extents: Extent[]): Extent {
  return extentOf(Float64Array.from(extents.filter((extent) => !isEmpty(extent)).flat()));
}

function isEmpty([west, south, east, north]: Extent): boolean {
  return !(west <= east && south <= north);
}
