import { Floats, Ints } from './arrays';

/** As in `app/network/traffic.ts`. */
export const FORWARD = 1;
export const BACKWARD = -1;
/** As in `app/network/network.ts`. */
export const TIE = 1e-10;

/** The arrays of a `Network` and its `Traffic` that a search reads, and how far it goes. */
@unmanaged
export class Streets {
  reach: f64;
  nodeCount: i32;
  edgeCount: i32;
  arcStart: Ints;
  arcEdge: Ints;
  arcHead: Ints;
  arcCost: Floats;
  from: Ints;
  to: Ints;
  edgeLength: Floats;
  oneWay: Ints;
}

export const streets = changetype<Streets>(memory.data(offsetof<Streets>(), 8));

/** Standing still breaks no rule, so an event on a junction belongs to all of its streets. */
export function legCost(rule: i32, way: i32, length: f64): f64 {
  return rule === -way && length > 0 ? Infinity : length;
}
