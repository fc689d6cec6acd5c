import { expect, test } from 'vitest';
import { twoSidedP } from '../../../../app/analyses/clustering/shared/one-distance';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { PALETTES } from '../../../../app/figures/palette';
import { plotOf } from '../../../../app/figures/plot';
import { analysisNamed, clumped, streetProject } from '../../../support/clustering-cases';
import { gridPaths, projectOf, run } from '../../../support/projects';

const onStreet = (places) =>
  projectOf({ streets: [[0, 0, 1000, 0]], events: places.flatMap((x) => [x, 0]) });
const clustered = streetProject(gridPaths(6), clumped(60, 1));

test('the p-value is twice the nearer tail, and ties count against the data', () => {
  const others = [1, 2, 3, 4, 5, 5, 7, 8, 9];
  const ps = [10, 0, 8.5, 8, 5].map((observed) => twoSidedP(observed, others));
  expect(ps).toEqual([0.2, 0.2, 0.4, 0.6, 1]);
  expect(twoSidedP(1, [1 - 1e-15, 1 - 1e-15, 1 - 1e-15])).toBe(1);
});

test('it agrees with the exact chance that two events on a street lie that close', async () => {
  const parameters = { rMax: 500, steps: 4, testAt: 33, simulations: 3999, recording: 'exact' };
  const { values } = await run(analysisNamed('network-h'), onStreet([400, 432]), parameters);
  const exact = 1 - (1 - 33 / 1000) ** 2;
  const error = Math.sqrt((exact * (1 - exact)) / 3999);
  expect(values.observedAt).toBe(1);
  expect(Math.abs(values.expectedAt - exact)).toBeLessThan(4 * error);
  expect(Math.abs(values.pValueAt - 2 * exact)).toBeLessThan(8 * error);
});

test.each(['network-g', 'network-f', 'network-pcf', 'network-k-inhom', 'planar-f'])(
  '%s is read at that very distance, and its curve and verdict stay as they were',
  async (id) => {
    const given = { rMax: 40, steps: 4, simulations: 39 };
    const plain = await run(analysisNamed(id), clustered, given);
    const { values, tables } = await run(analysisNamed(id), clustered, { ...given, testAt: 30 });
    expect(tables.curve).toEqual(plain.tables.curve);
    expect(values.pValue).toBe(plain.values.pValue);
    expect(values.observedAt).toBeCloseTo(tables.curve.observed[3], 9);
  },
);

test('the sentence takes the side from the function, and needs 39 simulations', async () => {
  const summary = async (simulations) =>
    (await run(analysisNamed('network-f'), clustered, { testAt: 60, simulations })).summary;
  expect(await summary(39)).toMatch(/cluster more than chance allows at 60.m alone, p = 0.05/);
  expect(await summary(19)).toContain('needs at least 39 simulations');
});

test('H is plotted against its value under randomness', async () => {
  const random = randomStream(1);
  const places = Array.from({ length: 40 }, () => 500 * random());
  const parameters = { rMax: 400, steps: 4, simulations: 199, recording: 'exact' };
  const { result } = await run(analysisNamed('network-h'), onStreet(places), parameters);
  const view = result.views.find(({ id }) => id === 'against-chance') as any;
  const look = { palette: PALETTES.light, format: new Formatter() };
  const [, diagonal, observed] = plotOf({ view, tables: result.tables, look }).series;
  expect(diagonal.y).toEqual(diagonal.x);
  [0, 100, 200, 300, 400].forEach((r, i) => {
    const pairs = places.flatMap((a) => places.filter((b) => b > a && b - a <= r)).length;
    expect(observed.y[i]).toBeCloseTo((100 * pairs) / 780, 9);
    expect(Math.abs(observed.x[i] - 100 * (1 - (1 - r / 1000) ** 2))).toBeLessThan(1.5);
  });
});
