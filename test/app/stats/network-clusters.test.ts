import { expect, test } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { MaternClusters } from '../../../app/network/sampling/matern';
import { PositionSampler } from '../../../app/network/sampling/sampling';
import { fitClusters } from '../../../app/stats/network-clusters';
import { gridPaths, networkOf } from '../../support/projects';

const network = networkOf(gridPaths(50));
const uniform = new PositionSampler(network);
const EVENTS = 1500;

function fitted(clustered, { radius, size }) {
  const random = randomStream(clustered, radius);
  const parents = uniform.anywhere(Math.ceil(clustered / size) || 1, random);
  const parts = [
    new MaternClusters(network, radius).exactly(parents, clustered, random),
    uniform.anywhere(EVENTS - clustered, random),
  ];
  const places = {
    edge: Int32Array.from(parts.flatMap(({ edge }) => [...edge])),
    offset: Float64Array.from(parts.flatMap(({ offset }) => [...offset])),
  };
  const independent = [0, 1].map(() => uniform.anywhere(EVENTS, random));
  return fitClusters(network, places, independent, 400);
}

test.each([
  { radius: 30, size: 5, share: 1 },
  { radius: 150, size: 10, share: 1 },
  { radius: 60, size: 15, share: 0.4 },
])('the fit recovers Matérn clusters of %o to within a quarter', (truth) => {
  const fit = fitted(truth.share * EVENTS, truth);
  for (const name in truth) expect(Math.abs(fit[name] / truth[name] - 1), name).toBeLessThan(0.25);
});

test('random events get no clusters', () => {
  expect(fitted(0, { radius: 50, size: 1 })).toBeUndefined();
});
