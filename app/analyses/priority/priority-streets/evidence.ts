import { range } from 'd3-array';
import { tally, type EventShares } from '../../../network/roads/junction-sites';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import type { Chance } from '../../../records/chance/model';
import { meanCurve } from '../../../stats/envelope';
import { captureCurve, heldOutCurve } from '../../../stats/screening/capture';
import type { Screening } from '../../../stats/screening/corridors';
import {
  corridorPeaks,
  ranksOf,
  resampleWeights,
  stabilityOf,
  type Stability,
} from '../../../stats/screening/stability';
import type { Screen } from '../shared/screen';
import { rankRandomEvents, testRanking, type AgainstChance } from './against-chance';
import type { Ranking } from './ranking';

/** How far the ranking can be trusted. */
export interface Evidence extends AgainstChance {
  /** One entry for each site that is listed. */
  corridors: Stability;
  junctions: Stability;
  /** Shares of the length and of the harm; `atNetwork` is the row of the high-injury network. */
  curve: { length: Float64Array; harm: Float64Array; heldOut: Float64Array; atNetwork: number };
}

const LISTED_CORRIDORS = 20;
const LISTED_JUNCTIONS = 100;
const SPLITS = 20;

export async function weighEvidence(
  screen: Screen,
  ranking: Ranking,
  { weights, chance }: { weights: Float64Array; chance: Chance },
  {
    repeat,
    parameters,
  }: Pick<Runtime, 'repeat'> & { parameters: { resamples: number; simulations: number } },
): Promise<Evidence> {
  const { roads, screening } = screen;
  const { corridors, highInjury, junctionOrder } = ranking;
  const sites = {
    corridors: {
      shares: ranking.inCorridors,
      count: corridors.length,
      listed: Math.min(corridors.length, Math.max(LISTED_CORRIDORS, highInjury.count)),
    },
    junctions: {
      shares: ranking.atJunctions,
      count: junctionOrder.length,
      listed: Math.min(junctionOrder.length, LISTED_JUNCTIONS),
    },
  };
  const ranks = await repeat(
    resampleRanks,
    { screening, weights, ...sites },
    { count: parameters.resamples, stage: 'Resampling the events' },
  );
  const listed = corridors.slice(0, sites.corridors.listed);
  const tested = await testRanking(
    screen,
    { chance, weights, corridors: listed },
    { repeat, parameters },
  );
  const share = Math.min(1, highInjury.length / roads.length);
  const length = curveSteps(share);
  const grid = {
    lengths: length.map((part) => part * roads.length),
    networkLength: roads.length,
  };
  const halves = await repeat(
    holdOutHalf,
    { screening, weights, grid },
    { count: parameters.resamples > 0 ? SPLITS : 0, stage: 'Checking against events left out' },
  );
  const judged = halves.filter((curve) => !curve.some(Number.isNaN));
  return {
    ...tested,
    corridors: stabilityOf(
      ranks.map((each) => each.corridors),
      sites.corridors.listed,
    ),
    junctions: stabilityOf(
      ranks.map((each) => each.junctions),
      sites.junctions.listed,
    ),
    curve: {
      length,
      harm: captureCurve(screening, corridors, weights, grid),
      heldOut: judged.length > 0 ? meanCurve(judged) : length.map(() => NaN),
      atNetwork: length.indexOf(share),
    },
  };
}

interface Sites {
  shares: EventShares;
  count: number;
  listed: number;
}

const resampleRanks = defineTask(
  'resample',
  ({
    screening,
    weights,
    corridors,
    junctions,
  }: {
    screening: Screening;
    weights: Float64Array;
    corridors: Sites;
    junctions: Sites;
  }) =>
    (random): Record<'corridors' | 'junctions', Int32Array> => {
      const drawn = resampleWeights(weights, random);
      const peaks = corridorPeaks(screening, corridors.shares, corridors.count, drawn);
      return {
        corridors: ranksOf(peaks, corridors.listed, random),
        junctions: ranksOf(
          tally(junctions.shares, junctions.count, drawn),
          junctions.listed,
          random,
        ),
      };
    },
);

const holdOutHalf = defineTask(
  'hold-out',
  ({
    screening,
    weights,
    grid,
  }: {
    screening: Screening;
    weights: Float64Array;
    grid: Parameters<typeof heldOutCurve>[2];
  }) =>
    (random) =>
      heldOutCurve(screening, weights, grid, random),
);

export const EVIDENCE_TASKS = [resampleRanks, rankRandomEvents, holdOutHalf];

/** From nothing to five times the high-injury network, in steps that fall on it exactly. */
function curveSteps(share: number): Float64Array {
  const steps = range(151).map((step) => share * (step / 30));
  return Float64Array.from(share * 5 < 1 ? steps : [...steps.filter((step) => step < 1), 1]);
}
