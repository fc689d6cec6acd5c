import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PathsBuilder } from '../../../../app/data/geometry';
import { convexHull, outlineOfRings, outlineOfUnion } from '../../../../app/stats/planar/outline';
import { windowOf } from '../../../../app/stats/planar/window-of';

const rectangle = (w, s, e, n) => [w, s, e, s, e, n, w, n, w, s];

function union(...rings) {
  const builder = new PathsBuilder();
  for (const ring of rings) builder.addRow([ring]);
  return windowOf(outlineOfUnion(builder.finish('polygons'), rings.keys()));
}

describe('a rectangle drawn as a polygon', () => {
  const box = windowOf({ kind: 'box', min: [10, 20], max: [50, 45] });
  const polygon = windowOf(outlineOfRings([rectangle(10, 20, 50, 45)]));

  test('has the closed forms’ size, erosion and overlap', () => {
    expect([box.size, polygon.size]).toEqual([1000, 1000]);
    expect(box.erodedSize(5)).toBe(30 * 15);
    expect(Math.abs(polygon.erodedSize(5) - 450)).toBeLessThan(3);
    expect(box.overlap(12)(-7, 3)).toBe(33 * 22);
    expect(polygon.overlap(12)(-7, 3)).toBeCloseTo(33 * 22, 6);
    expect(polygon.overlap(100)(41, 0)).toBeCloseTo(0, 6);
  });

  test('has its boundary inside', () => {
    for (const window of [box, polygon]) {
      const places = [
        [10, 20],
        [50, 45],
        [30, 45],
        [9.99, 30],
        [30, 45.01],
      ];
      expect(places.map(([x, y]) => window.contains(x, y))).toEqual([
        true,
        true,
        true,
        false,
        false,
      ]);
      expect(window.boundaryDistance(47, 30)).toBe(3);
    }
  });
});

test('a box in space', () => {
  const box = windowOf({ kind: 'box', min: [0, 0, 5], max: [4, 3, 7] });
  expect([box.size, box.erodedSize(0.5), box.overlap(2)(1, -1, 1.5)]).toEqual([24, 6, 3]);
  expect([box.contains(1, 1, 4), box.boundaryDistance(2, 1.5, 6.75)]).toEqual([false, 0.25]);
  const { z } = box.sample(100, randomStream(1));
  expect(z.every((height) => height >= 5 && height < 7)).toBe(true);
});

describe('a triangle with a hole', () => {
  const window = windowOf(
    outlineOfRings([
      [0, 0, 12, 0, 0, 12],
      [2, 2, 2, 4, 4, 4, 4, 2],
    ]),
  );
  const count = 40_000;
  const { xy } = window.sample(count, randomStream(1));
  const areaWhere = (holds) => {
    let found = 0;
    for (let i = 0; i < xy.length; i += 2) found += holds(xy[i], xy[i + 1]);
    return (68 * found) / count;
  };
  // Four standard errors of an area estimated from the sample.
  const NOISE = (4 * 68 * 0.5) / Math.sqrt(count);

  test('is measured by hand', () => {
    expect(window.size).toBe(68);
    expect(window.contains(3, 3)).toBe(false);
    expect(window.boundaryDistance(4.3, 4.4)).toBeCloseTo(0.5, 12);
  });

  test('is sampled uniformly', () => {
    expect(areaWhere((x, y) => window.contains(x, y))).toBe(68);
    expect(Math.abs(areaWhere((_, y) => y > 7) - 12.5)).toBeLessThan(NOISE);
    expect(Math.abs(areaWhere((x) => x < 3) - 29.5)).toBeLessThan(NOISE);
  });

  test('overlaps itself as its sample does', () => {
    const overlap = window.overlap(5);
    for (const [dx, dy] of [
      [3, 2],
      [3, -2],
      [-0.4, -4],
    ]) {
      const shared = areaWhere((x, y) => window.contains(x + dx, y + dy));
      expect(Math.abs(overlap(dx, dy) - shared)).toBeLessThan(NOISE);
    }
  });
});

test('borders between polygons are no part of their union’s boundary', () => {
  const districts = union(rectangle(0, 0, 4, 10), rectangle(4, 0, 10, 3), rectangle(4, 3, 10, 10));
  expect([districts.size, districts.boundaryDistance(4, 4)]).toEqual([100, 4]);
  const overlapping = union(rectangle(0, 0, 6, 6), rectangle(3, 3, 9, 9), rectangle(0, 0, 6, 6));
  expect(overlapping.size).toBe(63);
  expect(overlapping.boundaryDistance(5, 4)).toBeCloseTo(Math.SQRT2, 12);
  expect(union(rectangle(0, 0, 6, 2), rectangle(3, 0, 9, 2)).size).toBe(18);
});

test('the convex hull skips inner, collinear and repeated points', () => {
  expect(convexHull(Float64Array.of(1, 1, 0, 0, 4, 0, 2, 0, 0, 4, 1, 1))).toEqual([1, 2, 4]);
});
