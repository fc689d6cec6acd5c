import { indicesWhere } from '../data/filter';
import { columnOf } from '../plugin/result';
import type { SelectsRows } from '../plugin/views';
import { drawDots } from './dots';
import { mirrored, type Frame } from './frame';
import { translucent } from './palette';
import { clipped, fillPaths, strokePaths, type Pen, type Pixel } from './pen';
import type { Figure, Plot } from './plot';
import type { Stop } from './probe';
import { fractionAlong, modulo } from './scale';
import { categoryNames } from './series';

/** Rows by table id. */
export type SelectedRows = Record<string, Uint32Array>;

/** A stretch of x in the reader's units. Bearings run clockwise, and may pass north. */
export type Span = Pick<Stop, 'from' | 'to'>;

/** From one stop to another: on a rose, the short way round. */
export function spanBetween({ layout }: Plot, a: Stop, b: Stop): Span {
  const turn = layout === 'polar' ? 360 * Math.round((a.x - b.x) / 360) : 0;
  return { from: Math.min(a.from, b.from + turn), to: Math.max(a.to, b.to + turn) };
}

export function selectsOf({ view }: Figure): SelectsRows {
  return ('selects' in view && view.selects) || [];
}

/** The rows that a span picks. As in a histogram, its upper end counts only at the end of the axis. */
export function rowsIn(figure: Figure, plot: Plot, { from, to }: Span): SelectedRows {
  const { period, max } = plot.x;
  const rounding = 1e-9 * (to - from);
  const inside = (x: number): boolean =>
    period
      ? modulo(x - from + rounding, period) < to - from
      : x >= from - rounding && (to >= max ? x <= to + rounding : x < to - rounding);
  const picked: SelectedRows = {};
  for (const { table } of selectsOf(figure)) {
    const columns = selectsOf(figure).filter((other) => other.table === table);
    const places = columns.map((selects) => placesOf(figure, plot, selects));
    picked[table] = indicesWhere(places[0].length, (row) => places.some((x) => inside(x[row])));
  }
  return picked;
}

export function drawSpan(pen: Pen, frame: Frame, { from, to }: Span): void {
  const { plot, area } = frame;
  const { period } = plot.x;
  const turns = !period ? [0] : plot.layout === 'polar' ? mirrored(plot, 0) : [-period, 0, period];
  const blocks = turns.map((turn) => frame.block(from + turn, to + turn, 0, 1));
  const { accent } = plot.look.palette;
  clipped(pen, area, () => {
    fillPaths(pen, blocks, translucent(accent, 0.16));
    strokePaths(
      pen,
      blocks.map((block) => [...block, block[0]]),
      { colour: accent, width: 1 },
    );
  });
}

/** Rows selected elsewhere: their own bars and points stand out, and the rest tick the axis. */
export function drawSelected(pen: Pen, frame: Frame, figure: Figure, selected: SelectedRows): void {
  const { plot, area } = frame;
  const colour = plot.look.palette.ink;
  for (const series of plot.series) {
    if (!selected[series.table] || series.kind === 'band') continue;
    const rows = new Set(selected[series.table]);
    const chosen = [...series.rows.keys()].filter((i) => rows.has(series.rows[i]));
    const { from, to, y } = series;
    if (from && to) {
      const height = (value: number): number => Math.max(0, fractionAlong(plot.y, value));
      const bars = chosen.map((i) => frame.block(from[i], to[i], height(0), height(y[i])));
      clipped(pen, area, () => fillPaths(pen, bars, translucent(colour, 0.55)));
    } else {
      const pixels = Float32Array.from(
        chosen.flatMap((i) => frame.pixel(series.x[i], series.y[i])),
      );
      drawDots(pen, pixels, { area, colour, radius: chosen.length > 50 ? 2 : 4, opacity: 0.9 });
    }
  }
  const polar = plot.layout === 'polar';
  const [foot, head] = polar ? [1 - 8 / frame.depth, 1] : [0, 8 / frame.depth];
  const ticks = new Map<string, Pixel[]>();
  for (const selects of selectsOf(figure)) {
    if (!selected[selects.table]) continue;
    const places = placesOf(figure, plot, selects);
    for (const row of selected[selects.table]) {
      const x = places[row];
      if (!(x >= plot.x.min && x <= plot.x.max)) continue;
      for (const at of mirrored(plot, x)) {
        const tick = [frame.pixelAt(at, foot), frame.pixelAt(at, head)];
        ticks.set(tick[1].map(Math.round).join(), tick);
      }
    }
  }
  strokePaths(pen, [...ticks.values()], { colour: translucent(colour, 0.8), width: 1 });
}

function placesOf(
  { tables, look }: Figure,
  { x }: Plot,
  selects: SelectsRows[number],
): Float64Array {
  const column = columnOf(tables[selects.table], selects.column);
  if (!Array.isArray(column.values))
    return column.values.map((value) => look.format.toDisplay(value, x.unit));
  const places = new Map(x.names?.map((name, place) => [name, place]));
  return Float64Array.from(categoryNames(column, look.format) ?? [], (name, row) =>
    x.names?.[row] === name ? row : (places.get(name) ?? NaN),
  );
}
