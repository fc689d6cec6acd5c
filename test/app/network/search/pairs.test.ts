import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PairSearch, stepOf } from '../../../../app/network/search/pairs';
import { snapPoints } from '../../../../app/network/snap';
import { gridPaths, networkOf } from '../../../support/projects';
import { randomRules, scatterWithNodes, slowPaths, tangle } from '../../../support/slow-paths';

function listed(search) {
  const pairs = [];
  search((centre, { count, event, distance, boundary }) => {
    for (let k = 0; k < count; k++) pairs.push([centre, event[k], distance[k], boundary[k]]);
  });
  return pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

describe.each([false, true])('with one-way streets: %s', (directed) => {
  test.each([1, 2, 3, 4])('pairs and boundary counts match the definition (network %i)', (seed) => {
    const network = tangle(seed);
    const random = randomStream(seed, 1);
    const oneWay = randomRules(network, directed, random);
    const events = scatterWithNodes(network, 40, random);
    const slow = slowPaths(network, oneWay);
    const reach = 150 * seed;
    const expected = slow
      .between(events)
      .flatMap((row, i) => row.map((apart, j) => [i, j, apart]))
      .filter(([i, j, apart]) => i !== j && apart <= reach);
    const search = new PairSearch(network, reach, { oneWay });
    const found = listed((visit) => search.within(events, visit));
    expect(found.map(([i, j]) => [i, j])).toEqual(expected.map(([i, j]) => [i, j]));
    found.forEach(([i, , apart, boundary], k) => {
      expect(apart).toBeCloseTo(expected[k][2], 9);
      const inside = apart === 0 ? 1e-6 : apart - 1e-6;
      expect(boundary).toBe(Math.max(1, slow.boundary(events.edge[i], events.offset[i], inside)));
    });
  });
});

test('on a lattice, ties with the reach count and junctions count the ways in', () => {
  const network = networkOf(gridPaths(5, 0.1));
  const events = snapPoints(network, Float64Array.of(0.2, 0.2, 0.2, 0.2, 0.3, 0.2, 0.3, 0.3), 1);
  const found = listed((visit) => new PairSearch(network, 0.2).within(events, visit));
  const fromFirst = found.filter(([centre]) => centre === 0);
  expect(fromFirst.map(([, , apart, m]) => [stepOf(apart, 0.1), m])).toEqual([
    [0, 4],
    [1, 4],
    [2, 12],
  ]);
});

test('the cache, its absence and slicing all give the very same numbers', () => {
  const network = tangle(5);
  const events = scatterWithNodes(network, 50, randomStream(5));
  const whole = listed((visit) => new PairSearch(network, 300).within(events, visit));
  for (const cacheBytes of [0, 600]) {
    const search = new PairSearch(network, 300, { cacheBytes });
    const sliced = listed((visit) => {
      for (let index = 0; index < 7; index++) search.within(events, visit, { index, count: 7 });
    });
    expect(sliced).toEqual(whole);
  }
});

test('between two patterns, no pair is left out', () => {
  const network = tangle(6);
  const events = scatterWithNodes(network, 20, randomStream(6));
  const search = new PairSearch(network, 250);
  const cross = listed((visit) => search.between(events, events, visit));
  expect(cross.filter(([i, j]) => i !== j)).toEqual(
    listed((visit) => search.within(events, visit)),
  );
  expect(cross.filter(([i, j]) => i === j)).toHaveLength(20);
});

test('searches on two networks may take turns, or run one inside the other', () => {
  const [outer, inner] = [7, 8].map((seed) => {
    const network = tangle(seed);
    const oneWay = randomRules(network, seed === 8, randomStream(seed, 1));
    const events = scatterWithNodes(network, 15, randomStream(seed));
    const search = new PairSearch(network, 300, { oneWay });
    const sweep = (visit) => search.within(events, visit);
    return { sweep, alone: listed(sweep) };
  });
  expect(outer.alone).not.toEqual(inner.alone);
  expect(listed(outer.sweep)).toEqual(outer.alone);
  const interrupted = listed((visit) =>
    outer.sweep((centre, found) => {
      expect(listed(inner.sweep)).toEqual(inner.alone);
      visit(centre, found);
    }),
  );
  expect(interrupted).toEqual(outer.alone);
});

test('a centre may have more neighbours than the network has nodes', () => {
  const network = networkOf([[0, 0, 100, 0]]);
  const count = 600_000;
  const targets = { edge: new Int32Array(count), offset: new Float64Array(count).fill(70) };
  const centre = { edge: Int32Array.of(0), offset: Float64Array.of(20) };
  const seen = [];
  new PairSearch(network, 60).between(centre, targets, (_, found) =>
    seen.push(found.count, found.distance[count - 1], found.boundary[count - 1]),
  );
  expect(seen).toEqual([count, 50, 1]);
});
