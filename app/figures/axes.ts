import type { ChartOptions } from 'chart.js';
import { SMALL_TYPE } from './legend';
import { blend } from './palette';
import { FONT_FAMILY, setFont, shorten, wrap, type Pen, type Size } from './pen';
import type { Plot } from './plot';
import { ticksOf, type Scale } from './scale';

type Scales = NonNullable<ChartOptions<'scatter'>['scales']>;

/** Chart.js's scales for a plot. A rose lies on a hidden unit square. */
export function axisOptions(pen: Pen, plot: Plot, size: Size): Scales {
  if (plot.layout === 'polar') {
    const hidden = { type: 'linear', display: false, min: -1, max: 1 } as const;
    return { x: hidden, y: hidden };
  }
  const [across, up] = plot.layout === 'sideways' ? [plot.y, plot.x] : [plot.x, plot.y];
  const width = plot.equalAxes ? Math.min(size.width, size.height) : size.width;
  return {
    x: axisOf(pen, plot, across, {
      size,
      upright: false,
      count: plot.equalAxes ? width / 65 : width / 85,
    }),
    y: axisOf(pen, plot, up, { size, upright: true, count: Math.max(4, size.height / 58) }),
  };
}

function axisOf(
  pen: Pen,
  plot: Plot,
  scale: Scale,
  { size, upright, count }: { size: Size; upright: boolean; count: number },
): Scales[string] {
  const { palette, format } = plot.look;
  const { min, max, names, log } = scale;
  const ticks = ticksOf(scale, count, format);
  const font = { family: FONT_FAMILY, size: SMALL_TYPE };
  setFont(pen, font);
  const widestLabel = upright
    ? 0.4 * size.width
    : Math.max(48, (0.85 * size.width) / ticks.length - 6);
  const labels = new Map(
    ticks.map(({ value, label }) => [value, names ? shorten(pen, label, widestLabel) : label]),
  );
  const titleLength = upright ? size.height - 44 : size.width - 60;
  const [first = '', ...rest] = wrap(pen, scale.title, titleLength);
  const line = blend(palette.grid, palette.faintInk, 0.45);
  const gridded = !plot.cells && (scale === plot.y || plot.equalAxes || scale.period !== undefined);
  return {
    type: log ? 'logarithmic' : 'linear',
    min,
    max,
    reverse: upright && names !== undefined,
    afterBuildTicks: (axis: { ticks: { value: number }[] }) => {
      axis.ticks = ticks.map(({ value }) => ({ value }));
    },
    title: {
      // Names say what they are.
      display: !(names && upright),
      text: rest.length > 0 ? [first, shorten(pen, rest.join(' '), titleLength)] : first,
      color: palette.faintInk,
      font,
      padding: upright ? { top: 0, bottom: 6 } : { top: 3, bottom: 0 },
    },
    ticks: {
      callback: (value: number | string) => labels.get(Number(value)),
      color: names ? palette.ink : palette.faintInk,
      font,
      padding: 3,
      maxRotation: 0,
      autoSkipPadding: upright ? 0 : 6,
    },
    grid: {
      drawOnChartArea: gridded,
      color: ({ tick }: { tick?: { value: number } }) => (tick?.value === 0 ? line : palette.grid),
      tickLength: 4,
      tickColor: names || (gridded && upright) ? 'transparent' : line,
    },
    border: { display: scale === plot.x || !gridded, color: line },
  };
}
