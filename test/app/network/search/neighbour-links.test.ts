import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { FirstNeighbourSearch } from '../../../../app/network/search/first-neighbours';
import { neighbourLinks } from '../../../../app/network/search/neighbour-links';
import { snapPoints } from '../../../../app/network/snap';
import { gridPaths, networkOf } from '../../../support/projects';
import { slowPaths, tangle } from '../../../support/slow-paths';

test('the neighbour is the nearest by street, and the angle that of the straight line', () => {
  //  b───┐
  //      │   a is 10 from b across the gap, but 110 by street
  //  a─c─┘
  const network = networkOf([[0, 0, 50, 0, 50, 10, 0, 10]]);
  const places = snapPoints(network, Float64Array.of(0, 0, 0, 10, 30, 0), 1);
  const links = neighbourLinks(network, places, { k: 1 });
  expect([...links.to]).toEqual([2, 2, 0]);
  expect(links.angle[1]).toBeCloseTo(360 - 18.4349, 4);
  expect([...neighbourLinks(network, places, { k: 2 }).angle.subarray(0, 2)]).toEqual([90, 270]);
});

test.each([
  [1, [0, 90, 180, 270]],
  [4, [0, 90, 180, 270]],
  [5, [0, 45, 90, 135, 180, 225, 270, 315]],
])('all that tie for neighbour %i share the link', (k, angles) => {
  const network = networkOf(gridPaths(5));
  const xy = Array.from({ length: 25 }, (_, i) => [100 * (i % 5), 100 * Math.floor(i / 5)]);
  const links = neighbourLinks(network, snapPoints(network, Float64Array.from(xy.flat()), 1), {
    k,
  });
  const ofCentre = (values) => [...values.filter((_, link) => links.from[link] === 12)];
  expect(ofCentre(links.angle).sort((a, b) => a - b)).toEqual(angles);
  expect(ofCentre(links.share)).toEqual(angles.map(() => 1 / angles.length));
});

test.each([1, 2, 3, 4])('one search finds every nearest neighbour on tangle %i', (seed) => {
  const network = tangle(seed);
  const search = new FirstNeighbourSearch(network);
  for (const count of [1, 2, 9, 120]) {
    const places = new PositionSampler(network).anywhere(count, randomStream(seed, count));
    const { neighbour, distance } = search.find(places);
    slowPaths(network)
      .between(places)
      .forEach((row, i) => {
        row[i] = Infinity;
        const least = Math.min(...row);
        expect(neighbour[i]).toBe(least < Infinity ? row.indexOf(least) : -1);
        expect(distance[i]).toBeCloseTo(least, 9);
      });
  }
});
