import { linesFrom } from '../../../data/geometry';
import { defineAnalysis } from '../../../plugin/analysis';
import { corner } from '../../shared/simulator-parameters';
import { newStreets } from '../new-layers';

export const simulateTree = defineAnalysis({
  id: 'simulate-tree',
  revision: 1,
  title: 'A branching network (random spanning tree)',
  group: 'Simulate',
  help: {
    answers: 'How does a method behave on a network with no loops and no direction of its own?',
    reading: 'There is exactly one route between any two places of the new layer.',
    method:
      'Points are scattered uniformly over a square and joined by their Euclidean minimum spanning tree.',
    assumptions: 'The new layer becomes the streets in use.',
    references: [],
  },
  needs: 'nothing',
  parameters: {
    vertices: {
      kind: 'number',
      label: 'Points',
      help: 'How many points the tree joins.',
      integer: true,
      min: 2,
      max: 50_000,
      default: 1000,
    },
    size: {
      kind: 'number',
      label: 'Width',
      help: 'The side of the square.',
      unit: 'length',
      above: 0,
      max: 1e7,
      default: 1000,
    },
    ...corner,
  },
  run({ parameters: { vertices, size, x, y }, random, progress }) {
    const xy = new Float64Array(2 * vertices).map((_, i) => (i % 2 ? y : x) + size * random());
    const segments = spanningTree(xy, (done) => progress(done, 'Joining the points'));
    return newStreets('Branching network', linesFrom(segments));
  },
});

/** Prim's method, which needs no memory for the n² candidate segments. */
function spanningTree(xy: Float64Array, progress: (fraction: number) => void): number[][] {
  const count = xy.length / 2;
  const outside = new Int32Array(count - 1).map((_, i) => i + 1);
  /** For each point outside the tree: the nearest inside, and the square of the distance to it. */
  const nearest = new Int32Array(count);
  const gap = new Float64Array(count).fill(Infinity);
  const segments: number[][] = [];
  for (let left = count - 1, newest = 0; left > 0; left--) {
    let best = 0;
    for (let i = 0; i < left; i++) {
      const point = outside[i];
      const squared =
        (xy[2 * point] - xy[2 * newest]) ** 2 + (xy[2 * point + 1] - xy[2 * newest + 1]) ** 2;
      if (squared < gap[point]) {
        gap[point] = squared;
        nearest[point] = newest;
      }
      if (gap[point] < gap[outside[best]]) best = i;
    }
    newest = outside[best];
    outside[best] = outside[left - 1];
    segments.push([nearest[newest], newest].flatMap((point) => [xy[2 * point], xy[2 * point + 1]]));
    progress(1 - (left / count) ** 2);
  }
  return segments;
}
