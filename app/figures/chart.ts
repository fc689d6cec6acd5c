import {
  BarController,
  BarElement,
  BasicPlatform,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  RadialLinearScale,
  ScatterController,
  type ChartDataset,
  type ChartItem,
} from 'chart.js';
import { range } from 'd3-array';
import { axisOptions } from './axes';
import { Frame } from './frame';
import { drawCells } from './heat-map';
import { drawJunction } from './junction-drawing';
import { keyOptions } from './key';
import { SMALL_TYPE } from './legend';
import { datasetsOf, drawClouds } from './marks';
import { write, type Box, type Pen, type Size } from './pen';
import type { Plot } from './plot';
import { compassPoint } from './scale';

Chart.register(BarController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, RadialLinearScale, Filler, Legend);

/**
 * Draws a plot from the pen's origin, on any canvas: the window's, a PNG, an SVG or a PDF page.
 * Chart.js draws it all, but for the cells of a heat map and for clouds of points.
 */
export function drawChart(pen: Pen, plot: Plot, size: Size): Frame {
  const { palette, format } = plot.look;
  if (plot.junction) {
    drawJunction(pen, plot.junction, size, plot.look);
    return new Frame(plot, { left: 0, top: 0, ...size });
  }
  const polar = plot.layout === 'polar';
  const datasets = datasetsOf(plot);
  const legend = keyOptions(pen, plot, datasets, size);
  // A legend brings margins of its own.
  const keyed = legend?.display && legend.position === 'top';
  const padding = { left: 4, top: keyed ? -7 : 4, right: plot.cells ? 2 : 10, bottom: 4 };
  if (polar) Object.assign(padding, { left: 0, top: 2, right: 0, bottom: -2 });
  const compass = range(0, 360, 45).map((bearing) => compassPoint(bearing, format));
  let frame: Frame | undefined = undefined;
  pen.save();
  const chart: Chart = new Chart(borrowed(pen, size), {
    type: 'scatter',
    platform: BasicPlatform,
    data: { labels: compass, datasets: datasets as ChartDataset[] },
    options: {
      responsive: false,
      animation: false,
      events: [],
      devicePixelRatio: 1,
      layout: { padding, autoPadding: false },
      scales: axisOptions(pen, plot, { ...size, height: size.height - (keyed ? 27 : 10) }),
      plugins: { legend },
    },
    plugins: [
      {
        id: 'cells-and-clouds',
        beforeRender: () => frame !== undefined,
        beforeDatasetsDraw() {
          if (frame && plot.cells) drawCells(pen, frame, plot.cells);
          if (frame) drawClouds(pen, frame);
        },
      },
    ],
  });
  // Labels claim their room only once they are laid out, so the proportions take a second try.
  for (let pass = 0; pass < 2 && (plot.equalAxes || polar); pass++) {
    const [across, down] = excess(plot, areaOf(chart));
    for (const side of ['left', 'right'] as const) padding[side] += across / 2;
    for (const side of ['top', 'bottom'] as const) padding[side] += down / 2;
    chart.update();
  }
  frame = new Frame(plot, polar ? discOf(chart) : areaOf(chart));
  chart[polar ? 'update' : 'render']();
  chart.destroy();
  if (isEmpty(plot)) {
    const type = { size: SMALL_TYPE, colour: palette.faintInk, halo: palette.paper };
    write(pen, format.text('No values to show'), frame.centre, { ...type, align: 'center' });
  }
  pen.restore();
  return frame;
}

/** The width and height to give up for a round rose, or for equal units on both axes. */
function excess({ layout, x, y }: Plot, { width, height }: Size): [number, number] {
  // A rose has a little air on either side.
  const aspect = layout === 'polar' ? 1.04 : (x.max - x.min) / (y.max - y.min);
  return [Math.max(0, width - height * aspect), Math.max(0, height - width / aspect)];
}

function areaOf({ chartArea: { left, top, right, bottom } }: Chart): Box {
  return { left, top, width: right - left, height: bottom - top };
}

/** Finds the disc inside a rose's compass points, and makes it the unit circle of the hidden axes. */
function discOf(chart: Chart): Box {
  const { xCenter, yCenter, drawingArea: radius } = chart.scales.r as RadialLinearScale;
  const { left, top, right, bottom } = chart.chartArea;
  const { x = {}, y = {} } = chart.options.scales ?? {};
  Object.assign(x, { min: (left - xCenter) / radius, max: (right - xCenter) / radius });
  Object.assign(y, { min: (yCenter - bottom) / radius, max: (yCenter - top) / radius });
  return { left: xCenter - radius, top: yCenter - radius, width: 2 * radius, height: 2 * radius };
}

function isEmpty({ cells, series }: Plot): boolean {
  const values = [cells?.value, ...series.flatMap(({ y, upper }) => [y, upper])];
  return !values.some((some) => some?.some(Number.isFinite));
}

/** Chart.js expects a canvas of its own to size and clear. This one lends it part of ours. */
function borrowed(pen: Pen, size: Size): ChartItem {
  const canvas = { ...size, getContext: (): Pen => context };
  const nothing = (): void => undefined;
  const own = { canvas, clearRect: nothing, resetTransform: nothing, setTransform: nothing };
  const context = new Proxy(pen, {
    get(target, key): unknown {
      const member = Reflect.get(key in own ? own : target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
    set: (target, key, value) => Reflect.set(target, key, value),
  });
  return canvas as unknown as ChartItem;
}
