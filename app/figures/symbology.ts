import type { Formatter } from '../base/text/formatter';
import { msg } from '../base/text/text';
import type { Unit } from '../base/text/units';
import { asCategories, type Field } from '../data/fields';
import { rowCount } from '../data/geometry';
import type { Layer } from '../data/layer';
import { columnOf, numbersOf, tableLength, type Table } from '../plugin/result';
import type { MapStyle, MapView } from '../plugin/views';
import { rampColour, toneColour, type Palette } from './palette';

/** How a layer is coloured: one description for the screen, exported maps and QGIS styles. */
export interface Symbology {
  /** The legend's heading; empty for a single symbol. */
  title: string;
  /** The field or column that the classes come from. */
  attribute?: string;
  /** In legend order. Heavier classes are drawn on top. */
  classes: SymbolClass[];
  /** For each row, an index into `classes`. */
  classOf: Uint8Array;
}

export interface SymbolClass {
  label: string;
  colour: string;
  /** 0–1: how large its points and how wide its lines. */
  weight: number;
  count: number;
  /** What it holds, in stored units: one value, `min ≤ v < max`, or with neither all the rest. */
  value?: string | number;
  range?: [min: number, max: number];
}

export interface Look {
  palette: Palette;
  format: Formatter;
}

type Uncounted = Omit<SymbolClass, 'count'>;

export function layerSymbology(layer: Layer, look: Look): Symbology {
  const { style, role } = layer;
  const field = style.kind !== 'single' && layer.fields.find(({ name }) => name === style.field);
  if (!field) {
    const { street, tones, accent } = look.palette;
    const usual = { streets: street, events: accent, context: tones.expected }[role];
    const colour = (style.kind === 'single' && style.colour) || usual;
    const weight = role === 'streets' ? 0 : 0.4;
    return single({ label: layer.name, colour, weight }, rowCount(layer.geometry));
  }
  const classified =
    style.kind === 'quantity' && field.type !== 'text'
      ? byQuantity(field.values, { unit: field.type === 'date' ? 'date' : 'none' }, look)
      : byCategory(field, look);
  return { title: field.name, attribute: field.name, ...classified };
}

export function resultSymbology(table: Table, style: MapStyle, look: Look): Symbology {
  const { palette, format } = look;
  if (style.kind === 'single') {
    const colour = toneColour(palette, style.tone);
    const weight = style.tone === 'muted' ? 0.15 : 0.7;
    return single({ label: format.text(table.title), colour, weight }, tableLength(table));
  }
  const { label, unit, categories = [] } = columnOf(table, style.heading ?? style.column);
  const values = numbersOf(table, style.column);
  const named = { title: format.heading(label, unit), attribute: style.column };
  if (style.kind === 'quantity')
    return { ...named, ...byQuantity(values, { ...style, unit }, look) };
  const classes = style.tones.map((tone, code) => ({
    label: format.text(categories[code] ?? String(code)),
    colour: toneColour(palette, tone),
    weight: tone === 'muted' ? 0.15 : 0.4 + (0.4 * code) / Math.max(1, style.tones.length - 1),
    value: code,
  }));
  const rest = restClass(format.text(style.missing ?? 'No value'), palette);
  return { ...named, ...tally(classes, rest, values.length, (row) => values[row]) };
}

/** A view in grey, such as a study area, only frames the events: they keep their own colours. */
export function isOutline({ style }: MapView): boolean {
  return style.kind === 'single' && (style.tone === 'expected' || style.tone === 'muted');
}

type Scaling = Omit<Extract<MapStyle, { kind: 'quantity' }>, 'kind' | 'column'> & { unit: Unit };
type Classified = Pick<Symbology, 'classes' | 'classOf'>;

function single(only: Uncounted, count: number): Symbology {
  return { title: '', classes: [{ ...only, count }], classOf: new Uint8Array(count) };
}

/** The commonest values get a colour each. */
function byCategory(field: Field, { palette, format }: Look): Classified {
  const { codes, dictionary } = asCategories(field);
  const counts = new Int32Array(dictionary.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  const shown = [...counts.keys()]
    .filter((code) => counts[code] > 0)
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, palette.series.length);
  const classes = shown.map((code, rank) => ({
    label: dictionary[code],
    colour: palette.series[rank],
    weight: 0.4 + rank / 100,
    value: dictionary[code],
  }));
  const rest = restClass(format.text('Other or no value'), palette);
  return tally(classes, rest, codes.length, (row) => shown.indexOf(codes[row]));
}

function byQuantity(
  values: Float64Array,
  { unit, centre, reversed, breaks: fixed }: Scaling,
  { palette, format }: Look,
): Classified {
  const sorted = values.filter(Number.isFinite).sort();
  const round = (value: number): number =>
    unit === 'date'
      ? value
      : format.fromDisplay(Number(format.toDisplay(value, unit).toPrecision(2)), unit);
  const cuts =
    fixed ?? (centre === undefined ? risingCuts(sorted, reversed) : cutsAround(sorted, centre));
  const rounded = [...new Set(cuts.map(round))].sort((a, b) => a - b);
  const breaks = fixed || centre !== undefined ? rounded : rounded.filter((cut) => cut > sorted[0]);
  const show = (value: number): string =>
    unit === 'date' ? format.date(value) : format.number(format.toDisplay(value, unit));
  const whole =
    (unit === 'none' || unit === 'count') &&
    sorted.every(Number.isInteger) &&
    breaks.every(Number.isInteger);
  const labelOf = (min: number, max: number): string => {
    if (min === -Infinity) return whole && sorted[0] === max - 1 ? show(max - 1) : `< ${show(max)}`;
    if (max === Infinity) return `≥ ${show(min)}`;
    // Of whole numbers, “2 – 3” beside “3 – 4” would leave in doubt where a 3 belongs.
    const [from, to] = [show(min), show(whole ? max - 1 : max)];
    if (from === to) return from;
    return min < 0 ? format.text(msg('{from} to {to}', { from, to })) : `${from} – ${to}`;
  };
  const classes = [-Infinity, ...breaks].map((min, i): Uncounted => {
    const max = breaks[i] ?? Infinity;
    const step = breaks.length === 0 ? 0.5 : i / breaks.length;
    const position = reversed ? 1 - step : step;
    const strength = centre === undefined ? position : Math.abs(2 * position - 1);
    return {
      label: breaks.length === 0 ? show(sorted[0] ?? NaN) : labelOf(min, max),
      colour: rampColour(palette, position, centre !== undefined),
      weight: 0.1 + 0.8 * strength,
      range: [min, max],
    };
  });
  return tally(classes, restClass(format.text('No value'), palette), values.length, (row) =>
    Number.isNaN(values[row]) ? -1 : breaks.findLastIndex((cut) => cut <= values[row]) + 1,
  );
}

/** Ever narrower towards the strong end, where a planner looks. */
function risingCuts(sorted: Float64Array, reversed = false): number[] {
  if (sorted.length === 0) return [];
  const shares = [0.4, 0.7, 0.87, 0.96].map((share) => (reversed ? 1 - share : share));
  return shares.map((share) => sorted[Math.floor(share * sorted.length)]);
}

function cutsAround(sorted: Float64Array, centre: number): number[] {
  const gaps = sorted.map((value) => Math.abs(value - centre)).sort();
  const far = gaps[Math.floor(0.9 * gaps.length)] || gaps.at(-1);
  return far ? [-1, -0.4, 0.4, 1].map((share) => centre + share * far) : [];
}

function restClass(label: string, palette: Palette): Uncounted {
  return { label, colour: palette.street, weight: 0.05 };
}

/** Rows with no class go to `rest`, which is listed only if there are any. */
function tally(
  named: Uncounted[],
  rest: Uncounted,
  rows: number,
  classify: (row: number) => number,
): Classified {
  const classes = [...named, rest].map((symbol) => ({ ...symbol, count: 0 }));
  const classOf = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) {
    const index = classify(row);
    classOf[row] = index >= 0 && index < named.length ? index : named.length;
    classes[classOf[row]].count++;
  }
  return { classes: classes[named.length].count > 0 ? classes : classes.slice(0, -1), classOf };
}
