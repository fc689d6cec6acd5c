import type { Network, Positions } from '../network';
import { emptyPositions, groupByEdge } from '../positions';

/** The whole network in stretches, in order along the edges, none of which spans two segments. */
export interface Slivers {
  /** Edge e has the slivers `edgeStart[e] ≤ s < edgeStart[e + 1]`. */
  edgeStart: Int32Array;
  edge: Int32Array;
  start: Float64Array;
  end: Float64Array;
  segment: Int32Array;
  middles: Positions;
}

/** Cuts at every bend, at the given places, and wherever a sliver would exceed `longest`. */
export function cutSlivers(network: Network, cuts: Positions, longest = Infinity): Slivers {
  const { edgeCount, shapeStart, shapeOffset } = network;
  const onEdge = groupByEdge(network, cuts);
  const edgeStart = new Int32Array(edgeCount + 1);
  const [edge, start, end, segment]: number[][] = [[], [], [], []];
  const add = (e: number, s: number, from: number, to: number): void => {
    const parts = Math.max(1, Math.ceil((to - from) / longest - 1e-7));
    for (let part = 0; part < parts; part++) {
      edge.push(e);
      segment.push(s);
      start.push(from + ((to - from) * part) / parts);
      end.push(part + 1 === parts ? to : from + ((to - from) * (part + 1)) / parts);
    }
  };
  for (let e = 0; e < edgeCount; e++) {
    for (let s = shapeStart[e], slot = onEdge.start[e]; s + 1 < shapeStart[e + 1]; s++) {
      let from = shapeOffset[s];
      for (; slot < onEdge.start[e + 1]; slot++) {
        const cut = cuts.offset[onEdge.items[slot]];
        if (cut >= shapeOffset[s + 1]) break;
        if (cut > from) add(e, s, from, (from = cut));
      }
      add(e, s, from, shapeOffset[s + 1]);
    }
    edgeStart[e + 1] = edge.length;
  }
  const edges = Int32Array.from(edge);
  return {
    edgeStart,
    edge: edges,
    start: Float64Array.from(start),
    end: Float64Array.from(end),
    segment: Int32Array.from(segment),
    middles: { edge: edges, offset: Float64Array.from(start, (at, i) => (at + end[i]) / 2) },
  };
}

/** The stretch of an edge that holds an offset, where stretches are in order along the edges. */
export function stretchAt(
  { edgeStart, start }: Pick<Slivers, 'edgeStart' | 'start'>,
  edge: number,
  offset: number,
): number {
  let [low, high] = [edgeStart[edge], edgeStart[edge + 1] - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (start[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Places that stand for equal lengths of street. Their spacing varies, so that it suits no grid. */
export function evenPlaces({ length, edgeLength }: Network, count: number): Positions {
  const places = emptyPositions(count);
  for (let i = 0, edge = 0, passed = 0; i < count; i++) {
    const along = ((i + wellSpread(i)) * length) / count;
    while (along - passed > edgeLength[edge] && edge + 1 < edgeLength.length) {
      passed += edgeLength[edge++];
    }
    places.edge[i] = edge;
    places.offset[i] = Math.min(along - passed, edgeLength[edge]);
  }
  return places;
}

/** Fractions that fill 0–1 evenly however many are taken: multiples of the golden ratio. */
export function wellSpread(index: number): number {
  return (((index + 1) * (1 + Math.sqrt(5))) / 2) % 1;
}
