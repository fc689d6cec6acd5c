import { UserError } from '../base/errors';
import { msg, quantity, type Notice } from '../base/text/text';
import { correctedRows } from '../data/corrections/correction';
import { indicesWhere, matchRows } from '../data/filter';
import { extentOf, pickPoints, type Points } from '../data/geometry';
import type { Layer } from '../data/layer';
import type { Region } from '../data/region';
import type { Network } from '../network/network';
import { pickPositions } from '../network/positions';
import { findStacks } from '../network/stacks';
import { FATES, type Events, type SnappedEvents } from '../plugin/inputs';
import type { PlacedRows } from './placed-rows';
import { beyondTheEdge, edgeNotices } from './prepare-edge';
import { onExcludedStreet } from './prepare-excluded';
import { accountForNames, BROUGHT, type Located, type Snapping } from './prepare-named';

/** The rows that pass the layer's filter, have a location and lie in the area. */
export function selectEvents(layer: Layer & { geometry: Points }, area: Region | null): Events {
  const { xy } = layer.geometry;
  const fate = matchRows(layer, layer.filter).map((matches, row) => {
    if (!matches) return FATES.indexOf('filtered');
    if (!Number.isFinite(xy[2 * row] + xy[2 * row + 1])) return FATES.indexOf('no-location');
    return area && !area.contains(xy[2 * row], xy[2 * row + 1]) ? FATES.indexOf('outside-area') : 0;
  });
  for (const row of correctedRows(layer, 'delete')) fate[row] = FATES.indexOf('deleted');
  const rows = indicesWhere(fate.length, (row) => fate[row] === 0);
  return { layer, rows, points: pickPoints(layer.geometry, rows), fate };
}

export const DEFAULT_SNAP_METRES = 100;

/**
 * Moves each event to the street that it names, or else to the nearest. `located` is given for the
 * project's events. Other points, such as schools, need not be on any street, and go to the nearest.
 */
export function snapEvents(
  events: Events,
  snapping: Snapping,
  placed: PlacedRows,
  located?: Located,
): { events: SnappedEvents; notices: Notice[] } {
  const { network, within, unit } = snapping;
  const { layer, rows, points } = events;
  const { placedBy, outcome, ...snapped } = placed.of(events, located);
  const reached = snapped.edge.filter((edge) => edge >= 0).length;
  if (rows.length > 0) refuseIfMissed(network, events, reached, within);
  const isOnNamedStreet = (i: number): boolean => outcome[i] >= BROUGHT;
  const naming = { places: located?.places, isOnNamedStreet };
  const isExcluded = onExcludedStreet(events, snapped, snapping, naming);
  const excluded = new Set(located ? indicesWhere(rows.length, isExcluded) : []);
  const beyond =
    located && unit === 'm' && within < Infinity
      ? beyondTheEdge(network, points.xy, snapped, (i) => isOnNamedStreet(i) || excluded.has(i))
      : [];
  // Whoever lengthens the snapping distance asks for events that are far from the streets.
  const isKept = within > DEFAULT_SNAP_METRES;

  const fate = events.fate.slice();
  rows.forEach((row, i) => {
    if (excluded.has(i)) fate[row] = FATES.indexOf('on-excluded-street');
    else if (snapped.edge[i] < 0) fate[row] = FATES.indexOf('too-far');
  });
  if (!isKept) for (const i of beyond) fate[rows[i]] = FATES.indexOf('beyond-edge');
  const used = indicesWhere(rows.length, (i) => fate[rows[i]] === 0);
  const positions = pickPositions(snapped, used);
  const ofUsed = (codes: Uint8Array): Uint8Array =>
    new Uint8Array(used.length).map((_, k) => codes[used[k]]);
  const named = { placedBy: ofUsed(placedBy), outcome: ofUsed(outcome) };
  const { agreement, notices } = accountForNames(named, located);
  return {
    events: {
      layer,
      rows: used.map((i) => rows[i]),
      points: pickPoints(points, used),
      fate,
      positions,
      placedBy: named.placedBy,
      agreement,
      moved: new Float64Array(used).map((i) =>
        snapped.moved[i] > network.tolerance ? snapped.moved[i] : 0,
      ),
      stacks: findStacks(network, positions),
      snapWithin: within,
    },
    notices: [
      ...notices,
      ...edgeNotices(beyond.length, {
        name: layer.name,
        isKept,
        usual: DEFAULT_SNAP_METRES,
        used: events.rows.length,
      }),
    ],
  };
}

/** With no snapping limit every event finds a street, so the extents must tell. */
function refuseIfMissed(network: Network, events: Events, reached: number, within: number): void {
  const span = (values: Float64Array): [number, number] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [[west, east], [south, north]] = [span(network.shapeX), span(network.shapeY)];
  const [minX, minY, maxX, maxY] = extentOf(events.points.xy);
  const margin = 0.1 * Math.max(east - west, north - south);
  const apart =
    minX > east + margin || maxX < west - margin || minY > north + margin || maxY < south - margin;
  if (reached > 0 && !(apart && within === Infinity)) return;
  const name = events.layer.name;
  const range = (...ends: number[]): string =>
    ends.map((end) => Number(end.toPrecision(7))).join(' … ');
  throw new UserError(
    'events-miss-network',
    apart
      ? msg(
          'The events of “{name}” do not overlap the streets. The events span x {eventsX}, y {eventsY}; the streets span x {streetsX}, y {streetsY}. Most likely the files cover different places, or one has the wrong coordinate system.',
          {
            name,
            eventsX: range(minX, maxX),
            eventsY: range(minY, maxY),
            streetsX: range(west, east),
            streetsY: range(south, north),
          },
        )
      : msg(
          'No event of “{name}” lies within {within} of a street. Check its coordinate system, or allow a longer snapping distance (--snap-within).',
          { name, within: quantity(within, 'length') },
        ),
  );
}
