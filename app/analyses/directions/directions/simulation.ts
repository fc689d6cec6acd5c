import { angleOf } from '../../../base/angles';
import { indicesWhere } from '../../../data/filter';
import type { Network, Positions } from '../../../network/network';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import { FirstNeighbourSearch } from '../../../network/search/first-neighbours';
import { findStacks } from '../../../network/stacks';
import { defineTask } from '../../../plugin/analysis';
import { chanceSampler } from '../../../records/chance/draw';
import type { Chance } from '../../../records/chance/model';
import { binAngles } from '../../../stats/circular';
import { linkPattern } from './pattern';

/** The binned angles of one random pattern. */
export const simulatePattern = defineTask(
  'simulate-pattern',
  ({ chance, k }: { chance: Chance; k: number }, { network }) => {
    const draw = chanceSampler(network, chance, { inOrder: true });
    const mayTie = chance.strata.length > 1 || !!chance.follows?.some((leader, i) => leader !== i);
    if (k > 1 || mayTie) return (random) => linkPattern(network, draw(random), { k, mayTie }).bins;
    const search = new FirstNeighbourSearch(network);
    return (random) => binFirstNeighbours(network, search, draw(random));
  },
);

/** What `linkPattern` gives for the nearest neighbour where nothing ties, several times as fast. */
export function binFirstNeighbours(
  network: Network,
  search: FirstNeighbourSearch,
  events: Positions,
): Float64Array {
  const { neighbour, distance } = search.find(events);
  const close: number[] = [];
  for (let i = 0; i < distance.length; i++) if (distance[i] <= network.tolerance) close.push(i);
  const { stackOf, first } = findStacks(network, pickPositions(events, close));
  const repeats = new Set(close.filter((_, i) => first[stackOf[i]] !== i));
  if (repeats.size > 0) {
    const distinct = indicesWhere(neighbour.length, (event) => !repeats.has(event));
    return binFirstNeighbours(network, search, pickPositions(events, distinct));
  }
  const xy = coordinatesOf(network, events);
  const angles = new Float64Array(neighbour.length);
  let count = 0;
  for (let i = 0; i < neighbour.length; i++) {
    const j = neighbour[i];
    if (j >= 0) angles[count++] = angleOf(xy[2 * j] - xy[2 * i], xy[2 * j + 1] - xy[2 * i + 1]);
  }
  return binAngles(angles.subarray(0, count));
}
