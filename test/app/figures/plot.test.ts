import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { ENGLISH, Formatter } from '../../../app/base/text/formatter';
import { columnTexts } from '../../../app/figures/cell-text';
import { drawChart } from '../../../app/figures/chart';
import { departuresOf } from '../../../app/figures/departures';
import { figureTable } from '../../../app/figures/figure-table';
import { PALETTES } from '../../../app/figures/palette';
import { plotOf } from '../../../app/figures/plot';
import { readoutAt, stopsOf } from '../../../app/figures/probe';
import { rowsIn, spanBetween } from '../../../app/figures/selection';
import { column, textColumn } from '../../../app/plugin/result';
import { measuringPen } from '../../../native/figures/fonts';
import { SvgPen } from '../../../native/figures/svg-pen';
import { gallery } from '../../support/gallery';

const { views, tables } = gallery();
const format = new Formatter();
const figureOf = (id, more = {}, reader = format) => ({
  view: views.find((view) => view.id === id),
  tables,
  look: { palette: PALETTES.light, format: reader },
  ...more,
});
const SMALL = { width: 420, height: 220 };
const highest = ({ x, y }, below) => {
  const shown = [...x.keys()].filter((i) => x[i] >= 0 && x[i] < below);
  return x[shown.reduce((best, i) => (y[i] > y[best] ? i : best))];
};

describe('plots', () => {
  it('convert lengths to the reader’s units', () => {
    const plot = plotOf(
      figureOf('envelope', {}, new Formatter({ ...ENGLISH, system: 'imperial' })),
    );
    expect(plot.x.title).toBe('Distance (ft)');
    expect(plot.x.max).toBeCloseTo(1000 / 0.3048, 9);
  });

  it('subtract the baseline from curves and band alike', () => {
    const [band, expected, observed] = plotOf(figureOf('envelope', { relative: true })).series;
    expect(new Set(expected.y)).toEqual(new Set([0]));
    expect(band.upper[10]).toBeCloseTo(30, 9);
    expect(observed.y[13]).toBeCloseTo(170 * Math.sin(1), 9);
  });

  it.each([
    [90, 30],
    [100, 40],
  ])('with north at %d°, show an angle of 60° at bearing %d°', (north, bearing) => {
    const plot = plotOf(figureOf('rose', {}, new Formatter(ENGLISH, { unit: 'm', north })));
    expect(highest(plot.series[1], 180)).toBe(bearing);
  });

  it('close a curve of bearings at north', () => {
    const { x, y } = plotOf(figureOf('rose', { flat: true })).series[1];
    expect([x[0] <= 0, x.at(-1) >= 360, y.some(Number.isNaN)]).toEqual([true, true, false]);
    expect(y[x.indexOf(360)]).toBe(y[x.indexOf(0)]);
  });

  it('mirror a rose of axes', () => {
    const { x, y } = plotOf(figureOf('sectors')).series[0];
    expect(y[x.indexOf(215)]).toBeGreaterThan(10);
    expect(y[x.indexOf(215)]).toBe(y[x.indexOf(35)]);
  });

  it('find where a curve crosses out of its band and back', () => {
    const [x, y, lower, upper] = [
      [0, 1, 2, 3, 4, 5],
      [0, 3, 1, -1, -2, NaN],
      Array(6).fill(-1),
      Array(6).fill(1.5),
    ];
    expect(departuresOf({ kind: 'band', x, y, lower, upper } as any)).toEqual([
      { side: 'above', x: [0.5, 1, 1.75], curve: [1.5, 3, 1.5], edge: [1.5, 1.5, 1.5] },
      { side: 'below', x: [3, 4], curve: [-1, -2], edge: [-1, -1] },
    ]);
  });
});

describe('layout', () => {
  it('puts north up and east to the right, on a round rose', () => {
    const frame = drawChart(measuringPen(), plotOf(figureOf('rose')), SMALL);
    const { centre, area } = frame;
    expect(area.width).toBeCloseTo(area.height, 6);
    expect(frame.pixelAt(0, 1)[1]).toBeCloseTo(area.top, 6);
    expect(frame.pixelAt(90, 1)[0]).toBeCloseTo(area.left + area.width, 6);
    expect(frame.xAt([centre[0] - 10, centre[1]])).toBe(270);
  });

  it.each([SMALL, { width: 300, height: 600 }])('keeps units equal on both axes in %o', (size) => {
    const frame = drawChart(measuringPen(), plotOf(figureOf('fry')), size);
    const [origin, corner] = [frame.pixel(0, 0), frame.pixel(50, 50)];
    expect(corner[0] - origin[0]).toBeCloseTo(origin[1] - corner[1], 0);
  });

  it.each(views.map(({ id }) => id))('draws %s with no rows, one row and no values', (id) => {
    const cuts = [
      (values) => values.slice(0, 0),
      (values) => values.slice(0, 1),
      (values) => (Array.isArray(values) ? values : values.map(() => NaN)),
    ];
    const empty = cuts.map((cut) => {
      const few = Object.entries<any>(tables).map(([name, table]) => [
        name,
        { ...table, columns: table.columns.map((one) => ({ ...one, values: cut(one.values) })) },
      ]);
      const pen = new SvgPen('clip');
      const plot = plotOf(figureOf(id, { tables: Object.fromEntries(few) }));
      drawChart(pen, plot, SMALL);
      for (const stop of stopsOf(plot)) readoutAt(plot, stop);
      expect(pen.markup()).not.toMatch(/NaN|Infinity|undefined/);
      return pen.markup().includes('No values to show');
    });
    expect(empty).toEqual([true, false, true]);
  });
});

// Tooltips and selections are placed by the frame, and marks by Chart.js.
describe('marks lie where the frame has their values', () => {
  it.each([
    ['years', 'a bar', [0, 1370], [0, 1430]],
    ['histogram', 'a bin on a log axis', [157, 750], [164, 750]],
    ['periods', 'the second bar of a pair', [0.2, 21], [0.2, 23]],
    ['envelope', 'a band', [840, 780], [840, 690]],
    ['sectors', 'a sector', [35, 9.6], [35, 10.5]],
    ['rose', 'a band on a rose', [115, 1.24], [115, 1.37]],
  ])('%s: %s', (id, _, inside, outside) => {
    const pen = createCanvas(1600, 1200).getContext('2d');
    pen.scale(2, 2);
    const frame = drawChart(pen, plotOf(figureOf(id)), { width: 800, height: 600 });
    const painted = ([x, y]) => {
      const [across, down] = frame.pixel(x, y);
      return pen.getImageData(2 * across, 2 * down, 1, 1).data[3] > 0;
    };
    expect([inside, outside].map(painted as any)).toEqual([true, false]);
  });
});

describe('selecting', () => {
  it('gives each row to exactly one bin, the last included', () => {
    const figure = figureOf('histogram');
    const plot = plotOf(figure);
    const picked = stopsOf(plot).map((stop) => [...rowsIn(figure, plot, stop).events]);
    expect(picked).toEqual([[0, 1], [2], [3], [4], [], [], [5], [6]]);
  });

  it('goes the short way round a rose, and the stated way when it is flat', () => {
    const between = (flat) => {
      const figure = figureOf('rose', { flat });
      const plot = plotOf(figure);
      const [a, b] = [350, 30].map((bearing) => stopsOf(plot).find(({ x }) => x === bearing));
      return [...rowsIn(figure, plot, spanBetween(plot, a, b)).events];
    };
    expect(between(false)).toEqual([1, 2, 3, 4]);
    expect(between(true)).toEqual([0, 1, 4, 5, 6]);
  });

  it('takes both ends of an axis', () => {
    const figure = figureOf('sectors');
    expect([...rowsIn(figure, plotOf(figure), { from: 30, to: 40 }).events]).toEqual([1, 6]);
  });
});

describe('numbers', () => {
  /** The labels up the side of a small chart of these values. */
  const labels = (values, more = {}) => {
    const [min, max] = [values.find((value) => value || !('log' in more)), values.at(-1)];
    const view = {
      kind: 'chart',
      table: 'few',
      x: { label: '', unit: 'none', column: 'name' },
      y: { label: '', unit: 'none', min, max, ...more },
      marks: [{ kind: 'points', y: 'y' }],
    };
    const names = textColumn('name', '', Array(values.length).fill(''));
    const few = { columns: [names, column('y', '', 'none', values)] };
    const pen = new SvgPen('clip');
    drawChart(pen, plotOf(figureOf('', { view, tables: { few } })), SMALL);
    return [...pen.markup().matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  };

  it('on an axis differ from each other, and are round', () => {
    expect(labels([0.9999, 1.0021])).toEqual(['1', '1.0005', '1.001', '1.0015', '1.002']);
    expect(labels([0, 2])).toEqual(['0', '1', '2']);
    expect(labels([0, 0.5, 2000], { log: true })).toEqual(['1', '10', '100', '1,000']);
    expect(labels([-2e6, 2e6])).toEqual([
      '−2 million',
      '−1 million',
      '0',
      '1 million',
      '2 million',
    ]);
  });

  it('in a column share their decimals, and never round to nothing', () => {
    const texts = (unit, values) =>
      columnTexts(column('a', '', unit, values), values.length, format);
    expect(texts('none', [130, 38.44, 5.66, NaN])).toEqual(['130.0', '38.4', '5.7', '–']);
    expect(texts('count', [3, 12])).toEqual(['3', '12']);
    expect(texts('none', [250, 120, 0.04])).toEqual(['250', '120', '0.04']);
  });

  it('of a figure come from all its tables', () => {
    const { columns } = figureTable(figureOf('fry').view, tables);
    expect(columns.map(({ id }) => id)).toEqual(['x', 'y', 'ellipse.x', 'ellipse.y']);
    expect([columns[2].values[0], columns[2].values[61]]).toEqual([22, NaN]);
  });
});
