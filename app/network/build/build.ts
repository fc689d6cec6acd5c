import { bucketBy, sortBuckets, type Buckets } from '../../base/buckets';
import { DisjointSets } from '../../base/disjoint-sets';
import type { PlaneUnit } from '../../base/text/units';
import { extentOf, type Lines } from '../../data/geometry';
import type { Network } from '../network';
import { weld } from './weld';

export interface BuildOptions {
  /** Vertices this close are joined. */
  tolerance: number;
  /** One flag per row; rows at 0 are left out. */
  keep?: Uint8Array;
  /** Makes a node wherever a source line ends, so that each edge lies in one row. */
  breakAtLineEnds?: boolean;
}

/** Joins lines where they share a vertex. Crossings without one stay apart, as bridges do. */
export function buildNetwork(lines: Lines, options: BuildOptions): Network {
  const graph = joinSegments(lines, options);
  const chains = traceChains(graph);
  return {
    ...chains,
    ...connect(chains),
    ...findParts(chains),
    length: chains.edgeLength.reduce((sum, length) => sum + length, 0),
    tolerance: options.tolerance,
    dropped: graph.dropped,
  };
}

/** 1 cm; with no coordinate system, a millionth of the extent if that is less. */
export function joinTolerance(xy: Float64Array, unit: PlaneUnit): number {
  if (unit === 'm') return 0.01;
  const [minX, minY, maxX, maxY] = extentOf(xy);
  return Math.min(0.01, 1e-6 * Math.max(0, maxX - minX, maxY - minY));
}

/** Segment s starts at source vertex s, and has ends 2s and 2s + 1. */
interface SegmentGraph {
  x: Float64Array;
  y: Float64Array;
  /** The welded vertex at each end; −1 where there is no segment. */
  endVertex: Int32Array;
  /** The ends at each vertex, ordered by the vertex at their far side. */
  ends: Buckets;
  row: Int32Array;
  /** The segment that a dropped duplicate repeats; −1 otherwise. */
  twin: Int32Array;
  isNode: Uint8Array;
  dropped: Network['dropped'];
}

function joinSegments({ xy, pathStart, rowStart }: Lines, options: BuildOptions): SegmentGraph {
  const { placeOf, pointOf } = weld(xy, options.tolerance);
  const endVertex = new Int32Array(xy.length).fill(-1);
  const row = new Int32Array(xy.length / 2);
  const isNode = new Uint8Array(pointOf.length);
  let zeroLength = 0;
  for (let r = 0; r + 1 < rowStart.length; r++) {
    if (options.keep?.[r] === 0) continue;
    for (let path = rowStart[r]; path < rowStart[r + 1]; path++) {
      const last = pathStart[path + 1] - 1;
      if (options.breakAtLineEnds) isNode[placeOf[pathStart[path]]] = isNode[placeOf[last]] = 1;
      for (let s = pathStart[path]; s < last; s++) {
        if (placeOf[s] === placeOf[s + 1]) zeroLength++;
        else {
          endVertex[2 * s] = placeOf[s];
          endVertex[2 * s + 1] = placeOf[s + 1];
          row[s] = r;
        }
      }
    }
  }
  const { twin, duplicates, ends } = dropDuplicates(endVertex, pointOf.length);
  for (let v = 0; v < isNode.length; v++) {
    if (ends.start[v + 1] - ends.start[v] !== 2) isNode[v] = 1;
  }
  const x = Float64Array.from(pointOf).map((point) => xy[2 * point]);
  const y = Float64Array.from(pointOf).map((point) => xy[2 * point + 1]);
  return { x, y, endVertex, ends, row, twin, isNode, dropped: { zeroLength, duplicates } };
}

/** Clears from `endVertex` each segment that repeats an earlier one, in either direction. */
function dropDuplicates(
  endVertex: Int32Array,
  vertexCount: number,
): { twin: Int32Array; duplicates: number; ends: Buckets } {
  const far = endVertex.map((_, end) => endVertex[end ^ 1]);
  const sortedEnds = (): Buckets => {
    const buckets = bucketBy(endVertex, vertexCount);
    sortBuckets(buckets, far);
    return buckets;
  };
  const ends = sortedEnds();
  const twin = new Int32Array(endVertex.length / 2).fill(-1);
  let duplicates = 0;
  for (let v = 0; v < vertexCount; v++) {
    let kept = ends.items[ends.start[v]];
    for (let i = ends.start[v] + 1; i < ends.start[v + 1]; i++) {
      const end = ends.items[i];
      if (far[end] !== far[kept]) kept = end;
      else if (far[end] > v) {
        twin[end >> 1] = kept >> 1;
        endVertex[end] = endVertex[end ^ 1] = -1;
        duplicates++;
      }
    }
  }
  return { twin, duplicates, ends: duplicates > 0 ? sortedEnds() : ends };
}

type Chains = Omit<
  Network,
  `arc${string}` | 'edgePart' | 'partLength' | 'length' | 'tolerance' | 'dropped'
>;

function traceChains(graph: SegmentGraph): Chains {
  const { x, y, endVertex, ends, isNode } = graph;
  // At most two vertices per segment, which is one per end.
  const shapeVertex = new Int32Array(ends.items.length);
  const shapeOffset = new Float64Array(ends.items.length);
  const shapeRow = new Int32Array(ends.items.length).fill(-1);
  const sourceSegment = new Int32Array(graph.row.length).fill(-1);
  const starts = [0];
  let size = 0;

  const trace = (end: number): void => {
    shapeVertex[size] = endVertex[end];
    for (;;) {
      const here = endVertex[end];
      const next = endVertex[end ^ 1];
      sourceSegment[end >> 1] = size;
      shapeRow[size++] = graph.row[end >> 1];
      shapeVertex[size] = next;
      const step = Math.sqrt((x[next] - x[here]) ** 2 + (y[next] - y[here]) ** 2);
      shapeOffset[size] = shapeOffset[size - 1] + step;
      if (isNode[next]) break;
      const first = ends.items[ends.start[next]];
      end = first === (end ^ 1) ? ends.items[ends.start[next] + 1] : first;
    }
    starts.push(++size);
  };
  // What the first pass leaves are rings with no junction; each gets one node.
  for (const rings of [false, true]) {
    for (const end of ends.items) {
      if (sourceSegment[end >> 1] >= 0) continue;
      if (rings) isNode[endVertex[end]] = 1;
      if (isNode[endVertex[end]]) trace(end);
    }
  }
  graph.twin.forEach((twin, segment) => {
    if (twin >= 0) sourceSegment[segment] = sourceSegment[twin];
  });

  const nodeOf = new Int32Array(x.length);
  const nodes: number[] = [];
  for (let v = 0; v < x.length; v++) {
    if (isNode[v] && ends.start[v + 1] > ends.start[v]) nodeOf[v] = nodes.push(v) - 1;
  }
  const shapeStart = Int32Array.from(starts);
  const lastVertex = shapeStart.subarray(1).map((end) => end - 1);
  return {
    nodeCount: nodes.length,
    edgeCount: lastVertex.length,
    nodeX: gather(x, nodes),
    nodeY: gather(y, nodes),
    from: shapeStart.subarray(0, -1).map((s) => nodeOf[shapeVertex[s]]),
    to: lastVertex.map((s) => nodeOf[shapeVertex[s]]),
    edgeLength: gather(shapeOffset, lastVertex),
    shapeStart,
    shapeX: gather(x, shapeVertex.subarray(0, size)),
    shapeY: gather(y, shapeVertex.subarray(0, size)),
    shapeOffset: shapeOffset.slice(0, size),
    shapeRow: shapeRow.slice(0, size),
    sourceSegment,
  };
}

function connect(chains: Chains): Pick<Network, 'arcStart' | 'arcEdge' | 'arcHead' | 'arcLength'> {
  const { from, to, edgeCount, nodeCount, edgeLength } = chains;
  const tails = new Int32Array(2 * edgeCount).map((_, end) => (end & 1 ? to : from)[end >> 1]);
  const { start, items } = bucketBy(tails, nodeCount);
  const arcEdge = items.map((end) => end >> 1);
  const arcHead = items.map((end) => tails[end ^ 1]);
  return { arcStart: start, arcEdge, arcHead, arcLength: gather(edgeLength, arcEdge) };
}

function findParts(chains: Chains): Pick<Network, 'edgePart' | 'partLength'> {
  const { from, to, nodeCount, edgeLength } = chains;
  const groups = new DisjointSets(nodeCount);
  from.forEach((node, edge) => groups.join(node, to[edge]));
  const lengthAtRoot = new Float64Array(nodeCount);
  from.forEach((node, edge) => (lengthAtRoot[groups.find(node)] += edgeLength[edge]));
  const roots = new Int32Array(nodeCount)
    .map((_, node) => node)
    .filter((node) => lengthAtRoot[node] > 0)
    .sort((a, b) => lengthAtRoot[b] - lengthAtRoot[a] || a - b);
  const partAtRoot = new Int32Array(nodeCount);
  roots.forEach((root, part) => (partAtRoot[root] = part));
  return {
    edgePart: from.map((node) => partAtRoot[groups.find(node)]),
    partLength: gather(lengthAtRoot, roots),
  };
}

function gather(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = values[indices[i]];
  return gathered;
}
