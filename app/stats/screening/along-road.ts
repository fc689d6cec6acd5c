import type { AlongRoutes } from '../../network/roads/along-routes';
import type { EventShares } from '../../network/roads/junction-sites';

/** Sites on the routes, in order along each. `event` numbers the sites, and a site's shares add up to 1. */
export type SitesOnRoutes = AlongRoutes & EventShares;

export interface SiteRecords {
  counts: Float64Array;
  predicted: Float64Array;
  /** Each site's k: its count's variance is μ + kμ². */
  dispersion: Float64Array;
}

/** So many events are added to both sides of a ratio, which keeps it near 1 where little is known. */
const PRIOR_EVENTS = 1;

/**
 * For each site, the events of the other sites on its road over those predicted there. Their say falls
 * by e with each `reach` along the road, and a site counts only as far as its record is not its own
 * peculiarity, so that one bad junction does not condemn its street. Each site must lie once on a route.
 */
export function ratiosAlongRoad(
  { start, measure, event: site, share }: SitesOnRoutes,
  { counts, predicted, dispersion }: SiteRecords,
  reach: number,
): Float64Array {
  const [seen, due] = [new Float64Array(counts.length), new Float64Array(counts.length)];
  const sweep = (first: number, beyond: number, step: 1 | -1): void => {
    let seenSoFar = 0;
    let dueSoFar = 0;
    for (let slot = first; slot !== beyond; slot += step) {
      const fade =
        slot === first ? 0 : Math.exp(-Math.abs(measure[slot] - measure[slot - step]) / reach);
      const own = site[slot];
      seen[own] += share[slot] * (seenSoFar *= fade);
      due[own] += share[slot] * (dueSoFar *= fade);
      const say = share[slot] / (1 + dispersion[own] * predicted[own]);
      seenSoFar += say * counts[own];
      dueSoFar += say * predicted[own];
    }
  };
  for (let route = 0; route + 1 < start.length; route++) {
    sweep(start[route], start[route + 1], 1);
    sweep(start[route + 1] - 1, start[route] - 1, -1);
  }
  return seen.map((own, i) => (PRIOR_EVENTS + own) / (PRIOR_EVENTS + due[i]));
}
