import { UserError } from '../base/errors';
import { msg, quantity } from '../base/text/text';
import { indicesWhere, matchRows } from '../data/filter';
import { extentOf, pickPoints, type Points } from '../data/geometry';
import type { Layer } from '../data/layer';
import type { Region } from '../data/region';
import type { Network } from '../network/network';
import { pickPositions } from '../network/positions';
import { snapPoints } from '../network/snap';
import { findStacks } from '../network/stacks';
import { FATES, type Events, type SnappedEvents } from '../plugin/inputs';

/** The rows that pass the layer's filter, have a location and lie in the area. */
export function selectEvents(layer: Layer & { geometry: Points }, area: Region | null): Events {
  const { xy } = layer.geometry;
  const fate = matchRows(layer, layer.filter).map((matches, row) => {
    if (!matches) return FATES.indexOf('filtered');
    if (!Number.isFinite(xy[2 * row] + xy[2 * row + 1])) return FATES.indexOf('no-location');
    return area && !area.contains(xy[2 * row], xy[2 * row + 1]) ? FATES.indexOf('outside-area') : 0;
  });
  const rows = indicesWhere(fate.length, (row) => fate[row] === 0);
  return { layer, rows, points: pickPoints(layer.geometry, rows), fate };
}

export function snapEvents(network: Network, events: Events, snapWithin: number): SnappedEvents {
  const snapped = snapPoints(network, events.points.xy, snapWithin);
  const near = indicesWhere(events.rows.length, (i) => snapped.edge[i] >= 0);
  if (events.rows.length > 0) refuseIfMissed(network, events, near.length, snapWithin);
  const fate = events.fate.slice();
  events.rows.forEach((row, i) => {
    if (snapped.edge[i] < 0) fate[row] = FATES.indexOf('too-far');
  });
  const positions = pickPositions(snapped, near);
  return {
    layer: events.layer,
    rows: near.map((i) => events.rows[i]),
    points: pickPoints(events.points, near),
    fate,
    positions,
    moved: Float64Array.from(near).map((i) =>
      snapped.moved[i] > network.tolerance ? snapped.moved[i] : 0,
    ),
    stacks: findStacks(network, positions),
    snapWithin,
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
