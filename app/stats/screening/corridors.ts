import { slotAt, type AlongRoutes, type Span } from '../../network/roads/along-routes';
import type { EventShares } from '../../network/roads/junction-sites';

/** What a window slides over. Plain data, so that workers can repeat the search. */
export interface Screening {
  events: AlongRoutes & EventShares;
  /** Every junction along each route, and its two ends. */
  crossings: AlongRoutes;
  window: number;
  /** Measures this close are one place. */
  tolerance: number;
}

export interface Corridor extends Span {
  /** The weight of the events in its worst window, and in all of it. */
  peak: number;
  harm: number;
}

/** An end moves to a junction that lies within this share of the window. */
const SNAP = 0.25;

/**
 * Covers every event that has any weight with corridors that do not overlap, the worst first. On
 * each route the worst window is merged with its shoulders, and then what lies to either side is
 * searched in the same way. The window slides continuously: there is no step to choose. A
 * corridor goes on for as long as overlapping windows hold more than `shoulder` times its worst one.
 */
export function findCorridors(
  screening: Screening,
  weights: ArrayLike<number>,
  shoulder = 0.5,
): Corridor[] {
  const { events, crossings, tolerance } = screening;
  const corridors: Corridor[] = [];
  for (let route = 0; route + 1 < events.start.length; route++) {
    if (events.start[route] === events.start[route + 1]) continue;
    const line = lineOf(screening, route, weights);
    const length = crossings.measure[crossings.start[route + 1] - 1];
    const gaps = [{ route, start: 0, end: length, first: 0, last: line.at.length - 1 }];
    for (let gap = gaps.pop(); gap; gap = gaps.pop()) {
      if (gap.first > gap.last) continue;
      const core = findCore(line, gap, shoulder);
      const span = widen(screening, gap, line.at[core.first], line.at[core.last]);
      let { first, last } = core;
      while (first > gap.first && line.at[first - 1] >= span.start - tolerance) first--;
      while (last < gap.last && line.at[last + 1] <= span.end + tolerance) last++;
      const { start, end } = span;
      corridors.push({ route, start, end, peak: core.peak, harm: harmOf(line, { first, last }) });
      gaps.push(
        { route, start: gap.start, end: start, first: gap.first, last: first - 1 },
        { route, start: end, end: gap.end, first: last + 1, last: gap.last },
      );
    }
  }
  return corridors.sort(
    (a, b) =>
      differ(b.peak, a.peak) || differ(b.harm, a.harm) || differ(a.end - a.start, b.end - b.start),
  );
}

/** The events by corridor. One on the border between two goes to the worse. */
export function eventsInCorridors(
  { events, tolerance }: Screening,
  corridors: Span[],
): EventShares {
  const site = new Int32Array(events.event.length).fill(-1);
  for (let rank = corridors.length - 1; rank >= 0; rank--) {
    const { route, start, end } = corridors[rank];
    site.fill(
      rank,
      slotAt(events, route, start - tolerance),
      slotAt(events, route, end + tolerance),
    );
  }
  return { event: events.event, share: events.share, site };
}

/** The events of one route: their measures, the harm before each, and the window's length. */
interface Line {
  at: number[];
  before: number[];
  window: number;
}

/** Events of a line, both ends included. */
interface Run {
  first: number;
  last: number;
}

function lineOf(
  { events, window, tolerance }: Screening,
  route: number,
  weights: ArrayLike<number>,
): Line {
  const line = { at: [] as number[], before: [0], window: window + tolerance };
  for (let slot = events.start[route]; slot < events.start[route + 1]; slot++) {
    const harm = events.share[slot] * weights[events.event[slot]];
    if (harm === 0) continue;
    line.before.push(line.before[line.at.length] + harm);
    line.at.push(events.measure[slot]);
  }
  return line;
}

function harmOf({ before }: Line, { first, last }: Run): number {
  return before[last + 1] - before[first];
}

/** The worst window of a gap, merged with the windows that overlap it in turn and are nearly as bad. */
function findCore(line: Line, gap: Run, shoulder: number): Run & { peak: number } {
  const windows = fullestWindows(line, gap);
  const extent = ({ first, last }: Run): number => line.at[last] - line.at[first];
  const worst = windows.reduce((a, b) =>
    (differ(harmOf(line, b), harmOf(line, a)) || differ(extent(a), extent(b))) > 0 ? b : a,
  );
  const peak = harmOf(line, worst);
  const shoulders = windows.filter((run) => differ(harmOf(line, run), shoulder * peak) > 0);
  let { first, last } = worst;
  for (const run of shoulders) if (run.first <= last) last = Math.max(last, run.last);
  for (const run of shoulders.reverse()) if (run.last >= first) first = Math.min(first, run.first);
  const rate = (shoulder * peak) / line.window;
  return {
    first: trim(line, worst.first, first, rate),
    last: trim(line, worst.last, last, rate),
    peak,
  };
}

/** Every set of events that one window holds and no other window contains, in order. */
function fullestWindows({ at, window }: Line, gap: Run): Run[] {
  const windows: Run[] = [];
  for (let first = gap.first, last = first - 1; last < gap.last; first++) {
    const known = last;
    while (last < gap.last && at[last + 1] - at[first] <= window) last++;
    if (last > known) windows.push({ first, last });
  }
  return windows;
}

/**
 * A window that only clips a bad place still counts as a shoulder, and would drag quiet street in
 * with it. So the end is the event, from `inner` to `outer`, that gains the most harm over `rate`.
 */
function trim({ at, before }: Line, inner: number, outer: number, rate: number): number {
  const step = Math.sign(outer - inner);
  let [best, bestGain] = [inner, 0];
  for (let i = inner; i !== outer;) {
    i += step;
    const harm = step > 0 ? before[i + 1] - before[inner + 1] : before[inner] - before[i];
    const gain = harm - rate * Math.abs(at[i] - at[inner]);
    if (gain > bestGain) [best, bestGain] = [i, gain];
  }
  return best;
}

/** Pads a core to the window's length as far as its gap allows, and ends it at junctions nearby. */
function widen(
  { crossings, window }: Screening,
  gap: Span,
  coreStart: number,
  coreEnd: number,
): Span {
  const { route } = gap;
  const length = Math.min(gap.end - gap.start, Math.max(window, coreEnd - coreStart));
  const padded = Math.max(
    gap.start,
    Math.min(gap.end - length, (coreStart + coreEnd - length) / 2),
  );
  const snap = (at: number, inner: number, outer: number): number => {
    const next = slotAt(crossings, route, at);
    const [nearest = at] = [next - 1, next]
      .filter((slot) => slot >= crossings.start[route] && slot < crossings.start[route + 1])
      .map((slot) => crossings.measure[slot])
      .filter(
        (to) => (to - inner) * (outer - to) >= 0 && differ(Math.abs(to - at), SNAP * window) <= 0,
      )
      // Of two as near, the outer: the answer must not depend on which way the route runs.
      .sort(
        (a, b) =>
          differ(Math.abs(a - at), Math.abs(b - at)) || Math.abs(a - outer) - Math.abs(b - outer),
      );
    return nearest;
  };
  const start = snap(padded, coreStart, gap.start);
  const end = snap(padded + length, coreEnd, gap.end);
  // A gap much shorter than the window could otherwise shrink to the junction that holds its events.
  return end - start < length / 2
    ? { route, start: padded, end: padded + length }
    : { route, start, end };
}

/** a − b, or 0 where only rounding sets them apart. */
export function differ(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b)) ? 0 : a - b;
}
