import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { NearestEvent } from '../../../../app/network/search/nearest-event';
import { networkEstimator } from '../../../../app/stats/network-curves';
import { gapBetween } from '../../../support/clustering-cases';
import { randomRules, scatterWithNodes, slowPaths, tangle } from '../../../support/slow-paths';

describe.each([false, true])('with one-way streets: %s', (directed) => {
  test.each([1, 2, 3, 4])('nearest events are those of a full table (network %i)', (seed) => {
    const network = tangle(seed);
    const random = randomStream(seed, 2);
    const oneWay = randomRules(network, directed, random);
    const events = scatterWithNodes(network, 10 * seed, random);
    const places = scatterWithNodes(network, 60, random);
    const slow = slowPaths(network, oneWay);
    const nearest = new NearestEvent(network, 150, oneWay);
    nearest.search(new PositionSampler(network).anywhere(5, random));
    nearest.search(events);
    const capped = (distances) => Array.from(distances, (d: number) => Math.min(150, d).toFixed(8));
    expect(capped(nearest.fromEvents())).toEqual(
      capped(slow.between(events).map((row, i) => Math.min(...row.toSpliced(i, 1)))),
    );
    expect(capped(nearest.fromPlaces(places))).toEqual(
      capped(slow.between(places, events).map((row) => Math.min(...row))),
    );

    const emptySpace = (samplePoints?) =>
      networkEstimator(
        network,
        { name: 'F', rMax: 150, steps: 15, samplePoints },
        oneWay,
      )({ events });
    expect(gapBetween(emptySpace(), emptySpace(50_000))).toBeLessThan(5e-4);
  });
});
