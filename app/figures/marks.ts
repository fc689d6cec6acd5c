import { departuresOf, type Departure } from './departures';
import { drawDots } from './dots';
import type { Frame } from './frame';
import { PATTERNS, type LegendEntry } from './legend';
import { blend, translucent, type Palette } from './palette';
import { fillPaths, strokePaths, type Pen, type Pixel } from './pen';
import type { Plot, Rule } from './plot';
import { fractionAlong } from './scale';
import type { Series } from './series';

/** With more points than this, a series is a cloud of small translucent dots. */
export const CLOUD = 400;
const BAND_OPACITY = 0.26;

/** The marks that Chart.js has no element for. They lie beneath its lines and points. */
export function drawMarks(pen: Pen, frame: Frame): void {
  const { series, rules } = frame.plot;
  const ofKind = (kind: Series['kind']): Series[] => series.filter((one) => one.kind === kind);
  for (const band of ofKind('band')) drawBand(pen, frame, band);
  for (const bars of ofKind('bars')) drawBars(pen, frame, bars);
  for (const departure of series.flatMap(departuresOf)) drawDeparture(pen, frame, departure);
  for (const points of ofKind('points')) {
    drawIntervals(pen, frame, points);
    if (points.x.length > CLOUD) drawCloud(pen, frame, points);
  }
  for (const rule of rules) drawRule(pen, frame, rule);
}

export function legendEntries(plot: Plot): LegendEntry[] {
  const { palette, format } = plot.look;
  const entryOf = (series: Series): LegendEntry => {
    const { kind, label, colour, dashed } = series;
    if (kind === 'band')
      return { label, symbol: 'area', colour: translucent(colour, BAND_OPACITY) };
    if (kind === 'bars') return { label, symbol: 'area', colour: barColour(plot, series) };
    return { label, colour, symbol: kind === 'points' ? 'dot' : dashed ? 'dashes' : 'line' };
  };
  // The observed curve is drawn last, and read first.
  const leads = ({ kind, colour }: Series): number =>
    Number(kind === 'line' && colour === palette.tones.observed);
  const sides = new Set(plot.series.flatMap(departuresOf).map(({ side }) => side));
  const entries: LegendEntry[] = [
    ...plot.series
      .filter(({ kind }) => kind !== 'band')
      .sort((a, b) => leads(b) - leads(a))
      .map(entryOf),
    ...plot.rules.map(({ label, colour, axis }) => ({
      label,
      colour,
      symbol: patternOf(axis),
      size: 1.5,
    })),
    ...plot.series.filter(({ kind }) => kind === 'band').map(entryOf),
    ...[...sides].map((side) => ({
      label: format.text(side === 'above' ? 'Above the band' : 'Below the band'),
      symbol: 'stretch' as const,
      colour: sideColour(palette, side),
    })),
  ];
  return entries.filter(
    ({ label, colour }, i) =>
      label && entries.findIndex((other) => other.label === label && other.colour === colour) === i,
  );
}

/** The outline of one bar. */
export function barShape(frame: Frame, { from, to, y }: Series, i: number): Pixel[] {
  if (!from || !to || Number.isNaN(from[i] + to[i] + y[i])) return [];
  const height = (value: number): number => Math.max(0, fractionAlong(frame.plot.y, value));
  return frame.block(from[i], to[i], height(0), height(y[i]));
}

function drawBand(pen: Pen, frame: Frame, { x, lower, upper, colour }: Series): void {
  if (!lower || !upper) return;
  const pieces: number[][] = [[]];
  const [from, to] = frame.span;
  const polar = frame.plot.layout === 'polar';
  for (let i = 0; i < x.length; i++) {
    // On a rose, a second lap would darken the band.
    if (polar && (x[i + 1] <= from || x[i - 1] >= to)) continue;
    if (Number.isNaN(x[i] + lower[i] + upper[i])) pieces.push([]);
    else pieces[pieces.length - 1].push(i);
  }
  const outlines = pieces.map((piece) => [
    ...piece.map((i) => frame.pixel(x[i], upper[i])),
    ...piece.toReversed().map((i) => frame.pixel(x[i], lower[i])),
  ]);
  fillPaths(pen, outlines, translucent(colour, BAND_OPACITY));
}

/** Shades the gap, and marks its stretch of the axis too, because the gap may be too thin to see. */
function drawDeparture(pen: Pen, frame: Frame, { side, x, curve, edge }: Departure): void {
  const { palette } = frame.plot.look;
  const colour = sideColour(palette, side);
  const outline = [
    ...x.map((at, i) => frame.pixel(at, curve[i])),
    ...x.map((at, i) => frame.pixel(at, edge[i])).reverse(),
  ];
  fillPaths(pen, [outline], translucent(colour, 0.2));
  const inset = 1.5 / frame.depth;
  const stretch = frame.level(x[0], x[x.length - 1], frame.plot.layout === 'polar' ? 1 : inset);
  strokePaths(pen, [stretch], { colour, width: 3 });
}

function sideColour({ tones }: Palette, side: Departure['side']): string {
  return side === 'above' ? tones.hot : tones.cold;
}

function drawBars(pen: Pen, frame: Frame, series: Series): void {
  const { plot, area } = frame;
  const shapes = Array.from(series.x, (_, i) => barShape(frame, series, i));
  fillPaths(pen, shapes, barColour(plot, series));
  const shown = frame.plot.layout === 'polar' ? shapes.length / Math.PI : shapes.length;
  if (area.width / shown < 5) return;
  const outlines = shapes.map((shape) => [...shape, ...shape.slice(0, 1)]);
  strokePaths(pen, outlines, {
    colour: plot.look.palette.paper,
    width: plot.layout === 'polar' ? 0.4 : 0.75,
  });
}

/** Bars step back where something else must be read across them. */
function barColour({ series, look }: Plot, { colour, from }: Series): string {
  const covered = series.some(({ kind }) => kind === 'line' || kind === 'points');
  const overlaid = series.filter((other) => other.from && other.from[0] === from?.[0]).length > 1;
  if (overlaid) return translucent(colour, 0.55);
  return blend(colour, look.palette.paper, covered ? 0.5 : 0.1);
}

function drawIntervals(pen: Pen, frame: Frame, { x, lower, upper, colour }: Series): void {
  if (!lower || !upper) return;
  const whiskers = [...x.keys()]
    .filter((i) => !Number.isNaN(x[i] + lower[i] + upper[i]))
    .map((i) => [frame.pixel(x[i], lower[i]), frame.pixel(x[i], upper[i])]);
  strokePaths(pen, whiskers, { colour: translucent(colour, 0.75), width: 1.5 });
}

/** The more crowded the plot, the smaller and fainter each dot, so that density still shows. */
function drawCloud(pen: Pen, frame: Frame, { x, y, colour }: Series): void {
  const { area } = frame;
  const areaPerDot = (area.width * area.height) / x.length;
  const radius = Math.max(0.6, Math.min(1.8, 0.25 * Math.sqrt(areaPerDot)));
  const opacity = Math.max(0.04, Math.min(0.65, areaPerDot / (8 * radius ** 2)));
  const pixels = new Float32Array(2 * x.length);
  for (let i = 0; i < x.length; i++) pixels.set(frame.pixel(x[i], y[i]), 2 * i);
  drawDots(pen, pixels, { area, radius, colour, opacity });
}

function drawRule(pen: Pen, frame: Frame, { axis, at, colour }: Rule): void {
  const { plot } = frame;

  const lines =
    axis === 'y'
      ? [frame.level(...frame.span, fractionAlong(plot.y, at))]
      : frame.placesOf(at).map((x) => [frame.pixelAt(x, 0), frame.pixelAt(x, 1)]);
  strokePaths(pen, lines, { colour, width: 1.25, dashes: PATTERNS[patternOf(axis)] });
}

/** A marked place on x must not be taken for an expected curve. */
function patternOf(axis: Rule['axis']): 'dots' | 'dashes' {
  return axis === 'x' ? 'dots' : 'dashes';
}
