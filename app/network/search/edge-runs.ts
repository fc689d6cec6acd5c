import type { Network } from '../network';
import { KeptLists } from './kept-lists';
import type { NodeDistances } from './node-distances';

/** Runs are made of whole blocks of 4 edges: a few edges too many cost less than more runs. */
const BLOCK_BITS = 2;
/** Per worker. A run takes 8 bytes, and an edge of a city has about a dozen. */
const CACHE_BYTES = 16 * 2 ** 20;

/**
 * The other edges that a disc can touch from anywhere on one edge. Edges are numbered along a
 * space-filling curve, so these come as a few runs of consecutive numbers, and so do the events on
 * them.
 */
export class EdgeRuns extends KeptLists {
  /** Each pair of entries is a run: its first edge, and one past its last. */
  readonly bounds: Int32Array;
  private readonly blocks: Int32Array;
  private readonly isListed: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly lists: NodeDistances,
    cacheBytes = CACHE_BYTES,
  ) {
    const { edgeCount } = network;
    const blockCount = (edgeCount >> BLOCK_BITS) + 1;
    const mostForOne = blockCount + 3;
    const affordable = Math.min(cacheBytes, CACHE_BYTES) / Int32Array.BYTES_PER_ELEMENT;
    super(edgeCount, Math.floor(Math.min(affordable, edgeCount * mostForOne)));
    this.blocks = new Int32Array(blockCount + 1);
    this.isListed = new Uint8Array(blockCount);
    this.bounds = new Int32Array(this.budget + mostForOne);
  }

  protected write(edge: number, start: number): number {
    return this.join(this.blocksAround(edge), edge, start);
  }

  /** Ascending. */
  private blocksAround(edge: number): Int32Array {
    const { from, to, arcStart, arcEdge } = this.network;
    const { lists, blocks, isListed } = this;
    let count = 0;
    for (const source of [from[edge], to[edge]]) {
      lists.load(source);
      for (let i = lists.start; i < lists.end; i++) {
        const node = lists.node[i];
        for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
          const block = arcEdge[arc] >> BLOCK_BITS;
          blocks[count] = block;
          count += 1 - isListed[block];
          isListed[block] = 1;
        }
      }
    }
    for (let i = 0; i < count; i++) isListed[blocks[i]] = 0;
    return blocks.subarray(0, count).sort();
  }

  /** Writes the blocks as runs from `start`, leaving out one edge. Returns where they end. */
  private join(blocks: Int32Array, without: number, start: number): number {
    const { bounds } = this;
    let end = start;
    for (const block of blocks) {
      const first = block << BLOCK_BITS;
      if (end > start && bounds[end - 1] === first) end--;
      else bounds[end++] = first;
      if (without >> BLOCK_BITS === block) {
        bounds[end++] = without;
        bounds[end++] = without + 1;
      }
      bounds[end++] = Math.min(first + (1 << BLOCK_BITS), this.network.edgeCount);
    }
    return end;
  }
}
