import { Memo } from '../../../base/memo';
import { degree, type Network } from '../../../network/network';
import { pieceOffset } from '../../../network/pieces';
import { Disc } from '../../../network/search/disc';
import { placeOfSite, type Sites } from './sites';

const made = new Memo<Sites, Rays>();

export function raysOf(network: Network, sites: Sites, longest: number): Rays {
  return made.get(sites, [longest], () => new Rays(network, sites, longest));
}

/** Of the longest. A zone shorter than a block would claim more than any record's location shows. */
const SHORTEST = 0.06;

/**
 * A ray lists sites in the order in which a zone takes them in. Each site begins a ray along each of
 * its streets, and last one that spreads as a disc. They hold nothing until the site is traced.
 */
export class Rays {
  /** Site s begins the rays `ofSite[s] ≤ ray < ofSite[s + 1]`. */
  readonly ofSite: Int32Array;
  /** A ray's sites are `size[ray]` members from `first[ray]`. Any first `least[ray]` or more are a zone. */
  readonly first: Int32Array;
  readonly size: Int32Array;
  readonly least: Int32Array;
  /** The sites of all slots, which the runs share, and then those of each disc. Tracing may replace it. */
  members: Int32Array;

  private used: number;
  private readonly traced: Uint8Array;
  private readonly disc: Disc;
  /** The sites of one disc, nearest first, and their distances in steps of the network's tolerance. */
  private readonly near: Int32Array;
  private readonly steps: Float64Array;
  private nearCount = 0;

  constructor(
    private readonly network: Network,
    private readonly sites: Sites,
    /** The most street in a zone. */
    private readonly longest: number,
  ) {
    this.ofSite = sites.slotsOfSite.start.map((slots, site) => slots + site);
    [this.first, this.size, this.least] = [0, 0, 0].map(
      () => new Int32Array(this.ofSite[sites.count]),
    );
    this.members = sites.slots.site.slice();
    this.used = this.members.length;
    this.traced = new Uint8Array(sites.count);
    this.disc = new Disc(network);
    this.near = new Int32Array(sites.count);
    this.steps = new Float64Array(sites.count);
  }

  trace(site: number): void {
    if (this.traced[site]) return;
    this.traced[site] = 1;
    const { start, items } = this.sites.slotsOfSite;
    let ray = this.ofSite[site];
    for (let i = start[site]; i < start[site + 1]; i++) this.run(ray++, items[i]);
    this.spread(ray, site);
  }

  /** Its first slot, where it runs along one street. */
  slotOf(ray: number): number | undefined {
    return this.first[ray] < this.sites.slots.site.length ? this.first[ray] : undefined;
  }

  /** One way is enough, since the best run begins and ends at events. */
  private run(ray: number, slot: number): void {
    const { start, route, site } = this.sites.slots;
    const end = start[route[slot] + 1];
    this.first[ray] = slot;
    this.size[ray] = this.countWithin(site, slot, end, this.longest);
    this.least[ray] = this.countWithin(site, slot, end, SHORTEST * this.longest) + 1;
  }

  private spread(ray: number, centre: number): void {
    const { network, near, longest } = this;
    const { pieces } = this.sites;
    this.gatherAround(centre);
    const size = this.countWithin(near, 0, this.nearCount, longest);
    const arms = centre < pieces.count ? 0 : degree(network, centre - pieces.count);
    const least = 1 + Math.max(arms, this.countWithin(near, 0, size, SHORTEST * longest));
    if (this.used + size > this.members.length) {
      const larger = new Int32Array(2 * (this.used + size));
      larger.set(this.members);
      this.members = larger;
    }
    this.first[ray] = this.used;
    this.size[ray] = size;
    this.least[ray] = Math.min(size, least);
    for (let i = 0; i < size; i++) this.members[this.used++] = near[i];
  }

  private gatherAround(centre: number): void {
    const { network, sites, disc, longest } = this;
    const { pieces } = sites;
    disc.centreOn(...placeOfSite(network, sites, centre));
    // Twice the length, as the lesser lines of a divided road add none.
    while (disc.frontier < longest && disc.volume(disc.frontier) < 2 * longest) disc.settleNext();
    const radius = Math.min(longest, disc.frontier);
    this.nearCount = 0;
    for (let i = 0; i < disc.edgeCount; i++) {
      const edge = disc.edges[i];
      for (let piece = pieces.edgeStart[edge]; piece < pieces.edgeStart[edge + 1]; piece++) {
        // To its nearer end, so that a node's arms all come before anything beyond them.
        const half = pieces.length[piece] / 2;
        const distance = disc.distanceTo(edge, pieceOffset(pieces, piece) + half) - half;
        if (distance <= radius) this.insert(piece, distance + network.tolerance, centre);
      }
    }
    for (let i = 0; i < disc.nodeCount; i++) {
      this.insert(pieces.count + disc.nodes[i], disc.distance[disc.nodes[i]], centre);
    }
  }

  /** The centre comes first, and equally distant sites go by their numbers. */
  private insert(site: number, distance: number, centre: number): void {
    const { near, steps } = this;
    const own = site === centre ? -1 : Math.round(distance / this.network.tolerance);
    let i = this.nearCount++;
    for (; i > 0 && (steps[i - 1] > own || (steps[i - 1] === own && near[i - 1] > site)); i--) {
      near[i] = near[i - 1];
      steps[i] = steps[i - 1];
    }
    near[i] = site;
    steps[i] = own;
  }

  /** How many of the sites from `start` on fit in a length of street. */
  private countWithin(sites: Int32Array, start: number, end: number, limit: number): number {
    const { length } = this.sites;
    let i = start;
    for (let total = 0; i < end; i++) {
      total += length[sites[i]];
      if (total > limit) break;
    }
    return i - start;
  }
}
