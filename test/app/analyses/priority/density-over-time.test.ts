import { max, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { density } from '../../../../app/analyses/priority/density/analysis';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { depictMap } from '../../../../app/figures/map/depict';
import { PALETTES } from '../../../../app/figures/palette';
import { resultSymbology } from '../../../../app/figures/symbology';
import { atFrame } from '../../../../app/plugin/views';
import * as stored from '../../../../app/project/run-schema';
import { partInPeriod } from '../../../../app/stats/density/time-kernel';
import { projectOf, run } from '../../../support/projects';

const DAY = 86_400_000;
const [START, END] = [Date.UTC(2021, 0), Date.UTC(2022, 0)];
const random = randomStream(1);
const gauss = (gap, width) =>
  Math.exp(-((gap / width) ** 2) / 2) / (width * Math.sqrt(2 * Math.PI));
const road = (xs, field) =>
  projectOf({
    streets: [[0, 0, 3000, 0]],
    events: xs.flatMap((x) => [x, 0]),
    eventFields: [{ ...field, values: Float64Array.from(field.values) }],
  });
const dated = (xs, values) => road(xs, { type: 'date', name: 'date', hasTime: false, values });
const play = (project, parameters = {}) =>
  run(density, project, { bandwidth: 100, overTime: true, ...parameters });
const format = new Formatter();
const namesOf = ({ tables }) => tables.periods.period.map((name) => format.text(name));

describe('density over time', () => {
  // The events drift east through the year.
  const days = [0, 364, ...range(198).map(() => Math.floor(365 * random()))];
  const xs = days.map((day) => 1000 + 2 * day + 200 * random());
  const drifting = dated(
    xs,
    days.map((day) => START + day * DAY),
  );

  it('agrees with a direct sum over events and days', async () => {
    const { tables } = await play(drifting, { period: 'month', timeBandwidth: 1.5 });
    const width = (1.5 * 365.25) / 12;
    let at = 0;
    const middles = Array.from(tables.pieces.length, (each: number) => (at += each) - each / 2);
    for (const month of [0, 5, 11]) {
      const [from, to] = [month, month + 1].map((m) => (Date.UTC(2021, m) - START) / DAY);
      const perDay = days.map((day) => {
        const mirrored = [day + 0.5, -day - 0.5, 730 - day - 0.5];
        const inMonth = sum(range(from + 0.5, to), (t) =>
          sum(mirrored, (m) => gauss(t - m, width)),
        );
        return inMonth / (to - from);
      });
      const direct = middles.map(
        (x) => 1000 * 365 * sum(xs, (own, i) => perDay[i] * gauss(x - own, 100)),
      );
      const ours = tables.pieces[`period${month + 1}`];
      expect(max(direct, (value, p) => Math.abs(ours[p] - value)) / max(direct)).toBeLessThan(1e-3);
    }
  });

  it.each([
    { method: 'convolution' },
    { method: 'heat' },
    { method: 'equal-split', adaptive: true },
    { timeBandwidth: 0.01 },
    { timeBandwidth: 8 },
    { timeBandwidth: 1e6 },
  ])('adds up to the whole density with %o', async (parameters) => {
    const { pieces, periods } = (await play(drifting, parameters)).tables;
    const added = pieces.density.map((_, p) =>
      sum(periods.duration, (years: number, i) => years * pieces[`period${i + 1}`][p]),
    );
    expect(sum(periods.total)).toBeCloseTo(200, 5);
    expect(sum(added, (each: number, p) => (each * pieces.length[p]) / 1000)).toBeCloseTo(200, 4);
    expect(max(added, (each: number, p) => Math.abs(each - pieces.density[p]))).toBeLessThan(1e-3);
  });

  it('shows a steady rate as steady, up to the ends and across years with no records', async () => {
    const steady = [2018, 2021].flatMap((year) => range(365).map((d) => Date.UTC(year, 0, 1 + d)));
    const outcome = await play(
      dated(
        steady.map(() => 1500),
        steady,
      ),
      { period: 'quarter' },
    );
    expect(namesOf(outcome).slice(3, 5)).toEqual(['Q4 2018', 'Q1 2021']);
    expect(outcome.tables.periods.peak).toHaveLength(8);
    for (const peak of outcome.tables.periods.peak) {
      expect(peak / outcome.values.peak).toBeCloseTo(1, 6);
    }
  });

  it('has a time kernel whose standard deviation is the bandwidth', () => {
    const records = { start: -100, end: 100 };
    expect(partInPeriod(3, { start: -2, end: 8 }, records, 5)).toBeCloseTo(0.682689, 6);
  });

  it('gives a storable map whose frames keep the classes and heading of the whole', async () => {
    const { result } = await play(drifting);
    expect(stored.result.parse(result).views).toEqual(result.views);
    const [view]: any[] = result.views;
    const drawn = [undefined, 0, 3].map((frame) =>
      resultSymbology(result.tables.pieces, atFrame(view, frame).style, {
        palette: PALETTES.light,
        format,
      }),
    );
    const legends = drawn.map(({ title, classes }) => [
      title,
      ...classes.map(({ label }) => label),
    ]);
    expect(legends[0]).toHaveLength(6);
    expect(legends).toEqual([legends[0], legends[0], legends[0]]);
    expect(drawn[1].classOf).not.toEqual(drawn[2].classOf);
    expect(format.text(atFrame(view, 3).title)).toBe('Density along the streets: Q4 2021');
  });

  it('is drawn without the events, most of which belong to other periods', async () => {
    const kindsDrawn = ({ result }) =>
      depictMap(
        { ...drifting, result, view: atFrame(result.views[0], 0) },
        { palette: PALETTES.light, format },
      ).map(({ geometry }) => geometry.kind);
    expect(kindsDrawn(await play(drifting))).toEqual(['lines', 'lines']);
  });

  it('counts the events that have no date, and keeps them in the whole', async () => {
    const times = days.map((day, i) => (i % 20 === 5 ? NaN : START + day * DAY));
    const { notices, tables, values } = await play(dated(xs, times));
    expect(notices['events-in-no-period']).toBe(10);
    expect(sum(tables.periods.total)).toBeCloseTo(190, 5);
    expect(values.total).toBeCloseTo(200, 8);
  });

  it('warns of a suspect pile that is the peak of one period alone', async () => {
    const project = dated(
      [...xs.map((x) => 1000 + x / 10), ...range(40).map(() => 2500)],
      [...days, ...range(40).map(() => 20)].map((day) => START + day * DAY),
    );
    const code = 'site-rests-on-one-point';
    expect((await run(density, project, { bandwidth: 100 })).notices).not.toHaveProperty(code);
    expect((await play(project, { period: 'month' })).notices[code]).toBe(1);
  });

  it('starts weeks on Mondays, and names the part that the records cover', async () => {
    const names = namesOf(await play(drifting, { period: 'week' }));
    expect(names).toHaveLength(53);
    expect(names.slice(0, 2)).toEqual([
      'Jan 1, 2021 to Jan 3, 2021',
      'Jan 4, 2021 to Jan 10, 2021',
    ]);
  });

  it.each([
    ['year', 2015, 'perYear'],
    ['month', 1, 'perPeriod'],
  ])('plays a field of whole numbers: %s', async (name, first, column) => {
    const values = xs.map((_, i) => first + (i % 4));
    const outcome = await play(road(xs, { type: 'number', name, values }));
    expect(namesOf(outcome)).toEqual(range(first, first + 4).map(String));
    for (const total of outcome.tables.periods.total) expect(total).toBeCloseTo(50, 5);
    expect(outcome.result.views[0]).toMatchObject({ style: { column } });
    expect(sum(outcome.tables.pieces[column])).toBeCloseTo(sum(outcome.tables.pieces.density) / 4);
  });

  it('is offered where there are periods to play', async () => {
    const offers = async (project) =>
      (await run(density, project)).result.actions.map(({ label }) => label);
    expect(await offers(drifting)).toContain('Play over time');
    expect(
      await offers(
        dated(
          xs,
          xs.map(() => END),
        ),
      ),
    ).not.toContain('Play over time');
  });

  it.each([
    ['no-dates', road(xs, { type: 'number', name: 'speed', values: xs }), {}],
    ['one-period', drifting, { period: 'year' }],
    ['too-many-periods', drifting, { period: 'day' }],
    [
      'period-needs-dates',
      road(xs, { type: 'number', name: 'month', values: days }),
      { period: 'week' },
    ],
  ])('refuses with %s', async (code, project, parameters) => {
    await expect(play(project, parameters)).rejects.toMatchObject({ code });
  });
});
