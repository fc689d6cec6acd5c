import Flatbush from 'flatbush';
import { mean } from 'd3-array';
import type { Lines } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import type { ImportJob } from '../job';

/** Metres. A point farther than this from every street says nothing about how well its file fits. */
export const OFF_THE_STREETS = 50;

const SAMPLE_SIZE = 1000;
/** Metres. Gaps that differ by less are a tie. */
const TIE = 1;
/** Standard errors by which one reading must win the count of points that it puts nearer. */
const CONVINCING = 3;
/** The winner's mean gap, as a share of the loser's, at most. */
const MUCH_NEARER = 0.7;

/** The streets by which a reading of coordinates is judged, and the system that they are in. */
export interface Yardstick {
  streets: Lines;
  plane: CoordinateSystem;
}

/** Only events and joined counts are expected to lie on streets, and only metres say what is near. */
export function yardstickOf({ role, target, joinBy }: ImportJob): Yardstick | undefined {
  const { streets, plane } = target ?? {};
  if ((role !== 'events' && !joinBy) || !streets || !plane?.system) return undefined;
  const hasSegments = streets.xy.length / 2 >= streets.pathStart.length;
  return hasSegments ? { streets, plane: plane.system } : undefined;
}

/** The distance from each point to the nearest street, or `OFF_THE_STREETS` if that is less. */
export function gapsTo(streets: Lines, xy: Float64Array): Float64Array {
  const { boxes, firstVertex } = indexOf(streets);
  return new Float64Array(xy.length / 2).map((_, i) => {
    const [x, y] = [xy[2 * i], xy[2 * i + 1]];
    let gap = OFF_THE_STREETS;
    if (!Number.isFinite(x + y)) return gap;
    for (const item of boxes.search(x - gap, y - gap, x + gap, y + gap)) {
      gap = Math.min(gap, gapToSegment(x, y, streets.xy, 2 * firstVertex[item]));
    }
    return gap;
  });
}

/**
 * Whether one reading of some points puts them nearer the streets than another: by much, and for
 * more of them than chance would (a sign test, which needs at least nine).
 */
export function isClearlyNearer(gaps: Float64Array, others: Float64Array): boolean {
  let [wins, losses, sum, otherSum] = [0, 0, 0, 0];
  gaps.forEach((gap, i) => {
    if (Math.min(gap, others[i]) >= OFF_THE_STREETS) return;
    if (gap < others[i] - TIE) wins++;
    if (gap > others[i] + TIE) losses++;
    sum += gap;
    otherSum += others[i];
  });
  const isConvincing = wins > 0 && wins - losses >= CONVINCING * Math.sqrt(wins + losses);
  return isConvincing && sum <= MUCH_NEARER * otherSum;
}

export function meanGap(gaps: Float64Array): number {
  return mean(gaps) ?? OFF_THE_STREETS;
}

/** Rows spread evenly through the file, each at a place of its own: a stack is one witness. */
export function sampleRows(xy: Float64Array, isWanted: (row: number) => boolean): number[] {
  const wanted: number[] = [];
  for (let row = 0; 2 * row < xy.length; row++) if (isWanted(row)) wanted.push(row);
  const step = Math.ceil(wanted.length / SAMPLE_SIZE);
  const sample = wanted.filter((_, i) => i % step === 0);
  return [...new Map(sample.map((row) => [`${xy[2 * row]} ${xy[2 * row + 1]}`, row])).values()];
}

/** How far apart two readings of the same rows typically lie; NaN if no row has both. */
export function typicalShift(xy: Float64Array, other: Float64Array): number {
  const shifts = new Float64Array(xy.length / 2)
    .map((_, i) => Math.hypot(xy[2 * i] - other[2 * i], xy[2 * i + 1] - other[2 * i + 1]))
    .filter(Number.isFinite)
    .sort();
  return shifts[shifts.length >> 1] ?? NaN;
}

interface SegmentBoxes {
  boxes: Flatbush;
  firstVertex: number[];
}

const indexes = new WeakMap<Lines, SegmentBoxes>();

function indexOf(streets: Lines): SegmentBoxes {
  const known = indexes.get(streets);
  if (known) return known;
  const { xy, pathStart } = streets;
  const firstVertex: number[] = [];
  for (let path = 0; path + 1 < pathStart.length; path++) {
    for (let v = pathStart[path]; v + 1 < pathStart[path + 1]; v++) firstVertex.push(v);
  }
  const boxes = new Flatbush(firstVertex.length);
  for (const v of firstVertex) {
    const [x0, y0, x1, y1] = [xy[2 * v], xy[2 * v + 1], xy[2 * v + 2], xy[2 * v + 3]];
    boxes.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  }
  boxes.finish();
  indexes.set(streets, { boxes, firstVertex });
  return { boxes, firstVertex };
}

function gapToSegment(x: number, y: number, xy: Float64Array, at: number): number {
  const [alongX, alongY] = [xy[at + 2] - xy[at], xy[at + 3] - xy[at + 1]];
  const [dx, dy] = [x - xy[at], y - xy[at + 1]];
  const foot = (dx * alongX + dy * alongY) / (alongX ** 2 + alongY ** 2) || 0;
  const share = Math.min(1, Math.max(0, foot));
  return Math.sqrt((dx - share * alongX) ** 2 + (dy - share * alongY) ** 2);
}
