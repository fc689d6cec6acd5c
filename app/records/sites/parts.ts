import { TIE, type Network, type Positions } from '../../network/network';
import type { Junctions } from '../../network/roads/junction-sites';
import type { Routes } from '../../network/roads/routes';

/** The whole network, cut wherever one site ends and another begins, in order along the edges. */
export interface Parts {
  /** Edge e has the parts `edgeStart[e] ≤ p < edgeStart[e + 1]`. */
  edgeStart: Int32Array;
  edge: Int32Array;
  start: Float64Array;
  end: Float64Array;
  middles: Positions;
  /** The junction within whose radius it lies, or −1. */
  junction: Int32Array;
  /** The route that it lies on. */
  route: Int32Array;
}

export interface Cutting {
  routes: Routes;
  junctions: Junctions;
  junctionRadius: number;
  longest: number;
  /** Whether two rows of the street layer are alike in all that the model reads. */
  areAlike(row: number, other: number): boolean;
}

/** Cuts only where something changes, so it does not matter how the source split its lines. */
export function cutParts(network: Network, cutting: Cutting): Parts {
  const { edgeCount, edgeLength, from, to, tolerance } = network;
  const { junctions, junctionRadius, routes } = cutting;
  const edgeStart = new Int32Array(edgeCount + 1);
  const [edge, start, end, junction, route]: number[][] = [[], [], [], [], []];
  for (let e = 0; e < edgeCount; e++) {
    const length = edgeLength[e];
    const [first, last] = [junctions.ofNode[from[e]], junctions.ofNode[to[e]]];
    const room = first >= 0 && last >= 0 ? length / 2 : length;
    const isWhole = junctions.isLink?.[e] || junctionRadius + tolerance >= room;
    const reach = isWhole ? room : junctionRadius;
    const [opens, closes] = [first < 0 ? 0 : reach, last < 0 ? length : length - reach];
    const cuts = [opens, closes, length, ...changesAlong(network, e, cutting)];
    let [at, leg] = [0, routes.legs.edgeStart[e]];
    for (const cut of cuts.sort((a, b) => a - b)) {
      if (cut - at <= TIE * length) continue;
      const middle = (at + cut) / 2;
      const own = middle < opens ? first : middle > closes ? last : -1;
      const pieces = own >= 0 ? 1 : Math.max(1, Math.ceil((cut - at) / cutting.longest - 1e-7));
      while (routes.legs.end[leg] < middle) leg++;
      for (let piece = 0; piece < pieces; piece++) {
        edge.push(e);
        start.push(at + ((cut - at) * piece) / pieces);
        end.push(piece + 1 === pieces ? cut : at + ((cut - at) * (piece + 1)) / pieces);
        junction.push(own);
        route.push(routes.legRoute[leg]);
      }
      at = cut;
    }
    edgeStart[e + 1] = edge.length;
  }
  const [edges, starts] = [Int32Array.from(edge), Float64Array.from(start)];
  return {
    edgeStart,
    edge: edges,
    start: starts,
    end: Float64Array.from(end),
    middles: { edge: edges, offset: starts.map((at, p) => (at + end[p]) / 2) },
    junction: Int32Array.from(junction),
    route: Int32Array.from(route),
  };
}

/** The offsets at which an edge takes another name or other values, or becomes a lesser line. */
function changesAlong(network: Network, edge: number, cutting: Cutting): number[] {
  const { shapeStart, shapeRow, shapeOffset } = network;
  const { legs } = cutting.routes;
  const offsets = [...legs.start.subarray(legs.edgeStart[edge] + 1, legs.edgeStart[edge + 1])];
  for (let s = shapeStart[edge] + 1; s + 1 < shapeStart[edge + 1]; s++) {
    const [before, after] = [shapeRow[s - 1], shapeRow[s]];
    if (before !== after && !cutting.areAlike(before, after)) offsets.push(shapeOffset[s]);
  }
  return offsets;
}
