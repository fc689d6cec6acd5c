import type { Network, Positions } from './network';
import { groupByEdge } from './positions';
import type { ByEdge } from './search/kernel';

/** Each position once, in order along the edges; `items` has the first event at each. Most of a city's events repeat another's. */
export interface Places extends ByEdge {
  /** For each event, its place. */
  placeOf: Int32Array;
  /** How many events each place holds. */
  size: Float64Array;
}

/** Only exact repeats share a place, so a search from each place gives just what one from each event would. */
export function placesOf(network: Network, events: Positions): Places {
  const onEdge = groupByEdge(network, events);
  const most = events.edge.length;
  const [edge, first, placeOf] = [new Int32Array(most), new Int32Array(most), new Int32Array(most)];
  const [offset, size] = [new Float64Array(most), new Float64Array(most)];
  const start = new Int32Array(network.edgeCount + 1);
  let count = 0;
  for (let e = 0; e < network.edgeCount; e++) {
    for (let slot = onEdge.start[e]; slot < onEdge.start[e + 1]; slot++) {
      const event = onEdge.items[slot];
      if (count === start[e] || offset[count - 1] !== events.offset[event]) {
        edge[count] = e;
        first[count] = event;
        offset[count++] = events.offset[event];
      }
      size[(placeOf[event] = count - 1)]++;
    }
    start[e + 1] = count;
  }
  return {
    edge: edge.subarray(0, count),
    offset: offset.subarray(0, count),
    size: size.subarray(0, count),
    items: first.subarray(0, count),
    start,
    placeOf,
  };
}
