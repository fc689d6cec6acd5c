import { DisjointSets } from '../../base/disjoint-sets';
import { extentOf } from '../../data/geometry';

export interface Welded {
  /** For each input point, the place that it belongs to. */
  placeOf: Int32Array;
  /** For each place, the input point that stands for it. */
  pointOf: Int32Array;
}

/**
 * Groups points that lie within `tolerance` of each other, directly or through others.
 * Places are numbered along a Z-order curve, and neither they nor their coordinates depend on the
 * order of the input. The points must be finite.
 */
export function weld(xy: Float64Array, tolerance: number): Welded {
  const count = xy.length / 2;
  const groups = groupPoints(xy, tolerance);
  const before = (a: number, b: number): number =>
    xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1];
  const leader = new Int32Array(count).fill(-1);
  for (let point = 0; point < count; point++) {
    const root = groups.find(point);
    if (leader[root] < 0 || before(point, leader[root]) < 0) leader[root] = point;
  }
  const pointOf = sortAlongCurve(
    xy,
    leader.filter((point) => point >= 0),
    before,
  );
  pointOf.forEach((point, place) => (leader[groups.find(point)] = place));
  return { placeOf: leader.map((_, point) => leader[groups.find(point)]), pointOf };
}

/** The same groups, for a caller that needs them in no order. */
export function groupPoints(xy: Float64Array, tolerance: number): DisjointSets {
  const groups = new DisjointSets(xy.length / 2);
  const cells = new CellTable(xy, tolerance);
  for (let point = 0; point < xy.length / 2; point++) cells.add(point, groups);
  return groups;
}

/** A hash of grid cells, each so much wider than the tolerance that most points need only their own. */
class CellTable {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly perUnit: number;

  constructor(
    private readonly xy: Float64Array,
    private readonly tolerance: number,
  ) {
    this.first = new Int32Array(2 ** Math.ceil(Math.log2(xy.length + 2))).fill(-1);
    this.next = new Int32Array(xy.length / 2);
    // Not a round width, or surveyed grids would put every point on a border.
    this.perUnit = 1 / (37.1 * tolerance || 1);
  }

  /** Joins the point to the earlier ones near it. */
  add(point: number, groups: DisjointSets): void {
    const { xy, tolerance, first, next } = this;
    const x = xy[2 * point];
    const y = xy[2 * point + 1];
    for (let column = this.cell(x - tolerance); column <= this.cell(x + tolerance); column++) {
      for (let row = this.cell(y - tolerance); row <= this.cell(y + tolerance); row++) {
        for (let other = first[this.slot(column, row)]; other >= 0; other = next[other]) {
          const squared = (xy[2 * other] - x) ** 2 + (xy[2 * other + 1] - y) ** 2;
          if (squared <= tolerance * tolerance) groups.join(other, point);
          // An exact repeat has its twin's neighbours; leaving it out keeps huge stacks linear.
          if (squared === 0) return;
        }
      }
    }
    const slot = this.slot(this.cell(x), this.cell(y));
    next[point] = first[slot];
    first[slot] = point;
  }

  /** Clamped, so that absurd coordinates still count up in whole steps. */
  private cell(coordinate: number): number {
    return Math.max(-1e15, Math.min(1e15, Math.floor(coordinate * this.perUnit)));
  }

  private slot(column: number, row: number): number {
    const mixed = Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca77);
    return (mixed ^ (mixed >>> 15)) & (this.first.length - 1);
  }
}

function sortAlongCurve(
  xy: Float64Array,
  points: Int32Array,
  breakTie: (a: number, b: number) => number,
): Int32Array {
  const [minX, minY, maxX, maxY] = extentOf(xy);
  const scale = 0x1fff / (Math.max(maxX - minX, maxY - minY) || 1);
  // A 26-bit cell and a 27-bit point fit one double, which sorts with no comparator.
  const POINTS = 2 ** 27;
  const keys = Float64Array.from(points).map((point) => {
    const column = spreadBits((xy[2 * point] - minX) * scale);
    return (column | (spreadBits((xy[2 * point + 1] - minY) * scale) << 1)) * POINTS + point;
  });
  keys.sort();
  const sorted = points.map((_, i) => keys[i] % POINTS);
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    while (end < keys.length && keys[end] - sorted[end] === keys[start] - sorted[start]) end++;
    if (end - start > 1) sorted.subarray(start, end).sort(breakTie);
  }
  return sorted;
}

/** abcd → 0a0b0c0d */
function spreadBits(value: number): number {
  value = (value | (value << 8)) & 0x00ff00ff;
  value = (value | (value << 4)) & 0x0f0f0f0f;
  value = (value | (value << 2)) & 0x33333333;
  return (value | (value << 1)) & 0x55555555;
}
