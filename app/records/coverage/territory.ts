import { sum } from 'd3-array';
import Flatbush from 'flatbush';
import { DisjointSets } from '../../base/disjoint-sets';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf, pickPositions } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';
import { evenPlaces } from '../../network/sampling/stretches';
import { findStacks } from '../../network/stacks';

/** The part of the streets that the records speak for. */
export interface Territory {
  /** 1 for each point inside. */
  covers(xy: Float64Array): Uint8Array;
  /**
   * 1 for each point at an event that marks its edge. Given those events, the others may lie
   * anywhere inside, so a test that holds them in place is not fooled by an edge drawn to fit.
   */
  marksRim(xy: Float64Array): Uint8Array;
  /** Of the streets' length. */
  share: number;
  /** Unset where it lacks only a shallow fringe, as the records of most whole towns do. */
  lacksLargeAreas: boolean;
}

/** A circle must be empty where this many locations were to be expected. */
const MISSING_PLACES = 20;
const LEAST_BLOCKS = 5;
const LEAST_EMPTY_SHARE = 0.08;
/** An area is large if so much street lies so far from any event, or if little else is left. */
const [DEEP_SHARE, DEEP_METRES, MOST_OF_THE_STREETS] = [0.02, 500, 0.55];
const MEASURED_PLACES = 10_000;

/**
 * Takes away every large circle that holds no event (the r-convex hull). Unset where that takes
 * little more than it would from random events, or where it leaves mere clusters.
 */
export function findTerritory(
  network: Network,
  positions: Positions,
  metre: number,
): Territory | undefined {
  const { first } = findStacks(network, positions);
  if (first.length < 2 * MISSING_PLACES) return undefined;
  const events = new Scatter(coordinatesOf(network, pickPositions(positions, first)));
  const block = typicalBlock(network);
  const radius = Math.max(
    LEAST_BLOCKS * block,
    events.spread / 8,
    events.spread * Math.sqrt((4 * MISSING_PLACES) / first.length / Math.PI),
  );
  const isAmid = events.amidTest(radius);
  const circles = emptyCircles(events, radius, isAmid);
  const marking =
    (test: (x: number, y: number) => boolean) =>
    (xy: Float64Array): Uint8Array =>
      new Uint8Array(xy.length / 2).map((_, i) => Number(test(xy[2 * i], xy[2 * i + 1])));
  const covers = marking(
    (x, y) => (isAmid(x, y) || events.nearest(x, y).distance < radius) && !circles.contain(x, y),
  );
  const marksRim = marking((x, y) => {
    const { place, distance } = events.nearest(x, y);
    return distance <= network.tolerance && circles.touched.has(place);
  });
  const sample = coordinatesOf(network, evenPlaces(network, MEASURED_PLACES));
  const share = sum(covers(sample)) / MEASURED_PLACES;
  // Among random events, the circles take street that would hold about as many as the rim has.
  const rim = circles.touched.size;
  const missing = ((first.length - rim) * (1 - share)) / share - rim;
  const isClear =
    missing > 5 * Math.sqrt(rim) && missing > LEAST_EMPTY_SHARE * (first.length + missing);
  const isTown = share * network.length >= Math.min(100 * block, 0.1 * network.length);
  if (!isClear || !isTown || !events.hangTogether(radius)) return undefined;
  const isDeep = marking(
    (x, y) => events.nearest(x, y).distance > Math.max(radius, DEEP_METRES * metre),
  );
  const lacksLargeAreas =
    share < MOST_OF_THE_STREETS || sum(isDeep(sample)) >= DEEP_SHARE * MEASURED_PLACES;
  return { covers, marksRim, share, lacksLargeAreas };
}

/** Distinct places in the plane. */
class Scatter {
  /** Half the side of a square that they would fill, strays aside. */
  readonly spread: number;
  private readonly index: Flatbush;

  constructor(readonly xy: Float64Array) {
    const count = xy.length / 2;
    this.index = new Flatbush(count);
    for (let i = 0; i < count; i++) this.index.add(xy[2 * i], xy[2 * i + 1]);
    this.index.finish();
    const [x, y] = [0, 1].map((axis) => sum(xy, (at, i) => (i % 2 === axis ? at : 0)) / count);
    const away = new Float64Array(count).map((_, i) =>
      Math.hypot(xy[2 * i] - x, xy[2 * i + 1] - y),
    );
    this.spread = away.sort()[Math.floor(0.8 * count)];
  }

  nearest(x: number, y: number): { place: number; distance: number } {
    const [place] = this.index.neighbors(x, y, 1);
    return { place, distance: Math.hypot(this.xy[2 * place] - x, this.xy[2 * place + 1] - y) };
  }

  /** Spares most searches within a town: a point that passes is surely nearer than `radius` to a place. */
  amidTest(radius: number): (x: number, y: number) => boolean {
    const side = radius / 1.5;
    const squares = this.squares(side);
    return (x, y) => squares.has(keyOf(Math.floor(x / side), Math.floor(y / side)));
  }

  /** The squares of a grid that hold a place, each with its first place and its count. */
  squares(
    side: number,
  ): Map<number, { column: number; row: number; first: number; count: number }> {
    const squares: ReturnType<Scatter['squares']> = new Map();
    for (let first = 0; first < this.xy.length / 2; first++) {
      const column = Math.floor(this.xy[2 * first] / side);
      const row = Math.floor(this.xy[2 * first + 1] / side);
      const square = squares.get(keyOf(column, row));
      if (square) square.count++;
      else squares.set(keyOf(column, row), { column, row, first, count: 1 });
    }
    return squares;
  }

  /** Whether nine places in ten lie in one or two groups, with no gap much over `gap` inside. */
  hangTogether(gap: number): boolean {
    const squares = [...this.squares(gap / 4).values()];
    const groups = new DisjointSets(squares.length);
    const slots = new Map(squares.map(({ column, row }, slot) => [keyOf(column, row), slot]));
    squares.forEach(({ column, row }, slot) => {
      for (const [dx, dy] of offsetsWithin(3)) {
        groups.join(slot, slots.get(keyOf(column + dx, row + dy)) ?? slot);
      }
    });
    const sizes = new Int32Array(squares.length);
    squares.forEach(({ count }, slot) => (sizes[groups.find(slot)] += count));
    return sum(sizes.sort().subarray(-2)) >= 0.9 * sum(sizes);
  }
}

/** Circles of at least `radius`, centred on a grid, each grown until it touches an event. */
function emptyCircles(
  events: Scatter,
  radius: number,
  isAmid: (x: number, y: number) => boolean,
): { touched: Set<number>; contain(x: number, y: number): boolean } {
  const [perRadius, step] = [4, radius / 4];
  const tried = new Set<number>();
  const circles: { x: number; y: number; size: number }[] = [];
  const touched = new Set<number>();
  for (const { column, row } of events.squares(radius).values()) {
    for (const [dx, dy] of offsetsWithin(2.9)) {
      if (tried.has(keyOf(column + dx, row + dy))) continue;
      tried.add(keyOf(column + dx, row + dy));
      for (let i = 0; i < perRadius ** 2; i++) {
        const x = (column + dx) * radius + (i % perRadius) * step;
        const y = (row + dy) * radius + Math.floor(i / perRadius) * step;
        if (isAmid(x, y)) continue;
        const { place, distance } = events.nearest(x, y);
        if (distance < radius || distance > radius + 2 * step) continue;
        circles.push({ x, y, size: distance * (1 - 1e-9) });
        touched.add(place);
      }
    }
  }
  const index = new Flatbush(circles.length);
  for (const { x, y, size } of circles) index.add(x - size, y - size, x + size, y + size);
  index.finish();
  const contain = (x: number, y: number): boolean =>
    index
      .search(x, y, x, y)
      .some((c) => Math.hypot(circles[c].x - x, circles[c].y - y) < circles[c].size);
  return { touched, contain };
}

/** Squares are at least a block wide, so no streets span a million rows of them. */
function keyOf(column: number, row: number): number {
  return column * 2 ** 20 + row;
}

function offsetsWithin(radius: number): [number, number][] {
  const steps = Array.from(
    { length: 2 * Math.floor(radius) + 1 },
    (_, i) => i - Math.floor(radius),
  );
  return steps
    .flatMap((dx) => steps.map((dy): [number, number] => [dx, dy]))
    .filter((offset) => Math.hypot(...offset) <= radius);
}
