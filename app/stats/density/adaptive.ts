import { extent, mean, range } from 'd3-array';
import { indicesWhere } from '../../data/filter';
import type { Positions } from '../../network/network';
import { piecesOf, type Pieces } from '../../network/pieces';
import { pickPositions } from '../../network/positions';

/** No event's bandwidth is more than this many times the common one, nor as many times less. */
const FARTHEST_FACTOR = 4;
/** With this many rungs to a doubling, a blend of two kernels is within 2% of the one between. */
const RUNGS_PER_DOUBLING = 4;

/** For any of the events that it was made from: each one's bandwidth over the common one. */
export type FactorRule = (events: Positions) => Float64Array;

/** Abramson's (1982): f^(−1/2) over its geometric mean, where f is the pilot density at an event. */
export function abramsonRule(pieces: Pieces, pilot: Float64Array, all: Positions): FactorRule {
  const logsAt = (events: Positions): Float64Array =>
    Float64Array.from(piecesOf(pieces, events), (piece) => -Math.log(pilot[piece]) / 2);
  const centre = mean(logsAt(all)) ?? 0;
  return (events) =>
    logsAt(events).map((log) =>
      Math.max(1 / FARTHEST_FACTOR, Math.min(FARTHEST_FACTOR, Math.exp(log - centre))),
    );
}

/** One fixed bandwidth, and the events that are partly smoothed with it. */
export interface Rung {
  /** Over the common bandwidth. */
  factor: number;
  events: Positions;
  weights: Float64Array;
}

/** Shares each event's weight between the two rungs around its factor, on a geometric ladder. */
export function climbLadder(
  rule: FactorRule,
  events: Positions,
  weights?: ArrayLike<number>,
): Rung[] {
  const heights = rule(events).map((factor) => RUNGS_PER_DOUBLING * Math.log2(factor));
  const [lowest = 0, highest = 0] = extent(heights);
  return range(Math.floor(lowest), Math.ceil(highest) + 1).flatMap((rung) => {
    const load = (i: number): number => (1 - Math.abs(heights[i] - rung)) * (weights?.[i] ?? 1);
    const members = indicesWhere(heights.length, (i) => load(i) > 0);
    if (members.length === 0) return [];
    return {
      factor: 2 ** (rung / RUNGS_PER_DOUBLING),
      events: pickPositions(events, members),
      weights: Float64Array.from(members, load),
    };
  });
}
