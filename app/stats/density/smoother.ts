import { UserError } from '../../base/errors';
import { msg, quantity } from '../../base/text/text';
import type { Network, Positions } from '../../network/network';
import type { Pieces } from '../../network/pieces';
import { typicalBlock } from '../../network/roads/routes';
import { Convolution, type Correction } from './convolution';
import { EqualSplit } from './equal-split';
import { Heat } from './heat';
import { cutMesh, edgesInReach } from './mesh';

export interface Smoothing {
  method: 'convolution' | 'heat' | 'equal-split';
  bandwidth: number;
  /** For `convolution` only. */
  correction?: Correction;
  /** By default a small part of the bandwidth or of a block, but longer on a large network. */
  pieceLength?: number;
}

export interface Smoother {
  readonly pieces: Pieces;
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
  const { method, bandwidth, correction } = smoothing;
  const { inReach, length } = edgesInReach(network, events, bandwidth);
  // Heat is solved on the pieces themselves, and its tails need shorter ones.
  const fine = Math.min(bandwidth, 4 * typicalBlock(network)) / (method === 'heat' ? 30 : 10);
  const wanted = smoothing.pieceLength ?? Math.max(fine, length / COMFORTABLE);
  const pieceLength = Math.min(wanted, longestPiece(bandwidth));
  if (length / pieceLength > MOST_PIECES) {
    throw new UserError(
      'too-many-pieces',
      msg(
        'Pieces of {piece} on {length} of street are too many to hold. Choose a larger bandwidth or longer pieces, or confine the run to a district.',
        { piece: quantity(pieceLength, 'length'), length: quantity(length, 'length') },
      ),
    );
  }
  const mesh = cutMesh(network, inReach, pieceLength);
  if (method === 'heat') return new Heat(network, bandwidth, mesh.pieces);
  if (method === 'equal-split') return new EqualSplit(network, bandwidth, mesh.pieces);
  return new Convolution(network, bandwidth, { ...mesh, correction });
}

/** Longer pieces could not show the kernel's shape. */
export function longestPiece(bandwidth: number): number {
  return bandwidth / 2;
}
