import type Flatbush from 'flatbush';
import { WeightedChoice, type Random } from '../../base/random';
import { extentOf, type Points } from '../../data/geometry';
import { indexSides } from './outline';
import type { Box, ObservationWindow, OfVector, Outline } from './window';

/** Horizontal lines by which overlaps and erosions are measured. */
const SCAN_LINES = 1024;
/** Overlaps are tabled at this many shifts along each half axis, and interpolated. */
const SHIFTS = 32;
const EROSION_SAMPLES = 40_000;

/**
 * Polygons with holes. Size, containment, boundary distance and sampling are exact. Overlaps and
 * eroded sizes would cost far too much for each pair, so they are tabled, to a few parts in 1,000.
 */
export class PolygonWindow implements ObservationWindow {
  readonly dimensions = 2;
  readonly bounds: Box;
  readonly size: number;
  private readonly sides: Float64Array;
  private readonly index: Flatbush;
  /** Rounding in the coordinates: a point this near the boundary is on it. */
  private readonly margin: number;
  private slabs?: { y: Float64Array; width: Float64Array; choice: WeightedChoice };
  private depths?: Float64Array;

  constructor(readonly shape: Outline) {
    const { sides } = shape;
    const [minX, minY, maxX, maxY] = extentOf(sides);
    this.sides = sides;
    this.bounds = { kind: 'box', min: [minX, minY], max: [maxX, maxY] };
    this.index = indexSides(sides);
    this.margin = 1e-9 * (maxX - minX + maxY - minY);
    let area = 0;
    for (let i = 0; i < sides.length; i += 4) {
      area += ((sides[i] + sides[i + 2]) / 2 - minX) * (sides[i + 3] - sides[i + 1]);
    }
    this.size = area;
  }

  contains(x: number, y: number): boolean {
    const crossed = this.crossings(y).filter((at) => at > x).length;
    return crossed % 2 === 1 || this.boundaryDistance(x, y) <= this.margin;
  }

  boundaryDistance(x: number, y: number): number {
    // The nearest box gives a bound, and only sides whose boxes lie within it can do better.
    let best = this.toSide(this.index.neighbors(x, y, 1)[0], x, y);
    for (const side of this.index.search(x - best, y - best, x + best, y + best)) {
      best = Math.min(best, this.toSide(side, x, y));
    }
    return best;
  }

  erodedSize(distance: number): number {
    const depths = (this.depths ??= this.sortedDepths());
    let [low, high] = [0, depths.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (depths[middle] < distance) low = middle + 1;
      else high = middle;
    }
    return this.size * (1 - low / depths.length);
  }

  overlap(reach: number): OfVector<number> {
    const { min, max } = this.bounds;
    const [stepX, stepY] = [0, 1].map((axis) => Math.min(reach, max[axis] - min[axis]) / SHIFTS);
    const table = this.overlapTable(stepX, stepY);
    const columns = 2 * SHIFTS + 1;
    return (x, y) => {
      // Opposite shifts overlap alike, so the table holds only those that go up.
      const across = Math.max(0, Math.min(2 * SHIFTS, SHIFTS + (y < 0 ? -x : x) / stepX));
      const up = Math.min(SHIFTS, Math.abs(y) / stepY);
      const column = Math.min(2 * SHIFTS - 1, Math.floor(across));
      const row = Math.min(SHIFTS - 1, Math.floor(up));
      const cell = row * columns + column;
      const below = mix(table[cell], table[cell + 1], across - column);
      const above = mix(table[cell + columns], table[cell + columns + 1], across - column);
      return mix(below, above, up - row);
    };
  }

  /** A height in proportion to the width there, then a place along it: no draw is wasted. */
  sample(count: number, random: Random): Points {
    const xy = new Float64Array(2 * count);
    for (let i = 0; i < count; i++) {
      const y = this.drawHeight(random);
      xy[2 * i] = placeAlong(this.crossings(y), random());
      xy[2 * i + 1] = y;
    }
    return { kind: 'points', xy };
  }

  /** Where a horizontal line enters and leaves, in order. */
  private crossings(y: number): number[] {
    const { sides } = this;
    const found: number[] = [];
    for (const side of this.index.search(-Infinity, y, Infinity, y)) {
      const [y1, y2] = [sides[4 * side + 1], sides[4 * side + 3]];
      if (y1 > y === y2 > y) continue;
      found.push(mix(sides[4 * side], sides[4 * side + 2], (y - y1) / (y2 - y1)));
    }
    return found.sort((a, b) => a - b);
  }

  private toSide(side: number, x: number, y: number): number {
    const { sides } = this;
    const [px, py] = [x - sides[4 * side], y - sides[4 * side + 1]];
    const dx = sides[4 * side + 2] - sides[4 * side];
    const dy = sides[4 * side + 3] - sides[4 * side + 1];
    const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
    return Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2);
  }

  private drawHeight(random: Random): number {
    const { y, width, choice } = (this.slabs ??= this.cutSlabs());
    const slab = choice.draw(random);
    // A trapezium is two triangles, one standing on its lower side and one hanging from its upper.
    const [lower, upper] = [width[2 * slab], width[2 * slab + 1]];
    const root = Math.sqrt(1 - random());
    return mix(y[slab], y[slab + 1], random() * (lower + upper) < upper ? root : 1 - root);
  }

  /** Between the heights of successive vertices, the width changes linearly. */
  private cutSlabs(): NonNullable<PolygonWindow['slabs']> {
    const y = Float64Array.from(new Set(this.sides.filter((_, i) => i % 2 === 1))).sort();
    const width = new Float64Array(2 * y.length - 2);
    const areas = y.subarray(1).map((top, slab) => {
      const [low, high] = [0.25, 0.75].map((t) => widthOf(this.crossings(mix(y[slab], top, t))));
      width[2 * slab] = Math.max(0, mix(low, high, -0.5));
      width[2 * slab + 1] = Math.max(0, mix(low, high, 1.5));
      return ((low + high) / 2) * (top - y[slab]);
    });
    return { y, width, choice: new WeightedChoice(areas) };
  }

  private overlapTable(stepX: number, stepY: number): Float64Array {
    const { min, max } = this.bounds;
    const columns = 2 * SHIFTS + 1;
    const table = new Float64Array(columns * (SHIFTS + 1));
    for (let row = 0; row <= SHIFTS; row++) {
      const spacing = Math.max(0, max[1] - min[1] - row * stepY) / SCAN_LINES;
      for (let line = 0; line < SCAN_LINES; line++) {
        const y = min[1] + (line + 0.5) * spacing;
        const [moved, fixed] = [this.crossings(y), this.crossings(y + row * stepY)];
        for (let column = 0; column < columns; column++) {
          const shift = (column - SHIFTS) * stepX;
          table[row * columns + column] += spacing * sharedWidth(moved, shift, fixed);
        }
      }
    }
    const scale = this.size / table[SHIFTS];
    return table.map((area) => area * scale);
  }

  /** The boundary distances of an even spread of places: rows by area, and golden steps along them. */
  private sortedDepths(): Float64Array {
    const { min, max } = this.bounds;
    const heights = Array.from({ length: SCAN_LINES }, (_, line) =>
      mix(min[1], max[1], (line + 0.5) / SCAN_LINES),
    );
    const lines = heights.map((y) => this.crossings(y));
    const spacing = lines.reduce((sum, line) => sum + widthOf(line), 0) / EROSION_SAMPLES;
    const depths: number[] = [];
    lines.forEach((line, row) => {
      const width = widthOf(line);
      for (let at = ((row * 0.618034) % 1) * spacing; at < width; at += spacing) {
        depths.push(this.boundaryDistance(placeAlong(line, at / width), heights[row]));
      }
    });
    return Float64Array.from(depths).sort();
  }
}

function mix(a: number, b: number, share: number): number {
  return a + share * (b - a);
}

function widthOf(crossings: number[]): number {
  return crossings.reduce((width, x, i) => (i % 2 === 1 ? width + x - crossings[i - 1] : width), 0);
}

/** The x that has `share` of the width to its left. */
function placeAlong(crossings: number[], share: number): number {
  let left = share * widthOf(crossings);
  let i = 0;
  for (; i + 3 < crossings.length && left > crossings[i + 1] - crossings[i]; i += 2) {
    left -= crossings[i + 1] - crossings[i];
  }
  return crossings[i] + left;
}

function sharedWidth(moved: number[], shift: number, fixed: number[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i + 1 < moved.length && j + 1 < fixed.length;) {
    const end = moved[i + 1] + shift;
    shared += Math.max(0, Math.min(end, fixed[j + 1]) - Math.max(moved[i] + shift, fixed[j]));
    if (end < fixed[j + 1]) i += 2;
    else j += 2;
  }
  return shared;
}
