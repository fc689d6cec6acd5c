import { UserError } from '../base/errors';
import { msg, counted, type Notice } from '../base/text/text';
import { matchRows } from '../data/filter';
import type { Lines } from '../data/geometry';
import type { Layer } from '../data/layer';
import type { Plane } from '../data/plane';
import type { Region } from '../data/region';
import type { Repair } from '../data/scope';
import { joinTolerance } from '../network/build/build';
import { buildRepaired, levelTest } from '../network/build/repair';
import type { Network } from '../network/network';
import type { Streets } from '../plugin/inputs';

export interface BuiltNetwork {
  network: Network;
  streets: Streets;
  notices: Notice[];
}

/** Filters, clips and repairs a street layer, and builds its network. */
export function buildStreets(
  layer: Layer & { geometry: Lines },
  area: Region | null,
  repair: Repair,
  plane: Plane,
): BuiltNetwork {
  const keep = matchRows(layer, layer.filter);
  const clipped = area ? area.clip(layer.geometry) : layer.geometry;
  const tolerance = joinTolerance(layer.geometry.xy, plane.unit);
  const sameLevel = levelTest(layer, repair.levelField);
  const { lines, network, notices } = buildRepaired(clipped, {
    tolerance,
    keep,
    repair,
    sameLevel,
  });
  const { name } = layer;
  if (network.edgeCount === 0) {
    throw new UserError(
      'no-streets',
      area || layer.filter.length > 0
        ? msg('No street of “{name}” is left in the chosen area and filter.', { name })
        : msg('“{name}” holds no line with any length.', { name }),
    );
  }
  const filtered = counted('streets-filtered', keep.filter((kept) => !kept).length, (count) =>
    msg('The filter on “{name}” leaves out {count, plural, one {# row} other {# rows}}.', {
      name,
      count,
    }),
  );
  return { network, streets: { layer, lines, keep }, notices: [...filtered, ...notices] };
}
