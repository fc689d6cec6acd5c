import { Memo } from '../../../base/memo';
import { degree, type Network } from '../../../network/network';
import { pieceAt } from '../../../network/pieces';
import { Disc } from '../../../network/search/disc';
import { placeOfSite, type Sites } from './sites';

/** Sites in the order in which a zone takes them in. Any first `least` or more of them are a zone. */
export interface Ray {
  sites: Int32Array;
  least: number;
  /** Its first slot, where it runs along one street; unset where it spreads from a centre. */
  slot?: number;
}

const made = new Memo<Sites, Rays>();

export function raysOf(network: Network, sites: Sites, longest: number): Rays {
  return made.get(sites, [longest], () => new Rays(network, sites, longest));
}

/** Of the longest. A zone shorter than a block would claim more than any record's location shows. */
const SHORTEST = 0.06;

/** The zones that begin at each site: a disc, and a run along each street there. Made when first asked for. */
export class Rays {
  private readonly known: Ray[][] = [];
  private readonly disc: Disc;

  constructor(
    private readonly network: Network,
    private readonly sites: Sites,
    /** The most street in a zone. */
    private readonly longest: number,
  ) {
    this.known.length = sites.count;
    this.disc = new Disc(network);
  }

  from(site: number): Ray[] {
    const { start, items } = this.sites.slotsOfSite;
    return (this.known[site] ??= [
      ...Array.from(items.subarray(start[site], start[site + 1]), (slot) => this.run(slot)),
      this.spread(site),
    ]);
  }

  /** One way is enough, since the best run begins and ends at events. */
  private run(slot: number): Ray {
    const { slots } = this.sites;
    const sites = this.fitting(slots.site.subarray(slot, slots.start[slots.route[slot] + 1]));
    return { sites, slot, least: this.countWithin(sites, SHORTEST * this.longest) + 1 };
  }

  private spread(centre: number): Ray {
    const { network, sites, disc, longest } = this;
    const { pieces } = sites;
    const [own, offset] = placeOfSite(network, sites, centre);
    disc.centreOn(own, offset);
    // Twice the length, as the lesser lines of a divided road add none.
    while (disc.frontier < longest && disc.volume(disc.frontier) < 2 * longest) disc.settleNext();
    const radius = Math.min(longest, disc.frontier);
    const near: [site: number, distance: number][] = Array.from(
      disc.nodes.subarray(0, disc.nodeCount),
      (node) => [pieces.count + node, disc.distance[node]],
    );
    for (const edge of disc.edges.subarray(0, disc.edgeCount)) {
      for (let piece = pieceAt(pieces, edge, 0); piece < pieces.edgeStart[edge + 1]; piece++) {
        // To its nearer end, so that a node's arms all come before anything beyond them.
        const distance =
          disc.distanceTo(...placeOfSite(network, sites, piece)) - pieces.length[piece] / 2;
        if (distance <= radius) near.push([piece, distance + network.tolerance]);
      }
    }
    const rank = ([site, distance]: [number, number]): number =>
      site === centre ? -1 : Math.round(distance / network.tolerance);
    near.sort((a, b) => rank(a) - rank(b) || a[0] - b[0]);
    const ordered = this.fitting(Int32Array.from(near, ([site]) => site));
    const arms = centre < pieces.count ? 0 : degree(network, centre - pieces.count);
    const least = 1 + Math.max(arms, this.countWithin(ordered, SHORTEST * longest));
    return { sites: ordered, least: Math.min(ordered.length, least) };
  }

  private fitting(sites: Int32Array): Int32Array {
    return sites.subarray(0, this.countWithin(sites, this.longest));
  }

  /** How many of the first sites fit in a length of street. */
  private countWithin(sites: Int32Array, limit: number): number {
    let count = 0;
    for (let total = 0; count < sites.length; count++) {
      total += this.sites.length[sites[count]];
      if (total > limit) break;
    }
    return count;
  }
}
