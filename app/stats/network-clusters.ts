import type { Network, Positions } from '../network/network';
import { PairSearch, stepOf } from '../network/search/pairs';
import { dot } from './anisotropy/axes';
import { clusteredShare, type Moments } from './cluster-share';

/** Matérn clusters along the streets, among scattered events. */
export interface Clusters {
  /** By street. */
  radius: number;
  /** How many others, on average, an event in a cluster shares it with. */
  size: number;
  /** Of the events that lie in one. */
  share: number;
}

const STEPS = 64;
/** The radii that are tried run from the reach down to this share of it, evenly in their logarithms. */
const [RADII_TRIED, SMALLEST] = [48, 1 / STEPS];
/** In standard errors of the number of pairs. Less is not worth a model. */
const EVIDENT = 2.5;
/** In radii: an event has nearly all of its cluster this near. */
const CLUSTER_WIDTH = 1.5;

/**
 * Fits clusters to the mean number of neighbours within each distance up to `reach`, which is K
 * uncorrected, by minimum contrast. `independent` are patterns of the same model of chance with no
 * clusters. Undefined where the events have no more neighbours than those.
 */
export function fitClusters(
  network: Network,
  places: Positions,
  independent: Positions[],
  reach: number,
): Clusters | undefined {
  const search = new PairSearch(network, reach, { boundary: false });
  const count = places.edge.length;
  const observed = neighbourMoments(search, [places], reach, count);
  const byChance = neighbourMoments(search, independent, reach, count);
  // Up to a factor. The constant keeps a distance with no pairs from having all the say.
  const errors = observed.map(({ mean }, step) =>
    Math.sqrt(Math.max(mean, byChance[step].mean) + 2 / count),
  );
  const excess = observed.map(({ mean }, step) => (mean - byChance[step].mean) / errors[step]);
  if (Math.max(...excess) * Math.sqrt(count / 2) < EVIDENT) return undefined;
  const stepAt = (distance: number): number =>
    Math.min(STEPS, Math.ceil((STEPS * distance) / reach)) - 1;
  const fits = Array.from({ length: RADII_TRIED }, (_, i) => {
    const radius = reach * SMALLEST ** (i / (RADII_TRIED - 1));
    const dimension = dimensionOf(byChance[stepAt(radius / 2)], byChance[stepAt(radius)]);
    // The number of events is fixed, so a sibling takes the place of an event that lay anywhere.
    const shape = byChance.map(({ mean }, step) => {
      const within = siblingsWithin(((step + 1) * reach) / STEPS / radius, dimension);
      return (within - mean / (count - 1)) / errors[step];
    });
    const siblings = dot(shape, excess) / dot(shape, shape);
    return { radius, siblings, explained: siblings > 0 ? siblings * dot(shape, excess) : 0 };
  });
  const { radius, siblings, explained } = fits.reduce((a, b) =>
    b.explained > a.explained ? b : a,
  );
  if (!(explained > 0)) return undefined;
  const width = stepAt(CLUSTER_WIDTH * radius);
  const share = clusteredShare(observed[width], byChance[width]);
  return { radius, share, size: Math.max(1, Math.min(share * count, siblings / share)) };
}

/** At the end of each step, over all the patterns, as if each had `count` places. */
function neighbourMoments(
  search: PairSearch,
  patterns: Positions[],
  reach: number,
  count: number,
): Moments[] {
  const [sums, squares, tally] = [0, 1, 2].map(() => new Float64Array(STEPS));
  let centres = 0;
  for (const pattern of patterns) {
    const scale = (count - 1) / Math.max(1, pattern.edge.length - 1);
    centres += pattern.edge.length;
    search.within(pattern, (_, { count: found, distance }) => {
      tally.fill(0);
      for (let i = 0; i < found; i++) {
        tally[Math.max(0, Math.min(STEPS, stepOf(distance[i], reach / STEPS)) - 1)] += scale;
      }
      for (let step = 0, within = 0; step < STEPS; step++) {
        within += tally[step];
        sums[step] += within;
        squares[step] += within * within;
      }
    });
  }
  return Array.from(sums, (sum, step) => {
    const mean = sum / centres;
    return { mean, variance: squares[step] / centres - mean ** 2 };
  });
}

/** How a disc grows as its radius doubles: 1 along a single street, and 2 over many blocks. */
function dimensionOf(half: Moments, whole: Moments): number {
  return Math.max(1, Math.min(2, Math.log2(whole.mean / half.mean) || 1));
}

/**
 * The share of a cluster's pairs that lie within so many radii. Along one street their distance has
 * a triangular distribution, and on a fine grid it is the larger of two such.
 */
function siblingsWithin(radii: number, dimension: number): number {
  return (1 - Math.max(0, 1 - radii / 2) ** 2) ** dimension;
}
