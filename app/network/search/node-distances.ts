import { MinHeap } from '../../base/heap';
import type { Traffic } from '../traffic';
import { KeptLists } from './kept-lists';

/** Per worker. Two workers with full caches still leave a city well under 1 GB. */
const CACHE_BYTES = 128 * 2 ** 20;
const ENTRY_BYTES = 12;

/** The nodes within `reach` of each node, nearest first. They do not depend on the events. */
export class NodeDistances extends KeptLists {
  readonly node: Int32Array;
  readonly distance: Float64Array;
  private readonly best: Float64Array;
  private readonly heap = new MinHeap();

  constructor(
    private readonly traffic: Traffic,
    private readonly reach: number,
    cacheBytes = CACHE_BYTES,
  ) {
    const { nodeCount } = traffic.network;
    super(nodeCount, Math.floor(Math.min(cacheBytes / ENTRY_BYTES, nodeCount ** 2)));
    this.best = new Float64Array(nodeCount).fill(Infinity);
    // Pages that are never written cost no memory.
    this.node = new Int32Array(this.budget + nodeCount);
    this.distance = new Float64Array(this.budget + nodeCount);
  }

  /** Dijkstra's search. */
  protected write(source: number, start: number): number {
    const { arcStart, arcHead } = this.traffic.network;
    const { arcCost } = this.traffic;
    const { best, heap, node, distance, reach } = this;
    let end = start;
    best[source] = 0;
    heap.push(source, 0);
    while (heap.size > 0) {
      const radius = heap.topKey;
      const here = heap.pop();
      if (radius > best[here]) continue;
      node[end] = here;
      distance[end++] = radius;
      for (let arc = arcStart[here]; arc < arcStart[here + 1]; arc++) {
        const next = radius + arcCost[arc];
        if (next > reach || next >= best[arcHead[arc]]) continue;
        best[arcHead[arc]] = next;
        heap.push(arcHead[arc], next);
      }
    }
    for (let i = start; i < end; i++) best[node[i]] = Infinity;
    return end;
  }
}
