import { bucketBy, type Buckets } from '../../base/buckets';
import type { Sites } from './sites';

/** The streets that leave each junction. Junction sites are numbered from 0 here. */
export class Arms {
  /** The part by which each arm leaves. */
  private readonly parts: Buckets;
  private readonly street: Int32Array;

  constructor(private readonly sites: Sites) {
    const { network, junctions, parts, ofJunction, streets, stretchCount } = sites;
    const [site, part]: number[][] = [[], []];
    for (let edge = 0; edge < network.edgeCount; edge++) {
      const ends = [network.from[edge], network.to[edge]].map((node) => junctions.ofNode[node]);
      ends.forEach((junction, end) => {
        if (junction < 0 || ofJunction[junction] < 0) return;
        site.push(ofJunction[junction] - stretchCount);
        part.push(end ? parts.edgeStart[edge + 1] - 1 : parts.edgeStart[edge]);
      });
    }
    const { start, items } = bucketBy(site, sites.count - stretchCount);
    this.parts = { start, items: items.map((arm) => part[arm]) };
    this.street = parts.route.map((route) => streets.routeStreet[route]);
  }

  /** Two carriageways are one arm, and a line within the junction is none. */
  count(): Float64Array {
    const { network, junctions, parts, roads, junctionRadius } = this.sites;
    const share = roads.shareAt(parts.middles);
    const isInside = (edge: number): boolean =>
      junctions.ofNode[network.from[edge]] === junctions.ofNode[network.to[edge]] &&
      (junctions.isLink?.[edge] === 1 || network.edgeLength[edge] <= 2 * junctionRadius);
    return this.each((arms) =>
      arms.reduce((total, part) => total + (isInside(parts.edge[part]) ? 0 : share[part]), 0),
    );
  }

  /**
   * From a value on each part: the highest at each junction, and the highest on any other street
   * there. Where a street only meets itself, that is its lowest. NaN is below every value.
   */
  majorAndMinor(values: Float64Array): { major: Float64Array; minor: Float64Array } {
    const { major, minor } = this.ranked(values);
    return {
      major: new Float64Array(major).map((part) => values[part]),
      minor: new Float64Array(minor).map((part) => values[part]),
    };
  }

  /** The parts that have those values. */
  ranked(values: Float64Array): { major: Int32Array; minor: Int32Array } {
    const { street } = this;
    const { start, items } = this.parts;
    const keys = values.map((value) => (Number.isNaN(value) ? -Infinity : value));
    const major = new Int32Array(start.length - 1);
    const minor = major.map((_, junction) => {
      let [top, other, lowest] = [items[start[junction]], -1, items[start[junction]]];
      for (let k = start[junction]; k < start[junction + 1]; k++) {
        if (keys[items[k]] > keys[top]) top = items[k];
        if (keys[items[k]] < keys[lowest]) lowest = items[k];
      }
      for (let k = start[junction]; k < start[junction + 1]; k++) {
        const part = items[k];
        if (street[part] !== street[top] && (other < 0 || keys[part] > keys[other])) other = part;
      }
      major[junction] = top;
      return other < 0 ? lowest : other;
    });
    return { major, minor };
  }

  private each(valueOf: (arms: Int32Array) => number): Float64Array {
    const { start, items } = this.parts;
    return new Float64Array(start.length - 1).map((_, junction) =>
      valueOf(items.subarray(start[junction], start[junction + 1])),
    );
  }
}
