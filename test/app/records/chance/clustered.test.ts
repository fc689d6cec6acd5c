import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { coordinatesOf, countByPart } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { clusteredSampler } from '../../../../app/records/chance/clustered';
import { stratumOf } from '../../../../app/records/chance/model';
import { gridPaths, networkOf } from '../../../support/projects';

const network = networkOf([...gridPaths(20), [-500, 0, -500, 1900]]);
const events = new PositionSampler(network).byPart(Int32Array.of(180, 20), randomStream(1));
const edges = Int32Array.from(network.edgeLength.keys());
const middles = network.edgeLength.map((length) => length / 2);
const atMiddles = { edge: edges, start: middles, end: middles, weight: middles };
const [even, odd] = [0, 1].map((first) =>
  Int32Array.from({ length: 100 }, (_, i) => 2 * i + first),
);
const chance = {
  events,
  strata: [stratumOf(network, events, even), stratumOf(network, events, odd, atMiddles)],
};

test('clustered events keep their part of the network and their habit of recording', () => {
  const draw = clusteredSampler(network, chance, { radius: 80, size: 8, share: 0.8 });
  for (let seed = 0; seed < 10; seed++) {
    const pattern = draw(randomStream(seed));
    expect(countByPart(network, pattern)).toEqual(countByPart(network, events));
    const isAtMiddle = (event) => pattern.offset[event] === middles[pattern.edge[event]];
    expect([odd.every(isAtMiddle), even.some(isAtMiddle)]).toEqual([true, false]);
  }
});

test('an event has as many siblings as the size times a share between the fitted one and its double', () => {
  const places = new PositionSampler(network).byPart(Int32Array.of(600, 0), randomStream(2));
  const everyone = stratumOf(network, places, Int32Array.from(places.edge.keys()));
  const clusters = { radius: 0.1, size: 8, share: 0.5 };
  const draw = clusteredSampler(network, { events: places, strata: [everyone] }, clusters);
  const PATTERNS = 200;
  let pairs = 0;
  for (let seed = 0; seed < PATTERNS; seed++) {
    const xy = coordinatesOf(network, draw(randomStream(seed)));
    for (let i = 0; i < xy.length; i += 2) {
      for (let j = 0; j < i; j += 2) {
        pairs += Number(Math.abs(xy[i] - xy[j]) + Math.abs(xy[i + 1] - xy[j + 1]) < 0.4);
      }
    }
  }
  expect(Math.abs((2 * pairs) / 600 / PATTERNS - 8 * 0.75)).toBeLessThan(0.3);
});
