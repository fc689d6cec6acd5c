import { cross, greatest, max, range, sort, sum } from 'd3-array';
import { defineTask, type Context } from '../../../plugin/analysis';
import { verdictOf, type Verdict } from '../../../plugin/verdict';
import type { Ticks } from '../../../records/timeline-ticks';
import { monteCarloP } from '../../../stats/envelope';
import { excessEvidence } from '../../../stats/hot-spots/tiers';
import {
  countPairs,
  findClosePairs,
  type Bands,
  type ClosePairs,
  type KnoxTable,
} from '../../../stats/space-time/knox';
import { shuffler } from '../../../stats/space-time/shuffle';
import { incidentsOf, weekdayOf, type Incidents } from '../shared/incidents';
import type { NearRepeatValues } from './parameters';

/** A block of the table's cells, by their indices. */
export interface Cells {
  rows: number[];
  columns: number[];
}

/** All the pairs up to one cell: at one address, or else apart. The test is of these. */
export interface Reach extends Cells {
  row: number;
  column: number;
  ratio: number;
  evidence: number;
  /** It allows for having tried every reach. */
  pValue: number;
}

export interface NearRepeats extends Bands {
  incidents: Incidents;
  pairs: ClosePairs;
  observed: KnoxTable;
  expected: KnoxTable;
  shuffled: KnoxTable[];
  /** Their mean. Unlike the records once duplicates are merged, a shuffle may repeat an address and date. */
  ofShuffles: KnoxTable;
  reaches: Reach[];
  /** The one with the most evidence. */
  best: Reach;
  verdict: Verdict;
}

const MOST_PERIODS = 100;

export async function testNearRepeats({
  inputs,
  parameters,
  progress,
  repeat,
}: Context<'network+events', NearRepeatValues>): Promise<NearRepeats> {
  const [distances, lags] = [parameters.distances, parameters.lags].map((ends) =>
    sort(new Set(ends)),
  );
  progress(0, 'Finding close pairs');
  const incidents = incidentsOf(inputs, parameters);
  const { ticks, tick } = incidents;
  const stratumOfTick = strataOf(ticks, parameters.shuffleWithin);
  const {
    pairs,
    expected: ofShuffles,
    ifDistinct,
  } = findClosePairs(inputs.network, { ...incidents, stratumOfTick }, { distances, lags });
  const expected = incidents.merged ? ofShuffles.with(0, ifDistinct) : ofShuffles;
  const observed = countPairs(pairs, tick, lags);
  const shuffled = await repeat(
    countShuffled,
    { pairs, tick, lags, stratum: tick.map((own) => stratumOfTick[own]) },
    { count: parameters.simulations, stage: 'Shuffling the dates' },
  );

  const tested = cross(range(distances.length + 1), range(lags.length + 1), (row, column) => ({
    row,
    column,
    rows: row === 0 ? [0] : range(1, row + 1),
    // The same day, or the same address and month, may well be the same incident.
    columns: range(row === 0 || ticks.unit === 'day' ? 1 : 0, column + 1),
  })).filter(({ columns }) => columns.length > 0);
  const evidenceIn = (table: KnoxTable, mean: KnoxTable, cells: Cells): number =>
    excessEvidence(totalIn(table, cells), totalIn(mean, cells));
  const maxima = shuffled.map(
    (table) => max(tested, (cells) => evidenceIn(table, ofShuffles, cells)) ?? 0,
  );
  const reaches = tested.map((cells) => {
    const evidence = evidenceIn(observed, expected, cells);
    const ratio = totalIn(observed, cells) / totalIn(expected, cells);
    return { ...cells, ratio, evidence, pValue: monteCarloP(evidence, maxima) };
  });
  const best = greatest(reaches, ({ evidence }) => evidence) ?? reaches[0];
  const verdict = verdictOf(best.pValue, parameters.simulations);
  return {
    incidents,
    distances,
    lags,
    pairs,
    observed,
    expected,
    shuffled,
    ofShuffles,
    reaches,
    best,
    verdict,
  };
}

export function totalIn(table: KnoxTable, { rows, columns }: Cells): number {
  return sum(rows, (row) => sum(columns, (column) => table[row][column]));
}

interface Payload {
  pairs: ClosePairs;
  tick: Int32Array;
  lags: number[];
  stratum: Int32Array;
}

export const countShuffled = defineTask('count', ({ pairs, tick, lags, stratum }: Payload) => {
  const shuffled = shuffler(tick, stratum);
  return (random) => countPairs(pairs, shuffled(random), lags);
});

/** Equal periods of about `within` ticks, and in each the days of the week. */
function strataOf(ticks: Ticks, within: number): Int32Array {
  const periods = Math.min(MOST_PERIODS, Math.max(1, Math.round(ticks.count / within)));
  return Int32Array.from(
    range(ticks.count),
    (tick) => 7 * Math.floor((tick * periods) / ticks.count) + weekdayOf(ticks, tick),
  );
}
