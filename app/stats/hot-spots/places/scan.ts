import { MinHeap } from '../../../base/heap';
import { excessEvidence } from '../tiers';
import type { Ray, Rays } from './rays';

/** Events and their expectation, site by site. */
export interface Tally {
  count: Float64Array;
  expected: Float64Array;
  /** Where an address gathers the events of some street around it: each site's length, and how much. */
  blur?: { length: Float64Array; extra: number };
}

export interface Zone {
  ray: Ray;
  sites: Int32Array;
  /** The log-likelihood ratio of its count. */
  evidence: number;
}

/** Among many events a slight excess is significant too, but is no hot spot. */
export const LEAST_RATIO = 2;

/** The scan statistic: the evidence of the best zone. */
export function strongestZone(rays: Rays, tally: Tally): number {
  let strongest = 0;
  tally.count.forEach((held, site) => {
    if (held === 0) return;
    for (const ray of rays.from(site))
      strongest = Math.max(strongest, bestZone(ray, tally).evidence);
  });
  return strongest;
}

/**
 * The best zone, then the best that shares no site with it, and so on while the evidence passes and
 * the zones fit in `budget` of street. `full` says that the budget ended the list.
 */
export function pickZones(
  rays: Rays,
  tally: Tally,
  {
    passes,
    length,
    budget,
  }: { passes(evidence: number): boolean; length: Float64Array; budget: number },
): { zones: Zone[]; full: boolean } {
  const candidates: Ray[] = [];
  const heap = new MinHeap();
  tally.count.forEach((held, site) => {
    for (const ray of held > 0 ? rays.from(site) : []) {
      const { evidence } = bestZone(ray, tally);
      if (passes(evidence)) heap.push(candidates.push(ray) - 1, -evidence);
    }
  });
  const taken = new Uint8Array(length.length);
  const zones: Zone[] = [];
  for (let used = 0; heap.size > 0;) {
    const hoped = -heap.topKey;
    const candidate = heap.pop();
    const ray = candidates[candidate];
    const { size, evidence } = bestZone(ray, tally, taken);
    // An earlier zone has cut it short, so it waits for its new turn.
    if (evidence < hoped) {
      if (passes(evidence)) heap.push(candidate, -evidence);
      continue;
    }
    const sites = ray.sites.subarray(0, size);
    for (const site of sites) used += length[site];
    if (used > budget && zones.length > 0) return { zones, full: true };
    for (const site of sites) taken[site] = 1;
    zones.push({ ray, sites, evidence });
  }
  return { zones, full: false };
}

/** One event is no pattern, however little was expected where it lies. */
const FEWEST_EVENTS = 3;

function bestZone(
  { sites, least }: Ray,
  { count, expected, blur }: Tally,
  taken?: Uint8Array,
): { size: number; evidence: number } {
  let [size, evidence, held, inside, length] = [0, 0, 0, 0, 0];
  for (let i = 0; i < sites.length && !taken?.[sites[i]]; i++) {
    const here = count[sites[i]];
    held += here;
    inside += expected[sites[i]];
    if (blur) length += blur.length[sites[i]];
    const due = blur ? inside * (1 + blur.extra / length) : inside;
    const ends = here > 0 ? i + 1 >= least : i + 1 === least;
    if (!ends || held < FEWEST_EVENTS || !(due > 0 && held >= LEAST_RATIO * due)) continue;
    const own = excessEvidence(held, due);
    if (own <= evidence) continue;
    size = i + 1;
    evidence = own;
  }
  return { size, evidence };
}
