import { MinHeap } from '../../../base/heap';
import { excessEvidence } from '../tiers';
import type { Rays } from './rays';

/** Events and their expectation, site by site. */
export interface Tally {
  count: Float64Array;
  expected: Float64Array;
  /** Where an address gathers the events of some street around it: each site's length, and how much. */
  blur?: { length: Float64Array; extra: number };
}

export interface Zone {
  sites: Int32Array;
  /** Its first slot, where it runs along one street; unset where it spreads from a centre. */
  slot?: number;
  /** The log-likelihood ratio of its count. */
  evidence: number;
}

/** Among many events a slight excess is significant too, but is no hot spot. */
export const LEAST_RATIO = 2;

/** The scan statistic: the evidence of the best zone. */
export function strongestZone(rays: Rays, tally: Tally): number {
  const search = new ZoneSearch(rays, tally);
  let strongest = 0;
  for (let site = 0; site < tally.count.length; site++) {
    if (tally.count[site] === 0) continue;
    rays.trace(site);
    for (let ray = rays.ofSite[site]; ray < rays.ofSite[site + 1]; ray++) {
      strongest = search.along(ray, strongest);
    }
  }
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
  const search = new ZoneSearch(rays, tally);
  const heap = new MinHeap();
  tally.count.forEach((held, site) => {
    if (held === 0) return;
    rays.trace(site);
    for (let ray = rays.ofSite[site]; ray < rays.ofSite[site + 1]; ray++) {
      const evidence = search.along(ray, 0);
      if (passes(evidence)) heap.push(ray, -evidence);
    }
  });
  const taken = new Uint8Array(length.length);
  const zones: Zone[] = [];
  for (let used = 0; heap.size > 0;) {
    const hoped = -heap.topKey;
    const ray = heap.pop();
    const first = rays.first[ray];
    let free = 0;
    while (free < rays.size[ray] && !taken[rays.members[first + free]]) free++;
    const evidence = search.along(ray, 0, free);
    // An earlier zone has cut it short, so it waits for its new turn.
    if (evidence < hoped) {
      if (passes(evidence)) heap.push(ray, -evidence);
      continue;
    }
    const sites = rays.members.slice(first, first + search.size);
    for (const site of sites) used += length[site];
    if (used > budget && zones.length > 0) return { zones, full: true };
    for (const site of sites) taken[site] = 1;
    zones.push({ sites, slot: rays.slotOf(ray), evidence });
  }
  return { zones, full: false };
}

/** One event is no pattern, however little was expected where it lies. */
const FEWEST_EVENTS = 3;

class ZoneSearch {
  /** How many sites the zone that was last found has. */
  size = 0;

  constructor(
    private readonly rays: Rays,
    private readonly tally: Tally,
  ) {}

  /** The evidence of the best zone among a ray's first sites, or `toBeat` if none has more. */
  along(ray: number, toBeat: number, sites = this.rays.size[ray]): number {
    const { members } = this.rays;
    const { count, expected, blur } = this.tally;
    const first = this.rays.first[ray];
    let best = toBeat;
    let held = 0;
    let inside = 0;
    let length = 0;
    this.size = 0;
    for (let i = 0; i < sites; i++) {
      const site = members[first + i];
      held += count[site];
      inside += expected[site];
      if (blur) length += blur.length[site];
      // The evidence is at most excess² / (2 × expected), which rules out nearly every zone.
      if ((held - inside) * (held - inside) <= 2 * best * inside) continue;
      const due = blur ? inside * (1 + blur.extra / length) : inside;
      if (held < FEWEST_EVENTS || !(due > 0 && held >= LEAST_RATIO * due)) continue;
      const least = this.rays.least[ray];
      const ends = count[site] > 0 ? i + 1 >= least : i + 1 === least;
      const evidence = ends ? excessEvidence(held, due) : 0;
      if (evidence <= best) continue;
      this.size = i + 1;
      best = evidence;
    }
    return best;
  }
}
