import { computed } from '@preact/signals';
import { buffer, getWidth } from 'ol/extent';
import { textField, type Field } from '../../app/data/fields';
import { PathsBuilder, pathsOf, pickRows } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { cellText } from '../../app/figures/cell-text';
import {
  hidesEvents,
  isOutline,
  resultSymbology,
  type SymbolClass,
} from '../../app/figures/symbology';
import { columnOf, tableLength, type Result, type Table } from '../../app/plugin/result';
import type { MapView } from '../../app/plugin/views';
import type { Run } from '../../app/project/project';
import { labelsOf } from '../../app/records/street-names';
import { scope } from '../state/host';
import { layers, loadedLayer, matchesOf, symbologyOf } from '../state/layers';
import { format, look } from '../state/look';
import { isLayer, selectedRows, selection, type Rows } from '../state/selection';
import {
  comparedRun,
  mapsOf,
  mapViews,
  shownMapView,
  shownResult,
  shownRun,
} from '../state/workspace';
import { dataExtent, metresPerUnit } from './camera';
import { HIDDEN, type Labels } from './painter/protocol';
import { plainLayer, type StyledLayer, type Scene } from './styled-layer';

/** The rows of a project's layer or of a result's table. */
export interface RowLayer extends StyledLayer {
  of: Rows;
}

/** With what the legend says of it. */
export interface Depiction extends RowLayer {
  title: string;
  classes: SymbolClass[];
}

/** Views that are drawn under another keep this share of their weight. */
const BENEATH = 0.35;
/** Up to this many points that are not in use may be schools, say, and keep their size. */
const MOST_LANDMARKS = 100;
const STACKING = { polygons: 0, lines: 1, points: 2 };

/** From the bottom up: polygons, lines, then points, and a result over the layers of its kind. */
export const depictions = computed(() =>
  depictAll(
    shownResult.value,
    shownMapView.value,
    asSeenBy(comparedRun.value && shownRun.value, layers.value),
  ),
);

/** The other result of a comparison, by the same view if it has one, over the events that it saw. */
export const comparedScene = computed(() => {
  const run = comparedRun.value;
  const offered = mapsOf(run?.result).filter((view) => !view.whenSelected);
  const view = offered.find(({ id }) => id === shownMapView.value?.id) ?? offered.at(0);
  return sceneOf(depictAll(run?.result, view, asSeenBy(run, layers.value)));
});

/** The area that analyses are confined to. What lies outside is veiled, as on an exported map. */
const areaLayers = computed((): RowLayer[] => {
  const { accent, land } = look.value.palette;
  const { area } = scope.value;
  const of = loadedLayer(area?.layer);
  const districts = of?.geometry;
  if (!area || !of || districts?.kind !== 'polygons') return [];
  const [west, south, east, north] = buffer(dataExtent.value, 10 * getWidth(dataExtent.value));
  const veil = new PathsBuilder();
  veil.addRow([
    [west, south, east, south, east, north, west, north, west, south],
    ...area.rows.flatMap((row) => pathsOf(districts, row)),
  ]);
  return [
    plainLayer(veil.finish('polygons'), 'veil', land),
    plainLayer(pickRows(districts, area.rows), 'area', accent),
  ].map((layer) => ({ ...layer, of }));
});

export const dataScene = computed(() => sceneOf([...depictions.value, ...areaLayers.value]));

/** The rows of views that show only what is selected. */
export const revealed = computed(() =>
  mapViews.value.filter((view) => view.whenSelected).flatMap((view) => depictView(view) ?? []),
);

const selectedShapes = computed(() =>
  selection.value.flatMap(({ of, rows }) =>
    of.geometry && !revealed.value.some((shown) => shown.of === of)
      ? [pickRows(of.geometry, rows)]
      : [],
  ),
);

// What changes with a click is painted apart, so that the city between the two need not be.
export const glowScene = computed(() =>
  sceneOf(
    selectedShapes.value
      .filter(({ kind }) => kind === 'lines')
      .map((lines) => plainLayer(lines, 'glow', look.value.palette.accent)),
  ),
);

export const highlightScene = computed(() => {
  const { ink } = look.value.palette;
  return sceneOf([
    ...revealed.value.toSorted((a, b) => STACKING[a.geometry.kind] - STACKING[b.geometry.kind]),
    ...selectedShapes.value
      .filter(({ kind }) => kind !== 'lines')
      .map((shapes) => plainLayer(shapes, 'selected', ink)),
  ]);
});

function sceneOf<L extends StyledLayer>(layers: L[]): Scene<L> {
  return { layers, palette: look.value.palette, metresPerUnit: metresPerUnit.value };
}

function depictAll(
  result: Result | null | undefined,
  view: MapView | undefined,
  listed: Layer[],
): Depiction[] {
  const results = result && view ? depictResult(result, view) : [];
  const redrawn = results.map(({ of, geometry }) =>
    geometry.kind === 'points' && !isLayer(of) ? of.source?.layer : undefined,
  );
  const top = results.at(-1);
  const covered = view && top && hidesEvents(view, top.geometry);
  const own = listed
    .filter(({ visible, id }) => visible && !redrawn.includes(id))
    .filter(({ role }) => !(covered && role === 'events'))
    .map((layer) => depictLayer(layer, view !== undefined && !isOutline(view)));
  const height = ({ geometry, role, size }: Depiction): number =>
    role === 'street' ? 0.5 : size ? 0.75 : STACKING[geometry.kind];
  return [...own, ...results].sort((a, b) => height(a) - height(b));
}

function depictResult(result: Result, top: MapView): Depiction[] {
  const lighter = result.views
    .filter(({ id }) => top.over?.includes(id))
    .flatMap((view) => (view.kind === 'map' && depictView(view, result)) || [])
    .map((depiction) => ({
      ...depiction,
      classes: depiction.classes.map((symbol) => ({ ...symbol, weight: symbol.weight * BENEATH })),
    }));
  const main = depictView(top, result);
  return main ? [...lighter, main] : [];
}

function asSeenBy(run: Run | null, listed: Layer[]): Layer[] {
  return listed.map((layer) => ({
    ...layer,
    filter: run?.layers.find(({ id }) => id === layer.id)?.filter ?? layer.filter,
  }));
}

/** Plain events step back under a result, or under the events in use, so that those can be read. */
function depictLayer(layer: Layer, underResult: boolean): Depiction {
  const { geometry, style, role } = layer;
  const { title, classes, classOf } = symbologyOf(layer);
  const matches = matchesOf(layer);
  const shown = matches ? classOf.map((index, row) => (matches[row] ? index : HIDDEN)) : classOf;
  const labelField = layer.fields.find(({ name }) => name === style.labelField);
  const plain = style.kind === 'single';
  const depiction: Depiction = {
    of: layer,
    geometry,
    title,
    role: !plain || role === 'events' ? 'data' : role === 'streets' ? 'street' : 'context',
    classes: matches ? recounted(classes, shown) : classes,
    classOf: shown,
    labels: labelField && fieldLabels(layer, labelField),
    pickable: true,
  };
  if (!plain || role !== 'events') return depiction;
  const isIdle = layer.id !== scope.value.events && !style.colour;
  if (!underResult && !(isIdle && classOf.length > MOST_LANDMARKS)) return depiction;
  const muted = { ...depiction.classes[0], colour: look.value.palette.tones.muted, weight: 0.1 };
  return { ...depiction, classes: [muted], size: 0.9 };
}

function depictView(view: MapView, result = shownResult.value): Depiction | null {
  const table = result?.tables[view.table];
  if (!table?.geometry) return null;
  const chosen = view.whenSelected ? selectedRows(table) : null;
  if (chosen?.length === 0) return null;
  const { title, classes, classOf } = resultSymbology(table, view.style, look.value);
  const shown = chosen ? new Uint8Array(classOf.length).fill(HIDDEN) : classOf;
  for (const row of chosen ?? []) shown[row] = classOf[row];
  return {
    of: table,
    geometry: table.geometry,
    title,
    role: 'data',
    classes: chosen ? recounted(classes, shown) : classes,
    classOf: shown,
    labels: view.label ? columnLabels(table, view.label) : undefined,
    pickable: true,
  };
}

function recounted(classes: SymbolClass[], classOf: Uint8Array): SymbolClass[] {
  const counts = new Uint32Array(256);
  for (const index of classOf) counts[index]++;
  return classes.map((symbol, index) => ({ ...symbol, count: counts[index] }));
}

const labelsByField = new WeakMap<Field, Labels>();

function fieldLabels(layer: Layer, field: Field): Labels {
  const labels = labelsByField.get(field) ?? labelsOf(layer, field);
  labelsByField.set(field, labels);
  return labels;
}

function columnLabels(table: Table, id: string): Labels {
  const column = columnOf(table, id);
  const texts = Array.from({ length: tableLength(table) }, (_, row) =>
    cellText(column, row, format.value, ''),
  );
  return { ...textField(id, texts), ranked: true };
}
