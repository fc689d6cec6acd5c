import type { Buckets } from '../../base/buckets';
import type { Network, Positions } from '../network';
import { groupByEdge } from '../positions';
import { Disc } from './disc';

/** Entry `(k − 1) * count + event` of each array belongs to that event's k-th neighbour. */
export interface Neighbours {
  /** −1 where the event's part holds fewer than k others. */
  event: Int32Array;
  /** Along the network; NaN where there is no such neighbour. */
  distance: Float64Array;
  /** The length of network within that distance. */
  volume: Float64Array;
}

/** Every event's 1st to `kMax`-th neighbours, from one search per place; or only those of the events flagged. */
export function nearestNeighbours(
  network: Network,
  events: Positions,
  kMax: number,
  only?: Uint8Array,
): Neighbours {
  const count = events.edge.length;
  const found: Neighbours = {
    event: new Int32Array(count * kMax).fill(-1),
    distance: new Float64Array(count * kMax).fill(NaN),
    volume: new Float64Array(count * kMax).fill(NaN),
  };
  const search = new NeighbourSearch(network, events, kMax);
  search.onEdge.items.forEach((event, slot) => {
    if (only?.[event] === 0) return;
    search.moveTo(slot);
    for (let k = 0; k < search.size; k++) {
      found.event[k * count + event] = search.event[k];
      found.distance[k * count + event] = search.distance[k];
      found.volume[k * count + event] = search.volume[k];
    }
  });
  return found;
}

/** For each of the `ranks`, every event's volume to that neighbour, as `nearestNeighbours` has it. */
export function neighbourVolumes(
  network: Network,
  events: Positions,
  ranks: number[],
): Float64Array[] {
  const volumes = ranks.map(() => new Float64Array(events.edge.length));
  const search = new NeighbourSearch(network, events, Math.max(...ranks));
  const { items } = search.onEdge;
  for (let slot = 0; slot < items.length; slot++) {
    search.moveTo(slot);
    for (let i = 0; i < ranks.length; i++) {
      volumes[i][items[slot]] = ranks[i] <= search.size ? search.volume[ranks[i] - 1] : NaN;
    }
  }
  return volumes;
}

class NeighbourSearch {
  readonly disc: Disc;
  readonly onEdge: Buckets;
  /** The best candidates so far, nearest first. */
  readonly event: Int32Array;
  readonly distance: Float64Array;
  readonly volume: Float64Array;
  size = 0;
  /** For each neighbour, how the boundary count changed since the one before. */
  private readonly change: Int32Array;
  /** For each slot of `onEdge.items`: its event's offset, and the last centre that it was offered to. */
  private readonly offset: Float64Array;
  private readonly offeredTo: Int32Array;
  private centre = -1;

  constructor(
    private readonly network: Network,
    private readonly events: Positions,
    private readonly kMax: number,
  ) {
    this.disc = new Disc(network);
    this.onEdge = groupByEdge(network, events);
    this.event = new Int32Array(kMax);
    this.distance = new Float64Array(kMax);
    this.volume = new Float64Array(kMax);
    this.change = new Int32Array(kMax);
    this.offset = events.offset.map((_, slot) => events.offset[this.onEdge.items[slot]]);
    this.offeredTo = new Int32Array(this.offset.length).fill(-1);
  }

  /** Finds the neighbours of the event at `slot` of `onEdge.items`. */
  moveTo(slot: number): void {
    const { edge, offset } = this.events;
    const last = this.centre;
    const next = (this.centre = this.onEdge.items[slot]);
    if (last >= 0 && edge[last] === edge[next] && offset[last] === offset[next]) {
      // Events at one place have the same neighbours, but for each other.
      for (let k = 0; k < this.size; k++) if (this.event[k] === next) this.event[k] = last;
      return;
    }
    this.search(slot);
    this.measure();
  }

  private search(slot: number): void {
    const { arcStart, arcEdge, from, to, edgeLength } = this.network;
    const { disc, onEdge } = this;
    this.size = 0;
    const own = this.events.edge[this.centre];
    const offset = this.events.offset[this.centre];
    disc.centreOn(own, offset);
    this.walk(slot + 1, onEdge.start[own + 1], 1, -offset);
    this.walk(slot - 1, onEdge.start[own] - 1, -1, offset);
    while (disc.frontier < this.bound()) {
      const node = disc.settleNext();
      const radius = disc.distance[node];
      for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
        const edge = arcEdge[arc];
        const first = onEdge.start[edge];
        const end = onEdge.start[edge + 1];
        if (from[edge] === node) this.walk(first, end, 1, radius);
        if (to[edge] === node) this.walk(end - 1, first - 1, -1, radius + edgeLength[edge]);
      }
    }
  }

  /** The volumes at every neighbour's distance, from one pass over the disc's turns. */
  private measure(): void {
    const { distance, volume, change, size } = this;
    const { turnRadius, turnChange, turnCount } = this.disc;
    for (let k = 0; k < size; k++) volume[k] = change[k] = 0;
    // Turns come nearly in order, so the first neighbour beyond each is close to the last one's.
    let k = 0;
    for (let turn = 0; turn < turnCount; turn++) {
      const radius = turnRadius[turn];
      while (k > 0 && distance[k - 1] > radius) k--;
      while (k < size && distance[k] <= radius) k++;
      if (k === size) continue;
      volume[k] += turnChange[turn] * (distance[k] - radius);
      change[k] += turnChange[turn];
    }
    let boundary = 2;
    let reached = 0;
    let within = 0;
    for (k = 0; k < size; k++) {
      volume[k] = within += volume[k] + boundary * (distance[k] - reached);
      boundary += change[k];
      reached = distance[k];
    }
  }

  private bound(): number {
    return this.size === this.kMax ? this.distance[this.size - 1] : Infinity;
  }

  /** Offers the events along an edge, each at `base + step × offset`, until they are too far. */
  private walk(slot: number, end: number, step: number, base: number): void {
    for (; slot !== end; slot += step) {
      const event = this.onEdge.items[slot];
      const distance = Math.max(0, base + step * this.offset[slot]);
      if (distance >= this.bound()) return;
      if (event === this.centre) continue;
      this.offer(event, distance, this.offeredTo[slot] === this.centre);
      this.offeredTo[slot] = this.centre;
    }
  }

  private offer(candidate: number, distance: number, again: boolean): void {
    let rank = again ? 0 : this.size;
    while (rank < this.size && this.event[rank] !== candidate) rank++;
    if (rank < this.size) {
      if (this.distance[rank] <= distance) return;
    } else if (this.size < this.kMax) this.size++;
    else rank--;
    for (; rank > 0 && this.distance[rank - 1] > distance; rank--) {
      this.distance[rank] = this.distance[rank - 1];
      this.event[rank] = this.event[rank - 1];
    }
    this.distance[rank] = distance;
    this.event[rank] = candidate;
  }
}
