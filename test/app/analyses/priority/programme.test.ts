import { max, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { programme } from '../../../../app/analyses/priority/programme/analysis';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { PathsBuilder } from '../../../../app/data/geometry';
import { addLayer } from '../../../../app/project/project';
import * as stored from '../../../../app/project/run-schema';
import { gridPaths, layerOf, projectOf, run } from '../../../support/projects';

const TEN_YEARS = 8.110896;
/** Five years of crashes at junctions: x, y, and how many slight, serious and fatal. */
const JUNCTIONS = [
  [200, 200, 40, 2, 0],
  [600, 200, 25, 1, 1],
  [400, 400, 20, 0, 0],
  [200, 600, 10, 1, 0],
  [600, 600, 5, 0, 0],
];
const crashes = JUNCTIONS.flatMap(([x, y, ...counts]) =>
  ['Slight', 'Serious', 'Fatal'].flatMap((severity, level) =>
    range(counts[level]).map((i) => ({ x, y, severity, light: i % 5 ? 'day' : 'dark' })),
  ),
);
const town = projectOf({
  streets: gridPaths(5, 200),
  events: crashes.flatMap(({ x, y }) => [x, y]),
  eventFields: ['severity', 'light'].map((name) =>
    textField(
      name,
      crashes.map((crash) => crash[name]),
    ),
  ),
});
const COSTS = [10_000, 100_000, 600_000];
const signals = { name: 'Signals', applies: 'junction', reduction: 0.3, cost: 50_000, life: 10 };
const lamps = { name: 'Lamps', applies: 'junction', reduction: 0.1, cost: 12_000, life: 10 };
const diet = { name: 'Diet', applies: 'corridor', reduction: 0.2, cost: 100_000, life: 10 };
const plan = (parameters, project = town) =>
  run(programme, project, {
    years: 5,
    basis: 'observed',
    pooled: false,
    measures: [signals],
    crashCosts: ['slight', 'serious', 'fatal'].map((severity, i) => ({ severity, cost: COSTS[i] })),
    ...parameters,
  });
const pick = (site, measure, more = {}) => ({ site, measure, ...more });
/** Today's value of all the harm at each junction, over ten years. */
const harm = JUNCTIONS.map(
  ([, , ...counts]) => (sum(counts, (n, i) => n * COSTS[i]) / 5) * TEN_YEARS,
);
const near = (amount) => expect.closeTo(amount, -0.5);

test('appraises each project as a hand calculation does, on the record', async () => {
  const { values, tables, result } = await plan({});
  // Signals at the last junction would save 24,333, and so do not pay.
  const saved = harm.slice(0, 4).map((all) => 0.3 * all);
  expect([...tables.projects.benefit]).toEqual(saved.toSorted((a, b) => b - a).map(near));
  expect(values).toMatchObject({ cost: 200_000, netPresentValue: near(sum(saved) - 200_000) });
  expect(values.ratio).toBeCloseTo(sum(saved) / 200_000, 5);
  expect(values.graveAvoided).toBeCloseTo((0.3 * 5) / 5, 9);
  expect(values.benefitLower).toBeLessThan(values.benefit);
  expect(values.benefitUpper).toBeGreaterThan(values.benefit);
  expect(stored.result.safeParse(result).error).toBeUndefined();
});

test('expects less of the sites that it picked than their record promises', async () => {
  const { values } = await plan({ basis: 'expected', budget: 100_000 });
  expect(values.benefit).toBeLessThan(values.observedBenefit);
  expect(values.benefit).toBeGreaterThan(0.3 * values.observedBenefit);
});

test.each([11_000, 12_000, 61_000, 90_000, 140_000, 1e6])(
  'is the best of all programmes for a budget of %i',
  async (budget) => {
    const packages = [
      [0, 0],
      [50_000, 0.3],
      [12_000, 0.1],
      [62_000, 0.37],
    ];
    const all = harm.reduce(
      (plans, own) =>
        plans.flatMap(([cost, saved]) => packages.map(([c, r]) => [cost + c, saved + r * own])),
      [[0, 0]],
    );
    const best = max(all, ([cost, saved]) => (cost <= budget ? saved - cost : 0));
    const { values, tables } = await plan({ measures: [signals, lamps], budget });
    expect(values.cost).toBeLessThanOrEqual(budget);
    expect(values.benefit - values.cost).toEqual(near(best));
    expect([...tables.curve.budget]).toEqual([...tables.curve.budget].sort((a, b) => a - b));
  },
);

test('saves no crash twice where a corridor passes through a junction', async () => {
  const alone = (...picks) => plan({ measures: [signals, diet], propose: false, picks });
  const [at, along] = [
    pick('Here @ junction 600 200', 'Signals'),
    pick('There @ corridor 590 200', 'Diet'),
  ];
  const [first, second, both] = await Promise.all([alone(at), alone(along), alone(at, along)]);
  // The two streets share the junction's crashes equally.
  const twice = 0.3 * 0.2 * 0.5 * harm[1];
  expect(both.values.overlap).toEqual(near(twice));
  expect(both.values.benefit).toEqual(near(first.values.benefit + second.values.benefit - twice));
});

test('acts only on the crashes that a measure names', async () => {
  const only = async (crashes) => {
    const picks = [pick('Here @ junction 200 200', 'Signals')];
    return (await plan({ measures: [{ ...signals, crashes }], propose: false, picks })).values;
  };
  expect((await only('light=dark')).crashesAvoided).toBeCloseTo((0.3 * 9) / 5, 9);
  expect((await only('grave; light=day')).crashesAvoided).toBeCloseTo(0.3 / 5, 9);
});

test('pools the costs of fatal and serious crashes at their mean', async () => {
  const { tables } = await plan({ pooled: true });
  expect([...tables.crashCosts.used]).toEqual([200_000, 200_000, 10_000]);
});

test('pays for the user’s picks first, and builds nothing that is ruled out', async () => {
  const picks = [
    pick('Last @ junction 600 600', 'Signals', { cost: 30_000 }),
    pick('Worst @ junction 600 200', 'Signals', { decision: 'never' }),
  ];
  const { tables, notices } = await plan({ picks, budget: 80_000 });
  expect([...tables.projects.benefit]).toEqual([near(0.3 * harm[0]), near(0.3 * harm[4])]);
  expect(notices['picks-do-not-pay']).toBe(1);
});

test('falls across areas in shares that add up', async () => {
  const builder = new PathsBuilder();
  for (const x of [-10, 300])
    builder.addRow([[x, -10, x + 310, -10, x + 310, 900, x, 900, x, -10]]);
  const wards = layerOf('wards', 'context', builder.finish('polygons'), [
    textField('name', ['West', 'Middle']),
  ]);
  const { tables, values } = await plan({ areas: 'wards' }, addLayer(town, wards));
  expect([...tables.areas.cost].slice(0, 2)).toEqual([near(100_000), near(100_000)]);
  expect(sum(tables.areas.benefit)).toEqual(near(values.benefit));
});

test('says so while it rests on example values, and only then', async () => {
  const examples = await run(programme, town, { years: 5 });
  expect(examples.summary).toMatch(/^With example values/);
  expect(examples.notices).toHaveProperty('example-values');
  expect((await plan({})).notices).not.toHaveProperty('example-values');
});

describe('names the cause', () => {
  test.each([
    [{ measures: [signals, { ...lamps, reduction: 30 }] }, /Row 2 .*reduction.*“30”/],
    [{ measures: [{ ...signals, crashes: 'weather=rain' }] }, /Row 1 of the measures, “Signals”/],
    [{ picks: [pick('junction-1', 'Moat')] }, /Row 1 .*no measure called “Moat”/],
    [{ picks: [pick('junction-1', 'Signals')], budget: 10 }, /more than the budget/],
    [{ crashCosts: [{ severity: 'slight', cost: 1 }] }, /needs a row for/],
    [{ years: undefined }, /how long the records run/],
  ])('of a fault in %j', async (parameters, words) => {
    const error = await plan(parameters).catch((thrown) => thrown);
    expect(new Formatter().text(error.text)).toMatch(words);
  });
});
