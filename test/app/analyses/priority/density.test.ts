import { sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { density } from '../../../../app/analyses/priority/density/analysis';
import { normal, randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { PLANTED, sampleTown } from '../../../../app/sample/town';
import { gridPaths, projectOf, run } from '../../../support/projects';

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
