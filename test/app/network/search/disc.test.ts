import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Disc } from '../../../../app/network/search/disc';
import { nearestNeighbours } from '../../../../app/network/search/neighbours';
import { snapPoints } from '../../../../app/network/snap';
import { tangles } from '../../../support/networks';
import { networkOf } from '../../../support/projects';

function volumesAround(paths, centre, radii) {
  const network = networkOf(paths);
  const { edge, offset } = snapPoints(network, Float64Array.from(centre), Infinity);
  const disc = new Disc(network);
  disc.centreOn(edge[0], offset[0]);
  disc.growTo(Infinity);
  return radii.map((radius) => disc.volume(radius));
}

function neighboursOf({ paths, events }, k) {
  const network = networkOf(paths);
  return nearestNeighbours(network, snapPoints(network, Float64Array.from(events), Infinity), k);
}

function expectClose(actual, expected, scale = 1) {
  const rounded = (values, by) =>
    Array.from(values, (value: number) => Math.round((1e5 * value) / by) + 0);
  expect(rounded(actual, scale)).toEqual(rounded(expected, 1));
}

/** Walks the lattice in steps of 1.25 m, on which every vertex and event lies. */
function slowNeighbours({ paths, events }, kMax) {
  const next = new Map();
  const steps = paths.flatMap(([x1, y1, x2, y2]) => {
    const at = (i) => String([x1 + ((x2 - x1) * i) / 8, y1 + ((y2 - y1) * i) / 8]);
    return Array.from({ length: 8 }, (_, i) => [at(i), at(i + 1)]);
  });
  for (const [a, b] of steps)
    next.set(a, [...(next.get(a) ?? []), b]).set(b, [...(next.get(b) ?? []), a]);
  const places = Array.from({ length: events.length / 2 }, (_, i) =>
    String(events.slice(2 * i, 2 * i + 2)),
  );
  const distance = [];
  const volume = [];
  places.forEach((start, i) => {
    const reached = new Map([[start, 0]]);
    for (const [place, far] of reached)
      for (const other of next.get(place)) if (!reached.has(other)) reached.set(other, far + 1.25);
    const others = places
      .filter((place, j) => j !== i && reached.has(place))
      .map((place) => reached.get(place))
      .sort((a, b) => a - b);
    for (let k = 0; k < kMax; k++) {
      const radius = others[k] ?? NaN;
      distance[k * places.length + i] = radius;
      volume[k * places.length + i] =
        0 * radius +
        1.25 * steps.filter(([a, b]) => Math.min(reached.get(a), reached.get(b)) < radius).length;
    }
  });
  return { distance, volume };
}

describe('a disc’s volume, worked by hand', () => {
  test('at a T', () => {
    //  ├─2─●──3──┼──5──┤     Both ways until the dead end at 2, one way until the junction at 3,
    //            4           then two ways until 7, and one until 8.
    const paths = [
      [0, 0, 5, 0, 10, 0],
      [5, 0, 5, -4],
    ];
    expect(volumesAround(paths, [2, 0], [1, 2.5, 4, 7.5, 99])).toEqual([2, 4.5, 7, 13.5, 14]);
  });

  test('on a ring, where the two ways round meet', () => {
    expect(volumesAround([[0, 0, 4, 0, 4, 4, 0, 4, 0, 0]], [1, 0], [3, 8, 99])).toEqual([
      6, 16, 16,
    ]);
  });

  test('from a stem into a loop', () => {
    const paths = [
      [0, 0, 4, 0, 4, 4, 0, 4, 0, 0],
      [0, 0, -3, 0],
    ];
    expect(volumesAround(paths, [-3, 0], [3, 5, 11, 99])).toEqual([3, 7, 19, 19]);
  });
});

describe('neighbours and their volumes', () => {
  test('agree with a slow walk, through ties, stacks, loops and islands', () => {
    fc.assert(
      fc.property(tangles, (tangle) => {
        const [fast, slow] = [neighboursOf(tangle, 5), slowNeighbours(tangle, 5)];
        expectClose(fast.distance, slow.distance);
        expectClose(fast.volume, slow.volume);
      }),
      { numRuns: 300 },
    );
  });

  test('do not change when segments are split, and the whole is turned, moved and rescaled', () => {
    fc.assert(
      fc.property(
        tangles,
        fc.nat(359),
        fc.constantFrom(0.01, 0.3048, 1, 1000),
        (tangle, degrees, scale) => {
          const [cos, sin] = [Math.cos, Math.sin].map((f) => scale * f((degrees * Math.PI) / 180));
          const move = (xy) =>
            xy.map(
              (v, i) =>
                (i % 2 ? sin * xy[i - 1] + cos * v : cos * v - sin * xy[i + 1]) + 77 * scale,
            );
          const halves = tangle.paths.flatMap(([a, b, c, d]) => {
            const cut = [a + 0.3 * (c - a), b + 0.3 * (d - b)];
            return [
              [a, b, ...cut],
              [c, d, ...cut],
            ];
          });
          const moved = neighboursOf({ paths: halves.map(move), events: move(tangle.events) }, 4);
          expectClose(moved.volume, neighboursOf(tangle, 4).volume, scale);
        },
      ),
    );
  });
});

test.each([1, 2, 3])(
  'events at one place are each other’s neighbours, never their own (k = %i)',
  (k) => {
    const { event } = neighboursOf(
      { paths: [[0, 0, 100, 0]], events: [40, 0, 90, 0, 40, 0, 40, 0] },
      k,
    );
    for (const own of [0, 2, 3]) {
      const found = event.filter((_, entry) => entry % 4 === own);
      const others = [0, 2, 3].filter((other) => other !== own);
      expect(new Set(found).size).toBe(k);
      found.forEach((other, rank) => expect(rank < 2 ? others : [1]).toContain(other));
    }
  },
);
