import type { ChartOptions, ScaleOptions, ScriptableScaleContext } from 'chart.js';
import { COLOUR_BAR } from './heat-map';
import { SMALL_TYPE } from './legend';
import { blend } from './palette';
import { FONT_FAMILY, setFont, shorten, wrap, type Pen, type Size } from './pen';
import type { Plot } from './plot';
import { fractionAlong, type Scale } from './scale';
import { tickOptions } from './ticks';

export const SMALL_FONT = { family: FONT_FAMILY, size: SMALL_TYPE };

/** Chart.js's scales for a plot. The marks of a rose lie on hidden axes, over a radial scale. */
export function axisOptions(pen: Pen, plot: Plot, size: Size): ChartOptions['scales'] {
  if (plot.layout === 'polar') {
    const hidden = { type: 'linear', display: false } as const;
    return { x: { ...hidden }, y: { ...hidden }, r: radialAxis(plot) };
  }
  const [across, up] = plot.layout === 'sideways' ? [plot.y, plot.x] : [plot.x, plot.y];
  return {
    x: axisOf(pen, plot, across, { size, position: 'bottom' }),
    y: axisOf(pen, plot, up, { size, position: 'left' }),
    ...(plot.cells && { colour: axisOf(pen, plot, plot.cells.scale, { size, position: 'right' }) }),
  };
}

function axisOf(
  pen: Pen,
  plot: Plot,
  scale: Scale,
  { size, position }: { size: Size; position: 'bottom' | 'left' | 'right' },
): ScaleOptions {
  const { palette, format } = plot.look;
  const upright = position !== 'bottom';
  const ofColours = position === 'right';
  const across = plot.equalAxes ? Math.min(size.width, size.height) / 65 : size.width / 85;
  const count = upright ? Math.max(4, size.height / 58) : across;
  setFont(pen, SMALL_FONT);
  const names = scale.names?.map((name, _, { length }) =>
    shorten(pen, name, upright ? 0.4 * size.width : Math.max(48, (0.85 * size.width) / length - 6)),
  );
  const ticked = tickOptions({ ...scale, names }, count, format);
  const titleLength = upright ? size.height - 44 : size.width - 60;
  const [first = '', ...rest] = wrap(pen, scale.title, titleLength);
  const line = blend(palette.grid, palette.faintInk, 0.45);
  const gridded = !plot.cells && (scale === plot.y || plot.equalAxes || scale.period !== undefined);
  return {
    type: scale.log ? 'logarithmic' : 'linear',
    position,
    min: scale.min,
    max: scale.max,
    offset: false,
    reverse: upright && names !== undefined,
    ...ticked,
    // With a colour bar, each side would get a quarter of a square plot: too little for long labels.
    beforeFit: (axis) => void (plot.cells && upright && (axis.maxWidth = size.width / 2)),
    title: {
      // Names say what they are.
      display: !(names && upright),
      text: rest.length > 0 ? [first, shorten(pen, rest.join(' '), titleLength)] : first,
      color: palette.faintInk,
      font: SMALL_FONT,
      padding: upright ? { top: 0, bottom: 6 } : { top: 3, bottom: 0 },
    },
    ticks: {
      ...ticked.ticks,
      color: names ? palette.ink : palette.faintInk,
      font: SMALL_FONT,
      padding: 3,
      maxRotation: 0,
      autoSkipPadding: upright ? 0 : 6,
    },
    grid: {
      offset: false,
      drawOnChartArea: gridded,
      color: ({ tick }: ScriptableScaleContext) => (tick?.value === 0 ? line : palette.grid),
      // The colour bar stands where its ticks would.
      tickLength: ofColours ? COLOUR_BAR.gap + COLOUR_BAR.width + 2 : 4,
      tickColor: names || ofColours || (gridded && upright) ? 'transparent' : line,
    },
    border: { display: !ofColours && (scale === plot.x || !gridded), color: line },
  };
}

/** Its spokes are the chart's labels. Its rings are placed as fractions, which suits logarithms too. */
function radialAxis({ y, look }: Plot): ScaleOptions<'radialLinear'> {
  const { palette, format } = look;
  const ticked = tickOptions(y, 3, format);
  const cardinal = ({ index }: { index: number }): boolean => index % 2 === 0;
  return {
    type: 'radialLinear',
    min: y.min,
    max: y.max,
    ...ticked,
    afterTickToLabelConversion(axis) {
      const rings = axis.ticks.flatMap(({ value, label }) => {
        const share = fractionAlong(y, value);
        return share > 0.08 && share < 0.93
          ? { label, value: y.min + share * (y.max - y.min) }
          : [];
      });
      axis.ticks = [{ value: y.min, label: '' }, ...rings, { value: y.max, label: '' }];
    },
    ticks: {
      ...ticked.ticks,
      z: 1,
      maxTicksLimit: 5,
      color: palette.faintInk,
      font: { ...SMALL_FONT, size: SMALL_TYPE - 1 },
      showLabelBackdrop: false,
      // Or the scale keeps room beyond its rim for a label that is not there.
      backdropPadding: -5,
      textStrokeColor: palette.paper,
      textStrokeWidth: 2.5,
    },
    grid: {
      circular: true,
      color: ({ tick }) => blend(palette.grid, palette.faintInk, tick?.value === y.max ? 0.35 : 0),
    },
    angleLines: { color: palette.grid },
    pointLabels: {
      padding: 4,
      color: (spoke) => (cardinal(spoke) ? palette.ink : palette.faintInk),
      font: (spoke) => ({ ...SMALL_FONT, ...(cardinal(spoke) ? { weight: 600 } : { size: 9.5 }) }),
    },
  };
}
