import { degree, type Network } from '../network';
import { Disc } from '../search/disc';
import { segmentIndex } from '../snap';
import { stacksAt } from '../stacks';

/** Whether two of the street layer's rows lie on one level, and so could meet. */
export type SameLevel = (rowA: number, rowB: number) => boolean;

export interface PlaceOnSegment {
  segment: number;
  x: number;
  y: number;
}

/** A dead end, and the place on another street that it stops short of. */
export interface NearMiss {
  end: PlaceOnSegment;
  target: PlaceOnSegment;
  gap: number;
}

export interface Crossing {
  x: number;
  y: number;
  /** Every segment that passes through or ends at the place. */
  segments: number[];
}

/** A street that can already be reached within this many gap limits is no miss: the end is a stub of it. */
const DETOUR = 4;

export function findNearMisses(network: Network, within: number, sameLevel: SameLevel): NearMiss[] {
  const { arcStart, arcEdge, nodeX, nodeY, shapeRow, shapeStart } = network;
  const index = segmentIndex(network);
  const disc = new Disc(network);
  const misses = new Map<string, NearMiss>();
  for (let node = 0; node < network.nodeCount; node++) {
    if (degree(network, node) !== 1) continue;
    const edge = arcEdge[arcStart[node]];
    const atStart = network.from[edge] === node;
    const [x, y] = [nodeX[node], nodeY[node]];
    const end = { segment: atStart ? shapeStart[edge] : shapeStart[edge + 1] - 2, x, y };
    disc.centreOn(edge, atStart ? 0 : network.edgeLength[edge]);
    disc.growTo(DETOUR * within);
    let best: NearMiss | undefined;
    for (const item of index.boxes
      .search(x - within, y - within, x + within, y + within)
      .sort((a, b) => a - b)) {
      const { offset, ...target } = nearestOnSegment(network, index.segment[item], x, y);
      const gap = Math.hypot(target.x - x, target.y - y);
      if (gap > within || gap >= (best?.gap ?? Infinity)) continue;
      if (disc.distanceTo(index.edge[item], offset) <= DETOUR * within) continue;
      if (sameLevel(shapeRow[end.segment], shapeRow[target.segment])) best = { end, target, gap };
    }
    // Two ends that face each other are one miss.
    if (best) misses.set([`${x} ${y}`, `${best.target.x} ${best.target.y}`].sort().join(), best);
  }
  return [...misses.values()];
}

/** Places where streets cross or touch with no vertex in common. */
export function findCrossings(network: Network, sameLevel: SameLevel): Crossing[] {
  const { shapeX: x, shapeY: y, shapeRow } = network;
  const { boxes, segment } = segmentIndex(network);
  const places: number[] = [];
  const pairs: [number, number][] = [];
  for (const a of segment) {
    const meet = (item: number): boolean => {
      const b = segment[item];
      const share = b > a ? crossingShare(network, a, b) : NaN;
      if (share >= 0 && sameLevel(shapeRow[a], shapeRow[b])) {
        places.push(x[a] + share * (x[a + 1] - x[a]), y[a] + share * (y[a + 1] - y[a]));
        pairs.push([a, b]);
      }
      return false;
    };
    boxes.search(
      Math.min(x[a], x[a + 1]),
      Math.min(y[a], y[a + 1]),
      Math.max(x[a], x[a + 1]),
      Math.max(y[a], y[a + 1]),
      meet,
    );
  }
  // A street that passes through another's bend meets both of its segments.
  const { stackOf, first } = stacksAt(Float64Array.from(places), network.tolerance);
  const crossings = Array.from(first, (i): Crossing => ({
    x: places[2 * i],
    y: places[2 * i + 1],
    segments: [],
  }));
  pairs.forEach((pair, i) => {
    const { segments } = crossings[stackOf[i]];
    segments.push(...pair.filter((s) => !segments.includes(s)));
  });
  return crossings;
}

/** The segments that the source holds more than once, and how often. */
export function findDuplicates(network: Network): Map<number, number> {
  const copies = new Int32Array(network.shapeX.length);
  for (const segment of network.sourceSegment) if (segment >= 0) copies[segment]++;
  const repeated = new Map<number, number>();
  copies.forEach((count, segment) => count > 1 && repeated.set(segment, count));
  return repeated;
}

function nearestOnSegment(
  network: Network,
  segment: number,
  px: number,
  py: number,
): PlaceOnSegment & { offset: number } {
  const { shapeX, shapeY, shapeOffset } = network;
  const [dx, dy] = [shapeX[segment + 1] - shapeX[segment], shapeY[segment + 1] - shapeY[segment]];
  const along = ((px - shapeX[segment]) * dx + (py - shapeY[segment]) * dy) / (dx * dx + dy * dy);
  const share = Math.max(0, Math.min(1, along));
  const mix = (values: Float64Array): number =>
    (1 - share) * values[segment] + share * values[segment + 1];
  return { segment, x: mix(shapeX), y: mix(shapeY), offset: mix(shapeOffset) };
}

/** How far along segment a it meets b, 0–1; NaN where they miss, run parallel or share an end. */
function crossingShare({ shapeX: x, shapeY: y }: Network, a: number, b: number): number {
  for (let i = a; i <= a + 1; i++) {
    if ((x[i] === x[b] && y[i] === y[b]) || (x[i] === x[b + 1] && y[i] === y[b + 1])) return NaN;
  }
  const [ax, ay, bx, by] = [x[a + 1] - x[a], y[a + 1] - y[a], x[b + 1] - x[b], y[b + 1] - y[b]];
  const determinant = ax * by - ay * bx;
  if (Math.abs(determinant) <= 1e-9 * Math.abs(ax * bx + ay * by)) return NaN;
  const alongA = ((x[b] - x[a]) * by - (y[b] - y[a]) * bx) / determinant;
  const alongB = ((x[b] - x[a]) * ay - (y[b] - y[a]) * ax) / determinant;
  const inside = (share: number): boolean => Math.abs(share - 0.5) <= 0.5 + 1e-9;
  return inside(alongA) && inside(alongB) ? Math.max(0, Math.min(1, alongA)) : NaN;
}
