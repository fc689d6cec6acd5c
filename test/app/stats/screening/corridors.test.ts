import { range, sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tally } from '../../../../app/network/roads/junction-sites';
import { layOutRoutes, placeOnRoutes } from '../../../../app/network/roads/place-on-routes';
import { joinStreets } from '../../../../app/network/roads/streets';
import { snapPoints } from '../../../../app/network/snap';
import { eventsInCorridors, findCorridors } from '../../../../app/stats/screening/corridors';
import { corridorPeaks, worstWindow } from '../../../../app/stats/screening/stability';
import { gridPaths, networkOf } from '../../../support/projects';

const network = networkOf(gridPaths(8));
const layout = layOutRoutes(network, joinStreets(network), 1);
const { crossings } = layout;

describe('findCorridors', () => {
  const event = fc.record({
    x: fc.integer({ min: 0, max: 70 }),
    y: fc.integer({ min: 0, max: 2 }),
    weight: fc.constantFrom(0, 1, 1, 30),
  });

  it('holds every weight once, without overlap, and leads with the worst window there is', () => {
    fc.assert(
      fc.property(
        fc.array(event, { minLength: 1, maxLength: 60, size: 'max' }),
        fc.constantFrom(15, 100, 250, 2000),
        (rows, window) => {
          const positions = snapPoints(
            network,
            Float64Array.from(rows.flatMap(({ x, y }) => [10 * x, 100 * y])),
            1,
          );
          const weights = Float64Array.from(rows, ({ weight }) => weight);
          const events = placeOnRoutes(layout, positions);
          const screening = { events, crossings, window, tolerance: 1e-6 };
          const corridors = findCorridors(screening, weights);
          const shares = eventsInCorridors(screening, corridors);
          const close = (values) => values.map((value) => expect.closeTo(value, 6));

          expect(sum(corridors, ({ harm }) => harm)).toBeCloseTo(sum(weights), 6);
          expect([...tally(shares, corridors.length, weights)]).toEqual(
            close(corridors.map(({ harm }) => harm)),
          );
          expect([...corridorPeaks(screening, shares, corridors.length, weights)]).toEqual(
            close(corridors.map(({ peak }) => peak)),
          );
          for (const a of corridors) {
            expect(a.end).toBeGreaterThan(a.start);
            expect(
              corridors.filter(
                (b) =>
                  b.route === a.route && Math.min(a.end, b.end) - Math.max(a.start, b.start) > 1e-6,
              ),
            ).toEqual([a]);
          }
          const slots = range(events.event.length);
          const from = (i) =>
            sum(slots, (j) => {
              const ahead = events.measure[j] - events.measure[i];
              return events.site[j] === events.site[i] && ahead >= 0 && ahead <= window + 1e-6
                ? events.share[j] * weights[events.event[j]]
                : 0;
            });
          expect(corridors[0]?.peak ?? 0).toBeCloseTo(Math.max(...slots.map(from)), 6);
          expect(worstWindow(screening, Float64Array.from(weights))).toBeCloseTo(
            Math.max(...slots.map(from)),
            6,
          );
        },
      ),
      { numRuns: 300 },
    );
  });
});
