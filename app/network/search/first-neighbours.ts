import type { Network, Positions } from '../network';
import { groupByEdge } from '../positions';

export interface FirstNeighbours {
  /** −1 for a place that is alone in its part. Of neighbours that tie, any one. */
  neighbour: Int32Array;
  distance: Float64Array;
}

/**
 * Every place's nearest neighbour, from one search for the whole pattern. Each node is given to its
 * nearest place, and a place's neighbour is the owner of one of the cells that touch its own.
 */
export class FirstNeighbourSearch {
  private readonly owner: Int32Array;
  private readonly reach: Float64Array;
  /** The nodes whose arcs are still to be followed, in this round and in the next. */
  private round: Int32Array;
  private waiting: Int32Array;
  private waitingCount = 0;
  private readonly isWaiting: Uint8Array;

  constructor(private readonly network: Network) {
    const { nodeCount } = network;
    this.owner = new Int32Array(nodeCount);
    this.reach = new Float64Array(nodeCount);
    this.round = new Int32Array(nodeCount);
    this.waiting = new Int32Array(nodeCount);
    this.isWaiting = new Uint8Array(nodeCount);
  }

  find(places: Positions): FirstNeighbours {
    const { from, to, edgeLength } = this.network;
    const { edge, offset } = places;
    this.owner.fill(-1);
    this.reach.fill(Infinity);
    for (let place = 0; place < edge.length; place++) {
      this.claim(from[edge[place]], place, offset[place]);
      this.claim(to[edge[place]], place, edgeLength[edge[place]] - offset[place]);
    }
    this.spread();
    return this.acrossBorders(places);
  }

  private claim(node: number, place: number, distance: number): void {
    if (distance >= this.reach[node]) return;
    this.reach[node] = distance;
    this.owner[node] = place;
    if (this.isWaiting[node]) return;
    this.isWaiting[node] = 1;
    this.waiting[this.waitingCount++] = node;
  }

  /**
   * A heap would cost more than the search. Each round instead follows all the nodes inside a horizon
   * that moves out by two average edges, and a node that is later reached sooner is followed again.
   */
  private spread(): void {
    const { arcStart, arcHead, arcLength, length, edgeCount } = this.network;
    const { owner, reach, isWaiting } = this;
    const stride = (2 * length) / edgeCount;
    for (let horizon = stride; this.waitingCount > 0; horizon += stride) {
      const { waiting: round, waitingCount: count } = this;
      this.waiting = this.round;
      this.round = round;
      this.waitingCount = 0;
      for (let i = 0; i < count; i++) {
        const node = round[i];
        if (reach[node] > horizon) {
          this.waiting[this.waitingCount++] = node;
          continue;
        }
        isWaiting[node] = 0;
        for (let arc = arcStart[node], end = arcStart[node + 1]; arc < end; arc++) {
          this.claim(arcHead[arc], owner[node], reach[node] + arcLength[arc]);
        }
      }
    }
  }

  /** Along each edge, the owner of one end, its places in order and the other end's owner adjoin. */
  private acrossBorders(places: Positions): FirstNeighbours {
    const { from, to, edgeLength, edgeCount } = this.network;
    const { owner, reach } = this;
    const { start, items } = groupByEdge(this.network, places);
    const neighbour = new Int32Array(items.length).fill(-1);
    const distance = new Float64Array(items.length).fill(Infinity);
    const found = { neighbour, distance };
    for (let edge = 0; edge < edgeCount; edge++) {
      let behind = owner[from[edge]];
      let at = -reach[from[edge]];
      for (let slot = start[edge]; slot < start[edge + 1]; slot++) {
        const place = items[slot];
        if (place !== behind) adjoin(found, behind, place, places.offset[place] - at);
        behind = place;
        at = places.offset[place];
      }
      const ahead = owner[to[edge]];
      if (ahead !== behind) adjoin(found, behind, ahead, edgeLength[edge] - at + reach[to[edge]]);
    }
    return found;
  }
}

function adjoin({ neighbour, distance }: FirstNeighbours, a: number, b: number, gap: number): void {
  if (gap < distance[a]) {
    distance[a] = gap;
    neighbour[a] = b;
  }
  if (gap < distance[b]) {
    distance[b] = gap;
    neighbour[b] = a;
  }
}
