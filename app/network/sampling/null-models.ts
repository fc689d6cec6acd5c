import { bucketBy } from '../../base/buckets';
import { UserError } from '../../base/errors';
import { randomStream, type Random } from '../../base/random';
import { degree, type Network, type Positions } from '../network';
import { emptyPositions } from '../positions';
import { junctionSampler } from '../roads/junctions';
import { nearestNeighbours } from '../search/neighbours';
import { sequentialInhibition } from './inhibition';
import { MaternClusters } from './matern';
import { PositionSampler } from './sampling';

/** Patterns that favour no direction beyond what the streets impose. */
export type NullModel =
  | { kind: 'poisson' }
  | { kind: 'matern'; radius: number; clusterSize: number }
  | { kind: 'inhibition'; distance: number }
  | { kind: 'junctions' };

/** Makes a function that draws patterns with `counts[part]` places in each part of the network. */
export function nullSampler(
  network: Network,
  model: NullModel,
  counts: Int32Array,
): (random: Random) => Positions {
  switch (model.kind) {
    case 'poisson':
      return orderedUniformSampler(network, counts);
    case 'inhibition': {
      const uniform = new PositionSampler(network);
      return (random) =>
        sequentialInhibition(network, uniform, { count: counts, distance: model.distance }, random);
    }
    case 'junctions':
      return junctionSampler(network, fitToJunctions(network, counts), true);
    case 'matern': {
      const clusters = new MaternClusters(network, model.radius);
      const parentCounts = counts.map((count) => Math.ceil(count / model.clusterSize));
      const parents = orderedUniformSampler(network, parentCounts);
      return (random) =>
        clusters.offspring(parents(random), shareOut(counts, parentCounts, random), random);
    }
  }
}

/**
 * The median distance from one of `count` uniform places to its k-th neighbour, to two digits: a
 * scale for defaults that suits any network.
 */
export function typicalSpacing(network: Network, count: number, k = 1): number {
  const size = Math.max(k + 1, Math.min(count, 20_000));
  const places = new PositionSampler(network).anywhere(size, randomStream(size));
  const distances = nearestNeighbours(network, places, k)
    .distance.subarray((k - 1) * size)
    .filter(Number.isFinite)
    .sort();
  const median = distances[distances.length >> 1] ?? network.partLength[0] / 2;
  return Number(((median * size) / Math.max(size, count)).toPrecision(2));
}

/**
 * Uniform places in order along the edges: the gaps between them are exponential, scaled to fill the
 * part. That needs no look-up for each place, and later steps find their data already sorted.
 */
function orderedUniformSampler(
  { edgePart, edgeLength, partLength }: Network,
  counts: Int32Array,
): (random: Random) => Positions {
  const { start, items: edges } = bucketBy(edgePart, counts.length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  return (random) => {
    const { edge, offset } = emptyPositions(total);
    for (let part = 0, first = 0; part < counts.length; first += counts[part++]) {
      const end = first + counts[part];
      let sum = 0;
      for (let i = first; i < end; i++) offset[i] = sum -= Math.log(1 - random());
      const scale = partLength[part] / (sum - Math.log(1 - random()));
      for (let i = first, slot = start[part], passed = 0; i < end; i++) {
        const along = offset[i] * scale;
        while (along - passed > edgeLength[edges[slot]] && slot + 1 < start[part + 1]) {
          passed += edgeLength[edges[slot++]];
        }
        edge[i] = edges[slot];
        offset[i] = Math.max(0, Math.min(along - passed, edgeLength[edge[i]]));
      }
    }
    return { edge, offset };
  };
}

/** Gives each place of a part to one of that part's parents, which are in order of part. */
function shareOut(counts: Int32Array, parentCounts: Int32Array, random: Random): Int32Array {
  const sizes = new Int32Array(parentCounts.reduce((sum, count) => sum + count, 0));
  let first = 0;
  parentCounts.forEach((parents, part) => {
    for (let i = 0; i < counts[part]; i++) sizes[first + Math.floor(random() * parents)]++;
    first += parents;
  });
  return sizes;
}

/** A scrap of street may have fewer junctions than places, and is filled; more than scraps, refused. */
function fitToJunctions(network: Network, counts: Int32Array): Int32Array {
  const { nodeCount, arcStart, arcEdge, edgePart } = network;
  const fitted = new Int32Array(counts.length);
  let unplaced = counts.reduce((sum, count) => sum + count, 0);
  const allowed = unplaced / 20;
  for (let node = 0; node < nodeCount; node++) {
    const part = edgePart[arcEdge[arcStart[node]]];
    if (degree(network, node) < 3 || fitted[part] === counts[part]) continue;
    fitted[part]++;
    unplaced--;
  }
  if (unplaced <= allowed) return fitted;
  throw new UserError(
    'too-few-junctions',
    'The events lie at more places than their streets have junctions, so they cannot be compared with random junctions. Choose another model (--model).',
  );
}
