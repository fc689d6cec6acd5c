import { createBoundaryCount, type BoundaryCount } from './boundary';
import { createNeighbourFinder, type NeighbourFinder } from './neighbourhood';
import { createNodeDisc, type NodeDisc } from './node-disc';

/** The inner loops of a pair search, with their arrays. */
export interface PairTools {
  room: number;
  disc: NodeDisc;
  finder: NeighbourFinder;
  boundary: BoundaryCount;
}

/** Enough for a metropolis. Pages that are never written cost no memory. */
const LEAST_ROOM = 2 ** 19;

let spare: PairTools | undefined;

/**
 * Lends out this process's one set of tools. They are closures, and shared, for speed: V8 takes
 * the arrays of a closure that was made only once as constants, and stops checking their type and
 * length at every step. A second set, for a larger job or a search inside a search, gives the same
 * numbers at two thirds of the speed.
 */
export function withPairTools(room: number, work: (tools: PairTools) => void): void {
  const tools = spare && spare.room >= room ? spare : createTools(Math.max(LEAST_ROOM, 2 * room));
  spare = undefined;
  try {
    work(tools);
  } finally {
    spare = tools;
  }
}

function createTools(room: number): PairTools {
  const disc = createNodeDisc(room);
  const finder = createNeighbourFinder(room, disc);
  return { room, disc, finder, boundary: createBoundaryCount(room, disc, finder.found) };
}
