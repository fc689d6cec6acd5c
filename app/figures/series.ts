import { range } from 'd3-array';
import type { Formatter } from '../base/text/formatter';
import { verbatim } from '../base/text/text';
import { columnOf, numbersOf, type Column, type Table } from '../plugin/result';
import type { ChartView, Mark, Tone } from '../plugin/views';
import { toneColour } from './palette';
import { periodOf } from './scale';
import type { Look } from './symbology';

/** One mark's numbers in the reader's units. All its arrays are equally long; NaN breaks a line. */
export interface Series {
  kind: DataMark['kind'];
  /** Empty to stay out of the legend. */
  label: string;
  /** What tooltips call it. */
  name: string;
  colour: string;
  dashed: boolean;
  table: string;
  /** The table row behind each entry, or −1 for a break. */
  rows: Int32Array;
  x: Float64Array;
  /** Of a band: the curve whose departures are marked, or all NaN. */
  y: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  /** The sides of each bar. */
  from?: Float64Array;
  to?: Float64Array;
  /** Its bars count what lies between their sides, as in a histogram. */
  binned?: boolean;
}

export type DataMark = Exclude<Mark, { kind: 'rule' }>;

interface Setting {
  tables: Record<string, Table>;
  look: Look;
  names?: string[];
  baseline?: string;
  polar: boolean;
}

export function seriesOf(view: ChartView, setting: Setting): Series[] {
  const marks = view.marks.filter((mark) => mark.kind !== 'rule');
  const all = marks.map((mark) => readMark(mark, view, setting));
  standSideBySide(all.filter(({ kind, from }) => kind === 'bars' && !from));
  if (setting.names) dodge(all);
  const period = periodOf(view.x.unit);
  if (!period) return all;
  return all.map((series) => aroundCompass(series, period, setting.polar ? 360 : period));
}

/** The names along an axis of categories; undefined for an axis of numbers. */
export function categoryNames(
  { values, categories }: Column,
  format: Formatter,
): string[] | undefined {
  if (!Array.isArray(values)) return categories?.map((name) => format.text(name));
  return values.map((name) => format.text(typeof name === 'string' ? verbatim(name) : name));
}

/** The least gap between distinct values, rounding aside; 1 if there is none. */
export function smallestStep(values: Float64Array): number {
  const sorted = values.filter(Number.isFinite).sort();
  const noise = 1e-9 * (sorted[sorted.length - 1] - sorted[0]);
  let least = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    const gap = sorted[i] - sorted[i - 1];
    if (gap > noise && gap < least) least = gap;
  }
  return Number.isFinite(least) ? least : 1;
}

/** A column's places along x. Bearings are not wrapped, so that a curve stays in one piece. */
function placesOf(column: Column, view: ChartView, { names, look, tables }: Setting): Float64Array {
  const { format } = look;
  const { values } = column;
  if (Array.isArray(values)) {
    const own = column === columnOf(tables[view.table], view.x.column);
    const labels = categoryNames(column, format) ?? [];
    return Float64Array.from(labels, (label, row) => {
      const place = own ? row : (names?.indexOf(label) ?? -1);
      return place < 0 ? NaN : place;
    });
  }
  const { unit } = view.x;
  const east = format.toDisplay(0, unit);
  return values.map((value) => (periodOf(unit) ? east - value : format.toDisplay(value, unit)));
}

function readMark(mark: DataMark, view: ChartView, setting: Setting): Series {
  const { format, palette } = setting.look;
  const id = mark.table ?? view.table;
  const table = setting.tables[id];
  const along = (column: string): Float64Array => placesOf(columnOf(table, column), view, setting);
  const x = along(mark.x ?? view.x.column);
  const base = baselineAt(x, view, setting);
  const heights = (column: string): Float64Array =>
    numbersOf(table, column).map((value, row) => {
      const shown = format.toDisplay(value - (base?.[row] ?? 0), view.y.unit);
      return Number.isFinite(shown) ? shown : NaN;
    });
  const curve = mark.kind === 'band' ? mark.outside : mark.y;
  const label = mark.label ? format.text(mark.label) : '';
  const series: Series = {
    kind: mark.kind,
    label,
    name: label || format.text(mark.kind === 'band' ? 'Band' : columnOf(table, mark.y).label),
    colour: toneColour(palette, mark.tone ?? usualTone(mark)),
    dashed: mark.kind === 'line' && (mark.dashed ?? false),
    table: id,
    rows: new Int32Array(x.length).map((_, row) => row),
    x,
    y: curve ? heights(curve) : x.map(() => NaN),
  };
  if ('lower' in mark && mark.lower && mark.upper) {
    return { ...series, lower: heights(mark.lower), upper: heights(mark.upper) };
  }
  if (mark.kind !== 'bars' || !mark.xEnd) return series;
  // A sector such as 355°–5° ends before it starts.
  const period = periodOf(view.x.unit) ?? 0;
  const ends = along(mark.xEnd).map((end, row) => (end > x[row] ? end - period : end));
  return {
    ...series,
    binned: true,
    x: x.map((start, row) => (start + ends[row]) / 2),
    from: x.map((start, row) => Math.min(start, ends[row])),
    to: x.map((start, row) => Math.max(start, ends[row])),
  };
}

function usualTone(mark: DataMark): Tone {
  if (mark.kind === 'band') return 'muted';
  return mark.kind === 'line' && mark.dashed ? 'expected' : 'observed';
}

/** The baseline in stored units, interpolated where a mark has places of its own. */
function baselineAt(x: Float64Array, view: ChartView, setting: Setting): Float64Array | undefined {
  if (!setting.baseline) return undefined;
  const table = setting.tables[view.table];
  const known = placesOf(columnOf(table, view.x.column), view, setting);
  const values = numbersOf(table, setting.baseline);
  return x.map((at, row) => {
    if (known[row] === at) return values[row];
    const next = known.findIndex((place, i) => (place - at) * (known[i - 1] - at) <= 0);
    const share = (at - known[next - 1]) / (known[next] - known[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  });
}

/** Bars centred on the same places share the room between those places. */
function standSideBySide(bars: Series[]): void {
  const groupWidth = 0.76 * Math.min(...bars.map(({ x }) => smallestStep(x)));
  bars.forEach((series, i) => {
    series.from = series.x.map((at) => at + groupWidth * (i / bars.length - 0.5));
    series.to = series.x.map((at) => at + groupWidth * ((i + 1) / bars.length - 0.5));
  });
}

/** Intervals on one category would hide each other: each goes onto its bar, or a little aside. */
function dodge(all: Series[]): void {
  const bars = all.filter(({ kind }) => kind === 'bars');
  const intervals = all.filter(({ kind, lower }) => kind === 'points' && lower);
  const groupWidth = bars.length === intervals.length ? 0.76 : 0.5;
  intervals.forEach((series, i) => {
    series.x = series.x.map((at) => at + groupWidth * ((i + 0.5) / intervals.length - 0.5));
  });
}

/** Repeats a series every `period` until it covers 0 to `span`, closing curves that go right round. */
function aroundCompass(series: Series, period: number, span: number): Series {
  const { x, kind } = series;
  const order = [...x.keys()].filter((i) => Number.isFinite(x[i])).sort((a, b) => x[a] - x[b]);
  if (order.length === 0) return series;
  const [first, last] = [x[order[0]], x[order[order.length - 1]]];
  const gap = first + period - last;
  const widest = order.reduce((most, i, n) => Math.max(most, x[i] - x[order[n - 1] ?? i]), 0);
  const closes = gap > 1e-9 && gap <= 1.5 * widest;
  const reach = kind === 'points' ? 0 : widest;
  const entries = range(Math.floor(-last / period) - 1, (span - first) / period + 1)
    .flatMap((turn) => [
      ...order.map((row) => ({ row, shift: turn * period })),
      ...(closes ? [] : [{ row: -1, shift: NaN }]),
    ])
    .filter(({ row, shift }) => row < 0 || Math.abs(x[row] + shift - span / 2) <= span / 2 + reach);
  const pick = (values: Float64Array, turned = false): Float64Array =>
    Float64Array.from(entries, ({ row, shift }) => (values[row] ?? NaN) + (turned ? shift : 0));
  const { y, lower, upper, from, to } = series;
  return {
    ...series,
    rows: Int32Array.from(entries, ({ row }) => row),
    x: pick(x, true),
    y: pick(y),
    lower: lower && pick(lower),
    upper: upper && pick(upper),
    from: from && pick(from, true),
    to: to && pick(to, true),
  };
}
