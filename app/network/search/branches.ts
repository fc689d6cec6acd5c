import { angleOf } from '../../base/angles';
import { TIE, type Network } from '../network';
import { segmentAt } from '../positions';
import type { Stretches } from '../sampling/sampling';
import { Disc } from './disc';

/**
 * A disc as its branches: the stretches of edge along which the distance from the centre rises
 * steadily. Each crosses a given distance at most once, so they tell where the disc's boundary lies,
 * and not only how many points it has.
 */
export class Branches {
  /** Filled by `anglesAt`. */
  readonly angles: Float64Array;

  private readonly disc: Disc;
  private count = 0;
  /** At distance t, `near < t ≤ far`, a branch is at offset `origin + step × t` of its edge. */
  private readonly edge: Int32Array;
  private readonly origin: Float64Array;
  private readonly step: Int8Array;
  private readonly near: Float64Array;
  private readonly far: Float64Array;
  private radius = 0;
  private centreX = 0;
  private centreY = 0;
  /** Filled by `locate`. */
  private readonly point = new Float64Array(2);

  constructor(private readonly network: Network) {
    const capacity = 2 * network.edgeCount + 2;
    this.disc = new Disc(network);
    this.angles = new Float64Array(capacity);
    this.edge = new Int32Array(capacity);
    this.origin = new Float64Array(capacity);
    this.step = new Int8Array(capacity);
    this.near = new Float64Array(capacity);
    this.far = new Float64Array(capacity);
  }

  around(own: number, offset: number, radius: number): void {
    const { from, to, edgeLength } = this.network;
    const { disc } = this;
    const { distance } = disc;
    disc.centreOn(own, offset);
    disc.growTo(radius);
    this.locate(own, offset);
    this.centreX = this.point[0];
    this.centreY = this.point[1];
    this.radius = radius;
    this.count = 0;
    this.addStretch(own, 0, offset, distance[from[own]], 0);
    this.addStretch(own, offset, edgeLength[own], 0, distance[to[own]]);
    for (let i = 1; i < disc.edgeCount; i++) {
      const edge = disc.edges[i];
      this.addStretch(edge, 0, edgeLength[edge], distance[from[edge]], distance[to[edge]]);
    }
  }

  /**
   * Puts in `angles` the direction from the centre to each point at `distance`, and returns how many
   * there are. As in the boundary count, a junction counts once for each way into it.
   */
  anglesAt(distance: number): number {
    const { near, far, angles, point } = this;
    const inside = distance * (1 - TIE);
    let found = 0;
    for (let branch = 0; branch < this.count; branch++) {
      if (near[branch] > inside || far[branch] <= inside) continue;
      this.locate(this.edge[branch], this.origin[branch] + this.step[branch] * distance);
      angles[found++] = angleOf(point[0] - this.centreX, point[1] - this.centreY);
    }
    return found;
  }

  /** The whole disc, each stretch weighted by its length. */
  stretches(): Stretches {
    const offsetAt = (distances: Float64Array): Float64Array =>
      distances.slice(0, this.count).map((t, i) => this.origin[i] + this.step[i] * t);
    const [inner, outer] = [offsetAt(this.near), offsetAt(this.far)];
    return {
      edge: this.edge.slice(0, this.count),
      start: inner,
      end: outer,
      weight: outer.map((offset, i) => Math.abs(offset - inner[i])),
    };
  }

  /** A branch enters from each end that is within the radius, and they run until they meet. */
  private addStretch(
    edge: number,
    start: number,
    end: number,
    atStart: number,
    atEnd: number,
  ): void {
    const far = Math.min(this.radius, (atStart + atEnd + end - start) / 2);
    if (atStart < far) this.add(edge, start - atStart, 1, atStart, far);
    if (atEnd < far) this.add(edge, end + atEnd, -1, atEnd, far);
  }

  private add(edge: number, origin: number, step: number, near: number, far: number): void {
    const branch = this.count++;
    this.edge[branch] = edge;
    this.origin[branch] = origin;
    this.step[branch] = step;
    this.near[branch] = near;
    this.far[branch] = far;
  }

  private locate(edge: number, offset: number): void {
    const { shapeX, shapeY, shapeOffset } = this.network;
    const s = segmentAt(this.network, edge, offset);
    const share = (offset - shapeOffset[s]) / (shapeOffset[s + 1] - shapeOffset[s]);
    this.point[0] = shapeX[s] + share * (shapeX[s + 1] - shapeX[s]);
    this.point[1] = shapeY[s] + share * (shapeY[s + 1] - shapeY[s]);
  }
}
