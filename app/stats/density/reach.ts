import { indicesWhere } from '../../data/filter';
import type { Network, Positions } from '../../network/network';
import { cutPieces, pieceMiddles, type Pieces } from '../../network/pieces';
import { coordinatesOf } from '../../network/positions';
import { pairKey } from './gaussian-grid';

/** In bandwidths. A Gaussian has fallen to 4 millionths of its peak. */
const REACH = 5;

/** The edges within reach of an event, and some more: a flag for each. */
export function edgesInReach(network: Network, events: Positions, bandwidth: number): Uint8Array {
  // Edges are sampled a step apart, so a cell must exceed the reach by half of that.
  const step = Math.max(2 * bandwidth, network.length / 1e6);
  const cell = REACH * bandwidth + step / 2;
  const column = (x: number): number => Math.floor((x - network.nodeX[0]) / cell);
  const row = (y: number): number => Math.floor((y - network.nodeY[0]) / cell);
  const reached = new Set<number>();
  const xy = coordinatesOf(network, events);
  for (let i = 0; i < xy.length; i += 2) {
    for (let around = 0; around < 9; around++) {
      reached.add(
        pairKey(column(xy[i]) + (around % 3) - 1, row(xy[i + 1]) + Math.floor(around / 3) - 1),
      );
    }
  }
  const samples = pieceMiddles(cutPieces(network, step));
  const at = coordinatesOf(network, samples);
  const inReach = new Uint8Array(network.edgeCount);
  samples.edge.forEach((edge, i) => {
    inReach[edge] ||= Number(reached.has(pairKey(column(at[2 * i]), row(at[2 * i + 1]))));
  });
  return inReach;
}

/** The pieces of the edges that are flagged. */
export function piecesOn(pieces: Pieces, edges: Uint8Array): Int32Array {
  return new Int32Array(indicesWhere(pieces.count, (p) => edges[pieces.edge[p]] === 1).buffer);
}
