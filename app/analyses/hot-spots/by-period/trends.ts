import { sum } from 'd3-array';
import type { Network } from '../../../network/network';
import { findPatches, sumByPatch } from '../../../network/patches';
import type { Pieces } from '../../../network/pieces';
import { PATCH_EVIDENCE } from '../../../stats/hot-spots/tiers';

/** Codes of the `status` column. Stronger news comes later, and is drawn on top. */
export const STATUS = { never: 0, atTimes: 1, fading: 2, persistent: 3, new: 4 } as const;

export interface PeriodLabels {
  pieceHot: Uint8Array;
  /** With stacks weighed down, as in the fit. */
  count: Float64Array;
}

/**
 * Each piece's status. A stretch that is hot in only one of the first and last periods is new or
 * fading only if its count changed beyond doubt: labels flicker by chance, most of all at the rims.
 */
export function findTrends(network: Network, pieces: Pieces, periods: PeriodLabels[]): Uint8Array {
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const status = first.pieceHot.map((wasHot, p) => {
    if (wasHot !== last.pieceHot[p]) return wasHot ? STATUS.fading : STATUS.new;
    if (periods.every(({ pieceHot }) => pieceHot[p])) return STATUS.persistent;
    return periods.some(({ pieceHot }) => pieceHot[p]) ? STATUS.atTimes : STATUS.never;
  });
  const patches = findPatches(network, pieces, status);
  const [before, after] = [first, last].map(({ count }) => sumByPatch(patches, count));
  // The yardstick is the streets that were never hot: a new hot spot lowers every other's share.
  const [usualBefore, usualAfter] = [first, last].map(
    ({ count }) => 1 + sum(count, (events, p) => (status[p] === STATUS.never ? events : 0)),
  );
  const change = before.map((was, patch) =>
    changeEvidence([was, after[patch]], [usualBefore, usualAfter]),
  );
  const changes = (own: number): boolean => own === STATUS.new || own === STATUS.fading;
  const candidates = new Set(patches.patchOf.filter((_, p) => changes(status[p]))).size;
  const needed = PATCH_EVIDENCE + Math.log(candidates);
  return status.map((own, p) => {
    if (!changes(own)) return own;
    const evidence = (own === STATUS.new ? 1 : -1) * change[patches.patchOf[p]];
    return evidence >= needed ? own : STATUS.atTimes;
  });
}

/**
 * The log-likelihood ratio that a pair of counts, before and after, grew at another pace than the
 * usual pair: positive for a rise, negative for a fall.
 */
function changeEvidence(own: number[], usual: number[]): number {
  const shareAfter = (own[1] + usual[1]) / (sum(own) + sum(usual));
  const term = (count: number, expected: number): number =>
    count > 0 ? count * Math.log(count / expected) : 0;
  const evidence = sum(
    [own, usual],
    (pair) => term(pair[0], sum(pair) * (1 - shareAfter)) + term(pair[1], sum(pair) * shareAfter),
  );
  return own[1] > shareAfter * sum(own) ? evidence : -evidence;
}
