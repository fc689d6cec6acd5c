import { createBoundaryCount, type BoundaryCount } from './boundary';
import { createNeighbourFinder, type NeighbourFinder } from './neighbourhood';
import { createNodeDisc, type NodeDisc } from './node-disc';

/** The inner loops of a pair search, with their arrays. */
export interface PairTools {
  capacity: number;
  disc: NodeDisc;
  finder: NeighbourFinder;
  boundary: BoundaryCount;
}

/** Enough for a metropolis. Pages that are never written cost no memory. */
const LEAST_CAPACITY = 2 ** 19;

let spare: PairTools | undefined;

/**
 * Lends out this process's one set of tools. They are closures, and shared, for speed: V8 takes
 * the arrays of a closure that was made only once as constants, and stops checking their type and
 * length at every step. A second set, for a larger job or a search inside a search, gives the same
 * numbers at two thirds of the speed.
 */
export function withPairTools(capacity: number, work: (tools: PairTools) => void): void {
  const tools =
    spare && spare.capacity >= capacity
      ? spare
      : createTools(Math.max(LEAST_CAPACITY, 2 * capacity));
  spare = undefined;
  try {
    work(tools);
  } finally {
    spare = tools;
  }
}

function createTools(capacity: number): PairTools {
  const disc = createNodeDisc(capacity);
  const finder = createNeighbourFinder(capacity, disc);
  return { capacity, disc, finder, boundary: createBoundaryCount(capacity, disc, finder.found) };
}
