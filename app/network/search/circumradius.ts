import { TIE, type Network } from '../network';
import { Disc } from './disc';

export interface Circumradius {
  radius: number;
  /** The centre of the smallest disc. */
  x: number;
  y: number;
  /** How many searches of the whole part it took. */
  searches: number;
}

interface Place {
  edge: number;
  offset: number;
}

/**
 * The radius of the smallest disc around a vertex that holds the whole of one part (by default the
 * longest), as spatstat defines it. A centre between two vertices could do better by at most half
 * a segment.
 *
 * Trying every vertex would take a search each. But a vertex needs at least its distance to any
 * place, so a few outlying places rule out nearly all: try the vertex with the least such bound,
 * add the place farthest from it to the outliers, and stop when no bound is below the best found.
 */
export function circumradius(network: Network, part = 0): Circumradius {
  const { shapeStart, shapeOffset, shapeX, shapeY, edgePart } = network;
  const edges = edgePart.map((_, edge) => edge).filter((edge) => edgePart[edge] === part);
  const disc = new Disc(network);
  const searchFrom = ({ edge, offset }: Place): void => {
    disc.centreOn(edge, offset);
    disc.growTo(Infinity);
  };
  const bound = new Float64Array(shapeOffset.length);
  const best = { radius: Infinity, x: NaN, y: NaN, searches: 0 };
  let trial = { edge: edges[0], vertex: shapeStart[edges[0]] };
  while (bound[trial.vertex] < best.radius * (1 - TIE)) {
    const centre = { edge: trial.edge, offset: shapeOffset[trial.vertex] };
    searchFrom(centre);
    const { radius, ...outlier } = farthestPlace(network, disc, centre);
    if (radius < best.radius) {
      Object.assign(best, { radius, x: shapeX[trial.vertex], y: shapeY[trial.vertex] });
    }
    bound[trial.vertex] = radius;
    searchFrom(outlier);
    best.searches += 2;
    let least = Infinity;
    for (const edge of edges) {
      for (let vertex = shapeStart[edge]; vertex < shapeStart[edge + 1]; vertex++) {
        bound[vertex] = Math.max(bound[vertex], disc.distanceTo(edge, shapeOffset[vertex]));
        if (bound[vertex] < least) [least, trial] = [bound[vertex], { edge, vertex }];
      }
    }
  }
  return best;
}

/** On each edge, the farthest place is where the paths through its two ends meet. */
function farthestPlace(network: Network, disc: Disc, centre: Place): Place & { radius: number } {
  const { edgeLength } = network;
  let farthest = { ...centre, radius: 0 };
  const consider = (edge: number, start: number, end: number): void => {
    const atStart = disc.distanceTo(edge, start);
    const radius = (atStart + disc.distanceTo(edge, end) + end - start) / 2;
    if (radius <= farthest.radius) return;
    farthest = { edge, offset: Math.max(start, Math.min(end, start + radius - atStart)), radius };
  };
  consider(centre.edge, 0, centre.offset);
  consider(centre.edge, centre.offset, edgeLength[centre.edge]);
  for (const edge of disc.edges.subarray(1, disc.edgeCount)) consider(edge, 0, edgeLength[edge]);
  return farthest;
}
