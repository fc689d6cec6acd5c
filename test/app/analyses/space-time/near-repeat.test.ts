import { mean, range, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { nearRepeat } from '../../../../app/analyses/space-time/near-repeat/analysis';
import { randomStream } from '../../../../app/base/random';
import { countPairs, findClosePairs } from '../../../../app/stats/space-time/knox';
import { shuffler } from '../../../../app/stats/space-time/shuffle';
import inR from '../../../fixtures/knox.json';
import { KNOX_BANDS, knoxCase } from '../../../support/knox-case';
import { inputsOf, projectOf, run } from '../../../support/projects';
import { dated, GRID, scattered } from './town';

test('the pairs and their expectations are those of surveillance::knox', async () => {
  const parameters = { ...KNOX_BANDS, dateField: 't', duplicates: 'each', simulations: 0 };
  const { knox } = (await run(nearRepeat, knoxCase(), parameters)).tables;
  expect(inR).toHaveLength(16);
  for (const { distance, lag, pairs, expected } of inR) {
    const cells = range(16).filter((i) => knox.distanceTo[i] <= distance && knox.lagTo[i] <= lag);
    expect(sum(cells, (i) => knox.pairs[i])).toBe(pairs);
    expect(sum(cells, (i) => knox.expected[i])).toBeCloseTo(expected, 9);
  }
});

test('with strata, the expectation is the mean of the shuffles', () => {
  const { network, events } = inputsOf(knoxCase());
  const tick = Int32Array.from(events.layer.fields[0].values);
  const stratumOfTick = Int32Array.from(range(400), (day) => 7 * Math.floor(day / 100) + (day % 7));
  const { pairs, expected } = findClosePairs(
    network,
    { positions: events.positions, address: events.stacks.stackOf, tick, stratumOfTick },
    KNOX_BANDS,
  );
  const shuffled = shuffler(
    tick,
    tick.map((own) => stratumOfTick[own]),
  );
  const random = randomStream(1);
  const tables = range(3000).map(() => countPairs(pairs, shuffled(random), KNOX_BANDS.lags));
  expected.forEach((row, i) =>
    row.forEach((cell, j) =>
      expect(Math.abs(mean(tables, (table) => table[i][j]) - cell)).toBeLessThan(
        4 * Math.sqrt(cell / tables.length),
      ),
    ),
  );
});

const usual = scattered(400, 730, 1);
const ask = (events, parameters = {}) =>
  run(nearRepeat, dated(events), { simulations: 99, subject: 'crimes', ...parameters });

test('says how far and how long planted near repeats reach', async () => {
  const random = randomStream(2);
  const followers = usual.slice(0, 120).map(({ x, y, day }) => {
    const step = (x + y > 900 ? -1 : 1) * (10 + 80 * random());
    const isAcross = y % 100 === 0;
    const later = day + 1 + Math.floor(14 * random());
    return { x: isAcross ? x + step : x, y: isAcross ? y : y + step, day: later };
  });
  const { summary, values, tables } = await ask([...usual, ...followers]);
  expect(summary).toMatch(
    /^For 14 days after a crime, the risk within 100\sm is [\d.]+ times as high \(p = 0.01\)\.$/,
  );
  expect(values).toMatchObject({ distance: 100, lag: 14, pValue: 0.01 });
  expect(mean<number>(tables.events.follows.slice(400))).toBeGreaterThan(0.9);
  expect(mean<number>(tables.events.follows.slice(0, 400))).toBeLessThan(0.4);
});

test('repeats at one address are a finding of their own', async () => {
  const again = usual.slice(0, 40).map((event, i) => ({ ...event, day: event.day + 1 + (i % 7) }));
  const { summary, values } = await ask([...usual, ...again]);
  expect(summary).toMatch(/^For 7 days after a crime, the risk at the same address is /);
  expect(summary).toContain('At other addresses nearby, no rise is clear.');
  expect(values.distance).toBe(0);
});

test('duplicate rows change no number', async () => {
  const [plain, doubled] = [await ask(usual), await ask([...usual, ...usual.slice(0, 150)])];
  expect(plain.summary).toMatch(/^No near repeats were found: the risk within 400\sm and 28 days/);
  expect(doubled.tables.knox).toEqual(plain.tables.knox);
  expect(doubled.notices['duplicates-merged']).toBe(150);
});

test('merging a busy address’s rows does not make its other years look close', async () => {
  // Every address has an event in each of four years, so no year follows another more than chance has it.
  const events = range(60).flatMap((i) =>
    range(8).map((k) => ({ ...usual[i], year: 2020 + (k % 4) })),
  );
  const project = projectOf({
    streets: GRID,
    events: events.flatMap(({ x, y }) => [x, y]),
    eventFields: [
      { type: 'number', name: 'year', values: Float64Array.from(events, (e) => e.year) },
    ],
  });
  const { tables, summary } = await run(nearRepeat, project, {
    duplicates: 'once',
    simulations: 99,
  });
  expect(tables.ratios.lag1[0]).toBeCloseTo(1, 9);
  expect(summary).toMatch(/^No near repeats/);
});

test('a district’s slow growth is no near repeat, unless dates are shuffled across the years', async () => {
  const shifting = scattered(2400, 3650, 3).filter(({ x, day }) => x < 450 === day < 1825);
  const [within, across] = [await ask(shifting), await ask(shifting, { shuffleWithin: 3650 })];
  expect(across.values.ratio).toBeGreaterThan(1.4);
  expect(within.summary).toMatch(/^No near repeats/);
});
