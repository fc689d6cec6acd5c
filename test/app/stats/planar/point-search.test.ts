import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PointSearch } from '../../../../app/stats/planar/point-search';
import { windowOf } from '../../../../app/stats/planar/window-of';

describe.each([
  ['the plane', [10, 6]],
  ['space', [10, 6, 3]],
  ['a line', [100, 0]],
  ['one place', [0, 0]],
])('in %s', (_, max) => {
  const window = windowOf({ kind: 'box', min: max.map(() => 0), max });
  const points = window.sample(150, randomStream(1));
  const at = ({ xy, z }, i) => [xy[2 * i], xy[2 * i + 1], z?.[i] ?? 0];
  const gap = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
  const all = Array.from({ length: 150 }, (_, i) => at(points as any, i));
  const search = new PointSearch(points);

  test.each([false, true])('pairs are those of a double loop (once: %s)', (once) => {
    const found = [];
    const visit = (i, { count, point, dx, dy, dz }) => {
      for (let k = 0; k < count; k++) {
        expect(
          gap(
            [dx[k], dy[k], dz[k]].map((d, a) => all[i][a] + d),
            all[point[k]],
          ) < 1e-12,
        ).toBe(true);
        found.push(150 * i + point[k], ...(once ? [150 * point[k] + i] : []));
      }
    };
    for (const index of [0, 1, 2]) search.each(1.5, visit, { once, slice: { index, count: 3 } });
    const expected = all.flatMap((a, i) =>
      all.flatMap((b, j) => (i !== j && gap(a, b) <= 1.5 ? [150 * i + j] : [])),
    );
    expect(found.sort((a, b) => a - b).join()).toBe(expected.join());
  });

  test('so are nearest neighbours, from points and from places far outside', () => {
    const { point, distance } = search.nearestNeighbours();
    all.forEach((a, i) => {
      const least = Math.min(...all.map((b, j) => (i === j ? Infinity : gap(a, b))));
      expect(distance[i]).toBeCloseTo(least, 12);
      expect(gap(a, all[point[i]])).toBe(least);
    });
    const far = { kind: 'points', xy: Float64Array.of(-500, 70) } as const;
    expect(search.distancesFrom(far)[0]).toBeCloseTo(
      Math.min(...all.map((b) => gap([-500, 70, 0], b))),
      9,
    );
    expect(search.distancesFrom(far, 100)[0]).toBe(Infinity);
  });
});

test('a lone point has no neighbour', () => {
  const { point, distance } = new PointSearch({
    kind: 'points',
    xy: Float64Array.of(1, 2),
  }).nearestNeighbours();
  expect([point[0], distance[0]]).toEqual([-1, Infinity]);
});
