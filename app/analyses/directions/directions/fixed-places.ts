import { angleOf } from '../../../base/angles';
import type { Buckets } from '../../../base/buckets';
import type { Network, Positions } from '../../../network/network';
import { coordinatesOf, groupByEdge } from '../../../network/positions';
import type { Stretches } from '../../../network/sampling/sampling';
import { Disc } from '../../../network/search/disc';
import type { Chance } from '../../../records/chance/model';

/** Distances that differ by less than this factor are alike. Wider, and the nearer would always win. */
const ALIKE = 1.15;

/** For each event that was recorded at a junction or the like, all the places of that kind. */
export function fixedPlaces(network: Network, { strata }: Chance): Map<number, FixedPlaces> {
  const ofEvent = new Map<number, FixedPlaces>();
  for (const { members, stretches } of strata.slice(1)) {
    if (!stretches) continue;
    const places = new FixedPlaces(network, stretches);
    for (const event of members) ofEvent.set(event, places);
  }
  return ofEvent;
}

class FixedPlaces {
  private readonly places: Positions;
  private readonly weight: ArrayLike<number>;
  private readonly xy: Float64Array;
  private readonly onEdge: Buckets;
  private readonly disc: Disc;

  constructor(
    private readonly network: Network,
    { edge, start, weight }: Stretches,
  ) {
    this.places = { edge: Int32Array.from(edge), offset: Float64Array.from(start) };
    this.weight = weight;
    this.xy = coordinatesOf(network, this.places);
    this.onEdge = groupByEdge(network, this.places);
    this.disc = new Disc(network);
  }

  /** Visits those about `distance` by street from a centre, with their direction and their chance. */
  eachAbout(
    edge: number,
    offset: number,
    distance: number,
    visit: (angle: number, weight: number) => void,
  ): void {
    const { disc, places, xy } = this;
    const { start, items } = this.onEdge;
    const [x, y] = coordinatesOf(this.network, {
      edge: Int32Array.of(edge),
      offset: Float64Array.of(offset),
    });
    disc.centreOn(edge, offset);
    disc.growTo(distance * ALIKE);
    for (const entered of disc.edges.subarray(0, disc.edgeCount)) {
      for (const place of items.subarray(start[entered], start[entered + 1])) {
        const away = disc.distanceTo(entered, places.offset[place]);
        if (away < distance / ALIKE || away > distance * ALIKE) continue;
        visit(angleOf(xy[2 * place] - x, xy[2 * place + 1] - y), this.weight[place]);
      }
    }
  }
}
