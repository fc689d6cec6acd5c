import { sum } from 'd3-array';
import { UserError } from '../../base/errors';
import { msg, quantity } from '../../base/text/text';
import type { Network, Positions } from '../../network/network';
import { cutPieces, type Pieces } from '../../network/pieces';
import { typicalBlock } from '../../network/roads/routes';
import { abramsonRule, climbLadder, type FactorRule } from './adaptive';
import { Convolution, type Correction } from './convolution';
import { EqualSplit } from './equal-split';
import { Heat } from './heat';
import { edgesInReach, piecesOn } from './reach';

export interface Smoothing {
  method: 'convolution' | 'heat' | 'equal-split';
  bandwidth: number;
  /** Each event has a bandwidth of its own, and `bandwidth` is their geometric mean. */
  adaptive?: boolean;
  /** For `convolution` only. */
  correction?: Correction;
  /** By default a small part of the bandwidth or of a block, but longer on a large network. */
  pieceLength?: number;
}

export interface Smoother {
  readonly pieces: Pieces;
  /** Set where the bandwidth is adaptive. */
  readonly factors?: FactorRule;
  /** In events per unit length. */
  onPieces(events: Positions, weights?: ArrayLike<number>): Float64Array;
}

/** How many pieces a map shows with ease, and how many memory allows. */
const COMFORTABLE = 150_000;
const MOST_PIECES = 4_000_000;

/** Readies one method for these events, or for any of them with any weights. */
export function prepareSmoother(
  network: Network,
  events: Positions,
  smoothing: Smoothing,
): Smoother {
  const [fixed] = smoothersOnOneMesh(network, [{ factor: 1, events }], smoothing);
  if (!smoothing.adaptive) return fixed;
  // The pilot counts events: a heavy one tells no more of where the next will be than a light one.
  const factors = abramsonRule(fixed.pieces, fixed.onPieces(events), events);
  const rungs = climbLadder(factors, events);
  const smoothers = smoothersOnOneMesh(network, rungs, smoothing);
  const { pieces } = smoothers[0];
  return {
    pieces,
    factors,
    onPieces(some, weights) {
      const density = new Float64Array(pieces.count);
      for (const rung of climbLadder(factors, some, weights)) {
        const smoother = smoothers[rungs.findIndex(({ factor }) => factor === rung.factor)];
        const part = smoother.onPieces(rung.events, rung.weights);
        for (let p = 0; p < pieces.count; p++) density[p] += part[p];
      }
      return density;
    },
  };
}

/** Longer pieces could not show the kernel's shape. */
export function longestPiece(bandwidth: number): number {
  return bandwidth / 2;
}

/** Pieces are as short as the narrowest kernel that reaches them needs. An edge that none does stays whole. */
function smoothersOnOneMesh(
  network: Network,
  groups: { factor: number; events: Positions }[],
  { method, bandwidth, correction, pieceLength }: Smoothing,
): Smoother[] {
  const { edgeLength } = network;
  const kernels = groups.map(({ factor, events }) => ({
    width: factor * bandwidth,
    inReach: edgesInReach(network, events, factor * bandwidth),
  }));
  const narrowest = edgeLength.map((_, edge) =>
    kernels.reduce(
      (least, { width, inReach }) => (inReach[edge] ? Math.min(least, width) : least),
      Infinity,
    ),
  );
  const length = sum(edgeLength, (each, edge) => (narrowest[edge] < Infinity ? each : 0));
  // Heat is solved on the pieces themselves, and its tails need shorter ones.
  const fine = Math.min(bandwidth, 4 * typicalBlock(network)) / (method === 'heat' ? 30 : 10);
  const wanted = pieceLength ?? Math.max(fine, length / COMFORTABLE);
  const longest = narrowest.map((width) =>
    width < Infinity ? Math.min(wanted, longestPiece(width)) : Infinity,
  );
  const count = sum(edgeLength, (each, edge) => each / longest[edge]);
  if (count > MOST_PIECES) throw tooManyPieces(length / count, length);
  const pieces = cutPieces(network, (edge) => longest[edge]);
  return kernels.map(({ width, inReach }) => {
    if (method === 'heat') return new Heat(network, width, pieces);
    if (method === 'equal-split') return new EqualSplit(network, width, pieces);
    return new Convolution(network, width, { pieces, near: piecesOn(pieces, inReach), correction });
  });
}

function tooManyPieces(piece: number, length: number): UserError {
  return new UserError(
    'too-many-pieces',
    msg(
      'Pieces of {piece} on {length} of street are too many to hold. Choose a larger bandwidth or longer pieces, or confine the run to a district.',
      { piece: quantity(piece, 'length'), length: quantity(length, 'length') },
    ),
  );
}
