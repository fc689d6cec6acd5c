import { median, sum } from 'd3-array';
import Flatbush from 'flatbush';
import { Matrix, solve } from 'ml-matrix';
import { RADIANS_PER_DEGREE } from '../../base/angles';

type Pair = [number, number];

/** The grid of places that rounded coordinates can take. */
export interface Lattice {
  /** From one place to the next: across, and up. */
  steps: Pair;
  /** Whole numbers at the lattice's own places. */
  cellAt(x: number, y: number): Pair;
  placeOf(cell: Pair): Pair;
}

const FEWEST_PLACES = 15;
const LEAST_SHARE = 0.3;
const SAMPLED_PLACES = 1500;
const NEIGHBOURS = 3;
/** In steps: how far off a place may be while the lattice is being found, and once it is. */
const [ROUGHLY, EXACTLY] = [0.08, 0.03];
const EARTH_RADIUS = 6.4e6;

/**
 * Looks for rounding in distinct places `xy`, to steps of at least `finest`. Rounded degrees follow
 * true north, and bend a little in the plane; rounded metres or feet follow the plane's own axes.
 */
export function findLattice(xy: Float64Array, north: number, finest: number): Lattice | undefined {
  if (xy.length / 2 < FEWEST_PLACES) return undefined;
  const pairs = neighbourPairs(xy);
  const enough = Math.max(FEWEST_PLACES, (LEAST_SHARE * xy.length) / 2);
  for (const turn of new Set([north - 90, 0])) {
    const frame = new Frame(turn);
    const gaps = pairs.map(([a, b]) =>
      frame.turned(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]),
    );
    const [across, up] = [0, 1].map((axis) =>
      commonStep(
        gaps.map((gap) => Math.abs(gap[axis])),
        finest,
      ),
    );
    if (!across || !up) continue;
    const fitting = pairs.filter((_, i) =>
      isWhole([gaps[i][0] / across, gaps[i][1] / up], ROUGHLY),
    );
    if (fitting.length < FEWEST_PLACES) continue;
    const lattice = growLattice(xy, bestLinked(xy, fitting), frame, [across, up]);
    if (sum(onLattice(lattice, xy)) >= enough) return lattice;
  }
  return undefined;
}

/** 1 for each place that is one of the lattice's own. */
export function onLattice(lattice: Lattice, xy: Float64Array): Uint8Array {
  return new Uint8Array(xy.length / 2).map((_, i) =>
    Number(isWhole(lattice.cellAt(xy[2 * i], xy[2 * i + 1]), EXACTLY)),
  );
}

function isWhole(values: number[], within: number): boolean {
  return values.every((value) => offWhole(value) <= within);
}

function offWhole(value: number): number {
  return Math.abs(value - Math.round(value));
}

class Frame {
  private readonly cos: number;
  private readonly sin: number;

  constructor(degrees: number) {
    this.cos = Math.cos(degrees * RADIANS_PER_DEGREE);
    this.sin = Math.sin(degrees * RADIANS_PER_DEGREE);
  }

  turned(x: number, y: number): Pair {
    return [x * this.cos + y * this.sin, y * this.cos - x * this.sin];
  }

  turnedBack(x: number, y: number): Pair {
    return [x * this.cos - y * this.sin, y * this.cos + x * this.sin];
  }
}

function neighbourPairs(xy: Float64Array): Pair[] {
  const count = xy.length / 2;
  const index = new Flatbush(count);
  for (let i = 0; i < count; i++) index.add(xy[2 * i], xy[2 * i + 1]);
  index.finish();
  const pairs: Pair[] = [];
  for (let i = 0; i < count; i += Math.ceil(count / SAMPLED_PLACES)) {
    const near = index.neighbors(xy[2 * i], xy[2 * i + 1], NEIGHBOURS + 1);
    for (const other of near) if (other !== i) pairs.push([i, other]);
  }
  return pairs;
}

/** The length of which far more gaps are multiples than chance would make so. */
function commonStep(gaps: number[], finest: number): number | undefined {
  const sorted = gaps.filter((gap) => gap >= finest).sort((a, b) => a - b);
  const multiplesOf = (step: number): number[] =>
    sorted.filter((gap) => gap > step / 2 && gap < 30 * step && offWhole(gap / step) <= ROUGHLY);
  let best = { step: 0, count: 0 };
  // Among sparse events few gaps are a single step, so the shortest are tried most densely.
  for (let rank = 0; rank < sorted.length / 2; rank += 1 + (rank >> 2)) {
    const some = multiplesOf(sorted[rank]);
    const step = median(some, (gap) => gap / Math.round(gap / sorted[rank])) ?? sorted[rank];
    const count = multiplesOf(step).length;
    // Half the true step fits as many, so a longer one wins unless it fits clearly fewer.
    if (count > (step > 1.5 * best.step ? 0.85 : 1) * best.count) best = { step, count };
  }
  return best.count >= Math.max(FEWEST_PLACES, 3.5 * ROUGHLY * sorted.length)
    ? best.step
    : undefined;
}

/** The place with the most neighbours at whole steps from it. */
function bestLinked(xy: Float64Array, pairs: Pair[]): Pair {
  const links = new Int32Array(xy.length / 2);
  for (const place of pairs.flat()) links[place]++;
  const best = links.indexOf(links.reduce((most, count) => Math.max(most, count)));
  return [xy[2 * best], xy[2 * best + 1]];
}

/**
 * Fits a quadratic correction to the rough lattice, over ever wider circles, so that no place is
 * counted into the wrong cell. Each term is scaled by how large it could plausibly be.
 */
function growLattice(xy: Float64Array, origin: Pair, frame: Frame, steps: Pair): Lattice {
  const step = Math.min(...steps);
  const [linear, curved] = [0.003 / step, 1 / (EARTH_RADIUS * step)];
  const local = (x: number, y: number): Pair => frame.turned(x - origin[0], y - origin[1]);
  const termsAt = ([u, v]: Pair): number[] => [
    ...[0.01, linear * u, linear * v],
    ...[curved * u * u, curved * u * v, curved * v * v],
  ];
  let corrections = [0, 1].map(() => termsAt([0, 0]).map(() => 0));
  const cellAt = (x: number, y: number): Pair => {
    const at = local(x, y);
    const terms = termsAt(at);
    const along = (axis: number): number =>
      corrections[axis].reduce((cell, size, t) => cell + size * terms[t], at[axis] / steps[axis]);
    return [along(0), along(1)];
  };
  const stride = Math.ceil(xy.length / 2 / SAMPLED_PLACES);
  const places = Array.from({ length: Math.floor(xy.length / 2 / stride) }, (_, i) => {
    const [x, y] = xy.subarray(2 * stride * i);
    return { x, y, at: local(x, y), away: Math.hypot(...local(x, y)) };
  });
  const farthest = Math.max(...places.map(({ away }) => away));
  for (let radius = 8 * step; radius < 3 * farthest + 8 * step; radius *= 1.6) {
    const known = places
      .filter(({ away }) => away <= radius)
      .map(({ x, y, at }) => ({ at, cell: cellAt(x, y) }))
      .filter(({ cell }) => isWhole(cell, ROUGHLY));
    if (known.length === 0) continue;
    const design = new Matrix(known.map(({ at }) => termsAt(at)));
    const misses = new Matrix(
      known.map(({ at, cell }) =>
        cell.map((own, axis) => Math.round(own) - at[axis] / steps[axis]),
      ),
    );
    const normal = design.transpose().mmul(design).add(Matrix.eye(design.columns).mul(1e-4));
    corrections = solve(normal, design.transpose().mmul(misses)).transpose().to2DArray();
  }
  const placeOf = (cell: Pair): Pair => {
    let [x, y] = origin;
    for (let round = 0; round < 4; round++) {
      const [u, v] = cellAt(x, y);
      const [dx, dy] = frame.turnedBack((cell[0] - u) * steps[0], (cell[1] - v) * steps[1]);
      [x, y] = [x + dx, y + dy];
    }
    return [x, y];
  };
  return { steps, cellAt, placeOf };
}
