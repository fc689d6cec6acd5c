import { expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { coordinatesOf } from '../../../app/network/positions';
import { ratedStretches } from '../../../app/network/sampling/exposure';
import { chanceSampler } from '../../../app/records/chance/draw';
import { expectedUnder, scatterChance } from '../../../app/records/chance/model';
import { meanCurve } from '../../../app/stats/envelope';
import {
  countInQuadrats,
  equalQuadrats,
  expectedInQuadrats,
} from '../../../app/stats/network-quadrats';
import { uniform } from '../../support/clustering-cases';
import { gridPaths, networkOf } from '../../support/projects';
import { tangle } from '../../support/slow-paths';

const network = tangle(3);

test.each([2, 7, 300])('%i quadrats are equally long, and tile every edge', (count) => {
  const { edgeStart, start, end, quadrat } = equalQuadrats(network, count);
  const lengths = new Float64Array(count);
  network.edgeLength.forEach((length, edge) => {
    let at = 0;
    for (let s = edgeStart[edge]; s < edgeStart[edge + 1]; at = end[s++]) {
      expect(Math.abs(start[s] - at)).toBeLessThan(1e-9);
      lengths[quadrat[s]] += end[s] - start[s];
    }
    expect(at).toBeCloseTo(length, 9);
  });
  for (const length of lengths) expect(length).toBeCloseTo(network.length / count, 8);
});

test('they are compact', () => {
  const grid = networkOf(gridPaths(17));
  const { edge, start, quadrat } = equalQuadrats(grid, 16);
  const xy = coordinatesOf(grid, { edge, offset: start });
  for (let q = 0; q < 16; q++) {
    const own = [...quadrat.keys()].filter((s) => quadrat[s] === q);
    const gaps = own.flatMap((a) =>
      own.map((b) => Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1])),
    );
    // A sixteenth of the square, as a square, has a diagonal of 566; as a strip, of 1,603.
    expect(Math.max(...gaps)).toBeLessThan(900);
  }
});

const events = uniform(60, 1)(network);
const rates = network.shapeOffset.map((_, segment) => segment % 3);

test.each([
  ['uniform', scatterChance(network, events)],
  ['exposure', scatterChance(network, events, ratedStretches(network, rates))],
  [
    'single places',
    scatterChance(network, events, {
      ...events,
      start: events.offset,
      end: events.offset,
      weight: events.offset,
    }),
  ],
])('expected counts are the mean counts of the %s model', (_, model) => {
  const quadrats = equalQuadrats(network, 6);
  const draw = chanceSampler(network, model);
  const counts = Array.from({ length: 1000 }, (_, i) =>
    countInQuadrats(quadrats, draw(randomStream(i))),
  );
  const means = meanCurve(counts);
  expectedInQuadrats(quadrats, expectedUnder(network, model)).forEach((expected, q) => {
    expect(Math.abs(means[q] - expected)).toBeLessThanOrEqual(4 * Math.sqrt(expected / 1000));
  });
});
