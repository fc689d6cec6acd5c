import { clusteringAnalyses } from '../../app/analyses/clustering/list';
import { randomStream } from '../../app/base/random';
import { degree } from '../../app/network/network';
import { coordinatesOf } from '../../app/network/positions';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { outlineOfRings } from '../../app/stats/planar/outline';
import { windowOf } from '../../app/stats/planar/window-of';
import { gridPaths, networkOf, projectOf } from './projects';

export const analysisNamed = (id) => clusteringAnalyses.find((analysis) => analysis.id === id);

/** The patterns behind test/fixtures/clustering.json. */
export function networkCase() {
  const random = randomStream(11);
  const bent = gridPaths(5).map((path) =>
    path.map((at, i) => at + 25 * Math.sin(path[i ^ 1] / 70 + (i % 2))),
  );
  const [x, y] = bent[0];
  const network = networkOf([...bent, [x, y, -90, -20, -130, 60]]);
  const events = new PositionSampler(network).anywhere(50, random);
  const xy = coordinatesOf(network, events);
  return { network, events, intensity: events.offset.map((_, i) => 0.008 + xy[2 * i] / 50_000) };
}

const RINGS = {
  rectangle: [[0, 0, 100, 0, 100, 60, 0, 60]],
  polygon: [
    [0, 0, 100, 8, 85, 60, 47, 38, 9, 55],
    [30, 12, 34, 26, 52, 15],
  ],
};

export function planarCase(name) {
  const rings = RINGS[name];
  const window = windowOf(
    name === 'rectangle' ? { kind: 'box', min: [0, 0], max: [100, 60] } : outlineOfRings(rings),
  );
  return { rings, window, points: window.sample(120, randomStream(12)) };
}

/** A project with events on some streets: `draw(network)` gives their positions. */
export function streetProject(streets, draw, extras = {}) {
  const network = networkOf(streets);
  return projectOf({ streets, events: coordinatesOf(network, draw(network)), ...extras });
}

export const uniform = (count, seed) => (network) =>
  new PositionSampler(network).anywhere(count, randomStream(seed));

/** Groups of five, each within 10 of a random place. */
export const clumped = (count, seed) => (network) => {
  const random = randomStream(seed);
  const { edge, offset } = new PositionSampler(network).anywhere(count, random);
  return {
    edge: edge.map((_, i) => edge[i - (i % 5)]),
    offset: offset.map((_, i) => {
      const length = network.edgeLength[edge[i - (i % 5)]];
      return Math.max(10, Math.min(length - 10, offset[i - (i % 5)])) + 20 * random() - 10;
    }),
  };
};

/** The largest gap between two curves, as a share of the second's largest value. */
export const gapBetween = (ours, theirs) =>
  Math.max(...Array.from(theirs, (value: number, k) => Math.abs(ours[k] - value))) /
  Math.max(...theirs);

/** Uniform events, each moved to the nearer end of its edge that is a junction. */
export function atJunctions(network, count, random) {
  const { edge, offset } = new PositionSampler(network).byPart(Int32Array.of(count), random);
  const { from, to, edgeLength, nodeX, nodeY } = network;
  return Array.from(edge).flatMap((e, i) => {
    const ends = offset[i] < edgeLength[e] / 2 ? [from[e], to[e]] : [to[e], from[e]];
    const node = ends.find((end) => degree(network, end) > 2);
    return [nodeX[node], nodeY[node]];
  });
}
