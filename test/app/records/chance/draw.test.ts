import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { coordinatesOf, countByPart } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { chanceSampler } from '../../../../app/records/chance/draw';
import { scatterChance } from '../../../../app/records/chance/model';
import { gridPaths, networkOf } from '../../../support/projects';

const like = (network, ...counts) =>
  scatterChance(
    network,
    new PositionSampler(network).byPart(Int32Array.from(counts), randomStream(9)),
  );

const star = [
  [-200, 0, -200, 50, -200, 100],
  [-200, 50, -260, 50],
];
const network = networkOf([...gridPaths(5), ...star]);

test.each([
  undefined,
  { kind: 'matern', radius: 80, clusterSize: 4 },
  { kind: 'inhibition', distance: 20 },
] as const)('%o keeps the count in each part', (interaction) => {
  const drawn = chanceSampler(network, { ...like(network, 17, 1), interaction })(randomStream(1));
  expect([...countByPart(network, drawn)]).toEqual([17, 1]);
});

test('ordered draws are uniform, up to both ends', () => {
  const road = networkOf([
    [0, 0, 30, 0],
    [30, 0, 100, 0],
    [30, 0, 30, 100],
  ]);
  const draw = chanceSampler(road, like(road, 2), { inOrder: true });
  const random = randomStream(1);
  const cells = new Array(20).fill(0);
  for (let i = 0; i < 5000; i++) {
    const xy = coordinatesOf(road, draw(random));
    for (const at of [0, 2]) cells[Math.floor((xy[at + 1] > 0 ? 100 + xy[at + 1] : xy[at]) / 10)]++;
  }
  // The 99.9% point of χ² with 19 degrees of freedom.
  expect(cells.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0)).toBeLessThan(43.8);
});
