import { expect, test } from 'vitest';
import { entropyCurve } from '../../../../app/analyses/hot-spots/entropy/analysis';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { projectOf, run } from '../../../support/projects';
import { eventsOf, times, total, town, townWith } from './town';

const planted = townWith(eventsOf([times(8, town.centre)]).xy);
const words = (text) => new Formatter().text(text);

test('gives the curve and the k of the method that it offers to run', async () => {
  const own = await run(entropyCurve, planted, { kMax: 12 });
  const { analysis, parameters } = own.result.actions[0].run as any;
  const offered = await run(hotSpots, planted, { ...parameters, simulations: 0 });
  expect([analysis, offered.parameters.method]).toEqual(['hot-spots', 'neighbours']);
  expect(own.tables.entropy).toEqual(offered.tables.entropy);
  expect(own.summary).toContain(`suggests k = ${offered.values.k}.`);
  expect(own.result.views.map(({ id }) => id).join(' ')).toBe(
    'entropy volumes volumes-1 volumes-2 volumes-3 volumes-4 volumes-7 volumes-12',
  );
});

test('each histogram counts the volumes of its own k', async () => {
  // On one straight street, a volume is the part of it within the distance to the k-th neighbour.
  const random = randomStream(1);
  const places = Array.from({ length: 150 }, (_, i) => (i < 90 ? 1000 : 10_000) * random());
  const project = projectOf({
    streets: [[0, 0, 10_000, 0]],
    events: places.flatMap((x) => [x, 0]),
  });
  const { tables } = await run(hotSpots, project, { histograms: [9, 3], simulations: 0 });
  for (const k of [3, 9]) {
    const volumes = places.map((x) => {
      const reach = places.map((other) => Math.abs(other - x)).sort((a, b) => a - b)[k];
      return Math.min(10_000, x + reach) - Math.max(0, x - reach);
    });
    const { from, to, events, feature, clutter } = tables[`histogram${k}`];
    expect(events).toEqual(
      from.map((low, i) => volumes.filter((v) => v >= low && v < to[i]).length),
    );
    expect(total(events)).toBe(150);
    // 90 events, and a tenth of the other 60, are on the crowded kilometre.
    expect(Math.abs(total(feature) - 96)).toBeLessThan(12);
    expect(Math.abs(total(clutter) - 54)).toBeLessThan(12);
  }
});

test('refuses a histogram beyond the curve', async () => {
  await expect(run(entropyCurve, planted, { kMax: 5, histograms: [6] })).rejects.toMatchObject({
    code: 'bad-parameter',
  });
});

test('beside labelled streets, the charts name their own method and quote no rate', async () => {
  const { result } = await run(hotSpots, planted, { method: 'streets', kMax: 8, simulations: 0 });
  const charts = result.views.filter(({ kind }) => kind === 'chart') as any[];
  expect(charts.map(({ id }) => id)).toEqual(['entropy', 'volumes']);
  for (const { title, marks } of charts) {
    expect(words(title)).toContain('did not make this map');
    expect(marks.map(({ label }) => words(label)).join()).not.toContain('/km');
  }
});
