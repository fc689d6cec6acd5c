import { counted, msg, sentences, type Notice } from '../base/text/text';
import type { PlaneUnit } from '../base/text/units';
import { matchRows } from '../data/filter';
import type { Points } from '../data/geometry';
import type { Layer } from '../data/layer';

import { Meetings } from '../network/meetings';
import type { Network } from '../network/network';
import { segmentAt } from '../network/positions';
import { NearestSegment, type Snapped } from '../network/snap';
import { PLACINGS, type Agreement, type Events } from '../plugin/inputs';
import { agreementText, junctionsText, type NamedPlaces } from '../records/named-places';
import type { ExcludedStreets } from './prepare-excluded';

/** Metres from the middle of a junction to its farthest meeting of carriageways. */
const JUNCTION_RADIUS = 60;
/** Metres. A named street this near is always believed: a wide avenue and a poor fix add up to it. */
const NEAR = 50;
/** Farther off, it may be this many times as far as the nearest street. */
const TIMES_AS_FAR = 10;
/** Metres. The cross street stands in for a street that is not found only if it is this little farther. */
const AS_NEAR = 10;

/** How events are put on a network. */
export interface Snapping {
  network: Network;
  within: number;
  unit: PlaneUnit;
  excluded?: ExcludedStreets;
}

export interface Located {
  /** The layer's own, except that rows with no coordinates lie at the junction that they name. */
  geometry: Points;
  places?: NamedPlaces;
  /** The rows that were placed so. */
  atJunction: Set<number>;
  notices: Notice[];
}

export function locateAtJunctions(
  layer: Layer & { geometry: Points },
  places: NamedPlaces | undefined,
  { network, unit }: Snapping,
): Located {
  const atJunction = new Set<number>();
  const { geometry } = layer;
  if (!places || !geometry.xy.includes(NaN)) return { geometry, places, atJunction, notices: [] };
  const xy = geometry.xy.slice();
  const radius = unit === 'm' ? JUNCTION_RADIUS : network.tolerance;
  const isWanted = matchRows(layer, layer.filter);
  const missed = { none: 0, several: 0 };
  let meetings: Meetings | undefined;
  for (let row = 0; 2 * row < xy.length; row++) {
    const named = isWanted[row] && Number.isNaN(xy[2 * row]) ? places.of(row) : undefined;
    if (!named?.cross) continue;
    meetings ??= new Meetings(network, places.nameOfLine);
    const junction = meetings.junctionOf(named.street, named.cross, radius);
    if (typeof junction === 'string') missed[junction]++;
    else {
      xy.set(junction, 2 * row);
      atJunction.add(row);
    }
  }
  const notices = counted('junction-not-found', missed.none + missed.several, (count) =>
    msg(
      '{count, plural, one {# row with no coordinates names} other {# rows with no coordinates name}} two streets but cannot be placed: for {none, number} the streets are not found or do not meet, and for {several, number} they meet in more than one place.',
      { count, ...missed },
    ),
  );
  return { geometry: { ...geometry, xy }, places, atJunction, notices };
}

export interface Named {
  /** For each event, an index into `PLACINGS`. */
  placedBy: Uint8Array;
  /** For each event: 0 if it names no street, or else `ELSEWHERE`, `BROUGHT` or `ALREADY`. */
  outcome: Uint8Array;
}

/** An event is not on a street that it names; was brought to one; lay nearest to one. */
export const [ELSEWHERE, BROUGHT, ALREADY] = [1, 2, 3];

/**
 * Changes `snapped` so that events lie on the street that their rows name. One that lies on another
 * street, far from the named one, stays: then the name is likelier to be wrong than the place.
 */
export function preferNamedStreets(
  snapped: Snapped,
  { rows, points: { xy } }: Pick<Events, 'rows' | 'points'>,
  { network, within, unit }: Snapping,
  located?: Located,
): Named {
  const [placedBy, outcome] = [0, 1].map(() => new Uint8Array(rows.length));
  if (!located?.places) return { placedBy, outcome };
  const { places, atJunction } = located;
  const nearest = new NearestSegment(network);
  const [near, asNear] = unit === 'm' ? [NEAR, AS_NEAR] : [0, 0];
  const isCalled = (names: number[] | undefined, segment: number): boolean =>
    !!names?.includes(places.nameOfLine[network.shapeRow[segment]]);
  const findNamed = (i: number, names: number[] | undefined, reach: number): boolean =>
    !!names?.length &&
    nearest.find(xy[2 * i], xy[2 * i + 1], Math.min(within, reach + network.tolerance), (segment) =>
      isCalled(names, segment),
    );
  rows.forEach((row, i) => {
    const named = snapped.edge[i] < 0 ? undefined : places.of(row);
    if (!named) return;
    const gap = snapped.moved[i];
    const segment = segmentAt(network, snapped.edge[i], snapped.offset[i]);
    const isOnCross = isCalled(named.cross, segment);
    outcome[i] = isOnCross || isCalled(named.street, segment) ? ALREADY : ELSEWHERE;
    const isFound =
      !isCalled(named.street, segment) &&
      (findNamed(i, named.street, Math.max(near, TIMES_AS_FAR * gap)) ||
        (!isOnCross && findNamed(i, named.cross, gap + asNear)));
    if (isFound) {
      // On a junction the place stays, and only the arm that holds it changes.
      const hasMoved = nearest.distance > gap + network.tolerance;
      if (hasMoved) placedBy[i] = PLACINGS.indexOf('named-street');
      if (!isOnCross) outcome[i] = hasMoved ? BROUGHT : ALREADY;
      nearest.store(snapped, i);
    }
    if (atJunction.has(row)) [placedBy[i], outcome[i]] = [PLACINGS.indexOf('named-junction'), 0];
  });
  return { placedBy, outcome };
}

/** `placedBy` and `outcome` are of the events in use. */
export function accountForNames(
  { placedBy, outcome }: Named,
  located?: Located,
): { agreement?: Agreement; notices: Notice[] } {
  if (!located?.places) return { notices: [] };
  const { places, notices } = located;
  const [naming, after, before] = [ELSEWHERE, BROUGHT, ALREADY].map(
    (least) => outcome.filter((code) => code >= least).length,
  );
  const agreement = { field: places.field, naming, before, after };
  const [, moved, atJunctions] = PLACINGS.map((_, by) => placedBy.filter((code) => code === by));
  return {
    agreement,
    notices: [
      ...counted('events-on-named-street', moved.length, (count) =>
        sentences(
          msg(
            '{count, plural, one {# event was} other {# events were}} put on the street that the row names, and not on the nearest. To prevent that, set “Street of each event” to none (--street-field "").',
            { count },
          ),
          agreementText(agreement),
        ),
      ),
      ...counted('events-at-named-junction', atJunctions.length, junctionsText),
      ...notices,
    ],
  };
}
