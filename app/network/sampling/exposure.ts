import type { Network, Positions } from '../network';
import { segmentAt } from '../positions';
import type { Stretches } from './sampling';

/**
 * A rate for each segment from one for each row of the street layer. Missing and negative rates
 * are 0; where rows lie on top of each other, the highest counts.
 */
export function segmentRates(
  network: Network,
  { pathStart, rowStart }: { pathStart: Uint32Array; rowStart: Uint32Array },
  rowRates: Float64Array,
): Float64Array {
  const rates = new Float64Array(network.shapeX.length);
  rowRates.forEach((rate, row) => {
    if (!Number.isFinite(rate)) return;
    for (let s = pathStart[rowStart[row]]; s < pathStart[rowStart[row + 1]]; s++) {
      const segment = network.sourceSegment[s];
      if (segment >= 0 && rate > rates[segment]) rates[segment] = rate;
    }
  });
  return rates;
}

/** The segments with a rate, weighted by rate times length. */
export function ratedStretches(network: Network, rates: Float64Array): Stretches {
  const { shapeStart, shapeOffset, edgeCount } = network;
  const stretches: Record<keyof Stretches, number[]> = { edge: [], start: [], end: [], weight: [] };
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let s = shapeStart[edge]; s + 1 < shapeStart[edge + 1]; s++) {
      if (rates[s] === 0) continue;
      stretches.edge.push(edge);
      stretches.start.push(shapeOffset[s]);
      stretches.end.push(shapeOffset[s + 1]);
      stretches.weight.push(rates[s] * (shapeOffset[s + 1] - shapeOffset[s]));
    }
  }
  return stretches;
}

/** The rate at each position; on a vertex, the highest of the segments that meet there. */
export function ratesAt(network: Network, rates: Float64Array, places: Positions): Float64Array {
  const { shapeStart, shapeOffset, arcStart, arcEdge, from, to } = network;
  return places.offset.map((offset, i) => {
    const node = nodeAt(network, places.edge[i], offset);
    if (node < 0) {
      const s = segmentAt(network, places.edge[i], offset);
      return offset === shapeOffset[s] ? Math.max(rates[s - 1], rates[s]) : rates[s];
    }
    let highest = 0;
    for (const edge of arcEdge.subarray(arcStart[node], arcStart[node + 1])) {
      if (from[edge] === node) highest = Math.max(highest, rates[shapeStart[edge]]);
      if (to[edge] === node) highest = Math.max(highest, rates[shapeStart[edge + 1] - 2]);
    }
    return highest;
  });
}

function nodeAt({ from, to, edgeLength }: Network, edge: number, offset: number): number {
  return offset === 0 ? from[edge] : offset === edgeLength[edge] ? to[edge] : -1;
}
