import {
  BasicPlatform,
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
} from 'chart.js';
import type { ChartConfiguration, ChartDataset, ChartItem, Plugin } from 'chart.js';
import { axisOptions } from './axes';
import { Frame, onDisc } from './frame';
import { drawCells, drawColourBar } from './heat-map';
import { drawJunction } from './junction-drawing';
import { PATTERNS } from './legend';
import { marginsOf } from './margins';
import { CLOUD, drawMarks } from './marks';
import { clipped, type Box, type Pen, type Size } from './pen';
import type { Plot } from './plot';
import { drawRingLabels, drawRoseGrid } from './rose';
import { fractionAlong } from './scale';
import type { Series } from './series';

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale);

/**
 * Draws a plot from the pen's origin, on any canvas: the window's, a PNG, an SVG or a PDF page.
 * Chart.js lays out the axes and draws lines and points; one plugin draws the rest.
 */
export function drawChart(pen: Pen, plot: Plot, size: Size): Frame {
  if (plot.junction) {
    drawJunction(pen, plot.junction, size, plot.look);
    return new Frame(plot, { left: 0, top: 0, ...size });
  }
  const margins = marginsOf(pen, plot, size);
  const padding = { ...margins.padding };
  let settled = false;
  const configuration: ChartConfiguration<'scatter'> = {
    type: 'scatter',
    platform: BasicPlatform,
    data: { datasets: plot.series.flatMap((series) => datasetOf(series, plot)).reverse() },
    options: {
      responsive: false,
      animation: false,
      events: [],
      devicePixelRatio: 1,
      layout: { padding, autoPadding: false },
      scales: axisOptions(pen, plot, { ...size, height: size.height - padding.top }),
    },
    plugins: [{ ...marksPlugin(pen, plot), beforeRender: () => settled }],
  };
  pen.save();
  const chart = new Chart(borrowed(pen, size), configuration);
  // Labels claim their room only once they are laid out, so the proportions take a second try.
  for (let pass = 0; pass < 2 && (plot.equalAxes || plot.layout === 'polar'); pass++) {
    const [across, down] = excess(plot, areaOf(chart));
    for (const side of ['left', 'right'] as const) padding[side] += across / 2;
    for (const side of ['top', 'bottom'] as const) padding[side] += down / 2;
    chart.update();
  }
  settled = true;
  chart.render();
  const frame = new Frame(plot, areaOf(chart));
  chart.destroy();
  margins.draw(frame);
  pen.restore();
  return frame;
}

function marksPlugin(pen: Pen, plot: Plot): Plugin<'scatter'> {
  const polar = plot.layout === 'polar';
  return {
    id: 'marks',
    beforeDatasetsDraw(chart) {
      const frame = new Frame(plot, areaOf(chart));
      const { area } = frame;
      pen.save();
      if (polar) drawRoseGrid(pen, frame);
      if (plot.cells) drawColourBar(pen, frame, plot.cells);
      clipped(pen, polar ? grown(area, 3) : area, () => {
        if (plot.cells) drawCells(pen, frame, plot.cells);
        drawMarks(pen, frame);
      });
      pen.restore();
    },
    afterDatasetsDraw(chart) {
      if (polar) drawRingLabels(pen, new Frame(plot, areaOf(chart)));
    },
  };
}

function datasetOf(series: Series, plot: Plot): ChartDataset<'scatter'>[] {
  const { kind, colour, dashed } = series;
  const line = kind === 'line';
  if (!line && (kind !== 'points' || series.x.length > CLOUD)) return [];
  const data = Array.from(series.x, (x, i) => pointOf(plot, x, series.y[i]));
  const missing = (i: number): boolean => !data[i] || Number.isNaN(data[i].x + data[i].y);
  const radius = data.length > 60 ? 2 : 3;
  return [
    {
      label: series.name,
      data,
      showLine: line,
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: !line ? 0 : dashed || plot.series.length > 5 ? 1.5 : 2,
      // With no pattern at all, Chart.js merges points by pixel column, which makes steep curves ragged.
      borderDash: dashed ? PATTERNS.dashes : [0],
      borderJoinStyle: 'round',
      // A value between two gaps has no line to show it.
      pointRadius: line ? data.map((_, i) => (missing(i - 1) && missing(i + 1) ? 1.5 : 0)) : radius,
      clip: line ? 1 : radius + 1,
    },
  ];
}

function pointOf(plot: Plot, x: number, y: number): { x: number; y: number } {
  if ((plot.y.log && y <= 0) || (plot.x.log && x <= 0) || Number.isNaN(x + y))
    return { x: NaN, y: NaN };
  if (plot.layout === 'upright') return { x, y };
  const [across, up] = plot.layout === 'polar' ? onDisc(x, fractionAlong(plot.y, y)) : [y, x];
  return { x: across, y: up };
}

/** The width and height to give up for a round rose, or for equal units on both axes. */
function excess({ layout, x, y }: Plot, { width, height }: Size): [number, number] {
  const aspect = layout === 'polar' ? 1 : (x.max - x.min) / (y.max - y.min);
  return [Math.max(0, width - height * aspect), Math.max(0, height - width / aspect)];
}

function areaOf({ chartArea: { left, top, right, bottom } }: Pick<Chart, 'chartArea'>): Box {
  return { left, top, width: right - left, height: bottom - top };
}

function grown({ left, top, width, height }: Box, by: number): Box {
  return { left: left - by, top: top - by, width: width + 2 * by, height: height + 2 * by };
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
