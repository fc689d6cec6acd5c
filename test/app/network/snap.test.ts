import { expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { coordinatesOf } from '../../../app/network/positions';
import { snapPoints } from '../../../app/network/snap';
import { findStacks } from '../../../app/network/stacks';
import { networkOf } from '../../support/projects';

const snap = (network, xy, within = Infinity) => snapPoints(network, Float64Array.from(xy), within);

test('finds the same street as trying every segment', () => {
  const random = randomStream(1);
  const paths = Array.from({ length: 200 }, () => {
    const [x, y, reach] = [1000 * random(), 1000 * random(), 400 * random() ** 4];
    return [x, y, x + reach * (random() - 0.5) + 1, y + reach * (random() - 0.5)];
  });
  const xy = Array.from({ length: 1000 }, () => 1600 * random() - 300);
  const { moved } = snap(networkOf(paths), xy, 150);
  moved.forEach((distance, i) => {
    const [px, py] = xy.slice(2 * i);
    const least = Math.min(
      ...paths.map(([x1, y1, x2, y2]) => {
        const t = Math.max(
          0,
          Math.min(
            1,
            ((px - x1) * (x2 - x1) + (py - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2),
          ),
        );
        return Math.hypot(x1 + t * (x2 - x1) - px, y1 + t * (y2 - y1) - py);
      }),
    );
    expect(distance).toBeCloseTo(least <= 150 ? least : Infinity, 9);
  });
});

test('includes the limit itself, and skips points with no location', () => {
  expect([...snap(networkOf([[0, 0, 10, 0]]), [5, 100, 5, 100.01, NaN, NaN], 100).edge]).toEqual([
    0, -1, -1,
  ]);
});

test('breaks a tie by geometry, not by the order of the rows', () => {
  const paths = [
    [0, 0, 10, 0],
    [10, 2, 0, 2],
  ];
  const [first, second] = [paths, paths.toReversed()]
    .map(networkOf)
    .map((network) => coordinatesOf(network, snap(network, [4, 1])));
  expect(first).toEqual(second);
});

test('stacks events at one place, even when they reached it by different streets', () => {
  const network = networkOf([
    [-5, 0, 0, 0, 5, 0],
    [0, 0, 0, 5],
  ]);
  const edge = Int32Array.of(0, 1, 2, 1);
  const atJunction = (e) =>
    network.nodeX[network.from[e]] === 0 && network.nodeY[network.from[e]] === 0 ? 0 : 5;
  const offset = Float64Array.of(atJunction(0), 2, atJunction(2), atJunction(1));
  expect(findStacks(network, { edge, offset })).toMatchObject({
    repeats: 2,
    largest: 3,
    first: Int32Array.of(0, 1),
  });
});
