import type { ChartOptions, LegendItem } from 'chart.js';
import { SMALL_FONT } from './axes';
import type { Dataset } from './marks';
import { setFont, wrap, type Pen, type Size } from './pen';
import type { Plot } from './plot';

const SYMBOL = 16;
/** The least, for a key beside the plot. */
const KEY_WIDTH = 150;
/** Every symbol is as wide as a line, so a dot is the one round dash in the middle of one. */
const DOT = { lineWidth: 6, lineCap: 'round', lineDash: [0.02, SYMBOL], lineDashOffset: 8 };

/** Chart.js's legend: beside a round or square plot where there is room, or else across the figure. */
export function keyOptions(
  pen: Pen,
  plot: Plot,
  datasets: Dataset[],
  size: Size,
): NonNullable<ChartOptions['plugins']>['legend'] {
  const { palette, format } = plot.look;
  const polar = plot.layout === 'polar';
  const spare = size.width - size.height + (polar ? 30 : 20);
  const beside = (polar || plot.equalAxes) && spare >= KEY_WIDTH;
  const maxWidth = beside ? spare : size.width;
  setFont(pen, SMALL_FONT);
  // Chart.js takes several lines, though its types do not say so.
  const linesOf = (...texts: string[]): string => {
    const lines = texts.flatMap((text) => wrap(pen, text, maxWidth - SYMBOL - 22));
    return (lines.length > 1 ? lines : texts[0]) as string;
  };
  const named = datasets.filter(({ label }) => label);
  const distinct = new Map(named.map((one) => [`${one.label} ${one.borderColor}`, one]));
  const items = [...distinct.values()].map((dataset) => ({
    text: linesOf(dataset.label ?? ''),
    fontColor: palette.ink,
    pointStyle: dataset.pointStyle ?? 'line',
    fillStyle: dataset.backgroundColor,
    strokeStyle: dataset.borderColor,
    lineWidth: dataset.borderWidth ?? 0,
    ...('showLine' in dataset && (dataset.showLine ? { lineDash: dataset.borderDash } : DOT)),
  })) as LegendItem[];
  const note = linesOf(plot.y.title, format.text('Bearings from true north'));
  if (polar) items.push({ text: note, pointStyle: false, fontColor: palette.faintInk });
  return {
    display: items.length > 0,
    position: beside ? 'right' : polar ? 'bottom' : 'top',
    align: beside || polar ? 'center' : 'start',
    maxWidth,
    labels: {
      generateLabels: () => items,
      font: SMALL_FONT,
      padding: polar ? 7 : 10,
      usePointStyle: true,
      pointStyleWidth: SYMBOL,
      boxHeight: 9,
    },
  };
}
