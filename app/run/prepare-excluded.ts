import { excludedRows } from '../data/corrections/correction';
import { pickRows, type Lines } from '../data/geometry';
import type { Layer } from '../data/layer';
import { buildNetwork } from '../network/build/build';
import type { Network } from '../network/network';
import { NearestSegment, type Snapped } from '../network/snap';
import type { Events } from '../plugin/inputs';
import type { NamedPlaces } from '../records/named-places';

/** The streets that the user has excluded, which are no part of the run's network. */
export interface ExcludedStreets {
  network: Network;
  /** The layer's row for each of that network's. */
  rows: Uint32Array;
}

/** Metres. An event this little farther from a street in use may be on it, as at their junction. */
const AS_NEAR = 10;

/** Of those that `keep` passes. Undefined where they have no length. */
export function excludedStreets(
  layer: Layer,
  { lines, keep, tolerance }: { lines: Lines; keep: Uint8Array; tolerance: number },
): ExcludedStreets | undefined {
  const rows = excludedRows(layer).filter((row) => keep[row] === 1);
  if (rows.length === 0) return undefined;
  const network = buildNetwork(pickRows(lines, rows) as Lines, { tolerance });
  return network.edgeCount > 0 ? { network, rows } : undefined;
}

/**
 * A test for the events that happened on an excluded street. They leave with it: on the nearest
 * street in use, a motorway's crashes would pass for those of its service road.
 */
export function onExcludedStreet(
  { rows, points: { xy } }: Events,
  { moved }: Snapped,
  { excluded, within, unit }: { excluded?: ExcludedStreets; within: number; unit: string },
  naming: { places?: NamedPlaces; isOnNamedStreet(event: number): boolean },
): (event: number) => boolean {
  if (!excluded) return () => false;
  const { network } = excluded;
  const nearest = new NearestSegment(network);
  const margin = unit === 'm' ? AS_NEAR : network.tolerance;
  return (i) => {
    const reach = Math.min(within, moved[i] - margin);
    if (reach < 0) return false;
    // A row that names a street in use is believed, unless an excluded one has that name too.
    const names = naming.isOnNamedStreet(i) ? naming.places?.of(rows[i])?.street : undefined;
    return nearest.find(
      xy[2 * i],
      xy[2 * i + 1],
      reach,
      names &&
        ((segment) =>
          names.includes(
            naming.places?.nameOfLine[excluded.rows[network.shapeRow[segment]]] ?? -1,
          )),
    );
  };
}
