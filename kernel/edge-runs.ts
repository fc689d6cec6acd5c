import { Ints } from './arrays';
import { KeptLists } from './kept-lists';
import { listedNode, loadNodeList, nodeLists } from './node-lists';
import { streets } from './streets';

// The other edges that a disc can touch from anywhere on one edge. Edges are numbered along a
// space-filling curve, so these come as a few runs of consecutive numbers, and so do the events on them.

/** Runs this near each other are joined: a few edges too many cost less than one more loop. */
const GAP = 8;
/** A run takes 8 bytes, and an edge of a city has about a dozen. */
const MOST_BYTES = 16 << 20;

export let edgeRuns = KeptLists.of(0, 0);
/** Each pair of entries is a run: its first edge, and one past its last. */
export let runBounds = Ints.of(0);
/** A bit for each edge. */
let isTouched = Ints.of(0);

export function makeEdgeRuns(cacheBytes: i32): void {
  const edgeCount = streets.edgeCount;
  const mostForOne = (2 * edgeCount) / GAP + 6;
  const budget = i32(min<i64>(min(cacheBytes, MOST_BYTES) / 4, i64(edgeCount) * mostForOne));
  edgeRuns = KeptLists.of(edgeCount, budget);
  runBounds = Ints.of(budget + mostForOne);
  isTouched = Ints.of((edgeCount >> 5) + 1);
}

export function loadEdgeRuns(edge: i32): void {
  edgeRuns.load(edge, writeRuns);
}

function writeRuns(own: i32, start: i32): i32 {
  touchAround(streets.from[own]);
  touchAround(streets.to[own]);
  let end = start;
  for (let word = 0; word <= streets.edgeCount >> 5; word++) {
    for (let bits = isTouched[word]; bits !== 0; bits &= bits - 1) {
      const edge = (word << 5) + ctz(bits);
      if (edge === own) continue;
      const last = end > start ? runBounds[end - 1] : -2 * GAP;
      if (edge - last <= GAP && (own < last || own > edge)) end--;
      else runBounds[end++] = edge;
      runBounds[end++] = edge + 1;
    }
    isTouched[word] = 0;
  }
  return end;
}

function touchAround(source: i32): void {
  const arcStart = streets.arcStart;
  const arcEdge = streets.arcEdge;
  const touched = isTouched;
  loadNodeList(source);
  for (let i = nodeLists.start, end = nodeLists.end; i < end; i++) {
    const node = listedNode[i];
    for (let arc = arcStart[node], last = arcStart[node + 1]; arc < last; arc++)
      touched[arcEdge[arc] >> 5] |= 1 << (arcEdge[arc] & 31);
  }
}
