import { sum } from 'd3-array';
import { expect, test } from 'vitest';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { inProcess, runAnalysis } from '../../../../app/run/run';
import { generatedTown, scatter } from '../../../support/kept-records';
import { recommended, run } from '../../../support/projects';

const town = generatedTown({ size: 24 });
const find = async (events, parameters = {}, city = town) => {
  const project = recommended(city.projectWith(events.map(({ at }) => at)));
  const outcome = await run(hotSpots, project, { simulations: 39, ...parameters });
  return {
    ...outcome,
    names: outcome.tables.streets.name.map((name) => new Formatter().text(name)),
  };
};
const away = ({ middle }, [x, y] = town.centre) => Math.hypot(middle[0] - x, middle[1] - y);
const along = (name, within, city = town) =>
  city.segments.filter((one) => one.line.name === name && away(one, city.centre) < within);

test('a bad street is found, named and measured', async () => {
  const random = randomStream(1);
  const { tables, names, summary, values } = await find([
    ...scatter(along('14 Avenue', 300), 40, random),
    ...scatter(town.segments, 400, random),
  ]);
  expect(names).toEqual([expect.stringMatching(/^14 Avenue from \d+ Street to \d+ Street$/)]);
  expect(sum(tables.events.hotSpot.subarray(0, 40))).toBeGreaterThanOrEqual(36);
  expect(sum(tables.events.hotSpot)).toBe(tables.streets.events[0]);
  expect(values.featureRate).toBeCloseTo(tables.streets.events[0] / tables.streets.length[0], 12);
  expect(summary).toMatch(
    /^1 hot spot stands out .* random events, allowing for the class of street \(p = 0.025\)/,
  );
});

test('the untested places are shown before any simulation', async () => {
  const random = randomStream(1);
  const events = [
    ...scatter(along('14 Avenue', 300), 40, random),
    ...scatter(town.segments, 400, random),
  ];
  const plain = inProcess(hotSpots);
  const happened = [];
  const host = {
    ...plain,
    preview: ({ summary, tables }) => happened.push({ summary, streets: tables.streets }),
    repeat: (repeat, network) => (happened.push('simulations'), plain.repeat(repeat, network)),
  };
  const project = recommended(town.projectWith(events.map(({ at }) => at)));
  await runAnalysis(hotSpots, { ...project, parameters: { simulations: 19 }, seed: 1 }, host);
  const { result, summary } = await find(events, { simulations: 0 });
  expect(summary).toMatch(/^Untested, so possibly chance: 1 place/);
  expect(happened).toEqual([
    { summary: result.summary, streets: result.tables.streets },
    'simulations',
  ]);
});

test('a busy centre is the backdrop, and hides no spot within it', async () => {
  const random = randomStream(2);
  const busy = scatter(
    town.segments,
    1500,
    random,
    (one) => 1 + 5 * Math.exp(-((away(one) / 800) ** 2)),
  );
  expect((await find(busy)).summary).toMatch(/^No hot spot was found/);
  expect((await find(busy, { method: 'streets' })).values.hotLength).toBeGreaterThan(10_000);
  const { names } = await find([...busy, ...scatter(along('14 Avenue', 200), 60, random)]);
  expect(names[0]).toMatch(/^14 Avenue/);
});

test('main roads are compared with their class, unless there is none', async () => {
  const events = scatter(town.segments, 1500, randomStream(3), ({ line }) => line.risk ** 2);
  expect((await find(events)).names).toEqual([]);
  const classless = await find(events, { classField: '' });
  expect(classless.notices).toHaveProperty('more-hot-spots');
  expect(classless.values.lengthShare).toBeLessThanOrEqual(0.05);
  expect(Math.max(...classless.tables.streets.length)).toBeLessThanOrEqual(1500);
  expect(new Set(classless.names).size).toBe(classless.names.length);
});

test('both carriageways of a divided road make one spot, as long as the road', async () => {
  const divided = generatedTown({ size: 24, divided: true });
  const random = randomStream(4);
  const events = [
    ...scatter(along('12 Avenue', 300, divided), 60, random),
    ...scatter(divided.segments, 400, random),
  ];
  const { names, tables } = await find(events, {}, divided);
  expect(names).toEqual([expect.stringMatching(/^12 Avenue/)]);
  expect(tables.streets.events[0]).toBeGreaterThanOrEqual(55);
  expect(tables.streets.length[0]).toBeLessThan(800);
});

test('with too few simulations, places are called untested', async () => {
  const random = randomStream(5);
  const events = [
    ...scatter(along('14 Avenue', 300), 40, random),
    ...scatter(town.segments, 200, random),
  ];
  const { summary, notices } = await find(events, { simulations: 0 });
  expect(summary).toMatch(/^Untested, so possibly chance: 1 place/);
  expect(notices).toHaveProperty('untested');
});

test('a spot that rests on one address is warned of, and does not lead the summary', async () => {
  const random = randomStream(6);
  const [address] = scatter(along('14 Street', 2000).slice(0, 1), 1, random);
  const events = [
    ...scatter(along('14 Avenue', 300), 25, random),
    ...scatter(town.segments, 400, random),
  ];
  const { summary, result } = await find([...events, ...Array(40).fill(address)]);
  expect(summary).toContain('The clearest that does not rest on a single point is 14 Avenue');
  expect(result.notices[0].code).toMatch(/site-rests-on-one-point|spots-at-one-address/);
});
