import { msg, nested } from '../base/text/text';
import { columnOf, numbersOf, type Table } from '../plugin/result';
import type {
  Axis,
  ChartView,
  FigureView,
  HeatMapView,
  JunctionView,
  RoseView,
} from '../plugin/views';
import { junctionOf, type JunctionDiagram } from './junction';
import { toneColour } from './palette';
import { periodOf, scaleOver, type Scale } from './scale';
import { categoryNames, seriesOf, smallestStep, type Series } from './series';
import type { Look } from './symbology';

/** All that a figure is drawn from, on screen and in exports. */
export interface Figure {
  view: FigureView;
  tables: Record<string, Table>;
  look: Look;
  /** With the view's baseline subtracted. */
  relative?: boolean;
  /** A rose unrolled. */
  flat?: boolean;
}

/** A figure in the reader's units, colours and words, but not yet of any size. */
export interface Plot {
  /** `sideways` has x running down the page, so that long names can be read. */
  layout: 'upright' | 'sideways' | 'polar';
  x: Scale;
  y: Scale;
  equalAxes: boolean;
  series: Series[];
  rules: Rule[];
  cells?: Cells;
  junction?: JunctionDiagram;
  look: Look;
}

export interface Rule {
  axis: 'x' | 'y';
  at: number;
  label: string;
  colour: string;
}

/** A heat map: centres and values, one entry per cell. */
export interface Cells {
  x: Float64Array;
  y: Float64Array;
  value: Float64Array;
  /** Between neighbouring centres: a difference, or on a log axis a difference of logarithms. */
  step: [x: number, y: number];
  scale: Scale;
  centre?: number;
}

export function plotOf(figure: Figure): Plot {
  const { view } = figure;
  if (view.kind === 'heat-map') return heatMapPlot(view, figure);
  if (view.kind === 'junction') return junctionPlot(view, figure);
  if (view.kind === 'chart') return chartPlot(view, figure);
  const plot = chartPlot(unrolled(view, figure.tables), figure, !figure.flat);
  return figure.flat ? plot : { ...plot, layout: 'polar' };
}

/** A rose is a chart of radius against bearing. */
export function unrolled(view: RoseView, tables: Figure['tables']): ChartView {
  const unit = columnOf(tables[view.table], view.angle).unit === 'axis' ? 'axis' : 'angle';
  return {
    ...view,
    kind: 'chart',
    x: { label: 'Direction', unit, column: view.angle },
    y: view.radius,
  };
}

function chartPlot(view: ChartView, figure: Figure, polar = false): Plot {
  const { look, tables } = figure;
  const { format, palette } = look;
  const names = categoryNames(columnOf(tables[view.table], view.x.column), format);
  const baseline = figure.relative ? view.baseline : undefined;
  const series = seriesOf(view, { tables, look, names, baseline, polar });
  const rules = view.marks.flatMap((mark): Rule[] => {
    // A constant is no longer level once a curve has been taken from it.
    if (mark.kind !== 'rule' || (baseline && mark.axis === 'y')) return [];
    const at = format.toDisplay(mark.at, view[mark.axis].unit);
    const colour = toneColour(palette, mark.tone ?? 'expected');
    const label = mark.label ? format.text(mark.label) : '';
    return Number.isFinite(at) ? [{ axis: mark.axis, at, colour, label }] : [];
  });
  const ruled = (axis: Rule['axis']): number[] =>
    rules.filter((rule) => rule.axis === axis).map(({ at }) => at);

  const fromZero = polar || baseline || series.some(({ kind }) => kind === 'bars');
  const heights = series.flatMap(({ y, lower, upper }) => [y, lower ?? [], upper ?? []]);
  const yAxis = baseline ? minus(view.y, tables[view.table], baseline) : view.y;
  const equalAxes = view.equalAxes ?? false;
  const y = scaleOver(yAxis, [...heights, ruled('y'), fromZero ? [0] : []], {
    format,
    rounded: !equalAxes,
  });
  const places = series.flatMap(({ x, from, to }) => [x, from ?? [], to ?? []]);
  const x = scaleOver(view.x, [...places, ruled('x')], { format, rounded: false });
  x.whole = series.every((one) => one.x.every(Number.isInteger));
  if (!x.period && !x.log && !equalAxes && series.some(({ kind }) => kind === 'points')) {
    // Points at the ends must not sit on the frame.
    const clear = 0.025 * (x.max - x.min);
    if (view.x.min === undefined) x.min -= clear;
    if (view.x.max === undefined) x.max += clear;
  }
  if (names)
    Object.assign(x, { names, min: -0.5, max: Math.max(1, names.length) - 0.5, log: false });
  const wordy = names?.some((name) => name.length > (names.length > 4 ? 5 : 12));
  const sideways = wordy && series.every(({ kind }) => kind === 'bars' || kind === 'points');
  return { layout: sideways ? 'sideways' : 'upright', x, y, equalAxes, series, rules, look };
}

function minus({ label, unit }: Axis, table: Table, baseline: string): Axis {
  const subtracted = nested(columnOf(table, baseline).label);
  return {
    unit,
    label: msg('{label} − {baseline}', { label: nested(label), baseline: subtracted }),
  };
}

/** It is as round as a rose, but has no axes to read. */
function junctionPlot(view: JunctionView, { tables, look }: Figure): Plot {
  const scale = scaleOver({ label: view.title, unit: 'none' }, [], {
    format: look.format,
    rounded: false,
  });
  const junction = junctionOf(view, tables[view.table], look);
  return {
    layout: 'polar',
    x: scale,
    y: scale,
    equalAxes: false,
    series: [],
    rules: [],
    junction,
    look,
  };
}

function heatMapPlot(view: HeatMapView, { tables, look }: Figure): Plot {
  const { format } = look;
  const stored = (axis: HeatMapView['x']): Float64Array =>
    numbersOf(tables[view.table], axis.column);
  const shown = (axis: HeatMapView['x']): Float64Array =>
    stored(axis).map((value) => format.toDisplay(value, axis.unit));
  const [across, up] = [view.x, view.y].map((axis) => {
    const centres = shown(axis);
    const even = periodOf(axis.unit) ? stored(axis) : axis.log ? centres.map(Math.log) : centres;
    const step = smallestStep(even);
    const edges = [-0.5, 0.5].map((side) =>
      centres.map((at) => (axis.log ? at * Math.exp(side * step) : at + side * step)),
    );
    return { centres, step, scale: scaleOver(axis, edges, { format, rounded: false }) };
  });
  const value = shown(view.value);
  const centre =
    view.centre === undefined ? undefined : format.toDisplay(view.centre, view.value.unit);
  const scale = scaleOver(view.value, [value, [centre ?? NaN]], { format, rounded: false });
  return {
    layout: 'upright',
    x: across.scale,
    y: up.scale,
    equalAxes: view.equalAxes ?? false,
    series: [],
    rules: [],
    cells: { x: across.centres, y: up.centres, value, step: [across.step, up.step], scale, centre },
    look,
  };
}
