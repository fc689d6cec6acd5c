import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Nearby } from '../../../../app/stats/hot-spots/places/nearby';

test('finds the places that a look at every one finds', () => {
  const coordinate = fc.integer({ min: -50, max: 50 });
  const points = fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(points, fc.integer({ min: 0, max: 60 }), (places, whole) => {
      const radius = whole + 0.5;
      const nearby = new Nearby(Float64Array.from(places.flat()), 20);
      places.forEach(([x, y], place) => {
        const apart = places.map((other) => Math.hypot(other[0] - x, other[1] - y));
        const found = [...nearby.places.subarray(0, nearby.search(place, radius))];
        expect(found.toSorted((a, b) => a - b)).toEqual(
          [...apart.keys()].filter((other) => apart[other] < radius),
        );
        found.forEach((other, i) =>
          expect(nearby.nearness[i]).toBeCloseTo(1 - (apart[other] / radius) ** 2, 12),
        );
      });
    }),
  );
});
