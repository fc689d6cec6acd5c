import { range, sum } from 'd3-array';
import type { Region } from '../../../data/region';
import { coordinatesOf } from '../../../network/positions';
import { positionAt } from '../../../network/roads/routes';
import type { Findings } from './findings';
import { pointOf, spanOf } from './places';

/** Each has one entry for each row of the polygon layer, and a last for what lies in none. */
export type Spread = Record<'length' | 'harm' | 'cost' | 'benefit' | 'projects', Float64Array>;

/** Borders often run along streets, so a place is shared among the areas that lie this near it. */
const BESIDE_METRES = 10;
/** Four ways, of which none runs along a street of a usual grid. */
const AROUND = range(4).map((quarter) => 0.5 + (quarter * Math.PI) / 2);
const CORRIDOR_POINTS = 100;

/** A corridor's cost falls evenly along it, and its benefit where its harm is expected. */
export function spreadOver(findings: Findings, region: Region, rowCount: number): Spread {
  const { places, sorts, costs, years, projects, values } = findings;
  const { sites, screen } = places;
  const beside = BESIDE_METRES * sites.metre;
  const areasAt = (x: number, y: number): number[] => {
    const found = AROUND.map((angle) =>
      region.rowAt(x + beside * Math.cos(angle), y + beside * Math.sin(angle)),
    ).filter((row) => row >= 0);
    return found.length > 0 ? found : [rowCount];
  };
  const areasOf = (xy: Float64Array): number[][] =>
    range(xy.length / 2).map((i) => areasAt(xy[2 * i], xy[2 * i + 1]));
  const add = (totals: Float64Array, areas: number[], amount: number): void =>
    areas.forEach((row) => (totals[row] += amount / areas.length));
  const [length, harm, cost, benefit, count] = range(5).map(() => new Float64Array(rowCount + 1));

  const ofSite = areasOf(coordinatesOf(screen.network, sites.places));
  const siteHarm = sites.length.map(
    (_, site) => sum(sorts, ({ level, expected }) => costs.used[level] * expected[site]) / years,
  );
  ofSite.forEach((areas, site) => {
    add(length, areas, sites.length[site]);
    add(harm, areas, siteHarm[site]);
  });

  const benefits = findings.saved[values.basis].benefit.each;
  const { corridor } = places.ofSites;
  const slotsOf = new Map(projects.map(({ place }) => [place, [] as number[]]));
  corridor.site.forEach((place, slot) => slotsOf.get(place)?.push(slot));
  projects.forEach((project, i) => {
    const span = spanOf(places, project.place);
    const along = range(span ? CORRIDOR_POINTS : 0).flatMap((step) =>
      span
        ? positionAt(
            screen.streets.routes,
            span.route,
            span.start + ((span.end - span.start) * (step + 0.5)) / CORRIDOR_POINTS,
          )
        : [],
    );
    const points = areasOf(
      span
        ? coordinatesOf(screen.network, {
            edge: Int32Array.from(along, ({ edge }) => edge),
            offset: Float64Array.from(along, ({ offset }) => offset),
          })
        : Float64Array.from(pointOf(places, project.place)),
    );
    const slots = slotsOf.get(project.place) ?? [];
    const harmIn = (slot: number): number => corridor.share[slot] * siteHarm[corridor.event[slot]];
    const whole = sum(slots, harmIn);
    for (const areas of points) {
      add(cost, areas, project.cost / points.length);
      add(count, areas, 1 / points.length);
      if (!(whole > 0)) add(benefit, areas, benefits[i].mean / points.length);
    }
    for (const slot of whole > 0 ? slots : [])
      add(benefit, ofSite[corridor.event[slot]], (benefits[i].mean * harmIn(slot)) / whole);
  });
  return { length, harm, cost, benefit, projects: count };
}
