import { range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { density } from '../../../../app/analyses/priority/density/analysis';
import { normal, randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { PLANTED, sampleTown } from '../../../../app/sample/town';
import { gridPaths, projectOf, recommended, run } from '../../../support/projects';

const town = sampleTown();
const integral = ({ length, density }) =>
  sum(length, (each: number, i) => (each * density[i]) / 1000);
const road = (xs, eventFields = []) =>
  projectOf({ streets: [[0, 0, 10_000, 0]], events: xs.flatMap((x) => [x, 0]), eventFields });

describe.each(['convolution', 'heat', 'equal-split'])('density by %s', (method) => {
  it('adds up to the events, covers the network, and peaks on the planted corridor', async () => {
    const { values, tables, summary, account, result } = await run(density, town, { method });
    expect(values.total).toBeCloseTo(account.events.used, 8);
    expect(integral(tables.pieces)).toBeCloseTo(account.events.used, 8);
    expect(sum(tables.pieces.length)).toBeCloseTo(account.network.length, 5);
    expect(tables.pieces.perYear[0]).toBeCloseTo(tables.pieces.density[0] / 4, 12);
    expect(result.views[0]).toMatchObject({ style: { column: 'perYear' } });
    expect(summary).toContain(PLANTED.corridor.name);
  });

  it('has the bandwidth as its standard deviation, and joins empty pieces', async () => {
    const { length, density: perKm } = (
      await run(density, road([5000]), { method, bandwidth: 100 })
    ).tables.pieces;
    let at = 0;
    const variance = sum(
      length,
      (each: number, i) => ((each * perKm[i]) / 1000) * ((at += each) - each / 2 - 5000) ** 2,
    );
    expect(Math.sqrt(variance)).toBeCloseTo(100, 0);
    expect([length[0], length.at(-1)].map((each) => each > 4000)).toEqual([true, true]);
  });

  it('is the same when the map is turned and the lines are split', async () => {
    const events = [130, 100, 200, 260, 200, 200, 200, 200, 47, 300];
    const turn = (xy) => xy.map((v, i) => 5e5 + 0.8 * v + (i & 1 ? 0.6 : -0.6) * xy[i ^ 1]);
    const split = gridPaths(5).flatMap((path) => [path.slice(0, 6), path.slice(4)]);
    const [plain, turned] = await Promise.all(
      [
        { streets: gridPaths(5), events },
        { streets: split.map(turn), events: turn(events) },
      ].map((data) => run(density, projectOf(data), { method })),
    );
    expect(turned.values.bandwidth).toBe(plain.values.bandwidth);
    expect(turned.values.peak / plain.values.peak).toBeCloseTo(1, 4);
  });
});

describe('density', () => {
  it('suggests Scott’s bandwidth', async () => {
    const events = [0, 0, 400, 0, 0, 100, 400, 100];
    const { values } = await run(density, projectOf({ streets: gridPaths(5), events }));
    expect(values.bandwidth).toBe(
      Number((Math.sqrt(200 * 50 * (4 / 3)) * 4 ** (-1 / 6)).toPrecision(3)),
    );
  });

  it('recommends a kernel that keeps a bad street apart from the next, as Scott’s does not', async () => {
    const random = randomStream(1);
    const events = range(600).flatMap((i) => [2000 * random(), i % 2 ? 1000 : 100 * (i % 21)]);
    const city = projectOf({ streets: gridPaths(21), events });
    const shareBeside = ({ result, tables }) => {
      const { xy, pathStart } = result.tables.pieces.geometry;
      const along = (y) =>
        sum(tables.pieces.density, (each: number, row) =>
          [0, 1].every((end) => xy[2 * (pathStart[row + end] - end) + 1] === y)
            ? each * tables.pieces.length[row]
            : 0,
        );
      return along(1100) / along(1000);
    };
    const [advised, plain] = [await run(density, recommended(city)), await run(density, city)];
    expect(advised.parameters).toMatchObject({ method: 'heat', bandwidth: 33.3 });
    expect(shareBeside(advised)).toBeLessThan(0.1);
    expect(plain.parameters.method).toBe('convolution');
    expect(shareBeside(plain)).toBeGreaterThan(0.5);
  });

  it('recommends half the step between sparse locations, and Scott’s rule for a share', async () => {
    const places = range(25).map((i) => [400 * (i % 5), 400 * Math.floor(i / 5)]);
    const kind = textField(
      'kind',
      range(50).map((i) => 'ab'[i % 2]),
    );
    const events = [...places, ...places].flat();
    const sparse = projectOf({ streets: gridPaths(17), events, eventFields: [kind] });
    const types = { typeField: 'kind', type: 'a', simulations: 0 };
    expect((await run(density, recommended(sparse))).values.bandwidth).toBe(200);
    expect((await run(density, recommended(sparse), types)).values.bandwidth).toBe(
      (await run(density, sparse)).values.bandwidth,
    );
  });

  it('does not call one event on a scrap of street the densest place', async () => {
    const streets = [
      [0, 0, 5000, 0],
      [0, 500, 4, 500],
    ];
    const project = projectOf({ streets, events: [2500, 0, 2500, 0, 2500, 0, 2, 500] });
    const { values, notices } = await run(density, project, { method: 'heat', bandwidth: 50 });
    expect(values.peak).toBeCloseTo(3000 / (50 * Math.sqrt(2 * Math.PI)), 1);
    expect(values.total).toBeCloseTo(4, 8);
    expect(notices['denser-on-scraps']).toBe(1);
  });

  it('warns where the densest place rests on a suspect pile', async () => {
    const scatter = range(100).map((i) => 97 * i);
    const warningsWith = async (more) =>
      (await run(density, road([...scatter, ...more]), { bandwidth: 30 })).notices;
    expect(await warningsWith(range(80).map(() => 5000))).toHaveProperty('site-rests-on-one-point');
    expect(await warningsWith(range(80).map((i) => 5000 + i / 2))).not.toHaveProperty(
      'site-rests-on-one-point',
    );
  });

  it('adds up to the weights', async () => {
    const cost = { type: 'number', name: 'cost', values: Float64Array.of(2, 7.5) };
    const { tables } = await run(density, road([100, 900], [cost]), { weightField: 'cost' });
    expect(integral(tables.pieces)).toBeCloseTo(9.5, 10);
  });

  it('cross-validates to the scale of the clusters, even where every event is repeated', async () => {
    const random = randomStream(1);
    const xs = Array.from({ length: 400 }, (_, i) => 1000 + 2000 * (i % 5) + 100 * normal(random));
    for (const events of [xs, [...xs, ...xs, ...xs]]) {
      // The best bandwidth for 80 draws from one such cluster is 1.06 × 100 × 80^(−1/5) = 44.
      const { values } = await run(density, road(events), { crossValidate: true });
      expect(values.bandwidth).toBeGreaterThan(25);
      expect(values.bandwidth).toBeLessThan(80);
    }
  });

  it('finds a known relative risk, and tests it', async () => {
    const xs = Array.from({ length: 800 }, (_, i) => 12.5 * i + 6.25);
    const kinds = xs.map((x, i) => ((i % 4 === 0) === x < 5000 ? 'bike' : 'car'));
    const { tables, values, summary } = await run(density, road(xs, [textField('kind', kinds)]), {
      bandwidth: 200,
      typeField: 'kind',
      type: 'bike',
    });
    const { relativeRisk } = tables.pieces;
    expect(relativeRisk[relativeRisk.length >> 2]).toBeCloseTo(1 / 3, 3);
    expect(relativeRisk[(3 * relativeRisk.length) >> 2]).toBeCloseTo(3, 3);
    expect(values.pValue).toBe(0.01);
    expect(summary).toContain('more than chance allows');
  });

  it('calls evenly mixed types chance', async () => {
    const xs = Array.from({ length: 200 }, (_, i) => 50 * i);
    const kind = textField(
      'kind',
      xs.map((_, i) => 'ab'[i % 2]),
    );
    const { summary } = await run(density, road(xs, [kind]), { typeField: 'kind', type: 'a' });
    expect(summary).toContain('chance alone gives as much');
  });

  it.each([
    [{ bandwidth: 0.001 }, 'too-many-pieces'],
    [{ against: 'car' }, 'no-type'],
    [{ typeField: 'mode', type: 'tram' }, 'no-such-value'],
    [{ typeField: 'mode', type: 'car', against: 'car' }, 'same-type'],
  ])('refuses %o', async (parameters, code) => {
    await expect(run(density, town, parameters)).rejects.toMatchObject({ code });
  });
});
