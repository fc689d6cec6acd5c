import { angleOf } from '../../../base/angles';
import { indicesWhere } from '../../../data/filter';
import type { Network, Positions } from '../../../network/network';
import { placesOf, type Places } from '../../../network/places';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import { FirstNeighbourSearch } from '../../../network/search/first-neighbours';
import { neighbourLinks } from '../../../network/search/neighbour-links';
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
    if (k > 1) return (random) => linkPattern(network, draw(random), { k, mayTie }).bins;
    const search = new FirstNeighbourSearch(network);
    return (random) => {
      const events = draw(random);
      return binFirstNeighbours(network, search, mayTie ? placesOf(network, events) : events);
    };
  },
);

/** What `linkPattern` gives for the nearest neighbour, several times as fast. */
export function binFirstNeighbours(
  network: Network,
  search: FirstNeighbourSearch,
  events: Positions | Places,
): Float64Array {
  const { neighbour, distance, mayTie } = search.find(events);
  const close: number[] = [];
  for (let i = 0; i < distance.length; i++) if (distance[i] <= network.tolerance) close.push(i);
  // As in the data, a stack lies where its first event does.
  if ('items' in events) close.sort((a, b) => events.items[a] - events.items[b]);
  const { stackOf, first } = findStacks(network, pickPositions(events, close));
  if (close.some((_, i) => first[stackOf[i]] !== i)) {
    const isRepeat = new Uint8Array(neighbour.length);
    close.forEach((event, i) => (isRepeat[event] = Number(first[stackOf[i]] !== i)));
    const distinct = indicesWhere(neighbour.length, (event) => !isRepeat[event]);
    return binFirstNeighbours(network, search, pickPositions(events, distinct));
  }
  const xy = coordinatesOf(network, events);
  const angles = new Float64Array(neighbour.length);
  let count = 0;
  for (let i = 0; i < neighbour.length; i++) {
    const j = neighbour[i];
    if (j < 0 || mayTie[i]) continue;
    angles[count++] = angleOf(xy[2 * j] - xy[2 * i], xy[2 * j + 1] - xy[2 * i + 1]);
  }
  const bins = binAngles(angles.subarray(0, count));
  if (!mayTie.includes(1)) return bins;
  const tied = neighbourLinks(network, events, { k: 1, only: mayTie });
  return binAngles(tied.angle, tied.share).map((share, degree) => share + bins[degree]);
}
