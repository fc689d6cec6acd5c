import { valueAt } from '../../data/fields';
import { indicesWhere, matchRows } from '../../data/filter';
import { extentOf, pickRows, rowCount, type Extent, type Geometry } from '../../data/geometry';
import type { Layer } from '../../data/layer';
import type { Plane } from '../../data/plane';
import { columnOf, type Result } from '../../plugin/result';
import type { MapView } from '../../plugin/views';
import type { Project } from '../../project/project';
import { labelsOf } from '../../records/street-names';
import { cellText } from '../cell-text';
import {
  hidesEvents,
  isOutline,
  layerSymbology,
  resultSymbology,
  type Look,
  type Symbology,
} from '../symbology';

/** What a map shows, but not yet at any size. */
export interface Scene {
  /** From the bottom up. */
  layers: MapLayer[];
  /** The polygons to which analyses are confined. What lies outside is veiled. */
  area?: Geometry;
  extent: Extent;
  /** The extent was asked for, and is not to be padded. */
  framed: boolean;
  plane: Plane;
  look: Look;
}

export interface MapLayer {
  name: string;
  /** `backdrop` is for events that only set the scene for a result. */
  role: Layer['role'] | 'backdrop' | 'result';
  geometry: Geometry;
  symbology: Symbology;
  /** 1 for each row that is drawn. */
  shown: Uint8Array;
  labelOf?(row: number): string;
}

export type NamedLayer = Pick<MapLayer, 'geometry' | 'shown' | 'labelOf'>;

export interface MapSubject {
  result?: Result;
  view?: MapView;
  extent?: Extent;
}

type Source = Pick<Project, 'layers' | 'plane' | 'scope'>;

const DEPTH = { polygons: 0, lines: 1, points: 2 };

/** The visible layers under their filters, and over them a result's map view. */
export function sceneOf(project: Source, { result, view, extent }: MapSubject, look: Look): Scene {
  const views = result && view ? viewsUnder(view, result) : [];
  const results = result ? views.map((one) => resultLayer(one, result, look)) : [];
  const redrawn = views.map(({ table }) => result?.tables[table].source?.layer);
  const covered = views.some((one, i) => hidesEvents(one, results[i].geometry));
  const layers = project.layers
    .filter(
      ({ visible, role, id }) =>
        visible && !(role === 'events' && (covered || redrawn.includes(id))),
    )
    .sort((a, b) => DEPTH[a.geometry.kind] - DEPTH[b.geometry.kind])
    .map((layer) => projectLayer(layer, look, !views.every(isOutline)));
  const chosen = project.scope.area;
  const polygons = project.layers.find(({ id }) => id === chosen?.layer)?.geometry;
  const area = chosen && polygons ? pickRows(polygons, chosen.rows) : undefined;
  const under = results.filter(({ geometry }) => geometry.kind === 'polygons');
  const all = [...under, ...layers, ...results.filter((layer) => !under.includes(layer))];
  return {
    layers: all,
    area,
    extent: extent ?? (area ? extentOf(area.xy) : naturalExtent(all)),
    framed: extent !== undefined,
    plane: project.plane,
    look,
  };
}

function viewsUnder(view: MapView, { views }: Result): MapView[] {
  const beneath = (view.over ?? []).map((id) => views.find((other) => other.id === id));
  const maps = beneath.filter((other) => other?.kind === 'map');
  return [...maps.filter(({ whenSelected }) => !whenSelected), view];
}

function resultLayer(view: MapView, { tables }: Result, look: Look): MapLayer {
  const table = tables[view.table];
  const { geometry } = table;
  if (!geometry) throw new Error(`The map "${view.id}" shows a table with no shapes.`);
  const labels = view.label === undefined ? undefined : columnOf(table, view.label);
  return {
    name: look.format.text(view.title),
    role: 'result',
    geometry,
    symbology: resultSymbology(table, view.style, look),
    shown: new Uint8Array(rowCount(geometry)).fill(1),
    labelOf: labels && ((row) => cellText(labels, row, look.format, '')),
  };
}

function projectLayer(layer: Layer, look: Look, underResult: boolean): MapLayer {
  const { name, geometry, fields, style } = layer;
  const backdrop = underResult && layer.role === 'events';
  // A result's colours must be the only ones on its map.
  const plain = {
    kind: 'single',
    colour: backdrop ? look.palette.tones.expected : undefined,
  } as const;
  const labelField = fields.find((field) => field.name === style.labelField);
  const labels = labelField && labelsOf(layer, labelField);
  return {
    name,
    role: backdrop ? 'backdrop' : layer.role,
    geometry,
    symbology: layerSymbology(
      underResult && layer.role !== 'context' ? { ...layer, style: plain } : layer,
      look,
    ),
    shown: matchRows(layer, layer.filter),
    labelOf: labels && !backdrop ? (row) => String(valueAt(labels, row) ?? '') : undefined,
  };
}

/** A result with the bulk of its events; with no result, the streets. */
function naturalExtent(layers: MapLayer[]): Extent {
  const of = (...roles: MapLayer['role'][]): Extent =>
    union(layers.filter(({ role }) => roles.includes(role)).map(shownExtent));
  const streets = of('streets');
  const events = layers.filter(({ role }) => role === 'backdrop').map(bulkExtent);
  const results = of('result');
  const focus = isEmpty(results) ? results : union([results, ...events]);
  const hasSize = (extent: Extent): boolean => extent[2] - extent[0] + extent[3] - extent[1] > 0;
  const candidates = [focus, streets, of('events', 'context', 'result')];
  return candidates.find(hasSize) ?? candidates.find((extent) => !isEmpty(extent)) ?? [0, 0, 1, 1];
}

function shownExtent(layer: MapLayer): Extent {
  return extentOf(shownXy(layer));
}

/** All but the outermost 2% on each side, so that a few stray events do not shrink the map. */
function bulkExtent(layer: MapLayer): Extent {
  const xy = shownXy(layer);
  const [xs, ys] = [0, 1].map((axis) =>
    xy.filter((value, i) => i % 2 === axis && Number.isFinite(value)).sort(),
  );
  const stray = Math.floor(0.02 * xs.length);
  return [xs[stray], ys[stray], xs[xs.length - 1 - stray], ys[ys.length - 1 - stray]];
}

function shownXy({ geometry, shown }: MapLayer): Float64Array {
  if (!shown.includes(0)) return geometry.xy;
  return pickRows(
    geometry,
    indicesWhere(shown.length, (row) => shown[row] === 1),
  ).xy;
}

function union(extents: Extent[]): Extent {
  return extentOf(Float64Array.from(extents.filter((extent) => !isEmpty(extent)).flat()));
}

function isEmpty([west, south, east, north]: Extent): boolean {
  return !(west <= east && south <= north);
}
