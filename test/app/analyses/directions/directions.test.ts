import { describe, expect, test } from 'vitest';
import { directions } from '../../../../app/analyses/directions/directions/analysis';
import { linkPattern } from '../../../../app/analyses/directions/directions/pattern';
import { binFirstNeighbours } from '../../../../app/analyses/directions/directions/simulation';
import { turnBetween } from '../../../../app/base/angles';
import { randomStream, shuffle } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { placesOf } from '../../../../app/network/places';
import { pickPositions } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { FirstNeighbourSearch } from '../../../../app/network/search/first-neighbours';
import { totalOf } from '../../../../app/stats/circular';
import { loadDataset } from '../../../support/datasets';
import { gridPaths, networkOf, projectOf, run } from '../../../support/projects';
import { hasShared, reference } from '../../../support/shared';
import { PAPER_PATTERNS, paperNetworks, simulate } from '../../../support/simulated';
import { tangle } from '../../../support/slow-paths';

const streets = gridPaths(8);
const grid = projectOf({ streets });
const eventsOf = (project) => [...project.layers.at(-1).geometry.xy];
const networks = await paperNetworks();
const paperPattern = (index) => {
  const [network, model, parameters] = PAPER_PATTERNS[index];
  return simulate(model, parameters, networks[network]);
};
const junctions = (size) =>
  Array.from({ length: size * size }, (_, i) => [100 * (i % size), 100 * Math.floor(i / size)]);

test.skipIf(!hasShared)('the angles on chicago are spatstat’s', async () => {
  const { tables } = await run(directions, loadDataset('chicago'), { simulations: 0 });
  const expected = reference('chicago').neighbourAngleDegrees;
  expect(tables.events.angle).toHaveLength(116);
  expected.forEach((angle, i) =>
    expect(turnBetween(angle, tables.events.angle[i])).toBeCloseTo(0, 5),
  );
});

describe('against the streets', () => {
  test.each([
    [1, 90, /line up north–south \(bearing/],
    [2, 60, /line up (NE–SW|NNE–SSW) \(bearing/],
    [5, 90, /line up north–south \(bearing/],
  ])('the paper’s pattern %i shows %i°', async (index, planted, words) => {
    const { values, tables, summary } = await run(directions, await paperPattern(index));
    expect(values.pValue).toBeLessThanOrEqual(0.05);
    expect(Math.abs(turnBetween(planted, values.peakAngle, 180))).toBeLessThanOrEqual(15);
    expect(values.strength).toBeGreaterThan(2 * values.strengthByChance);
    expect(tables.preferred.axis).toHaveLength(1);
    expect(summary).toMatch(words);
  });

  test('the three null models give nearly one curve', async () => {
    const project = await paperPattern(2);
    const risks = [];
    for (const model of ['poisson', 'matern', 'inhibition']) {
      risks.push((await run(directions, project, { model })).tables.rose.relativeRisk);
    }
    for (const risk of risks.slice(1)) {
      expect(Math.max(...risk.map((r, i) => Math.abs(r / risks[0][i] - 1)))).toBeLessThan(0.1);
    }
  });

  test('a grid alone is seldom a preference, and the band agrees with the p-value', async () => {
    let rejected = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const project = await simulate('uniform', { count: 80 }, grid, seed);
      const { values, tables, summary } = await run(directions, project, { simulations: 19 }, seed);
      const { relativeRisk, lower, upper } = tables.rose;
      const significant = values.pValue <= 0.05;
      expect(relativeRisk.some((r, i) => r < lower[i] || r > upper[i])).toBe(significant);
      expect(summary.startsWith('No preferred direction was found')).toBe(!significant);
      rejected += Number(significant);
    }
    // 13 or more of 100 at 5% has a chance of 0.15%.
    expect(rejected).toBeLessThan(13);
  });

  test('events that merely keep to north–south streets get a caution', async () => {
    const random = randomStream(1);
    const events = Array.from({ length: 150 }, (_, i) => [
      100 * (i % 3),
      10 + 100 * (i % 7) + 80 * random(),
    ]);
    const sparse = [[0, 0, 100, 0, 200, 0, 5000, 0], ...[0, 100, 200].map((x) => [x, 0, x, 700])];
    const { values, summary } = await run(
      directions,
      projectOf({ streets: sparse, events: events.flat() }),
    );
    expect(values.pValue).toBe(0.01);
    expect(values.pValueMatched).toBeGreaterThan(0.05);
    expect(summary).toMatch(/which streets they lie on, and how close together, could account/);
    const both = await run(directions, projectOf({ streets: sparse, events: events.flat() }), {
      verdict: 'both',
    });
    expect(both.values).toMatchObject({ pValue: values.pValueMatched, pValueStreets: 0.01 });
    expect(both.summary).toMatch(/^No preferred direction was found/);
  });

  test('events at junctions get a warning and a way on', async () => {
    const events = shuffle(junctions(8), randomStream(1)).slice(0, 30).flat();
    const project = projectOf({ streets, events });
    const { notices, values, result } = await run(directions, project);
    expect(notices['events-at-junctions']).toBeGreaterThan(25);
    expect(values.pValueMatched).toBeNaN();
    const next = await run(directions, project, (result.actions[0] as any).run.parameters);
    expect(next.summary).toMatch(/^No preferred direction.*how locations were recorded/);
    expect(next.notices).not.toHaveProperty('events-at-junctions');
  });

  test('ties favour no direction, whatever the order of the rows', async () => {
    const places = junctions(20);
    const order = shuffle([...places.keys()], randomStream(1));
    const [plain, shuffled] = await Promise.all(
      [places, order.map((i) => places[i])].map((events) =>
        run(directions, projectOf({ streets: gridPaths(20), events: events.flat() }), {
          simulations: 0,
        }),
      ),
    );
    const { observed } = plain.tables.rose;
    for (const angle of [90, 180, 270]) expect(observed[angle]).toBeCloseTo(observed[0], 12);
    shuffled.tables.rose.observed.forEach((value, i) => expect(value).toBeCloseTo(observed[i], 12));
    expect([...shuffled.tables.events.angle]).toEqual(
      order.map((i) => plain.tables.events.angle[i]),
    );
    for (const angle of [0, 90, 180, 270]) {
      expect(
        Math.abs(plain.tables.events.angle.filter((a) => a === angle).length - 100),
      ).toBeLessThan(30);
    }
    expect(plain.notices['tied-neighbours']).toBe(400);
  });

  test('repeated locations count once, and share their angle', async () => {
    const events = eventsOf(await simulate('uniform', { count: 40 }, grid));
    const once = await run(directions, projectOf({ streets, events }));
    const twice = await run(
      directions,
      projectOf({ streets, events: [...events, ...events.slice(0, 20)] }),
    );
    expect(twice.tables.rose).toEqual(once.tables.rose);
    expect(twice.notices['events-merged']).toBe(10);
    expect(twice.tables.events.angle.slice(40)).toEqual(once.tables.events.angle.slice(0, 10));
  });

  test('turning the map turns the rose', async () => {
    const events = eventsOf(await simulate('uniform', { count: 60 }, grid));
    const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
    const turn = (xy) =>
      xy.map((v, i) => (i % 2 ? xy[i - 1] * sin + v * cos : v * cos - xy[i + 1] * sin));
    const parameters = { simulations: 0, bandwidth: 20, k: 2 };
    const before = await run(directions, projectOf({ streets, events }), parameters);
    const after = await run(
      directions,
      projectOf({ streets: streets.map(turn), events: turn(events) }),
      parameters,
    );
    before.tables.rose.observed.forEach((value, angle) =>
      expect(after.tables.rose.observed[(angle + 30) % 360]).toBeCloseTo(value, 9),
    );
    expect([6, 24].map((sector) => after.tables.streets.length[sector].toFixed(3))).toEqual([
      '5600.000',
      '5600.000',
    ]);
    expect(before.summary).toMatch(/at least 19 simulations/);
  });

  test('an event alone on its part is counted; no neighbours at all is refused', async () => {
    const apart = [
      [0, 0, 100, 0],
      [0, 500, 100, 500],
    ];
    const project = projectOf({ streets: apart, events: [10, 0, 30, 0, 50, 500] });
    const { tables, notices } = await run(directions, project);
    expect([...tables.events.angle]).toEqual([0, 180, NaN]);
    expect(notices['no-neighbour']).toBe(1);
    await expect(run(directions, project, { k: 2 })).rejects.toThrow(
      /at least 3 different locations/,
    );
    await expect(run(directions, projectOf({ streets, events: [5, 0, 5, 0] }))).rejects.toThrow(
      /only one location/,
    );
  });

  test('simulations are merged and measured as the data are', () => {
    const network = tangle(1);
    const drawn = new PositionSampler(network).anywhere(80, randomStream(1));
    const events = pickPositions(drawn, [...drawn.edge.keys(), 3, 3, 9]);
    const fast = binFirstNeighbours(network, new FirstNeighbourSearch(network), events);
    const { bins } = linkPattern(network, events, { k: 1 });
    expect(totalOf(bins)).toBeGreaterThan(75);
    bins.forEach((weight, degree) => expect(fast[degree]).toBeCloseTo(weight, 9));
  });

  test.each([1, 2, 3, 4, 5])('and so are neighbours that tie, on a lattice (%i)', (seed) => {
    const network = networkOf(streets);
    const drawn = new PositionSampler(network).anywhere(20 * seed, randomStream(seed));
    const events = { ...drawn, offset: drawn.offset.map((at) => 50 * Math.round(at / 50)) };
    const search = new FirstNeighbourSearch(network);
    const fast = binFirstNeighbours(network, search, placesOf(network, events));
    const { bins, links } = linkPattern(network, events, { k: 1 });
    expect(Math.min(...links.share)).toBeLessThan(1);
    bins.forEach((weight, degree) => expect(fast[degree]).toBeCloseTo(weight, 9));
  });
});

describe('between types', async () => {
  const along = async (direction) =>
    eventsOf(await simulate('matern', { direction, tolerance: 1, radius: 300, count: 80 }, grid));
  const events = [...(await along(90)), ...(await along(0)), 5, 0, 15, 0];
  const labels = [...Array(80).fill('fatal'), ...Array(80).fill('damage'), 'unknown', null];
  const typed = (types) =>
    projectOf({ streets, events, eventFields: [textField('severity', types)] });
  const fatal = { typeField: 'severity', type: 'fatal' };

  test('the ratio is that of each type’s own rose', async () => {
    const parameters = { ...fatal, against: 'damage', bandwidth: 25 };
    const { tables, values, notices, summary } = await run(directions, typed(labels), parameters);
    const [a, b] = await Promise.all(
      [events.slice(0, 160), events.slice(160, 320)].map((own) =>
        run(directions, projectOf({ streets, events: own }), { bandwidth: 25, simulations: 0 }),
      ),
    );
    expect(tables.rose.relativeRisk[70]).toBeCloseTo(
      a.tables.rose.observed[70] / b.tables.rose.observed[70],
      9,
    );
    expect(values.pValue).toBe(0.01);
    expect(notices['events-of-other-types']).toBe(2);
    expect(summary).toMatch(/events with severity “fatal” line up north–south/);
  });

  test('labels dealt at random seldom differ', async () => {
    let rejected = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const project = typed(shuffle([...labels], randomStream(seed)));
      const { values } = await run(directions, project, { ...fatal, simulations: 19 }, seed);
      rejected += Number(values.pValue <= 0.05);
    }
    // 7 or more of 30 at 5% has a chance of 0.06%.
    expect(rejected).toBeLessThan(7);
  });

  test.each([
    [{ typeField: '', type: 'fatal' }, /--type-field/],
    [{ ...fatal, type: 'Fatal' }, /No row has “Fatal”.*fatal, damage/],
    [{ ...fatal, against: 'fatal,damage' }, /both sides/],
    [{ ...fatal, against: 'unknown' }, /at least 2 different locations/],
  ])('%o is refused', async (parameters, message) => {
    await expect(run(directions, typed(labels), parameters)).rejects.toThrow(message);
  });
});
