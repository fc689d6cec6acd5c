import { degree, type Network, type Positions } from '../../network/network';
import { pieceAt, type Pieces } from '../../network/pieces';
import { junctionTolerance } from '../../network/roads/junction-sites';

/** Waves whose distances from their events fall in the same of this many bands travel on as one. */
const BANDS = 96;
/** A wave with less than this share of the lightest event's weight left stops where it is. */
const SPENT = 1e-9;

/**
 * Okabe et al.'s (2009) equal-split estimate with Epanechnikov's kernel, whose standard deviation is
 * the bandwidth. What reaches a junction is shared equally among the other streets; at a dead end it
 * turns back, so that nothing is lost.
 *
 * The number of paths from an event grows exponentially with the bandwidth. But the kernel depends
 * only on how far a path has come, so all the paths of all the events that enter a street at nearly
 * the same distance are merged, and the work is at most streets × bands.
 */
export class EqualSplit {
  private readonly radius: number;
  private readonly onJunction: number;
  /** A way is an edge in one direction: 2e runs from `from` to `to`, and 2e + 1 back. */
  private readonly arcWay: Int32Array;
  /** For each band, the waves due at the far end of a way: way, mass, distance, way, … */
  private arrivals: number[][] = [];
  private density = new Float64Array(0);
  private spent = 0;

  /** The waves about to enter each way: their mass, and its sum of mass × distance. */
  private readonly entering: number[] = [];
  private readonly mass: Float64Array;
  private readonly moment: Float64Array;

  constructor(
    private readonly network: Network,
    bandwidth: number,
    readonly pieces: Pieces,
  ) {
    const { arcEdge, arcHead, to } = network;
    this.radius = Math.sqrt(5) * bandwidth;
    this.onJunction = junctionTolerance(network);
    // A loop's two arcs are adjacent, and the second runs back.
    this.arcWay = arcEdge.map((edge, arc) => {
      const secondOfLoop = arcEdge[arc - 1] === edge && arcHead[arc - 1] === arcHead[arc];
      return 2 * edge + (arcHead[arc] !== to[edge] || secondOfLoop ? 1 : 0);
    });
    this.mass = new Float64Array(arcEdge.length);
    this.moment = new Float64Array(arcEdge.length);
  }

  /** The mean over each piece, in events per unit length. */
  onPieces(events: Positions, weights?: ArrayLike<number>): Float64Array {
    const loads = weights
      ? new Float64Array(weights)
      : new Float64Array(events.edge.length).fill(1);
    this.spent = SPENT * loads.reduce((least, w) => (w > 0 ? Math.min(least, w) : least), Infinity);
    this.density = new Float64Array(this.pieces.count);
    this.arrivals = Array.from({ length: BANDS }, () => []);
    loads.forEach(
      (weight, i) => weight > 0 && this.release(events.edge[i], events.offset[i], weight),
    );
    for (let band = 0; band < BANDS; band++) {
      // A street shorter than a band delivers its waves to the band in hand.
      while (this.arrivals[band].length + this.entering.length > 0) this.advance(band);
    }
    return this.density.map((mass, p) => mass / this.pieces.length[p]);
  }

  /** An event on a junction is shared equally among all its streets. */
  private release(edge: number, offset: number, weight: number): void {
    const { network } = this;
    const rest = network.edgeLength[edge] - offset;
    const node = (offset <= rest ? network.from : network.to)[edge];
    if (Math.min(offset, rest) > this.onJunction || degree(network, node) < 3) {
      this.travel(2 * edge, offset, weight / 2, 0);
      this.travel(2 * edge + 1, offset, weight / 2, 0);
      return;
    }
    for (let arc = network.arcStart[node]; arc < network.arcStart[node + 1]; arc++) {
      this.enter(this.arcWay[arc], weight / degree(network, node), 0);
    }
  }

  private advance(band: number): void {
    const { arcStart, from, to, edgeLength } = this.network;
    const { arcWay, entering, mass, moment } = this;
    const waves = this.arrivals[band];
    for (let i = 0; i < waves.length; i += 3) {
      const back = waves[i] ^ 1;
      const node = (back & 1 ? to : from)[back >> 1];
      const others = arcStart[node + 1] - arcStart[node] - 1;
      if (others === 0) this.enter(back, waves[i + 1], waves[i + 2]);
      for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
        if (arcWay[arc] !== back) this.enter(arcWay[arc], waves[i + 1] / others, waves[i + 2]);
      }
    }
    this.arrivals[band] = [];
    for (const way of entering) {
      this.travel(
        way,
        way & 1 ? edgeLength[way >> 1] : 0,
        mass[way],
        moment[way] / mass[way],
        band,
      );
      mass[way] = moment[way] = 0;
    }
    entering.length = 0;
  }

  private enter(way: number, mass: number, distance: number): void {
    if (this.mass[way] === 0) this.entering.push(way);
    this.mass[way] += mass;
    this.moment[way] += mass * distance;
  }

  /** Lays down a wave that has `mass` left after `distance`, from an offset to the end of its way. */
  private travel(way: number, offset: number, mass: number, distance: number, band = 0): void {
    const { pieces, density, radius, spent } = this;
    const edge = way >> 1;
    const first = pieces.edgeStart[edge];
    const each = pieces.length[first];
    const step = way & 1 ? -1 : 1;
    const last = way & 1 ? first : pieces.edgeStart[edge + 1] - 1;
    const scale = mass / tail(distance / radius);
    let piece = pieceAt(pieces, edge, offset);
    distance += Math.max(0, step * ((piece - first + (way & 1 ? 0 : 1)) * each - offset));
    for (; ; piece += step, distance += each) {
      const left = Math.min(mass, scale * tail(distance / radius));
      if (!(left > spent)) {
        density[piece] += mass;
        return;
      }
      density[piece] += mass - left;
      mass = left;
      if (piece === last) break;
    }
    this.arrivals[Math.max(band, Math.floor((distance / radius) * BANDS))].push(
      way,
      mass,
      distance,
    );
  }
}

/** The share of one side of the kernel that lies beyond this fraction of its radius. */
function tail(fraction: number): number {
  const rest = 1 - fraction;
  return rest > 0 ? (rest * rest * (2 + fraction)) / 2 : 0;
}
