import { expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { coordinatesOf } from '../../../app/network/positions';
import { PositionSampler } from '../../../app/network/sampling/sampling';
import { snapPoints } from '../../../app/network/snap';
import { directionalK, orientation, orientationDensity } from '../../../app/stats/directional-k';
import { networkOf } from '../../support/projects';
import { slowPaths, tangle } from '../../support/slow-paths';

/** Equation 8 term by term, with a boundary found afresh for every pair. */
function slowTerms(network, places) {
  const { distance } = slowPaths(network);
  const at = (edge, offset) => coordinatesOf(network, { edge: [edge], offset: [offset] } as any);
  const angle = (a, b) => ((Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI + 360) % 360;
  const events = Array.from(places.edge, (edge, i) => [edge, places.offset[i]] as const);
  return events.flatMap(([e, s], i) =>
    events.flatMap(([f, t], j) => {
      const d = distance(e, s, f, t);
      if (i === j || d === Infinity) return [];
      const boundary = [...network.edgeLength].flatMap((length, g) => {
        const offsets = [d - distance(e, s, g, 0), length - d + distance(e, s, g, length)];
        if (g === e) offsets.push(s - d, s + d);
        return offsets
          .filter((u, n) => offsets.findIndex((v) => Math.abs(u - v) < 1e-8) === n)
          .filter((u) => u > 0 && u < length && Math.abs(distance(e, s, g, u) - d) < 1e-8)
          .map((u) => angle(at(e, s), at(g, u)));
      });
      return [{ i, j, d, angle: angle(at(e, s), at(f, t)), boundary }];
    }),
  );
}

test.each([1, 2, 3])('K agrees with a slow reference on tangle %i', (seed) => {
  const network = tangle(seed);
  const random = randomStream(seed);
  const places = new PositionSampler(network).anywhere(30, random);
  const terms = slowTerms(network, places);
  const radii = [60, 200, 450];
  for (const weights of ['published', 'even'] as const) {
    for (const intensity of [undefined, places.offset.map(() => 0.005 + 0.01 * random())]) {
      const k = directionalK(network, radii, weights)(places, intensity);
      const divisor =
        intensity?.reduce((sum, rate) => sum + 1 / rate, 0) ?? (30 * 29) / network.length;
      for (const [row, r] of radii.entries()) {
        for (const phi of [7, 45, 91, 180, 263, 360]) {
          let sum = 0;
          for (const { i, j, d, angle, boundary } of terms) {
            if (d > r || angle > phi) continue;
            const within = weights === 'even' ? boundary : boundary.filter((each) => each <= phi);
            sum +=
              within.length / boundary.length ** 2 / (intensity ? intensity[i] * intensity[j] : 1);
          }
          expect(k[row][phi]).toBeCloseTo(sum / divisor, 7);
        }
      }
    }
  }
});

test('two events on a straight road, by hand', () => {
  // Each has two places at the other's distance, due east and due west; λ²|L| is 2/100.
  const network = networkOf([[0, 0, 100, 0]]);
  const places = snapPoints(network, Float64Array.of(40, 0, 50, 0), 1);
  const [[short, published], [, even]] = (['published', 'even'] as const).map((weights) =>
    directionalK(network, [9, 10], weights)(places),
  );
  expect(short[360]).toBe(0);
  expect([0, 179, 180, 360].map((phi) => published[phi])).toEqual([12.5, 12.5, 50, 50]);
  expect([0, 179, 180, 360].map((phi) => even[phi])).toEqual([25, 25, 50, 50]);

  const density = orientationDensity(orientation(short, even), 10);
  expect([349, 350, 0, 9, 10, 175].map((phi) => density[phi])).toEqual([0, 0.5, 0.5, 0.5, 0, 0.5]);
});
