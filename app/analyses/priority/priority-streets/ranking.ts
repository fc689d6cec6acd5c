import { range, sum } from 'd3-array';
import type { Positions } from '../../../network/network';
import {
  eventsAtJunctions,
  findJunctions,
  tally,
  type EventShares,
  type Junctions,
} from '../../../network/roads/junction-sites';
import {
  differ,
  eventsInCorridors,
  findCorridors,
  type Corridor,
} from '../../../stats/screening/corridors';
import type { Screen } from '../shared/screen';

/** Corridors and junctions, worst first. Sites in the shares are ranks, from 0. */
export interface Ranking {
  /** They hold every event that has a weight. */
  corridors: Corridor[];
  inCorridors: EventShares;
  /** The first so many corridors are the high-injury network. */
  highInjury: { count: number; length: number; harm: number };
  junctions: Junctions;
  /** The junction at each rank. */
  junctionOrder: number[];
  atJunctions: EventShares;
}

export interface RankingOptions {
  junctionRadius: number;
  /** The high-injury network stops short of this share of the length, or once it has that of the harm. */
  lengthPercent: number;
  harmPercent: number;
}

export function rankSites(
  screen: Screen,
  events: Positions,
  weights: Float64Array,
  options: RankingOptions,
): Ranking {
  const { network, roads, screening } = screen;
  const corridors = findCorridors(screening, weights);
  const junctions = findJunctions(network, options.junctionRadius, roads.divided?.twins);
  const shares = eventsAtJunctions(network, junctions, events, options.junctionRadius);
  const harm = tally(shares, junctions.count, weights);
  const count = tally(shares, junctions.count);
  const junctionOrder = range(junctions.count)
    .filter((junction) => harm[junction] > 0)
    .sort((a, b) => harm[b] - harm[a] || count[b] - count[a]);
  const rankOf = new Int32Array(junctions.count).fill(-1);
  junctionOrder.forEach((junction, rank) => (rankOf[junction] = rank));
  return {
    corridors,
    inCorridors: eventsInCorridors(screening, corridors),
    highInjury: takeWorst(corridors, {
      length: (roads.length * options.lengthPercent) / 100,
      harm: (sum(weights) * options.harmPercent) / 100,
    }),
    junctions,
    junctionOrder,
    atJunctions: { ...shares, site: shares.site.map((junction) => rankOf[junction]) },
  };
}

/** Always the worst corridor, even where it alone is over the limit. */
function takeWorst(
  corridors: Corridor[],
  limit: { length: number; harm: number },
): Ranking['highInjury'] {
  const taken = { count: 0, length: 0, harm: 0 };
  for (const { start, end, harm } of corridors) {
    const full =
      differ(taken.length + end - start, limit.length) > 0 || differ(taken.harm, limit.harm) >= 0;
    if (full && taken.count > 0) break;
    taken.count++;
    taken.length += end - start;
    taken.harm += harm;
  }
  return taken;
}
