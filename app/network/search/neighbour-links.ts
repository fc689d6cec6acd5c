import { angleOf } from '../../base/angles';
import { tieSlack, type Network, type Positions } from '../network';
import { coordinatesOf } from '../positions';
import { nearestNeighbours, type Neighbours } from './neighbours';

/** Straight lines from places to their k-th neighbours by street, in order of `from`. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  /** Of the straight line, in degrees anticlockwise from east. */
  angle: Float64Array;
  /** Along the network. */
  distance: Float64Array;
  /** 1, or 1/n for each of n neighbours that tie. */
  share: Float64Array;
}

/**
 * The places must be distinct. One with fewer than k others in its part has no link. Places drawn
 * from a continuous distribution never tie, so `mayTie: false` saves looking past the k-th.
 * `only` flags the places whose links are wanted.
 */
export function neighbourLinks(
  network: Network,
  places: Positions,
  { k, mayTie = true, only }: { k: number; mayTie?: boolean; only?: Uint8Array },
): Links {
  const count = places.edge.length;
  const ties = (a: number, b: number): boolean => Math.abs(a - b) <= tieSlack(network, a);
  let depth = mayTie ? k + 1 : k;
  let found = nearestNeighbours(network, places, depth, only);
  const lastTies = ({ distance }: Neighbours): boolean =>
    distance
      .subarray((depth - 1) * count)
      .some((last, place) => ties(distance[(k - 1) * count + place], last));
  while (mayTie && lastTies(found)) {
    depth += 3 * (depth - k);
    found = nearestNeighbours(network, places, depth, only);
  }

  const xy = coordinatesOf(network, places);
  const links = emptyLinks(count * depth);
  let size = 0;
  for (let place = 0; place < count; place++) {
    if (only?.[place] === 0) continue;
    const distance = found.distance[(k - 1) * count + place];
    const first = size;
    for (let slot = place; slot < depth * count; slot += count) {
      if (!ties(distance, found.distance[slot])) continue;
      const other = found.event[slot];
      links.from[size] = place;
      links.to[size] = other;
      links.distance[size] = distance;
      links.angle[size++] = angleOf(
        xy[2 * other] - xy[2 * place],
        xy[2 * other + 1] - xy[2 * place + 1],
      );
    }
    for (let link = first; link < size; link++) links.share[link] = 1 / (size - first);
  }
  return {
    from: links.from.subarray(0, size),
    to: links.to.subarray(0, size),
    angle: links.angle.subarray(0, size),
    distance: links.distance.subarray(0, size),
    share: links.share.subarray(0, size),
  };
}

function emptyLinks(capacity: number): Links {
  return {
    from: new Int32Array(capacity),
    to: new Int32Array(capacity),
    angle: new Float64Array(capacity),
    distance: new Float64Array(capacity),
    share: new Float64Array(capacity),
  };
}
