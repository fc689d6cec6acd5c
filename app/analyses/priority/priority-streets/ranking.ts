import { range, sum } from 'd3-array';
import {
  eventsAtJunctions,
  findJunctions,
  tally,
  type EventShares,
  type Junctions,
} from '../../../network/roads/junction-sites';
import type { Parameters } from '../../../plugin/parameters';
import { differ, eventsInCorridors, findCorridors } from '../../../stats/screening/corridors';
import { junctionRadius } from '../shared/junction-radius';
import {
  forecastCorridors,
  siteScores,
  type Basis,
  type ScoredCorridor,
} from './forecast/corridors';
import type { Forecast } from './forecast/forecast';
import type { Study } from './study';

export const RANKING_PARAMETERS = {
  junctionRadius,
  lengthPercent: {
    kind: 'number',
    label: 'Priority network: most of the length, in percent',
    help: 'The priority network takes the worst corridors until the next would pass this share of all street length. Where injuries are weighed, it is a high-injury network.',
    above: 0,
    max: 100,
    default: 5,
    advanced: true,
  },
  harmPercent: {
    kind: 'number',
    label: 'Priority network: enough of the events or harm, in percent',
    help: 'It stops sooner if it already holds this share of the events, by their weights.',
    above: 0,
    max: 100,
    default: 60,
    advanced: true,
  },
} as const satisfies Parameters;

/** Corridors and junctions, worst first. Sites in the shares are ranks, from 0. */
export interface Ranking {
  /** By the record, they hold every event that has a weight. */
  corridors: ScoredCorridor[];
  inCorridors: EventShares;
  highInjury: WorstCorridors;
  junctions: Junctions;
  /** The junction at each rank, and its score. */
  junctionOrder: number[];
  junctionScores: number[];
  atJunctions: EventShares;
}

/** The first so many corridors, which are the high-injury network. */
export interface WorstCorridors {
  count: number;
  length: number;
  harm: number;
}

/** What a ranking goes by, where that is not the record. */
export interface Foresight {
  forecast: Forecast;
  basis: Basis;
}

export interface RankingOptions {
  junctionRadius: number;
  /** The high-injury network stops short of this share of the length, or once it has that of the harm. */
  lengthPercent: number;
  harmPercent: number;
}

export function rankSites(study: Study, options: RankingOptions, foresight?: Foresight): Ranking {
  const { network, roads, screening } = study.screen;
  const corridors = rankCorridors(study, foresight);
  const junctions =
    foresight?.forecast.sites.junctions ??
    findJunctions(network, options.junctionRadius, roads.divided?.twins);
  const shares = eventsAtJunctions(network, junctions, study.positions, options.junctionRadius);
  const score = foresight
    ? junctionScores(foresight, study.weights)
    : tally(shares, junctions.count, study.weights);
  const count = tally(shares, junctions.count);
  const junctionOrder = range(junctions.count)
    .filter((junction) => score[junction] > 0)
    .sort((a, b) => score[b] - score[a] || count[b] - count[a]);
  const rankOf = new Int32Array(junctions.count).fill(-1);
  junctionOrder.forEach((junction, rank) => (rankOf[junction] = rank));
  return {
    corridors,
    inCorridors: eventsInCorridors(screening, corridors),
    highInjury: takeWorst(corridors, study, options),
    junctions,
    junctionOrder,
    junctionScores: junctionOrder.map((junction) => score[junction]),
    atJunctions: { ...shares, site: shares.site.map((junction) => rankOf[junction]) },
  };
}

const LISTED_CORRIDORS = 20;
const LISTED_JUNCTIONS = 100;

/** How many of each a result lists, and so among how many their names are told apart. */
export function listedSites({
  corridors,
  highInjury,
  junctionOrder,
}: Ranking): Record<'corridors' | 'junctions', number> {
  return {
    corridors: Math.min(corridors.length, Math.max(LISTED_CORRIDORS, highInjury.count)),
    junctions: Math.min(junctionOrder.length, LISTED_JUNCTIONS),
  };
}

export function rankCorridors({ screen, weights }: Study, foresight?: Foresight): ScoredCorridor[] {
  if (foresight) return forecastCorridors(screen, foresight.forecast, weights, foresight.basis);
  const { screening } = screen;
  return findCorridors(screening, weights).map((corridor) => ({
    ...corridor,
    score: (1000 * corridor.peak) / screening.window,
  }));
}

function junctionScores({ forecast, basis }: Foresight, weights: Float64Array): Float64Array {
  const scores = siteScores(forecast, weights, basis);
  return new Float64Array(forecast.sites.ofJunction).map((site) => (site < 0 ? 0 : scores[site]));
}

/** Always the worst corridor, even where it alone is over the limit. */
export function takeWorst(
  corridors: ScoredCorridor[],
  { screen, weights }: Study,
  { lengthPercent, harmPercent }: Pick<RankingOptions, 'lengthPercent' | 'harmPercent'>,
): WorstCorridors {
  const limit = {
    length: (screen.roads.length * lengthPercent) / 100,
    harm: (sum(weights) * harmPercent) / 100,
  };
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
