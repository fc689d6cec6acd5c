import { expect, test } from 'vitest';
import { normal, poisson, randomStream } from '../../../../app/base/random';
import { countByPart } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { networkOf } from '../../../support/projects';

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const variance = (values) => mean(values.map((value) => value * value)) - mean(values) ** 2;
const network = networkOf([
  [0, 0, 30, 0],
  [0, 5, 10, 5],
]);

// Each bound is about four standard errors.
test('draws in proportion to length, and evenly along an edge', () => {
  const drawn = new PositionSampler(network).anywhere(40_000, randomStream(1));
  expect(Math.abs(countByPart(network, drawn)[0] - 30_000)).toBeLessThan(350);
  const shares = drawn.offset.map((offset, i) => offset / network.edgeLength[drawn.edge[i]]);
  expect(Math.abs(mean(shares) - 0.5)).toBeLessThan(0.006);
  expect(Math.abs(variance(shares) - 1 / 12)).toBeLessThan(0.0015);
});

test('keeps the count of each part', () => {
  const counts = Int32Array.of(2, 9);
  expect(
    countByPart(network, new PositionSampler(network).byPart(counts, randomStream(1))),
  ).toEqual(counts);
});

test('streams with neighbouring names are unrelated', () => {
  const firsts = (seed) =>
    Array.from({ length: 20_000 }, (_, i) => randomStream(seed, 1, i)() - 0.5);
  const [a, b] = [firsts(1), firsts(2)];
  expect(Math.abs(12 * mean(a.map((value, i) => value * b[i])))).toBeLessThan(0.03);
  expect(Math.abs(12 * mean(a.slice(1).map((value, i) => value * a[i])))).toBeLessThan(0.03);
});

test('normal and Poisson draws have their moments', () => {
  const random = randomStream(1);
  const normals = Array.from({ length: 20_000 }, () => normal(random));
  const counts = Array.from({ length: 20_000 }, () => poisson(random, 3));
  expect(Math.abs(mean(normals))).toBeLessThan(0.03);
  expect(Math.abs(variance(normals) - 1)).toBeLessThan(0.04);
  expect(Math.abs(mean(counts) - 3)).toBeLessThan(0.05);
  expect(Math.abs(variance(counts) - 3)).toBeLessThan(0.13);
});
