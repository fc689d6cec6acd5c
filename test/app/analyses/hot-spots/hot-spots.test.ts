import { describe, expect, test } from 'vitest';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { randomStream, shuffle } from '../../../../app/base/random';
import { pathsOf, rowCount } from '../../../../app/data/geometry';
import { labelByStreets } from '../../../../app/stats/hot-spots/by-streets';
import { patternOf } from '../../../../app/stats/hot-spots/pattern';
import { lengthOf, score } from '../../../support/planted';
import { gridPaths, inputsOf, projectOf, run } from '../../../support/projects';
import { eventsOf, METHODS, times, total, town, townWith } from './town';

const planted = eventsOf([times(8, town.centre)]);
const UNTESTED = { simulations: 0 };

describe.each(METHODS)('by %s', (method) => {
  const find = (project, more = {}, seed = 1) =>
    run(hotSpots, project, { method, simulations: 19, ...more }, seed);

  test('finds a planted hot spot and its two rates', async () => {
    const { values, tables, summary } = await find(townWith(planted.xy));
    const { tpr, accuracy } = score(tables.events.hotSpot, planted.truth);
    expect(tpr).toBeGreaterThan(0.85);
    expect(accuracy).toBeGreaterThan(0.85);
    expect(Math.abs(values.featureRate / 0.06 - 1)).toBeLessThan(0.25);
    expect(Math.abs(values.clutterRate / 0.0075 - 1)).toBeLessThan(0.25);
    expect(values.pValue).toBe(0.05);
    expect(summary).toContain(`${total(tables.events.hotSpot)} of ${planted.truth.length} events`);
  });

  test('on random events, seldom finds hot spots and otherwise labels none', async () => {
    let found = 0;
    for (let seed = 0; seed < 20; seed++) {
      const { values, tables, summary } = await find(
        townWith(eventsOf([], seed).xy.slice(0, 200)),
        { kMax: 10 },
        seed,
      );
      if (values.pValue <= 0.05) found++;
      else {
        expect(summary).toContain('No hot spot was found');
        expect(total(tables.events.hotSpot) + (tables.streets?.rank.length ?? 0)).toBe(0);
      }
    }
    // A test of the right size fails this 3 times in 1,000.
    expect(found).toBeLessThanOrEqual(4);
  });

  test.each([0, 5])(
    'with %i simulations, keeps its labels and calls them untested',
    async (simulations) => {
      const { tables, summary, notices } = await find(townWith(planted.xy), { simulations });
      expect(total(tables.events.hotSpot)).toBeGreaterThan(100);
      expect(summary).toMatch(/^Untested/);
      expect(notices).toHaveProperty('untested');
    },
  );

  test.each([1, 2])(
    'is unmoved by splitting, rotating, rescaling and reordering (seed %i)',
    async (seed) => {
      const random = randomStream(seed);
      const { xy } = eventsOf([times(4, town.centre)], seed);
      // Stacks, one of them on a junction.
      xy.push(...xy.slice(0, 20), ...xy.slice(0, 6));
      for (let i = 0; i < 5; i++) xy.push(town.network.nodeX[100], town.network.nodeY[100]);
      const [angle, scale] = [6 * random(), 0.5 + 3 * random()];
      const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
      const move = (x, y) => [cos * x - sin * y, sin * x + cos * y];
      const streets = Array.from({ length: rowCount(town.streets) }, (_, row) => {
        const [x0, y0, x1, y1] = pathsOf(town.streets, row)[0];
        const t = 0.1 + 0.8 * random();
        const cut = move(x0 + t * (x1 - x0), y0 + t * (y1 - y0));
        return [
          [...move(x0, y0), ...cut],
          [...move(x1, y1), ...cut],
        ];
      });
      const order = shuffle([...Array(xy.length / 2).keys()], random);
      const events = order.flatMap((event) => move(xy[2 * event], xy[2 * event + 1]));
      const before = await find(townWith(xy), UNTESTED);
      const after = await find(
        projectOf({ streets: shuffle(streets.flat(), random), events }),
        UNTESTED,
      );
      const was = (column) => order.map((event) => before.tables.events[column][event]);
      expect([...after.tables.events.hotSpot]).toEqual(was('hotSpot'));
      expect(after.values.k).toBe(before.values.k);
      expect((scale * after.values.featureRate) / before.values.featureRate).toBeCloseTo(1, 6);
      const worst = Math.max(
        ...was('probability').map((p, i) => Math.abs(p - after.tables.events.probability[i])),
      );
      expect(worst).toBeLessThan(1e-5);
    },
  );

  test('a large stack gets one label and does not hide the hot spot', async () => {
    const stack = Array(60).fill(planted.xy.slice(0, 2)).flat();
    const { tables, notices, values } = await find(townWith([...planted.xy, ...stack]), {
      ...UNTESTED,
      k: 10,
    });
    const { hotSpot, volume } = tables.events;
    expect([...volume.slice(-60)]).toEqual(Array(60).fill(0));
    expect([...hotSpot.slice(-60)]).toEqual(Array(60).fill(1));
    expect(score(hotSpot, planted.truth).tpr).toBeGreaterThan(0.8);
    expect(values.featureRate).toBeLessThan(0.2);
    // Two of the planted events happen to share a centimetre of street.
    expect(notices).toMatchObject({ 'stacks-spread': 63, 'stacks-affect-test': 61 });
  });

  test('events all at one place give finite numbers', async () => {
    const { values } = await find(townWith(Array(12).fill(planted.xy.slice(0, 2)).flat()));
    expect(Object.values(values).every(Number.isFinite)).toBe(true);
  });

  test.each([
    ['on one spot', () => [130, 100]],
    ['on three junctions', (i) => [100 * (i % 3), 100]],
    ['along one block', (i) => [101 + ((i * 61.8) % 98), 200]],
  ])('events all %s are a hot spot, though there is no clutter', async (_, place) => {
    const events = Array.from({ length: 60 }, (_, i) => place(i)).flat();
    const { values, tables } = await find(projectOf({ streets: gridPaths(5), events }));
    expect(values.pValue).toBe(0.05);
    expect(total(tables.events.hotSpot)).toBe(60);
  });

  test('tells three levels apart, and does not invent a third', async () => {
    const three = eventsOf([times(5, town.centre), times(30, town.core)]);
    const { tables } = await find(townWith(three.xy), { ...UNTESTED, k: 10, levels: 'auto' });
    expect(tables.levels.rate).toHaveLength(3);
    [1, 5, 34].forEach((ratio, level) =>
      expect(Math.abs(Math.log(tables.levels.rate[level] / (0.0075 * ratio)))).toBeLessThan(0.4),
    );
    expect([...tables.events.hotSpot]).toEqual(
      Array.from(tables.events.level, (level) => Number(level === 2)),
    );
    const two = await find(townWith(planted.xy), { ...UNTESTED, k: 10, levels: 'auto' });
    expect(two.values.levels).toBe(2);
  });

  test('exposure explains busy avenues, and leaves a hot spot on quiet streets', async () => {
    const traffic: any = town.streetFields[1];
    const isBusy = ({ row }) => traffic.values[row] > 2000;
    const avenues = { ...times(8, town.all.filter(isBusy)), feature: false };
    const exposure = { exposure: 'traffic', k: 10, kMax: 10 };
    const explained = townWith(eventsOf([avenues]).xy);
    expect((await find(explained, { k: 10, kMax: 10 })).values.pValue).toBe(0.05);
    expect((await find(explained, exposure)).summary).toContain('No hot spot was found');
    const quiet = town.centre.filter((segment) => !isBusy(segment));
    const { xy, truth } = eventsOf([avenues, times(8, quiet)]);
    const { tables, values } = await find(townWith(xy), exposure);
    const { tpr, fpr } = score(tables.events.hotSpot, truth);
    expect(tpr).toBeGreaterThan(0.8);
    expect(fpr).toBeLessThan(0.15);
    if (method === 'streets')
      expect(Math.abs(values.hotLength / lengthOf(quiet) - 1)).toBeLessThan(0.3);
  });
});

test('the line layer follows a thin corridor, and its rows add up', async () => {
  const { xy } = eventsOf([times(10, town.avenue)]);
  const { tables, values, result } = await run(hotSpots, townWith(xy), {
    method: 'streets',
    ...UNTESTED,
  });
  const { name, length, events, rate } = tables.streets;
  expect(name[0]).toBe('Avenue 5');
  expect(Math.abs(values.hotLength / lengthOf(town.avenue) - 1)).toBeLessThan(0.25);
  expect(total(events)).toBe(total(tables.events.hotSpot));
  expect(rate[0]).toBe(events[0] / length[0]);
  const drawn = pathsOf(result.tables.streets.geometry as any, 0).flatMap((path) =>
    Array.from({ length: path.length / 2 - 1 }, (_, i) =>
      Math.hypot(path[2 * i + 2] - path[2 * i], path[2 * i + 3] - path[2 * i + 1]),
    ),
  );
  expect(total(drawn)).toBeCloseTo(length[0], 5);
});

describe('on one street of 1 km, with a separate one beside it', () => {
  const streets = [
    [0, 0, 1000, 0],
    [0, 50, 1000, 50],
  ];
  const along = [100, 110, 130, 160, 200, 300, 500, 500, 500, 500, 900];
  const project = projectOf({ streets, events: [...along.flatMap((x) => [x, 0]), 10, 50, 20, 50] });

  test('a stack of 4 known to ±20 m has its 2nd neighbour at half of 40 m; others are untouched', async () => {
    const { tables, notices } = await run(hotSpots, project, {
      k: 2,
      stackRadius: 20,
      ...UNTESTED,
    });
    const measured = [60, 40, 60, 80, 140, 280, 0, 0, 0, 0, 500, NaN, NaN];
    expect([...tables.events.volume]).toEqual(measured);
    expect([...tables.events.spreadVolume]).toEqual(
      measured.map((volume) => (volume === 0 ? 20 : volume)),
    );
    expect([...tables.events.hotSpot.slice(-2)]).toEqual([NaN, NaN]);
    expect(notices['events-unclassified']).toBe(2);
    expect(total(tables.histogram.events)).toBe(11);
  });

  test('a k that no event has is refused', async () => {
    await expect(run(hotSpots, project, { k: 11 })).rejects.toMatchObject({
      code: 'too-few-neighbours',
    });
  });

  test('missing exposure is counted, and none at all is refused', async () => {
    const withTraffic = (...values) => {
      const streetFields = [{ type: 'number', name: 'traffic', values: Float64Array.from(values) }];
      const events = along.flatMap((x) => [x, 0]);
      return run(hotSpots, projectOf({ streets, events, streetFields }), {
        exposure: 'traffic',
        ...UNTESTED,
      });
    };
    expect((await withTraffic(500, NaN)).notices['exposure-missing']).toBe(1);
    await expect(withTraffic(0, NaN)).rejects.toMatchObject({ code: 'no-exposure' });
  });
});

test('streets labelled by the workers are those of one process', async () => {
  const project = townWith(planted.xy);
  const { network, events } = inputsOf(project);
  const alone = labelByStreets(patternOf(network, events.positions), { levels: 3 });
  const { tables } = await run(hotSpots, project, { method: 'streets', levels: 3, ...UNTESTED });
  expect(tables.events.probability).toEqual(alone.probability);
  expect(tables.events.hotSpot).toEqual(alone.hotSpot);
});
