import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { coordinatesOf, countByPart } from '../../../../app/network/positions';
import { nullSampler } from '../../../../app/network/sampling/null-models';
import { gridPaths, networkOf } from '../../../support/projects';

const star = [
  [-200, 0, -200, 50, -200, 100],
  [-200, 50, -260, 50],
];
const network = networkOf([...gridPaths(5), ...star]);

test.each([
  { kind: 'poisson' },
  { kind: 'matern', radius: 80, clusterSize: 4 },
  { kind: 'inhibition', distance: 20 },
  { kind: 'junctions' },
] as const)('$kind keeps the count in each part', (model) => {
  const counts = Int32Array.of(17, 1);
  expect(countByPart(network, nullSampler(network, model, counts)(randomStream(1)))).toEqual(
    counts,
  );
});

test('ordered draws are uniform, up to both ends', () => {
  const road = networkOf([
    [0, 0, 30, 0],
    [30, 0, 100, 0],
    [30, 0, 30, 100],
  ]);
  const draw = nullSampler(road, { kind: 'poisson' }, Int32Array.of(2));
  const random = randomStream(1);
  const cells = new Array(20).fill(0);
  for (let i = 0; i < 5000; i++) {
    const xy = coordinatesOf(road, draw(random));
    for (const at of [0, 2]) cells[Math.floor((xy[at + 1] > 0 ? 100 + xy[at + 1] : xy[at]) / 10)]++;
  }
  // The 99.9% point of χ² with 19 degrees of freedom.
  expect(cells.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0)).toBeLessThan(43.8);
});

test('more places than junctions are refused, unless only a scrap of street lacks them', () => {
  const draw = (...counts) =>
    nullSampler(network, { kind: 'junctions' }, Int32Array.from(counts))(randomStream(1));
  expect([...countByPart(network, draw(20, 2))]).toEqual([20, 1]);
  expect(() => draw(30, 0)).toThrow(/more places than their streets have junctions/);
});
