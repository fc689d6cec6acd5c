import { shuffle, type Random } from '../../base/random';
import { indicesWhere } from '../../data/filter';
import type { Network, Positions } from '../../network/network';
import { piecesOf } from '../../network/pieces';
import { pickPositions } from '../../network/positions';
import type { Stacks } from '../../network/stacks';
import { prepareSmoother, type Smoothing } from './smoother';

export const FOLDS = 5;

export interface Folds {
  events: Positions;
  weights: Float64Array;
  fold: Uint8Array;
}

/** A stack stays in one fold: otherwise its events predict one another, and no smoothing wins. */
export function dealFolds({ stackOf, size }: Stacks, random: Random): Uint8Array {
  const ofStack = shuffle(
    new Uint8Array(size.length).map((_, stack) => stack % FOLDS),
    random,
  );
  return Uint8Array.from(stackOf, (stack) => ofStack[stack]);
}

/**
 * How much better the other folds' density predicts where an event lies than an even spread does,
 * in bits per event. A lone event far from the rest would make that −∞ at every small bandwidth, so
 * the density is mixed with whatever share of an even spread predicts best.
 */
export function predictiveGain(
  network: Network,
  { events, weights, fold }: Folds,
  smoothing: Smoothing,
): number {
  const smoother = prepareSmoother(network, events, {
    ...smoothing,
    pieceLength: smoothing.bandwidth / 3,
  });
  const { length } = smoother.pieces;
  const piece = piecesOf(smoother.pieces, events);
  const timesEven = new Float64Array(fold.length);
  for (let left = 0; left < FOLDS; left++) {
    const kept = indicesWhere(fold.length, (i) => fold[i] !== left);
    const density = smoother.onPieces(
      pickPositions(events, kept),
      Float64Array.from(kept, (i) => weights[i]),
    );
    const even = density.reduce((sum, value, p) => sum + value * length[p], 0) / network.length;
    for (let i = 0; i < fold.length; i++) {
      if (fold[i] === left && even > 0) timesEven[i] = density[piece[i]] / even;
    }
  }
  return bestMixture(timesEven, weights);
}

function bestMixture(timesEven: Float64Array, weights: Float64Array): number {
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = (term: (ratio: number) => number): number =>
    timesEven.reduce((sum, ratio, i) => sum + weights[i] * term(ratio), 0) / total;
  // The gain is concave in the density's share, so bisect on its slope.
  let [low, high] = [0, 1];
  for (let step = 0; step < 24; step++) {
    const share = (low + high) / 2;
    if (mean((ratio) => (ratio - 1) / (1 + share * (ratio - 1))) > 0) low = share;
    else high = share;
  }
  return mean((ratio) => Math.log2(1 + low * (ratio - 1)));
}
