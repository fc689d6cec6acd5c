import { MinHeap } from '../../base/heap';
import type { Scanner, Window } from './scan';
import type { Zone } from './zones';

interface Limits {
  steps: number;
  /** A window must have more evidence than this. */
  toBeat: number;
  most: number;
}

/**
 * The best window, then the best that shares no street with it at the same time, and so on. A place
 * may come twice, so that an old flare-up does not hide a new one.
 */
export function pickFlareUps(
  scanner: Scanner,
  zones: Zone[],
  { steps, toBeat, most }: Limits,
): Window[] {
  const candidates: { window: Window; from: number; to: number }[] = [];
  const heap = new MinHeap();
  const search = (zone: number, from: number, to: number): void => {
    const window = scanner.bestWindow(zone, toBeat, from, to);
    if (window) heap.push(candidates.push({ window, from, to }) - 1, -window.evidence);
  };
  zones.forEach((_, zone) => search(zone, 0, steps - 1));

  const picked: { window: Window; sites: Set<number> }[] = [];
  while (heap.size > 0 && picked.length < most) {
    const { window, from, to } = candidates[heap.pop()];
    const { sites } = zones[window.zone];
    const rival = picked.find(
      (other) =>
        other.window.first <= window.last &&
        other.window.last >= window.first &&
        sites.some((site) => other.sites.has(site)),
    );
    if (!rival) picked.push({ window, sites: new Set(sites) });
    const taken = rival?.window ?? window;
    search(window.zone, from, taken.first - 1);
    search(window.zone, taken.last + 1, to);
  }
  return picked.map(({ window }) => window);
}
