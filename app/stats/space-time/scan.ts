import type { Buckets } from '../../base/buckets';
import { FEWEST_IN_FLARE_UP, type Zone } from './zones';

/** What a scan searches. Plain data. Events are in order of time. */
export interface ScanSpace {
  /** The step of time of each event, from 0. */
  step: Int32Array;
  steps: number;
  zonesOfSite: Buckets;
  /** Zone z has room for its events from `zoneStart[z]` up to `zoneStart[z + 1]`. */
  zoneStart: Int32Array;
  /** The most steps in a window. */
  longest: number;
  /** Set for an early warning: every window ends at the last step. */
  toTheEnd: boolean;
  /** A window counts only with at least this many times the expected events. */
  leastRatio: number;
}

/** Some steps of one zone, both ends included. */
export interface Window {
  zone: number;
  first: number;
  last: number;
  count: number;
  expected: number;
  evidence: number;
}

export const MOST_STEPS = 2 ** 16;

/** The log-likelihood ratio of the space-time permutation scan (Kulldorff et al. 2005). */
export function scanEvidence(count: number, expected: number, total: number): number {
  if (count <= expected) return 0;
  const rest = total - count;
  const outside = rest > 0 ? rest * Math.log(rest / (total - expected)) : 0;
  return count * Math.log(count / expected) + outside;
}

/** `count` is the events at each site. Sites with none are in no zone, since no shuffle brings any. */
export function indexZones(
  zones: Zone[],
  count: Float64Array,
): Pick<ScanSpace, 'zonesOfSite' | 'zoneStart'> {
  const zoneStart = new Int32Array(zones.length + 1);
  const start = new Int32Array(count.length + 1);
  zones.forEach(({ sites }, zone) => {
    zoneStart[zone + 1] = zoneStart[zone];
    for (const site of sites) {
      zoneStart[zone + 1] += count[site];
      if (count[site] > 0) start[site]++;
    }
  });
  for (let site = 0; site < count.length; site++) start[site + 1] += start[site];
  const items = new Int32Array(start[count.length]);
  zones.forEach(({ sites }, zone) => {
    for (const site of sites) if (count[site] > 0) items[--start[site]] = zone;
  });
  return { zoneStart, zonesOfSite: { start, items } };
}

/** The tables of needed counts have this many entries to one expected event, and this many in all. */
const [GRAIN, ENTRIES] = [32, 8192];
/** They are made for evidence in multiples of `LEVEL`. Beyond `TOP_LEVEL`, the last one serves. */
const [LEVEL, TOP_LEVEL] = [0.5, 80];

/**
 * Finds the best window of each zone, exactly, while trying few. The best one begins and ends at
 * events, so a window is grown back from each event in turn. Growing never lowers what is expected,
 * so it can leap at once to the count that its present expectation would need to beat the best so far.
 */
export class Scanner {
  /** The steps of each zone's events, ascending. */
  private readonly zoneSteps: Uint16Array;
  private readonly filled: Int32Array;
  /** How many of the town's events come before each step. */
  private readonly before: Int32Array;
  private readonly tables: Int32Array[] = [];

  constructor(private readonly space: ScanSpace) {
    const { step, steps, zoneStart } = space;
    this.zoneSteps = new Uint16Array(zoneStart[zoneStart.length - 1]);
    this.filled = new Int32Array(zoneStart.length);
    this.before = new Int32Array(steps + 1);
    for (const own of step) this.before[own + 1]++;
    for (let own = 0; own < steps; own++) this.before[own + 1] += this.before[own];
  }

  /** Takes the site of each event. */
  load(siteOf: Int32Array): void {
    const { zoneSteps, filled, before } = this;
    const { step, steps, zoneStart, longest, toTheEnd } = this.space;
    const { start, items } = this.space.zonesOfSite;
    filled.set(zoneStart);
    const earliest = toTheEnd ? before[Math.max(0, steps - longest)] : 0;
    for (let event = earliest; event < step.length; event++) {
      const site = siteOf[event];
      const own = step[event];
      for (let i = start[site], end = start[site + 1]; i < end; i++)
        zoneSteps[filled[items[i]]++] = own;
    }
  }

  /** The scan statistic: the evidence of the best window of all. */
  strongest(): number {
    const { zoneStart, steps } = this.space;
    let evidence = 0;
    for (let zone = 0; zone + 1 < zoneStart.length; zone++)
      evidence = this.bestWindow(zone, evidence, 0, steps - 1)?.evidence ?? evidence;
    return evidence;
  }

  /** Between two steps, both included. Undefined where none has more evidence than `toBeat`. */
  bestWindow(zone: number, toBeat: number, from: number, to: number): Window | undefined {
    const { zoneSteps, before } = this;
    const { zoneStart, steps, longest, toTheEnd, leastRatio } = this.space;
    if (toTheEnd && to < steps - 1) return undefined;
    const total = before[steps];
    const held = zoneStart[zone + 1] - zoneStart[zone];
    const share = held / total;
    const needed = this.neededFor(toBeat);
    const [head, tail] = [zoneStart[zone], this.filled[zone] - 1];
    let best: Window | undefined;
    for (let end = tail; end >= head + FEWEST_IN_FLARE_UP - 1; end--) {
      const last = toTheEnd ? to : zoneSteps[end];
      if (last > to || (end < tail && zoneSteps[end + 1] === last)) continue;
      const upToLast = before[last + 1];
      const earliest = Math.max(from, last - longest + 1);
      for (let count = FEWEST_IN_FLARE_UP; count <= end - head + 1;) {
        const first = zoneSteps[end - count + 1];
        if (first < earliest) break;
        const inTown = upToLast - before[first];
        const entry = (share * GRAIN * inTown) | 0;
        const need = entry < ENTRIES ? needed[entry] : (leastRatio * (entry / GRAIN)) | 0;
        if (count < need) {
          count = need;
          continue;
        }
        const expected = (held * inTown) / total;
        const evidence = count >= leastRatio * expected ? scanEvidence(count, expected, total) : 0;
        if (evidence > toBeat) {
          toBeat = evidence;
          best = { zone, first, last, count, expected, evidence };
        }
        count++;
      }
      if (toTheEnd) break;
    }
    return best;
  }

  /** For each expectation, rounded down: fewer events than this cannot have so much evidence. */
  private neededFor(evidence: number): Int32Array {
    const level = Math.floor(Math.min(evidence, TOP_LEVEL) / LEVEL);
    return (this.tables[level] ??= this.tabulate(level * LEVEL));
  }

  private tabulate(evidence: number): Int32Array {
    const { step, leastRatio } = this.space;
    const total = step.length;
    let count = FEWEST_IN_FLARE_UP;
    return new Int32Array(ENTRIES).map((_, entry) => {
      const expected = entry / GRAIN;
      count = Math.max(count, Math.floor(leastRatio * expected));
      while (count <= total && scanEvidence(count, expected, total) < evidence) count++;
      return count;
    });
  }
}
