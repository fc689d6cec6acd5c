import { degree, type Network, type Positions } from '../../network/network';
import { emptyPositions, segmentAt } from '../../network/positions';

/** Fixed places at which the events of the street around them may have been recorded. */
export interface Anchors {
  places: Positions;
  /** For each position, its anchor and how far along the street that is. */
  nearest(positions: Positions): { anchor: Int32Array; distance: Float64Array };
  /** Where the nearest anchor changes, or comes within `reach`, other than at a bend. */
  borders(reach: number): Positions;
}

/** Anchor v is node v. A street with no junction at either end has only its ends to offer. */
export function junctionAnchors(network: Network, withDeadEnds: boolean): Anchors {
  const { nodeCount, edgeCount, from, to, edgeLength, arcStart, arcEdge } = network;
  const serves = (node: number): boolean => withDeadEnds || degree(network, node) > 2;
  const places = emptyPositions(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const edge = (places.edge[node] = arcEdge[arcStart[node]]);
    places.offset[node] = from[edge] === node ? 0 : edgeLength[edge];
  }
  return {
    places,
    nearest({ edge, offset }) {
      const distance = new Float64Array(edge.length);
      const anchor = edge.map((e, i) => {
        const behind = offset[i];
        const ahead = edgeLength[e] - behind;
        const back = serves(from[e]) === serves(to[e]) ? behind <= ahead : serves(from[e]);
        distance[i] = back ? behind : ahead;
        return back ? from[e] : to[e];
      });
      return { anchor, distance };
    },
    borders(reach) {
      const cuts = emptyPositions(3 * edgeCount);
      edgeLength.forEach((length, e) => {
        cuts.edge.fill(e, 3 * e, 3 * e + 3);
        cuts.offset.set([reach, length / 2, length - reach], 3 * e);
      });
      return cuts;
    },
  };
}

/** The middle of each block: from junction to junction, or (`byLine`) as the file splits them too. */
export function blockAnchors(network: Network, byLine: boolean): Anchors {
  const { edgeCount, shapeStart, shapeOffset, shapeRow } = network;
  const blockOf = new Int32Array(shapeRow.length);
  const [edge, offset]: number[][] = [[], []];
  for (let e = 0; e < edgeCount; e++) {
    const last = shapeStart[e + 1] - 1;
    for (let first = shapeStart[e], s = first + 1; s <= last; s++) {
      if (s < last && !(byLine && shapeRow[s] !== shapeRow[first])) continue;
      blockOf.fill(edge.length, first, s);
      edge.push(e);
      offset.push((shapeOffset[first] + shapeOffset[s]) / 2);
      first = s;
    }
  }
  return {
    places: { edge: Int32Array.from(edge), offset: Float64Array.from(offset) },
    nearest(positions) {
      const anchor = positions.edge.map(
        (e, i) => blockOf[segmentAt(network, e, positions.offset[i])],
      );
      return {
        anchor,
        distance: positions.offset.map((at, i) => Math.abs(at - offset[anchor[i]])),
      };
    },
    borders: (reach) => ({
      edge: Int32Array.from([edge, edge].flat()),
      offset: Float64Array.from([-reach, reach].flatMap((shift) => offset.map((at) => at + shift))),
    }),
  };
}
