import { mean, rollups, sum } from 'd3-array';
import { bucketBy, sortBuckets, type Buckets } from '../../../base/buckets';
import { coordinatesOf } from '../../../network/positions';
import { legAt, measureAt } from '../../../network/roads/routes';
import type { Sites } from '../../../records/sites/sites';
import { pointsAround, ratiosAround } from '../../../stats/evaluation/surroundings';
import {
  ratiosAlongRoad,
  type SiteRecords,
  type SitesOnRoutes,
} from '../../../stats/screening/along-road';

/** How far a site's neighbours have a say: along its road a block or two and about ten, and all around. */
const METRES = { along: [150, 800], around: 350 };

/**
 * Whole streets and districts differ in lasting ways. Taken for each site's own luck, that would be
 * shrunk away, and works on a long street or an area would be expected to have too few events.
 */
export class Neighbours {
  readonly xy: Float64Array;
  readonly onRoutes: SitesOnRoutes;
  private readonly around: Buckets;

  constructor(private readonly sites: Sites) {
    this.xy = coordinatesOf(sites.network, sites.places);
    this.onRoutes = placeSites(sites);
    this.around = pointsAround(this.xy, METRES.around * sites.metre);
  }

  /** Several measures, for each site, of its neighbours' events over those predicted for them. */
  ratios(records: SiteRecords): Float64Array[] {
    return [
      ...METRES.along.map((reach) =>
        ratiosAlongRoad(this.onRoutes, records, reach * this.sites.metre),
      ),
      ratiosAround(this.around, records),
    ];
  }
}

/** Each site lies once on each of its main routes, amid its parts there. */
function placeSites({ parts, ofPart, isMain, streets: { routes } }: Sites): SitesOnRoutes {
  const measureOf = (part: number): number => {
    const offset = parts.middles.offset[part];
    return measureAt(routes, legAt(routes.legs, parts.edge[part], offset), offset);
  };
  const places = rollups(
    [...ofPart.keys()].filter((part) => ofPart[part] >= 0 && isMain[part]),
    (own) => ({ measure: mean(own, measureOf) ?? 0, count: own.length }),
    (part) => ofPart[part],
    (part) => parts.route[part],
  ).flatMap(([site, onRoutes]) => {
    const total = sum(onRoutes, ([, { count }]) => count);
    return onRoutes.map(([route, { measure, count }]) => ({
      site,
      route,
      measure,
      share: count / total,
    }));
  });
  const order = bucketBy(
    places.map(({ route }) => route),
    routes.count,
  );
  sortBuckets(
    order,
    places.map(({ measure }) => measure),
  );
  const sorted = Array.from(order.items, (i) => places[i]);
  return {
    start: order.start,
    measure: Float64Array.from(sorted, ({ measure }) => measure),
    event: Int32Array.from(sorted, ({ site }) => site),
    site: Int32Array.from(sorted, ({ route }) => route),
    share: Float64Array.from(sorted, ({ share }) => share),
  };
}
