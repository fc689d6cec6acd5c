import { sum } from 'd3-array';
import { expect, test } from 'vitest';
import { clustering } from '../../../../app/analyses/clustering/clustering/analysis';
import { randomStream } from '../../../../app/base/random';
import { findTerritory } from '../../../../app/records/coverage/territory';
import { centralQuarter, generatedTown, PLANTED, scatter } from '../../../support/kept-records';
import { recommended, run, inputsOf } from '../../../support/projects';

const town = generatedTown();
const territoryOf = (events) => {
  const inputs = inputsOf(town.projectWith(events.map(({ at }) => at)));
  return findTerritory(inputs.network, inputs.events.positions, 1);
};
const shareOf = (segments) =>
  sum(segments, (one: any) => one.length) / sum(town.segments, (one: any) => one.length);
const [x, y] = town.centre;

test.each([
  ['the central quarter', centralQuarter(town)],
  ['an L', town.segments.filter(({ middle }) => middle[0] < x || middle[1] < y)],
  [
    'all but an enclave',
    town.segments.filter(({ middle }) => Math.hypot(middle[0] - x, middle[1] - y) > 900),
  ],
])('records of %s cover just that', (_, recorded) => {
  const territory = territoryOf(scatter(recorded, 1500, randomStream(1)));
  expect(territory.lacksLargeAreas).toBe(true);
  // Drawn through the outermost events, it falls a little short.
  expect(territory.share / shareOf(recorded)).toBeGreaterThan(0.88);
  expect(territory.share / shareOf(recorded)).toBeLessThan(1.03);
});

test('a few strays outside do not widen it', () => {
  const random = randomStream(2);
  const events = [
    ...scatter(centralQuarter(town), 600, random),
    ...scatter(town.segments, 6, random),
  ];
  expect(territoryOf(events).share).toBeLessThan(0.35);
});

test.each([60, 350, 3000])('%i events all over the town leave nothing out', (count) => {
  for (let seed = 0; seed < 5; seed++)
    expect(territoryOf(scatter(town.segments, count, randomStream(seed)))).toBeUndefined();
});

test('clusters with nothing between them are still found to be clusters', async () => {
  for (let seed = 0; seed < 5; seed++) {
    const random = randomStream(seed);
    const events = [1, 2].flatMap(() => PLANTED.clusters(town.segments, random));
    const project = recommended(town.projectWith(events.map(({ at }) => at)));
    expect((await run(clustering, project, { simulations: 19 })).values.pValue).toBe(0.05);
  }
});

test('one tight cluster is no territory', () => {
  const block = town.segments.filter(
    ({ middle }) => Math.hypot(middle[0] - x, middle[1] - y) < 200,
  );
  expect(territoryOf(scatter(block, 100, randomStream(1)))).toBeUndefined();
});

test('a shallow fringe is kept out of the tests, but is no large area', () => {
  const inner = town.segments.filter(
    ({ middle }) => Math.hypot(middle[0] - x, middle[1] - y) < 1900,
  );
  expect(territoryOf(scatter(inner, 3000, randomStream(1)))).toMatchObject({
    lacksLargeAreas: false,
  });
});
