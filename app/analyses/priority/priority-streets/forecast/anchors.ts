import { bucketBy } from '../../../../base/buckets';
import { pickPositions } from '../../../../network/positions';
import type { EventShares } from '../../../../network/roads/junction-sites';
import { inOrderAlong, type RouteShares } from '../../../../network/roads/place-on-routes';
import { legAt, measureAt } from '../../../../network/roads/routes';
import type { Sites } from '../../../../records/sites/sites';
import type { SitesOnRoutes } from '../../../../stats/screening/along-road';
import type { Screen } from '../../shared/screen';

/** Where along the routes each site's harm is expected, so that a window can slide over it. */
export interface Anchors {
  /** At many points of each site. */
  spread: SitesOnRoutes;
  /** At one point on each of its routes. */
  gathered: SitesOnRoutes;
}

/** The even part of a site weighs as much as so many of its events. */
const EVEN_EVENTS = 2;
/** A stretch is anchored at least so many times in the length of a window, and at most so many in all. */
const POINTS_PER_WINDOW = 8;
const MOST_POINTS = 25;

/**
 * A site's harm is expected where its events were, as far as it has many. The rest lies evenly along a
 * stretch, and at a junction it goes to the streets in proportion to how busy they are.
 */
export function anchorSites(screen: Screen, sites: Sites, atSites: EventShares): Anchors {
  const { crossings } = screen.layout;
  const found = new Found();
  addStretches(found, screen, sites);
  addJunctions(found, screen, sites);
  found.scaleSites(sites.count, EVEN_EVENTS);
  addEvents(found, screen, atSites);
  found.scaleSites(sites.count, 1);
  const spread = inOrderAlong(crossings, found.shares());
  return { spread, gathered: inOrderAlong(crossings, gather(spread, sites.count)) };
}

class Found {
  private readonly sites: number[] = [];
  private readonly routes: number[] = [];
  private readonly measures: number[] = [];
  private readonly parts: number[] = [];

  add(site: number, route: number, measure: number, part: number): void {
    this.sites.push(site);
    this.routes.push(route);
    this.measures.push(measure);
    this.parts.push(part);
  }

  /** Makes the parts of each site add up to `total`. */
  scaleSites(count: number, total: number): void {
    const { sites, parts } = this;
    const sums = new Float64Array(count);
    for (let i = 0; i < parts.length; i++) sums[sites[i]] += parts[i];
    for (let i = 0; i < parts.length; i++) parts[i] *= total / sums[sites[i]];
  }

  shares(): RouteShares {
    return {
      event: new Int32Array(this.sites),
      site: new Int32Array(this.routes),
      measure: new Float64Array(this.measures),
      share: new Float64Array(this.parts),
    };
  }
}

function addStretches(found: Found, { streets, screening }: Screen, sites: Sites): void {
  const { routes } = streets;
  const { edge, start, end, middles } = sites.parts;
  sites.stretchPart.forEach((part, site) => {
    const leg = legAt(routes.legs, edge[part], middles.offset[part]);
    const length = end[part] - start[part];
    const wanted = Math.ceil((POINTS_PER_WINDOW * length) / screening.window - 1e-7);
    const points = Math.max(1, Math.min(MOST_POINTS, wanted));
    for (let point = 0; point < points; point++) {
      const offset = start[part] + (length * (point + 0.5)) / points;
      found.add(site, routes.legRoute[leg], measureAt(routes, leg, offset), 1);
    }
  });
}

function addJunctions(found: Found, { layout, screening, roads }: Screen, sites: Sites): void {
  const { routes, crossings, slotRoute, nodeCount } = layout;
  const { events, window } = screening;
  const onRoute = new Float64Array(routes.count).fill(1);
  events.site.forEach((route, slot) => (onRoute[route] += events.share[slot]));
  const isAnchored = new Uint8Array(sites.count).fill(1, 0, sites.stretchCount);
  crossings.joint.forEach((joint, slot) => {
    const route = slotRoute[slot];
    const junction = joint < nodeCount ? sites.junctions.ofNode[joint] : -1;
    const site = junction < 0 || routes.lesser[route] ? -1 : sites.ofJunction[junction];
    if (site < 0) return;
    isAnchored[site] = 1;
    const busy = onRoute[route] / (routes.length[route] + window);
    found.add(site, route, crossings.measure[slot], busy);
  });
  // Where only lesser lines meet, the main line abreast stands in.
  const rest = new Int32Array(sites.count).map((_, site) => site).filter((s) => !isAnchored[s]);
  const { edge, offset } = roads.ontoMain(pickPositions(sites.places, rest));
  rest.forEach((site, i) => {
    const leg = legAt(routes.legs, edge[i], offset[i]);
    found.add(site, routes.legRoute[leg], measureAt(routes, leg, offset[i]), 1);
  });
}

function addEvents(found: Found, { screening: { events } }: Screen, atSites: EventShares): void {
  const eventCount = atSites.event.reduce((most, event) => Math.max(most, event + 1), 0);
  const { start, items } = bucketBy(atSites.event, eventCount);
  events.event.forEach((event, slot) => {
    for (let k = start[event]; k < start[event + 1]; k++) {
      const [site, part] = [atSites.site[items[k]], atSites.share[items[k]] * events.share[slot]];
      if (site >= 0) found.add(site, events.site[slot], events.measure[slot], part);
    }
  });
}

/** One point for each site on each route, at the mean of its places there. */
function gather(spread: SitesOnRoutes, siteCount: number): RouteShares {
  const found = new Found();
  const [total, moment] = [new Float64Array(siteCount), new Float64Array(siteCount)];
  for (let route = 0; route + 1 < spread.start.length; route++) {
    const sites = spread.event.subarray(spread.start[route], spread.start[route + 1]);
    sites.forEach((site, i) => {
      const slot = spread.start[route] + i;
      total[site] += spread.share[slot];
      moment[site] += spread.share[slot] * spread.measure[slot];
    });
    for (const site of sites) {
      if (total[site] > 0) found.add(site, route, moment[site] / total[site], total[site]);
      total[site] = moment[site] = 0;
    }
  }
  return found.shares();
}
