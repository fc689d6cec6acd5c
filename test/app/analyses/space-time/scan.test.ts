import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { spaceTimeScan } from '../../../../app/analyses/space-time/scan/analysis';
import { Formatter } from '../../../../app/base/text/formatter';
import { numbersOf } from '../../../../app/plugin/result';
import * as stored from '../../../../app/project/run-schema';
import { projectOf, run } from '../../../support/projects';
import { burst, dated, DAY, GRID, scattered, START } from './town';

const DAYS = 728;
const usual = [...scattered(300, DAYS, 1), { x: 0, y: 0, day: 0 }, { x: 0, y: 0, day: DAYS - 1 }];
const past = burst(14, { first: 210, days: 21 });
const present = burst(14, { street: 7, first: DAYS - 28, days: 28 });
const scan = (events, parameters = {}) =>
  run(spaceTimeScan, dated(events), { simulations: 99, subject: 'crashes', ...parameters });
const words = (text) => new Formatter().text(text);

test('the worked number, from a file: 4 of a place’s 10 events fall among the town’s 13 of 194', async () => {
  // The others lie alone on streets of their own, so that there is one zone.
  const streets = range(185).map((i) => [0, 1000 * i, 50, 1000 * i]);
  const events = [
    ...range(10).map((i) => ({ street: 0, t: i < 4 ? 50 : 10 * i + 51 })),
    ...range(184).map((i) => ({ street: i + 1, t: i < 9 ? 50 : 100 + (i % 50) })),
  ];
  const project = projectOf({
    streets,
    events: events.flatMap(({ street }) => [25, 1000 * street]),
    eventFields: [{ type: 'number', name: 't', values: Float64Array.from(events, ({ t }) => t) }],
  });
  const parameters = { dateField: 't', duplicates: 'each', longestTime: 5, simulations: 0 };
  const { tables, summary } = await run(spaceTimeScan, project, parameters);
  expect(tables.clusters).toMatchObject({ from: { 0: 50 }, to: { 0: 50 }, events: { 0: 4 } });
  expect(tables.clusters.expected[0]).toBeCloseTo(0.670103, 6);
  expect(tables.clusters.logLikelihoodRatio[0]).toBeCloseTo(3.845418, 6);
  expect(summary).toMatch(/^Untested, so possibly chance/);
});

test('names a flare-up’s street and dates, and its numbers add up', async () => {
  const events = [...usual, ...past];
  const { summary, tables, values } = await scan(events);
  expect(summary).toMatch(
    /^There was a flare-up of crashes at Street 3 from Avenue [12] to Avenue 5 \(Jul 30, 2018 to Aug 19, 2018\): 1\d, where about 1 would be expected \(p = 0.01\)\. It was over/,
  );
  const { clusters, timeline } = tables;
  expect([...clusters.from, ...clusters.to]).toEqual([210, 230].map((day) => START + day * DAY));
  expect(sum(tables.events.inFlareUp.slice(usual.length))).toBe(14);
  expect(sum(tables.events.inFlareUp)).toBe(clusters.events[0]);
  expect(sum(timeline.during1)).toBeGreaterThanOrEqual(clusters.events[0]);
  const inPlace = sum(timeline.other1) + sum(timeline.during1);
  expect(sum(timeline.town)).toBe(values.incidents);
  expect(sum(timeline.expected1)).toBeCloseTo(inPlace, 9);
  const inTown = events.filter(({ day }) => day >= 210 && day <= 230).length;
  expect(clusters.expected[0]).toBeCloseTo((inPlace * inTown) / events.length, 9);
});

test('an early warning sees only what is going on, and looking back sees both', async () => {
  const events = [...usual, ...past, ...present];
  const [back, now] = [await scan(events), await scan(events, { look: 'now' })];
  expect([...back.tables.clusters.ongoing].sort()).toEqual([0, 1]);
  expect(now.summary).toMatch(/^There is a flare-up of crashes at Street 7 .* to Dec 29, 2019\)/);
  expect(now.values.flareUps).toBe(1);
  expect((await scan([...usual, ...past], { look: 'now' })).summary).toMatch(
    /^No flare-up of crashes was found in the latest 91 days/,
  );
});

test('an old flare-up does not hide a new one on the same street', async () => {
  const again = burst(16, { first: DAYS - 14, days: 14 });
  const { clusters } = (await scan([...usual, ...past, ...again])).tables;
  expect(clusters.name.map(words)).toEqual(Array(2).fill(expect.stringMatching(/^Street 3 /)));
});

test('the order of the rows changes nothing', async () => {
  const [one, other] = [await scan(usual), await scan(usual.toReversed())];
  expect(other.values).toEqual(one.values);
  expect(one.values.pValue).toBeGreaterThan(0.05);
  expect(one.tables.clusters.name).toEqual([]);
});

// The study of false alarms measures each. These are so strong that a test which ignored them would fail.
describe('no alarm is raised by', () => {
  const allSaturday = burst(300, { first: 0, days: DAYS }).map((event) => ({
    ...event,
    day: event.day - (event.day % 7) + 5,
  }));
  const newYear = burst(30, { first: 365, days: 1 });
  const firsts = [2, 9, 16].flatMap((month) =>
    burst(18, { first: (Date.UTC(2018, month) - START) / DAY, days: 1 }),
  );
  test.each([
    ['a street that was always bad', burst(200, { first: 0, days: DAYS }), {}],
    ['a citywide rise', scattered(300, 28, 2).map((e) => ({ ...e, day: e.day + 700 })), {}],
    ['the weekly rhythm, day by day', allSaturday, { timeStep: 1 }],
    ['a busload of rows', Array(20).fill(usual[0]), {}, 'duplicates-merged'],
    ['1 January for an unknown month', newYear, {}, 'dates-stand-in'],
    ['the 1st for an unknown day', firsts, {}, 'dates-stand-in'],
  ] as any[])('%s', async (_, added, parameters, notice) => {
    const { values, notices } = await scan([...usual, ...added], parameters);
    expect(values.flareUps).toBe(0);
    if (typeof notice === 'string') expect(notices[notice]).toBeGreaterThanOrEqual(20);
  });

  test('but a busload does, if each row is to count', async () => {
    const { values } = await scan([...usual, ...Array(20).fill(usual[0])], { duplicates: 'each' });
    expect(values.flareUps).toBe(1);
  });
});

test.each([
  ['month', (date) => Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), 15), 'August 2019'],
  ['year', (date) => Date.UTC(date.getUTCFullYear(), 0), '2019'],
])('dates that know only the %s are read as that', async (_, coarsen, when) => {
  const events = [...scattered(400, 2190, 4), ...burst(30, { first: 580, days: 25 })];
  const { summary, notices } = await scan(
    events.map((e) => ({ ...e, day: (coarsen(new Date(START + e.day * DAY)) - START) / DAY })),
  );
  expect(summary).toMatch(new RegExp(`flare-up of crashes at Street 3 .*\\(${when}\\)`));
  expect(notices).toHaveProperty('coarse-dates');
});

test.each([
  [projectOf({ streets: GRID, events: usual.flatMap(({ x, y }) => [x, y]) }), {}, 'no-dates'],
  [dated(usual.map((event) => ({ ...event, day: 3 }))), {}, 'one-date'],
  [dated(range(40).map((i) => ({ x: 50, y: 0, day: 2 + (i % 4) }))), {}, 'too-few-events'],
  [dated(usual), { timeStep: 1000 }, 'bad-parameter'],
])('refuses what allows no answer (%#)', async (project, parameters, code) => {
  await expect(run(spaceTimeScan, project, parameters)).rejects.toMatchObject({ code });
});

describe('beside an earlier run', () => {
  const upTo = (end, events) => events.filter(({ day }) => day < end);
  const since = async (before, after) => {
    const result = spaceTimeScan.since((await scan(before)).result, (await scan(after)).result);
    expect(stored.result.safeParse(result).error).toBeUndefined();
    return { ...result, told: words(result.summary) };
  };

  test('it tells the new from the known and the continuing', async () => {
    const lasting = burst(30, { street: 0, first: DAYS - 58, days: 58 });
    const events = [...usual, ...past, ...lasting, ...present];
    const { told, tables, values } = await since(upTo(DAYS - 30, events), events);
    expect(told).toMatch(/New since the last run: Street 7 .* Known already, .*: Street 0 /);
    expect([...numbersOf(tables.clusters, 'news')].sort()).toEqual([0, 1, 2]);
    expect(values.new.value).toBe(1);
  });

  test('the same street at another time is new', async () => {
    const events = [...usual, ...past, ...burst(16, { first: DAYS - 14, days: 14 })];
    expect((await since(upTo(DAYS - 30, events), events)).told).toMatch(/New since .*: Street 3 /);
  });

  test('a file with no history is warned of', async () => {
    const { told, notices } = await since([...usual, ...past], scattered(40, 30, 5));
    expect(told).toMatch(/Nothing is new since the last run\. 1 that was listed then is no longer/);
    expect(notices[0]).toMatchObject({ code: 'records-lack-history', warning: true });
  });
});

test('a flare-up that fills a calendar year is put in doubt, and one that straddles two is not', async () => {
  const inYear = (first) => scan([...scattered(600, 1826, 6), ...burst(60, { first, days: 365 })]);
  const [whole, straddling] = [await inYear(730), await inYear(900)];
  expect(whole.summary).toContain('It fills a calendar year');
  expect(whole.notices['flare-ups-fill-years']).toBe(1);
  expect(straddling.values.flareUps).toBe(1);
  expect(straddling.notices).not.toHaveProperty('flare-ups-fill-years');
});

test('where duplicates and coarse dates together blind the scan, it says so', async () => {
  const yearly = scattered(200, 4, 7).map((event) => ({
    ...event,
    day: [0, 365, 730, 1096][event.day],
  }));
  const [plain, doubled] = [await scan(yearly), await scan([...yearly, ...yearly])];
  expect(plain.summary).not.toContain('could not be seen');
  expect(doubled.summary).toMatch(
    /^No flare-up .* count once, so a rise at a few points could not be seen\.$/,
  );
});

test('a long list is cut short, but never of what is still going on', async () => {
  const old = range(54).flatMap((i) =>
    burst(16, { street: i % 9, first: 7 * 11 * Math.floor(i / 9) + 7 * (i % 9), days: 7 }),
  );
  const weaker = burst(10, { street: 0, first: DAYS - 7, days: 7 });
  const { values, tables, notices } = await scan([...usual, ...old, ...weaker], {
    simulations: 19,
    radius: 100,
  });
  expect(values.flareUps).toBeGreaterThanOrEqual(55);
  expect([...tables.clusters.ongoing]).toEqual([...Array(50).fill(0), 1]);
  expect(notices['more-flare-ups']).toBe(values.flareUps - 51);
});
