import { tally, type EventShares } from '../../../network/roads/junction-sites';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import type { Chance } from '../../../records/chance/model';
import { meanCurve } from '../../../stats/envelope';
import {
  captureCurve,
  curveSteps,
  heldOutCurve,
  type Halving,
} from '../../../stats/screening/capture';
import type { Screening } from '../../../stats/screening/corridors';
import {
  corridorPeaks,
  drawScores,
  likelyContenders,
  ranksOf,
  resampleWeights,
  stabilityOf,
  type Contender,
  type Stability,
} from '../../../stats/screening/stability';
import { rankRandomEvents, testRanking, type AgainstChance } from './against-chance';
import { expectedCurve, type Outlook } from './forecast/outlook';
import { listedSites, type Ranking } from './ranking';
import type { Study } from './study';

/** How far the ranking can be trusted. */
export interface Evidence extends AgainstChance {
  /** One entry for each site that is listed. */
  corridors: Stability;
  junctions: Stability;
  /** Shares of the length and of the harm; `atNetwork` is the row of the high-injury network. */
  curve: {
    length: Float64Array;
    harm: Float64Array;
    /** What to expect in coming years: the first for a ranking by the record, the second for a forecast. NaN otherwise. */
    heldOut: Float64Array;
    expected: Float64Array;
    atNetwork: number;
  };
}

type Both<T> = Record<'corridors' | 'junctions', T>;
type Host = Pick<Runtime, 'repeat'> & { parameters: { resamples: number; simulations: number } };

const SPLITS = 20;

/** What is known before anything is drawn at random. */
export function untestedEvidence(study: Study, ranking: Ranking, outlook?: Outlook): Evidence {
  const { screen, weights } = study;
  const { corridors } = ranking;
  const listed = listedSites(ranking);
  const { length, grid, atNetwork } = stepsFor(study, ranking);
  const unknown = length.map(() => NaN);
  return {
    pValue: NaN,
    byChance: new Float64Array(listed.corridors).fill(NaN),
    corridors: stabilityOf([], listed.corridors),
    junctions: stabilityOf([], listed.junctions),
    curve: {
      length,
      harm: captureCurve(screen.screening, corridors, weights, grid),
      heldOut: unknown,
      expected: outlook
        ? expectedCurve(screen, outlook.forecast, corridors, weights, grid)
        : unknown,
      atNetwork,
    },
  };
}

export async function weighEvidence(
  study: Study & { ranking: Ranking; outlook?: Outlook; evidence: Evidence },
  { chance, counted }: { chance: Chance; counted?: Float64Array },
  host: Host,
): Promise<Evidence> {
  const {
    ranking,
    outlook,
    evidence: { curve },
  } = study;
  const { corridors } = ranking;
  const listed = listedSites(ranking);
  const ranks = await (outlook
    ? ranksFromPosterior(outlook, listed, host)
    : ranksFromResamples(study, ranking, listed, host));
  const stability = (kind: keyof typeof listed): Stability =>
    stabilityOf(
      ranks.map((each) => each[kind]),
      listed[kind],
    );
  const tested = await testRanking(
    study.screen,
    { chance, counted, weights: study.weights, corridors: corridors.slice(0, listed.corridors) },
    host,
  );
  return {
    ...tested,
    corridors: stability('corridors'),
    junctions: stability('junctions'),
    curve: { ...curve, heldOut: (await holdOut(study, ranking, outlook, host)) ?? curve.heldOut },
  };
}

function ranksFromPosterior(
  outlook: Outlook,
  listed: Both<number>,
  { repeat, parameters }: Host,
): Promise<Both<Int32Array>[]> {
  const corridors = likelyContenders(outlook.corridors.harm, listed.corridors);
  const junctions = likelyContenders(outlook.junctions.harm, listed.junctions);
  return repeat(
    drawRanks,
    { corridors, junctions, listed },
    { count: parameters.resamples, stage: 'Finding likely ranks' },
  );
}

function ranksFromResamples(
  { screen: { screening }, weights }: Study,
  { corridors, inCorridors, junctionOrder, atJunctions }: Ranking,
  listed: Both<number>,
  { repeat, parameters }: Host,
): Promise<Both<Int32Array>[]> {
  return repeat(
    resampleRanks,
    {
      screening,
      weights,
      corridors: { shares: inCorridors, count: corridors.length, listed: listed.corridors },
      junctions: { shares: atJunctions, count: junctionOrder.length, listed: listed.junctions },
    },
    { count: parameters.resamples, stage: 'Resampling the events' },
  );
}

function stepsFor(
  { screen: { roads } }: Study,
  { highInjury }: Ranking,
): ReturnType<typeof curveSteps> {
  return curveSteps(Math.min(1, highInjury.length / roads.length), roads.length);
}

/** Unset for a forecast, and where no half can be judged. */
async function holdOut(
  study: Study,
  ranking: Ranking,
  outlook: Outlook | undefined,
  { repeat, parameters }: Host,
): Promise<Float64Array | undefined> {
  const {
    screen: { screening, layout },
    positions,
    weights,
  } = study;
  const halves = await repeat(
    holdOutHalf,
    { screening, layout, positions, weights, grid: stepsFor(study, ranking).grid },
    {
      count: parameters.resamples > 0 && !outlook ? SPLITS : 0,
      stage: 'Checking against events left out',
    },
  );
  const judged = halves.filter((curve) => !curve.some(Number.isNaN));
  return judged.length > 0 ? meanCurve(judged) : undefined;
}

const drawRanks = defineTask(
  'draw-ranks',
  ({ corridors, junctions, listed }: Both<Contender[]> & { listed: Both<number> }) =>
    (random): Both<Int32Array> => ({
      corridors: ranksOf(drawScores(corridors, random), listed.corridors, random),
      junctions: ranksOf(drawScores(junctions, random), listed.junctions, random),
    }),
);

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
    (random): Both<Int32Array> => {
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
  (halving: Halving) => (random) => heldOutCurve(halving, random),
);

export const EVIDENCE_TASKS = [resampleRanks, drawRanks, rankRandomEvents, holdOutHalf];
