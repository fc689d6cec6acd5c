import { excludedRows } from '../../data/corrections/correction';
import { textField, type Field } from '../../data/fields';
import { matchRows } from '../../data/filter';
import { pickRows } from '../../data/geometry';
import type { Layer } from '../../data/layer';
import type { Scope } from '../../data/scope';
import { columnOf, tableLength, type Result, type Table } from '../../plugin/result';
import type { MapView } from '../../plugin/views';
import { labelsOf } from '../../records/street-names';
import { cellText } from '../cell-text';
import { blend } from '../palette';
import {
  isOutline,
  layerSymbology,
  resultSymbology,
  type Look,
  type SymbolClass,
  type Symbology,
} from '../symbology';
import { HIDDEN, plainLayer, type Labels, type Role, type StyledLayer } from './scene';

/** The rows of a project's layer or of a result's table, with what a legend says of them. */
export interface Depiction extends StyledLayer {
  of: Layer | Table;
  /** The legend's heading; empty for a single symbol. */
  title: string;
  classes: SymbolClass[];
}

export interface MapSubject {
  layers: Layer[];
  scope: Scope;
  result?: Result | null;
  view?: MapView;
}

/** The passes over a layer's rows, which the window remembers from one map to the next. */
export interface RowReader {
  symbologyOf(layer: Layer): Symbology;
  /** One flag per row, or null for all. */
  matchesOf(layer: Layer): Uint8Array | null;
}

/** Views that are drawn under another keep this share of their weight. */
const BENEATH = 0.35;
/** Up to this many points that are not in use may be schools, say, and keep their size. */
const MOST_LANDMARKS = 100;
/** A result with more lines than this is of streets in general, and not of chosen places. */
const MOST_PLACES = 500;

/** The visible layers under their filters, a result's map view, and the area analysed. */
export function depictMap(
  subject: MapSubject,
  look: Look,
  reader = rowReader(subject.scope, look),
): Depiction[] {
  const { layers, scope, result, view } = subject;
  const results = result && view ? depictResult(result, view, look) : [];
  const redrawn = results.map(({ of, geometry }) =>
    geometry.kind === 'points' && 'columns' in of ? of.source?.layer : undefined,
  );
  const isUnderResult = view !== undefined && !isOutline(view);
  // From afar, dots would only muddy a result that colours the whole town.
  const backdrop = results.some(coloursEveryStreet) ? 'close-backdrop' : 'backdrop';
  const own = layers
    .filter(({ visible, id }) => visible && !redrawn.includes(id))
    // The events of all the years would pass for those of the period on show.
    .filter(({ role }) => !(role === 'events' && view?.frames))
    .flatMap((layer) => {
      const depiction = depictLayer(layer, reader);
      if (layer.role !== 'events') return withExcluded(depiction, excludedRows(layer), look);
      const stepsBack = isUnderResult || isIdleCrowd(layer, scope);
      return stepsBack ? asBackdrop(depiction, backdrop, look) : depiction;
    });
  return [...stacked([...own, ...results]), ...depictArea(subject, look)];
}

/** With `only`, the other rows are hidden. */
export function depictView(
  { tables }: Result,
  view: MapView,
  look: Look,
  only?: Uint32Array,
): Depiction[] {
  const table = tables[view.table];
  if (!table?.geometry) return [];
  const symbology = resultSymbology(table, view.style, look);
  if (table.geometry.kind === 'lines') symbology.classes = symbology.classes.map(paleIfGrey(look));
  return [
    {
      ...shownRows(symbology, only && flagsOf(only, symbology.classOf.length)),
      of: table,
      geometry: table.geometry,
      role: 'data',
      labels: view.label ? columnLabels(table, view.label, look) : undefined,
      pickable: true,
    },
  ];
}

/** Polygons, streets, other lines, and then all points: no line hides the events that made it. */
export function stacked<L extends StyledLayer>(layers: L[]): L[] {
  const height = ({ geometry, role }: StyledLayer): number =>
    role === 'street'
      ? 1
      : role.endsWith('backdrop')
        ? 3
        : { polygons: 0, lines: 2, points: 4 }[geometry.kind];
  return layers.toSorted((a, b) => height(a) - height(b));
}

/** Remembers nothing. */
export function rowReader(scope: Scope, look: Look): RowReader {
  return {
    matchesOf: (layer) => (layer.filter.length > 0 ? matchRows(layer, layer.filter) : null),
    symbologyOf(layer) {
      const { id, role, style } = layer;
      // Events that are not in use are grey unless styled, or they would pass for those that are.
      if (role !== 'events' || id === scope.events || style.kind !== 'single')
        return layerSymbology(layer, look);
      const colour = style.colour ?? look.palette.tones.muted;
      return layerSymbology({ ...layer, style: { ...style, colour } }, look);
    },
  };
}

function depictResult(result: Result, top: MapView, look: Look): Depiction[] {
  const lighter = result.views
    .filter(({ id }) => top.over?.includes(id))
    .flatMap((view) =>
      view.kind === 'map' && !view.whenSelected ? depictView(result, view, look) : [],
    )
    .map((depiction) => ({
      ...depiction,
      classes: depiction.classes.map((symbol) => ({ ...symbol, weight: symbol.weight * BENEATH })),
    }));
  return [...lighter, ...depictView(result, top, look)];
}

function depictLayer(layer: Layer, reader: RowReader): Depiction {
  const { geometry, style, role } = layer;
  const labelField = layer.fields.find(({ name }) => name === style.labelField);
  const isData = style.kind !== 'single' || role === 'events';
  return {
    ...shownRows(reader.symbologyOf(layer), reader.matchesOf(layer)),
    of: layer,
    geometry,
    role: isData ? 'data' : role === 'streets' ? 'street' : 'context',
    labels: labelField && fieldLabels(layer, labelField),
    pickable: true,
  };
}

/** An excluded street stays on the map, dashed, where it can be picked and brought back. */
function withExcluded(streets: Depiction, rows: Uint32Array, look: Look): Depiction[] {
  if (rows.length === 0) return [streets];
  const flags = flagsOf(rows, streets.classOf.length);
  const label = look.format.text('Excluded streets');
  const dashed = {
    title: '',
    classes: [{ label, colour: look.palette.faintInk, weight: 0, count: 0 }],
    classOf: streets.classOf.map((index) => (index === HIDDEN ? HIDDEN : 0)),
  };
  return [
    {
      ...streets,
      ...shownRows(
        streets,
        flags.map((flag) => 1 - flag),
      ),
    },
    { ...streets, ...shownRows(dashed, flags), role: 'excluded', labels: undefined },
  ];
}

/** The dots of events are dark grey, and would be lost on a line of their own colour. */
function paleIfGrey({ palette }: Look): (symbol: SymbolClass) => SymbolClass {
  const { expected } = palette.tones;
  return (symbol) =>
    symbol.colour === expected ? { ...symbol, colour: blend(expected, palette.land, 0.4) } : symbol;
}

function coloursEveryStreet({ geometry, classes, classOf }: Depiction): boolean {
  return (
    geometry.kind === 'lines' && classOf.length > MOST_PLACES && classes.some(({ range }) => range)
  );
}

function isIdleCrowd({ id, style, geometry }: Layer, scope: Scope): boolean {
  const isUnstyled = style.kind === 'single' && !style.colour;
  return id !== scope.events && isUnstyled && geometry.xy.length > 2 * MOST_LANDMARKS;
}

/** Plain events step back under a result, or under the events in use, so that those can be read. */
function asBackdrop(events: Depiction, role: Role, { palette }: Look): Depiction {
  if (events.title) return events;
  const classes = [
    { ...events.classes[0], colour: blend(palette.tones.expected, palette.ink, 0.4), weight: 0 },
  ];
  return { ...events, role, classes };
}

function depictArea({ layers, scope: { area } }: MapSubject, look: Look): Depiction[] {
  const of = layers.find(({ id }) => id === area?.layer);
  if (!area || of?.geometry.kind !== 'polygons') return [];
  const { accent, land } = look.palette;
  const outline = pickRows(of.geometry, area.rows);
  const symbol = { label: look.format.text('Area analysed'), weight: 0.5, count: area.rows.length };
  return (
    [
      ['veil', land],
      ['area', accent],
    ] as const
  ).map(([role, colour]) => ({
    ...plainLayer(outline, role, colour),
    of,
    title: '',
    classes: [{ ...symbol, colour }],
  }));
}

function shownRows({ title, classes, classOf }: Symbology, shown?: Uint8Array | null): Symbology {
  if (!shown) return { title, classes, classOf };
  const kept = classOf.map((index, row) => (shown[row] ? index : HIDDEN));
  const counts = new Uint32Array(HIDDEN + 1);
  for (const index of kept) counts[index]++;
  const recounted = classes.map((symbol, index) => ({ ...symbol, count: counts[index] }));
  return { title, classes: recounted, classOf: kept };
}

function flagsOf(rows: Uint32Array, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (const row of rows) flags[row] = 1;
  return flags;
}

const labelsByField = new WeakMap<Field, Labels>();

function fieldLabels(layer: Layer, field: Field): Labels {
  const labels = labelsByField.get(field) ?? labelsOf(layer, field);
  labelsByField.set(field, labels);
  return labels;
}

function columnLabels(table: Table, id: string, { format }: Look): Labels {
  const column = columnOf(table, id);
  const texts = Array.from({ length: tableLength(table) }, (_, row) =>
    cellText(column, row, format, ''),
  );
  return { ...textField(id, texts), ranked: true };
}
