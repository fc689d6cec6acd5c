import type { Buckets } from '../../base/buckets';
import { MinHeap } from '../../base/heap';
import { TIE, type Network, type Positions } from '../network';
import { emptyPositions, groupByEdge } from '../positions';
import { BACKWARD, FORWARD, legCost, trafficOn, type OneWay, type Traffic } from '../traffic';

/**
 * The distance from anywhere to the nearest event, by one search from all events at once. Each node
 * learns its two nearest events, so that an event can also find the nearest but itself. Distances
 * beyond `reach` come out as Infinity, or as some value above it.
 */
export class NearestEvent {
  /** The search spreads from the events, so it runs against the traffic. */
  private readonly upstream: Traffic;
  private readonly oneWay: OneWay;
  private readonly reach: number;
  /** Entries 2v and 2v + 1 are node v's nearest and second nearest; −1 and Infinity for none. */
  private readonly event: Int32Array;
  private readonly distance: Float64Array;
  private readonly heap = new MinHeap();
  /** Those of the last search. */
  events = emptyPositions(0);
  private onEdge: Buckets;

  constructor(
    private readonly network: Network,
    reach: number,
    oneWay: OneWay = new Int8Array(network.edgeCount),
  ) {
    this.oneWay = oneWay;
    this.upstream = trafficOn(
      network,
      oneWay.map((rule) => -rule),
    );
    this.reach = Math.min(reach, network.length) * (1 + TIE);
    this.event = new Int32Array(2 * network.nodeCount);
    this.distance = new Float64Array(2 * network.nodeCount);
    this.onEdge = groupByEdge(network, this.events);
  }

  search(events: Positions): void {
    const { from, to, edgeLength, arcStart, arcHead } = this.network;
    const { heap, oneWay } = this;
    const { arcCost } = this.upstream;
    this.events = events;
    this.onEdge = groupByEdge(this.network, events);
    this.event.fill(-1);
    this.distance.fill(Infinity);
    events.edge.forEach((edge, event) => {
      const offset = events.offset[event];
      this.offer(from[edge], event, legCost(oneWay[edge], FORWARD, offset));
      this.offer(to[edge], event, legCost(oneWay[edge], BACKWARD, edgeLength[edge] - offset));
    });
    while (heap.size > 0) {
      const radius = heap.topKey;
      const node = heap.pop();
      for (let label = 2 * node; label < 2 * node + 2; label++) {
        if (this.distance[label] !== radius) continue;
        for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
          this.offer(arcHead[arc], this.event[label], radius + arcCost[arc]);
        }
      }
    }
  }

  /** From each event to the nearest other. */
  fromEvents(): Float64Array {
    const { edge, offset } = this.events;
    const distances = new Float64Array(edge.length);
    this.onEdge.items.forEach((event, slot) => {
      distances[event] = this.nearest(edge[event], offset[event], slot - 1, slot + 1, event);
    });
    return distances;
  }

  fromPlaces({ edge, offset }: Positions): Float64Array {
    const { start, items } = this.onEdge;
    return offset.map((at, place) => {
      let slot = start[edge[place]];
      for (let end = start[edge[place] + 1]; slot < end;) {
        const middle = (slot + end) >> 1;
        if (this.events.offset[items[middle]] < at) slot = middle + 1;
        else end = middle;
      }
      return this.nearest(edge[place], at, slot - 1, slot, -1);
    });
  }

  /**
   * The length of street within r of an event is piecewise linear in r. This calls `bend` with each
   * radius at which its slope changes, in no order.
   */
  eachBend(bend: (radius: number, change: number) => void): void {
    const { from, to, edgeLength, edgeCount } = this.network;
    const { start, items } = this.onEdge;
    for (let edge = 0; edge < edgeCount; edge++) {
      const rule = this.oneWay[edge];
      let behind = this.distance[2 * from[edge]];
      let at = 0;
      for (let slot = start[edge]; slot <= start[edge + 1]; slot++) {
        const last = slot === start[edge + 1];
        const next = last ? edgeLength[edge] : this.events.offset[items[slot]];
        const ahead = last ? this.distance[2 * to[edge]] : 0;
        if (rule !== FORWARD) bend(behind, 1);
        if (rule !== BACKWARD) bend(ahead, 1);
        if (rule === 0) bend((behind + ahead + next - at) / 2, -2);
        else bend((rule === FORWARD ? ahead : behind) + next - at, -1);
        behind = 0;
        at = next;
      }
    }
  }

  private offer(node: number, event: number, radius: number): void {
    const { distance } = this;
    const first = 2 * node;
    if (radius > this.reach || radius >= distance[first + 1]) return;
    let label = first;
    if (this.event[first] === event) {
      if (radius >= distance[first]) return;
    } else if (radius < distance[first]) {
      distance[first + 1] = distance[first];
      this.event[first + 1] = this.event[first];
    } else label++;
    distance[label] = radius;
    this.event[label] = event;
    this.heap.push(node, radius);
  }

  /** `before` and `after` are the slots of `onEdge` on either side of the place. */
  private nearest(edge: number, at: number, before: number, after: number, self: number): number {
    const { from, to, edgeLength } = this.network;
    const { start, items } = this.onEdge;
    const { offset } = this.events;
    const rule = this.oneWay[edge];
    const back = before >= start[edge] ? at - offset[items[before]] : Infinity;
    const on = after < start[edge + 1] ? offset[items[after]] - at : Infinity;
    return Math.min(
      legCost(rule, BACKWARD, back),
      legCost(rule, FORWARD, on),
      legCost(rule, BACKWARD, at) + this.fromNode(from[edge], self),
      legCost(rule, FORWARD, edgeLength[edge] - at) + this.fromNode(to[edge], self),
    );
  }

  private fromNode(node: number, self: number): number {
    return this.distance[2 * node + Number(this.event[2 * node] === self)];
  }
}
