import { least, mean } from 'd3-array';
import type { Network } from './network';

type Place = [x: number, y: number];

/** Where streets of two names share a vertex. A bridge shares none with the street beneath it. */
export class Meetings {
  /** By the two names, the lesser first. */
  private readonly places = new Map<string, Place[]>();

  /** `nameOfLine` has a number for each row of the street layer, or −1. */
  constructor(network: Network, nameOfLine: Int32Array) {
    const { shapeStart, shapeX, shapeY, shapeRow, from, to, nodeX, nodeY } = network;
    const nameOf = (segment: number): number => nameOfLine[shapeRow[segment]] ?? -1;
    const atNode = Array.from(nodeX, (): number[] => []);
    for (let edge = 0; edge < network.edgeCount; edge++) {
      const [first, last] = [shapeStart[edge], shapeStart[edge + 1] - 2];
      atNode[from[edge]].push(nameOf(first));
      atNode[to[edge]].push(nameOf(last));
      // At a corner one street turns into another, with no node.
      for (let s = first + 1; s <= last; s++) {
        if (nameOf(s - 1) !== nameOf(s))
          this.add([nameOf(s - 1), nameOf(s)], [shapeX[s], shapeY[s]]);
      }
    }
    atNode.forEach((names, node) => this.add([...new Set(names)], [nodeX[node], nodeY[node]]));
  }

  between(name: number, other: number): Place[] {
    return this.places.get(keyOf(name, other)) ?? [];
  }

  /**
   * The one junction of a street with any of some names and a street with any of some others.
   * Meetings within `radius` of their middle are one, as those of divided roads are.
   */
  junctionOf(names: number[], others: number[], radius: number): Place | 'none' | 'several' {
    const places = names.flatMap((a) => others.flatMap((b) => this.between(a, b)));
    const [x, y] = [0, 1].map((axis) => mean(places, (place) => place[axis]) ?? NaN);
    const fromMiddle = (place: Place): number => Math.hypot(place[0] - x, place[1] - y);
    if (places.some((place) => fromMiddle(place) > radius)) return 'several';
    // Sorted, so that a tie is broken by geometry.
    places.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return least(places, (place) => Math.round(fromMiddle(place) * 1000)) ?? 'none';
  }

  private add(names: number[], place: Place): void {
    for (const a of names) {
      for (const b of names) {
        if (a < 0 || a >= b) continue;
        this.places.set(keyOf(a, b), [...(this.places.get(keyOf(a, b)) ?? []), place]);
      }
    }
  }
}

function keyOf(a: number, b: number): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}
