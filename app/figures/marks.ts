import type { Chart, ChartDataset, Point } from 'chart.js';
import { groups } from 'd3-array';
import { departuresOf, type Departure } from './departures';
import { drawDots } from './dots';
import { alongX, mirrored, onDisc, type Frame } from './frame';
import { blend, translucent } from './palette';
import type { Pen } from './pen';
import type { Plot, Rule } from './plot';
import { fractionAlong, valueAlong } from './scale';
import type { Series } from './series';

export type Dataset = ChartDataset<'scatter', Point[]> | ChartDataset<'bar', Point[]>;
type Style = Partial<ChartDataset<'scatter', Point[]>>;
type Path = number[][];

/** With more points than this, a series is a cloud of small translucent dots. */
const CLOUD = 400;
/** Chart.js draws the highest order first. Curves and points lie over all of these. */
const ORDER = { band: 5, bars: 4, departure: 3, interval: 2, rule: 1 };
/** A marked place on x must not be taken for an expected curve. */
const DASHES = { x: [2, 2.5], y: [5, 4] };

/** A plot's marks, in the order of its key. The observed curve is drawn last, and read first. */
export function datasetsOf(plot: Plot): Dataset[] {
  const { series, rules, look } = plot;
  const leads = ({ kind, colour }: Series): number =>
    Number(kind === 'line' && colour === look.palette.tones.observed);
  const bands = series.filter(({ kind }) => kind === 'band');
  const others = series.filter(({ kind }) => kind !== 'band').sort((a, b) => leads(b) - leads(a));
  return [
    ...others.flatMap((one) => (one.kind === 'bars' ? barsOf : curveOf)(plot, one)),
    ...rules.map((rule) => ruleOf(plot, rule)),
    ...bands.map((band) => bandOf(plot, band)),
    ...bands.flatMap(departuresOf).flatMap((departure) => departureOf(plot, departure)),
  ];
}

/** The more crowded the plot, the smaller and fainter each dot, so that density still shows. */
export function drawClouds(pen: Pen, frame: Frame): void {
  const { area, plot } = frame;
  for (const { kind, x, y, colour } of plot.series) {
    if (kind !== 'points' || x.length <= CLOUD) continue;
    const areaPerDot = (area.width * area.height) / x.length;
    const radius = Math.max(0.6, Math.min(1.8, 0.25 * Math.sqrt(areaPerDot)));
    const opacity = Math.max(0.04, Math.min(0.65, areaPerDot / (8 * radius ** 2)));
    const pixels = new Float32Array(2 * x.length);
    for (let i = 0; i < x.length; i++) pixels.set(frame.pixel(x[i], y[i]), 2 * i);
    drawDots(pen, pixels, { area, radius, colour, opacity });
  }
}

function curveOf(plot: Plot, series: Series): Dataset[] {
  const { kind, label, x, y, lower, upper, colour, dashed } = series;
  const path = Array.from(x, (at, i) => [at, plot.y.log && y[i] <= 0 ? NaN : y[i]]);
  const order = -plot.series.indexOf(series);
  const style = { label, order, backgroundColor: colour, borderColor: colour };
  if (kind === 'line') {
    const missing = (i: number): boolean => Number.isNaN(x[i] + path[i]?.[1]);
    // A value between two gaps has no line to show it.
    const pointRadius = path.map((_, i) => (missing(i - 1) && missing(i + 1) ? 1.5 : 0));
    const borderWidth = dashed || plot.series.length > 5 ? 1.5 : 2;
    return [
      traced(plot, [path], {
        ...style,
        pointRadius,
        borderWidth,
        ...(dashed && { borderDash: DASHES.y }),
      }),
    ];
  }
  const pointRadius = x.length > 60 ? 2 : 3;
  const whiskers = lower && upper ? Array.from(x, (at, i) => upright(at, lower[i], upper[i])) : [];
  const faint = { order: ORDER.interval, borderColor: translucent(colour, 0.75), borderWidth: 1.5 };
  const dots = x.length > CLOUD ? [] : [path];
  return [
    traced(plot, dots, { ...style, showLine: false, pointRadius, clip: 4 }),
    traced(plot, whiskers, faint),
  ];
}

/** Bars step back where something else must be read across them. */
function barsOf(plot: Plot, { label, colour, x, y, from = x, to = x }: Series): Dataset[] {
  const { paper } = plot.look.palette;
  const covered = plot.series.some(({ kind }) => kind === 'line' || kind === 'points');
  const overlaid = plot.series.filter((other) => other.from?.[0] === from[0]).length > 1;
  const fill = overlaid ? translucent(colour, 0.55) : blend(colour, paper, covered ? 0.5 : 0.1);
  const style = { label, order: ORDER.bars, backgroundColor: fill, pointStyle: 'rect' } as const;
  const shown = [...x.keys()].filter((i) => !Number.isNaN(from[i] + to[i] + y[i]));
  if (plot.layout === 'polar') {
    const arc = (i: number): Path => alongX(plot, from[i], to[i]).map((at) => [at, y[i]]);
    const sectors = shown.map((i) => [[from[i], 0], ...arc(i), [to[i], 0]]);
    const edges = { borderColor: paper, borderWidth: shown.length > 150 ? 0 : 0.4 };
    return [traced(plot, sectors, { ...style, ...edges, fill: 'shape' })];
  }
  // The bars of one dataset are equally thick, so bins of several widths take several.
  const [start, end] = [from, to].map((sides) => sides.map((at) => fractionAlong(plot.x, at)));
  const sideways = plot.layout === 'sideways';
  return groups(shown, (i) => (end[i] - start[i]).toFixed(5)).map(([share, alike]) => ({
    ...style,
    type: 'bar',
    indexAxis: sideways ? 'y' : 'x',
    data: alike.map((i) => pointOf(plot, valueAlong(plot.x, (start[i] + end[i]) / 2), y[i])),
    barThickness: (({ chart }: { chart: Chart }) => {
      const pixels = Number(share) * chart.chartArea[sideways ? 'height' : 'width'];
      return pixels < 5 ? pixels : pixels - 0.75;
    }) as unknown as number,
    grouped: false,
    inflateAmount: 0,
  }));
}

function ruleOf(plot: Plot, { axis, at, label, colour }: Rule): Dataset {
  const { x, y, layout } = plot;
  const lines =
    axis === 'y'
      ? [alongX(plot, x.min, layout === 'polar' ? 360 : x.max).map((place) => [place, at])]
      : mirrored(plot, at).map((place) => upright(place, y.min, y.max));
  const stroke = { borderColor: colour, borderWidth: 1.25, borderDash: DASHES[axis] };
  return traced(plot, lines, { ...stroke, label, order: ORDER.rule });
}

function bandOf(plot: Plot, { label, colour, x, lower = x, upper = x }: Series): Dataset {
  const outlines: Path[] = [[]];
  x.forEach((at, i) => {
    // On a rose, a second lap would darken the band.
    if (plot.layout === 'polar' && (x[i + 1] <= 0 || x[i - 1] >= 360)) return;
    if (Number.isNaN(at + lower[i] + upper[i])) return void outlines.push([]);
    outlines[outlines.length - 1].push([at, upper[i]]);
    outlines[outlines.length - 1].unshift([at, lower[i]]);
  });
  return traced(plot, outlines, { ...shaded(colour, 0.26), label, order: ORDER.band });
}

/** Shades the gap, and marks its stretch of the axis too, because the gap may be too thin to see. */
function departureOf(plot: Plot, { side, x, curve, edge }: Departure): Dataset[] {
  const { palette, format } = plot.look;
  const colour = side === 'above' ? palette.tones.hot : palette.tones.cold;
  const label = format.text(side === 'above' ? 'Above the band' : 'Below the band');
  const gap = [...x.map((at, i) => [at, curve[i]]), ...x.map((at, i) => [at, edge[i]]).reverse()];
  const rim = plot.layout === 'polar' ? plot.y.max : plot.y.min;
  const stretch = alongX(plot, x[0], x[x.length - 1]).map((at) => [at, rim]);
  const stroke = { borderColor: colour, borderWidth: 3, borderCapStyle: 'round', clip: 2 } as const;
  return [
    traced(plot, [gap], { ...shaded(colour, 0.2), order: ORDER.departure }),
    traced(plot, [stretch], { ...stroke, label, order: ORDER.departure }),
  ];
}

function shaded(colour: string, opacity: number): Style {
  return { fill: 'shape', pointStyle: 'rect', backgroundColor: translucent(colour, opacity) };
}

function upright(x: number, foot: number, head: number): Path {
  return [foot, head].map((y) => [x, y]);
}

function traced(plot: Plot, paths: Path[], style: Style): Dataset {
  const data = paths.flatMap((path) => [...path, [NaN, NaN]]).map(([x, y]) => pointOf(plot, x, y));
  // With no pattern at all, Chart.js merges points by pixel column, which makes steep curves ragged.
  const plain: Style = { borderWidth: 0, borderDash: [0], borderJoinStyle: 'round', clip: 1 };
  return { type: 'scatter', data, showLine: true, pointRadius: 0, ...plain, ...style };
}

function pointOf(plot: Plot, x: number, value: number): Point {
  if (Number.isNaN(x + value) || (plot.x.log && x <= 0)) return { x: NaN, y: NaN };
  // Zero lies infinitely far below a log axis, but a band or a whisker must still run towards it.
  const y = plot.y.log && value <= 0 ? plot.y.min / 1e6 : value;
  if (plot.layout === 'upright') return { x, y };
  const [across, up] = plot.layout === 'polar' ? onDisc(x, fractionAlong(plot.y, y)) : [y, x];
  return { x: across, y: up };
}
