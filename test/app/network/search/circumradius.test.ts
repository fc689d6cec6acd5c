import { expect, test } from 'vitest';
import { circumradius } from '../../../../app/network/search/circumradius';
import spatstat from '../../../fixtures/clustering.json';
import { networkCase } from '../../../support/clustering-cases';
import { gridPaths, networkOf } from '../../../support/projects';

test('a bend may be the centre, and other parts do not count', () => {
  const network = networkOf([
    [0, 0, 40, 0, 40, 70],
    [500, 0, 510, 0, 530, 0],
  ]);
  expect(circumradius(network)).toMatchObject({ radius: 70, x: 40, y: 0 });
  expect(circumradius(network, 1).radius).toBe(20);
});

test('on a ring the farthest place lies inside a segment', () => {
  expect(circumradius(networkOf([[0, 0, 30, 0, 30, 40, 0, 0]])).radius).toBe(60);
});

test('it is spatstat’s', () => {
  expect(circumradius(networkCase().network).radius).toBeCloseTo(spatstat.network.circumradius, 9);
});

test('a grid of 1,681 junctions takes a handful of searches', () => {
  const { searches, ...disc } = circumradius(networkOf(gridPaths(41)));
  expect(disc).toEqual({ radius: 4000, x: 2000, y: 2000 });
  expect(searches).toBeLessThan(20);
});
