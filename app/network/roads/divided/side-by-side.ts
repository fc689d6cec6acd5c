import { bisectRight } from 'd3-array';
import { segmentIndex } from '../../snap';
import type { Survey } from './strands';
import { kinshipOf, type Kinship } from './traits';

/** Part of a segment with another abreast of it. Measures are at its two ends, `here` ascending. */
export interface Facing {
  segment: number;
  other: number;
  here: [number, number];
  there: [number, number];
  /** At its middle, and how much that grows from end to end. */
  gap: number;
  widening: number;
  kinship: Kinship;
}

/** Two strands that keep side by side. The measures `here` ascend, and `there` are abreast of them. */
export interface Pair {
  strand: number;
  other: number;
  here: number[];
  there: number[];
}

/** A place where a leg crosses a strand without joining it. */
export interface Overpass {
  measure: number;
  leg: number;
  /** Along the leg's edge. */
  offset: number;
}

export const PARALLEL = Math.cos((25 * Math.PI) / 180);
const ACROSS = Math.cos((40 * Math.PI) / 180);

/** No median is wider, in metres. */
const WIDEST: Record<Kinship, number> = { same: 75, lane: 40, nameless: 55, apart: 0 };
/** A bend or a junction may interrupt a run for so many metres. */
const BREAK_METRES = 40;

/** Every unbroken run of facings between two strands, and the overpasses of each strand. */
export function findSideBySide(survey: Survey): {
  runs: Facing[][];
  overpasses: Map<number, Overpass[]>;
} {
  const { network, strands, traits, metre } = survey;
  const { shapeX: x, shapeY: y, shapeOffset, shapeRow } = network;
  const { boxes, segment: segments } = segmentIndex(network);
  const reach = WIDEST.same * metre;
  const facings = new Map<number, Facing[]>();
  const overpasses = new Map<number, Overpass[]>();
  for (const s of segments) {
    const length = shapeOffset[s + 1] - shapeOffset[s];
    const [dx, dy] = [(x[s + 1] - x[s]) / length, (y[s + 1] - y[s]) / length];
    const [padX, padY] = [reach * Math.abs(dy), reach * Math.abs(dx)];
    const near = boxes.search(
      Math.min(x[s], x[s + 1]) - padX,
      Math.min(y[s], y[s + 1]) - padY,
      Math.max(x[s], x[s + 1]) + padX,
      Math.max(y[s], y[s + 1]) + padY,
    );
    for (const item of near) {
      const t = segments[item];
      if (strands.strand[t] === strands.strand[s]) continue;
      // The ends of t, along s and to its left.
      const u0 = (x[t] - x[s]) * dx + (y[t] - y[s]) * dy;
      const v0 = (y[t] - y[s]) * dx - (x[t] - x[s]) * dy;
      const u1 = (x[t + 1] - x[s]) * dx + (y[t + 1] - y[s]) * dy;
      const v1 = (y[t + 1] - y[s]) * dx - (x[t + 1] - x[s]) * dy;
      const otherLength = shapeOffset[t + 1] - shapeOffset[t];
      const cosine = Math.abs(u1 - u0) / otherLength;
      if (cosine < ACROSS) {
        const share = v0 / (v0 - v1);
        const along = u0 + share * (u1 - u0);
        const clear = Math.min(along, length - along, Math.min(share, 1 - share) * otherLength);
        if (clear <= network.tolerance) continue;
        append(overpasses, strands.strand[s], {
          measure: measureOn(survey, s, along / length),
          leg: strands.leg[t],
          offset: shapeOffset[t] + share * otherLength,
        });
      } else if (cosine >= PARALLEL && strands.strand[s] < strands.strand[t]) {
        const kinship = kinshipOf(traits, shapeRow[s], shapeRow[t]);
        const widest = WIDEST[kinship] * metre;
        // The shares of t between which it is both abreast of s and near it.
        const [abreast, close] = [between(u0, u1, 0, length), between(v0, v1, -widest, widest)];
        const low = Math.max(0, abreast[0], close[0]);
        const high = Math.min(1, abreast[1], close[1]);
        if (kinship === 'apart' || !((high - low) * otherLength > network.tolerance)) continue;
        const here = (share: number): number =>
          measureOn(survey, s, (u0 + share * (u1 - u0)) / length);
        const gap = (share: number): number => Math.abs(v0 + share * (v1 - v0));
        const [first, last] = here(low) < here(high) ? [low, high] : [high, low];
        append(facings, strands.strand[s] * strands.spans.length + strands.strand[t], {
          segment: s,
          other: t,
          here: [here(first), here(last)],
          there: [measureOn(survey, t, first), measureOn(survey, t, last)],
          gap: gap((low + high) / 2),
          widening: gap(last) - gap(first),
          kinship,
        });
      }
    }
  }
  const runs = [...facings.values()].flatMap((own) => chain(own, BREAK_METRES * metre));
  return { runs, overpasses };
}

/** Facings overlap on the inside of a bend; the pair's measures never go back. */
export function pairOf({ strands }: Survey, run: Facing[]): Pair {
  const here = run.flatMap((facing) => facing.here);
  const there = run.flatMap((facing) => facing.there);
  const onward = there[1] > there[0] ? Math.max : Math.min;
  for (let i = 1; i < here.length; i++) {
    here[i] = Math.max(here[i], here[i - 1]);
    there[i] = onward(there[i], there[i - 1]);
  }
  const [{ segment, other }] = run;
  return { strand: strands.strand[segment], other: strands.strand[other], here, there };
}

/** The same pair, seen from its other strand. */
export function turned({ strand, other, here, there }: Pair): Pair {
  const ordered = (measures: number[]): number[] =>
    there[0] < there[there.length - 1] ? measures : measures.toReversed();
  return { strand: other, other: strand, here: ordered(there), there: ordered(here) };
}

/** The measure on the other strand; beyond the pair, that at its end. */
export function abreastOf({ here, there }: Pair, measure: number): number {
  const next = bisectRight(here, measure);
  if (next === 0 || next === here.length) return there[Math.max(0, next - 1)];
  const share = (measure - here[next - 1]) / (here[next] - here[next - 1]);
  return there[next - 1] + share * (there[next] - there[next - 1]);
}

export function partOf(pair: Pair, start: number, end: number): Pair {
  const inside = (_: number, i: number): boolean => pair.here[i] > start && pair.here[i] < end;
  return {
    ...pair,
    here: [start, ...pair.here.filter(inside), end],
    there: [abreastOf(pair, start), ...pair.there.filter(inside), abreastOf(pair, end)],
  };
}

export function extentOf({ here }: Pair): [start: number, end: number] {
  return [here[0], here[here.length - 1]];
}

export function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function measureOn({ strands: { from, to } }: Survey, segment: number, share: number): number {
  return from[segment] + share * (to[segment] - from[segment]);
}

/** The shares of the way from `a` to `b` between which a value lies from `low` to `high`. */
function between(a: number, b: number, low: number, high: number): [number, number] {
  if (a === b) return a >= low && a <= high ? [0, 1] : [1, 0];
  const [p, q] = [(low - a) / (b - a), (high - a) / (b - a)];
  return p < q ? [p, q] : [q, p];
}

function chain(facings: Facing[], longestBreak: number): Facing[][] {
  const runs: Facing[][] = [];
  const ascends = ({ there }: Facing): boolean => there[1] > there[0];
  for (const facing of facings.sort((a, b) => a.here[0] - b.here[0])) {
    const run = runs.findLast((earlier) => {
      const last = earlier[earlier.length - 1];
      return (
        ascends(last) === ascends(facing) &&
        facing.here[0] - last.here[1] <= longestBreak &&
        Math.abs(facing.there[0] - last.there[1]) <= longestBreak
      );
    });
    if (run) run.push(facing);
    else runs.push([facing]);
  }
  return runs;
}
