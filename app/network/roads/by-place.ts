import { bucketBy } from '../../base/buckets';
import type { Network, Positions } from '../network';
import { emptyPositions } from '../positions';

/** Events gathered at their places, edge by edge. */
export interface ByPlace {
  places: Positions;
  /** Sums a value of the events, or counts them, at each place. */
  total(values?: Float64Array): Float64Array;
}

/**
 * Saves work: what is found for a place is found once, and reads the network's arrays in their order.
 * All the events at one end of an edge share a place. Between the ends, where it would take a sort to
 * find every repeat, only those that follow one another do.
 */
export function byPlace({ edgeCount, edgeLength }: Network, positions: Positions): ByPlace {
  const keys = new Int32Array(positions.edge.length);
  for (let i = 0; i < keys.length; i++) {
    const e = positions.edge[i];
    const at = positions.offset[i];
    keys[i] = 3 * e + Number(at > 0) + Number(at >= edgeLength[e]);
  }
  const { items } = bucketBy(keys, 3 * edgeCount);
  const { edge, offset } = emptyPositions(items.length);
  const placeOf = new Int32Array(items.length);
  let count = 0;
  for (let slot = 0; slot < items.length; slot++) {
    const i = items[slot];
    edge[count] = positions.edge[i];
    offset[count] = positions.offset[i];
    const isRepeat =
      count > 0 && edge[count] === edge[count - 1] && offset[count] === offset[count - 1];
    if (!isRepeat) count++;
    placeOf[i] = count - 1;
  }
  return {
    places: { edge: edge.subarray(0, count), offset: offset.subarray(0, count) },
    total(values) {
      const sums = new Float64Array(count);
      for (let i = 0; i < placeOf.length; i++) sums[placeOf[i]] += values ? values[i] : 1;
      return sums;
    },
  };
}
