import { Floats, infinities, Ints } from './arrays';
import { heapSize, leastKey, makeHeap, pop, push } from './heap';
import { KeptLists } from './kept-lists';
import { streets } from './streets';

// The nodes within reach of each node, nearest first. They do not depend on the events.

const ENTRY_BYTES = 12;

export let nodeLists = KeptLists.of(0, 0);
export let listedNode = Ints.of(0);
export let listedDistance = Floats.of(0);
let best = Floats.of(0);

export function makeNodeLists(cacheBytes: i32): void {
  const nodeCount = streets.nodeCount;
  const budget = i32(min<i64>(cacheBytes / ENTRY_BYTES, i64(nodeCount) * nodeCount));
  nodeLists = KeptLists.of(nodeCount, budget);
  listedNode = Ints.of(budget + nodeCount);
  listedDistance = Floats.of(budget + nodeCount);
  best = infinities(nodeCount);
  makeHeap(2 * streets.edgeCount + 2);
}

export function loadNodeList(node: i32): void {
  nodeLists.load(node, search);
}

/** Dijkstra's. */
function search(source: i32, start: i32): i32 {
  const arcStart = streets.arcStart;
  const arcHead = streets.arcHead;
  const arcCost = streets.arcCost;
  const reach = streets.reach;
  let end = start;
  best[source] = 0;
  push(source, 0);
  while (heapSize > 0) {
    const radius = leastKey();
    const here = pop();
    if (radius > best[here]) continue;
    listedNode[end] = here;
    listedDistance[end++] = radius;
    for (let arc = arcStart[here]; arc < arcStart[here + 1]; arc++) {
      const next = radius + arcCost[arc];
      if (next > reach || next >= best[arcHead[arc]]) continue;
      best[arcHead[arc]] = next;
      push(arcHead[arc], next);
    }
  }
  for (let i = start; i < end; i++) best[listedNode[i]] = Infinity;
  return end;
}
