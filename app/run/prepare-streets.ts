import { UserError } from '../base/errors';
import { msg, counted, type Notice } from '../base/text/text';
import { excludedRows } from '../data/corrections/correction';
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
import { excludedStreets, type ExcludedStreets } from './prepare-excluded';

export interface BuiltNetwork {
  network: Network;
  streets: Streets;
  excluded?: ExcludedStreets;
  notices: Notice[];
}

/** Filters, clips and repairs a street layer, and builds its network. */
export function buildStreets(
  layer: Layer & { geometry: Lines },
  area: Region | null,
  repair: Repair,
  plane: Plane,
): BuiltNetwork {
  const passing = matchRows(layer, layer.filter);
  const keep = passing.slice();
  for (const row of excludedRows(layer)) keep[row] = 0;
  const clipped = area ? area.clip(layer.geometry) : layer.geometry;
  const tolerance = joinTolerance(layer.geometry.xy, plane.unit);
  const sameLevel = levelTest(layer, repair.levelField);
  const { lines, network, notices } = buildRepaired(clipped, {
    tolerance,
    keep,
    repair,
    sameLevel,
  });
  const excluded = excludedStreets(layer, { lines: clipped, keep: passing, tolerance });
  const { name } = layer;
  if (network.edgeCount === 0) {
    throw new UserError(
      'no-streets',
      excluded
        ? msg('Every street of “{name}” that would be analysed is excluded.', { name })
        : area || layer.filter.length > 0
          ? msg('No street of “{name}” is left in the chosen area and filter.', { name })
          : msg('“{name}” holds no line with any length.', { name }),
    );
  }
  const filtered = counted(
    'streets-filtered',
    passing.filter((passes) => !passes).length,
    (count) =>
      msg('The filter on “{name}” leaves out {count, plural, one {# row} other {# rows}}.', {
        name,
        count,
      }),
  );
  return { network, streets: { layer, lines, keep }, excluded, notices: [...filtered, ...notices] };
}
