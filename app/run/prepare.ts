import { UserError } from '../base/errors';
import { msg, nested, type Notice, type Text } from '../base/text/text';
import { excludedRows } from '../data/corrections/correction';
import { indicesWhere, matchRows } from '../data/filter';
import { rowCount, type Geometry, type Points } from '../data/geometry';
import type { Layer } from '../data/layer';
import type { Plane } from '../data/plane';
import { Region } from '../data/region';
import type { Scope } from '../data/scope';
import type { Network } from '../network/network';
import type { Events, Inputs, Needs } from '../plugin/inputs';
import { namedPlacesOf, type NamedPlaces } from '../records/named-places';
import { accountForEvents, accountForNetwork, type InputAccount } from './account';
import { correctionNotices } from './correction-notices';
import { PlacedRows } from './placed-rows';
import { DEFAULT_SNAP_METRES, selectEvents, snapEvents } from './prepare-events';
import { locateAtJunctions, type Located } from './prepare-named';
import { buildStreets, type BuiltNetwork } from './prepare-streets';
import { siftEvents } from './sift-events';

/** The part of a project that a run reads. */
export interface Source {
  plane: Plane;
  scope: Scope;
  layers: Layer[];
  /** Whatever is not chosen takes the window's defaults. */
  recommended?: boolean;
}

export interface Prepared {
  inputs: { [N in Needs]: Inputs<N> }[Needs];
  network?: Network;
  /** Read it after the run: it grows as further layers are asked for. */
  account: InputAccount;
}

/**
 * Turns layers into the inputs of a run, and keeps the last network and events for the next. What
 * each row names, and where it goes on the streets, outlasts a change of the events' filter.
 */
export class Preparer {
  private readonly lastNetwork = new LastValue<BuiltNetwork>();
  private readonly lastRows = new LastValue<{ places?: NamedPlaces; placed: PlacedRows }>();
  private readonly lastLocated = new LastValue<Located>();
  private readonly lastEvents = new LastValue<ReturnType<typeof snapEvents>>();

  prepare(source: Source, needs: Needs): Prepared {
    const { plane, scope } = source;
    const account: InputAccount = { notices: [] };
    const area =
      scope.area &&
      new Region(layerOf(source, scope.area.layer, 'polygons').geometry, scope.area.rows);
    const counting = <E extends Events>(events: E): E => {
      const { events: counts, notices } = accountForEvents(events);
      if (events.layer.id === scope.events) account.events = counts;
      account.notices.push(...noticesOf(layerOf(source, events.layer.id)), ...notices);
      return events;
    };
    const select = (layer: Layer & { geometry: Points }): Events => {
      const sifted = siftEvents(selectEvents(layer, area), source);
      account.notices.push(...sifted.notices);
      return sifted.events;
    };
    const base: Inputs<'nothing'> = {
      plane,
      scope,
      area,
      layer: (id) => filteredLayer(source, id),
      points: once((id) => counting(select(layerOf(source, id, 'points')))),
    };
    if (needs === 'nothing') return { inputs: base, account };
    if (needs === 'events') {
      return { inputs: { ...base, events: base.points(required(scope, 'events')) }, account };
    }

    const key = networkKey(source);
    const { network, streets, excluded, notices } = this.lastNetwork.get(key, () =>
      buildStreets(layerOf(source, required(scope, 'streets'), 'lines'), area, scope.repair, plane),
    );
    const built = accountForNetwork(network);
    account.network = built.network;
    const layer = layerOf(source, streets.layer.id, 'lines');
    account.notices.push(...noticesOf(layer), ...notices, ...built.notices);
    const within = scope.snapWithin ?? (plane.unit === 'm' ? DEFAULT_SNAP_METRES : Infinity);
    const snapping = { network, within, unit: plane.unit, excluded };
    const snapped = once((id) => {
      const own = layerOf(source, id, 'points');
      const { nameField, streetField, crossStreetField, eventIdField, piles } = scope.records ?? {};
      const naming = id === scope.events && [nameField, streetField, crossStreetField];
      const rowsKey = JSON.stringify([key, own.hash, naming, within]);
      const unplaced = (): PlacedRows => new PlacedRows(rowCount(own.geometry), snapping);
      const { places, placed } = naming
        ? this.lastRows.get(rowsKey, () => ({
            places: namedPlacesOf(own, streets, scope),
            placed: unplaced(),
          }))
        : { placed: unplaced() };
      const layerKey = JSON.stringify([rowsKey, own.filter]);
      const locate = (): Located => locateAtJunctions(own, places, snapping);
      const located = naming ? this.lastLocated.get(layerKey, locate) : undefined;
      const selected = select(located ? { ...own, geometry: located.geometry } : own);
      const sifting = [eventIdField, piles, selected.rows.length];
      const eventsKey = JSON.stringify([layerKey, own.name, sifting]);
      const done = this.lastEvents.get(eventsKey, () =>
        snapEvents(selected, snapping, placed, located),
      );
      const events = counting({ ...done.events, layer: selected.layer });
      account.notices.push(...done.notices);
      return events;
    });
    const inputs = {
      ...base,
      network,
      streets: { ...streets, layer },
      snapped,
    };
    if (needs === 'network') return { inputs, network, account };
    return { inputs: { ...inputs, events: snapped(required(scope, 'events')) }, network, account };
  }
}

/** Equal for two sources exactly when they give the same network. */
export function networkKey({ plane, scope, layers }: Source): string {
  const [streets, area] = [scope.streets, scope.area?.layer].map((id) =>
    layers.find((l) => l.id === id),
  );
  return JSON.stringify([
    plane.unit,
    streets?.id,
    streets?.hash,
    streets?.filter,
    area?.hash,
    scope.area,
    scope.repair,
  ]);
}

/** What was done to a layer as it was read, and by hand since. */
function noticesOf(layer: Layer): Notice[] {
  return [...layer.source.notices, ...correctionNotices(layer)];
}

function required(scope: Scope, role: 'streets' | 'events'): string {
  const id = scope[role];
  if (id !== null) return id;
  throw new UserError(
    `needs-${role}`,
    role === 'streets'
      ? 'This needs a street layer. Add a street file first (--network).'
      : 'This needs events. Add a crash or crime file first (--events).',
  );
}

function filteredLayer(source: Source, id: string): { layer: Layer; rows: Uint32Array } {
  const layer = layerOf(source, id);
  const matches = matchRows(layer, layer.filter);
  for (const row of excludedRows(layer)) matches[row] = 0;
  return { layer, rows: indicesWhere(matches.length, (row) => matches[row] === 1) };
}

export const GEOMETRY_NAMES: Record<Geometry['kind'], Text> = {
  points: 'points',
  lines: 'lines',
  polygons: 'polygons',
};

export function layerOf<Kind extends Geometry['kind']>(
  { layers }: Pick<Source, 'layers'>,
  id: string,
  kind?: Kind,
): Layer & { geometry: { kind: Kind } } {
  const layer = layers.find((candidate) => candidate.id === id);
  if (!layer) throw new UserError('no-such-layer', msg('The project has no layer “{id}”.', { id }));
  if (kind && layer.geometry.kind !== kind) {
    throw new UserError(
      'wrong-geometry',
      msg('“{name}” holds {found}, but {wanted} are needed here.', {
        name: layer.name,
        found: nested(GEOMETRY_NAMES[layer.geometry.kind]),
        wanted: nested(GEOMETRY_NAMES[kind]),
      }),
    );
  }
  return layer as Layer & { geometry: { kind: Kind } };
}

function once<Value>(compute: (id: string) => Value): (id: string) => Value {
  const known = new Map<string, Value>();
  return (id) => {
    const value = known.get(id) ?? compute(id);
    known.set(id, value);
    return value;
  };
}

class LastValue<Value> {
  private last?: { key: string; value: Value };

  get(key: string, compute: () => Value): Value {
    if (this.last?.key !== key) {
      // Released first, so that two cities are never held at once.
      this.last = undefined;
      this.last = { key, value: compute() };
    }
    return this.last.value;
  }
}
