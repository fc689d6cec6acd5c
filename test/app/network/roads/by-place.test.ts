import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byPlace } from '../../../../app/network/roads/by-place';
import { layOutRoutes, placeOnRoutes } from '../../../../app/network/roads/place-on-routes';
import { joinStreets } from '../../../../app/network/roads/streets';
import { snapPoints } from '../../../../app/network/snap';
import { gridPaths, networkOf } from '../../../support/projects';

const network = networkOf(gridPaths(5));
const layout = layOutRoutes(network, joinStreets(network), 1);

/** The weight at each measure of each route. */
function weightsAlong({ event, site, measure, share, shared, ceded }, weights) {
  const held = { shared, ceded };
  event.forEach((own, slot) => {
    const key = `${site[slot]} ${measure[slot]}`;
    held[key] = (held[key] ?? 0) + Math.round(60 * share[slot]) * weights[own];
  });
  return held;
}

test('events at one place are one entry', () => {
  const positions = snapPoints(network, Float64Array.of(100, 0, 130, 0, 100, 0, 130, 0, 100, 0), 1);
  const { total } = byPlace(network, positions);
  expect([...total()].sort()).toEqual([2, 3]);
  expect([...total(Float64Array.of(1, 10, 2, 20, 3))].sort()).toEqual([30, 6]);
});

test('places go on the routes just as their events would, one by one', () => {
  const event = fc.record({
    x: fc.constantFrom(0, 50, 90, 100, 110, 150, 200, 250),
    y: fc.constantFrom(0, 100),
    weight: fc.constantFrom(0, 1, 30),
  });
  fc.assert(
    fc.property(fc.array(event, { maxLength: 80, size: 'max' }), (rows) => {
      const positions = snapPoints(
        network,
        Float64Array.from(rows.flatMap(({ x, y }) => [x, y])),
        1,
      );
      const weights = Float64Array.from(rows, ({ weight }) => weight);
      const { places, total } = byPlace(network, positions);
      expect(weightsAlong(placeOnRoutes(layout, places, total()), total(weights))).toEqual(
        weightsAlong(placeOnRoutes(layout, positions), weights),
      );
    }),
  );
});
