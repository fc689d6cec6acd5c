import { tieSlack, type Network, type Positions } from '../network';
import { groupByEdge } from '../positions';

export interface FirstNeighbours {
  /** −1 for a place that is alone in its part. Of neighbours that tie, any one. */
  neighbour: Int32Array;
  distance: Float64Array;
  /** 1 for every place whose neighbour may tie with another, and for a few more. */
  mayTie: Uint8Array;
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
  /** The places that are as near to some node as another is. */
  private sharesNode = new Uint8Array();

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
    this.sharesNode = new Uint8Array(edge.length);
    for (let place = 0; place < edge.length; place++) {
      this.claim(from[edge[place]], place, offset[place]);
      this.claim(to[edge[place]], place, edgeLength[edge[place]] - offset[place]);
    }
    this.spread();
    return this.acrossBorders(places);
  }

  private claim(node: number, place: number, distance: number): void {
    const lead = this.reach[node] - distance;
    // Twice the slack, since a way from place to place is up to twice that to the node.
    if (Math.abs(lead) <= 2 * tieSlack(this.network, distance) && this.owner[node] !== place)
      this.sharesNode[place] = this.sharesNode[this.owner[node]] = 1;
    if (!(lead > 0)) return;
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
    const mayTie = new Uint8Array(items.length);
    const offer = (place: number, other: number, gap: number): void => {
      const lead = distance[place] - gap;
      const slack = tieSlack(this.network, gap);
      if (lead > slack) mayTie[place] = 0;
      else if (lead >= -slack && neighbour[place] !== other) mayTie[place] = 1;
      // Others that tie with it may lie hidden behind the node that they share.
      if (lead >= -slack) mayTie[place] |= this.sharesNode[other];
      if (!(lead > 0)) return;
      distance[place] = gap;
      neighbour[place] = other;
    };
    const adjoin = (a: number, b: number, gap: number): void => {
      offer(a, b, gap);
      offer(b, a, gap);
    };
    for (let edge = 0; edge < edgeCount; edge++) {
      let behind = owner[from[edge]];
      let at = -reach[from[edge]];
      for (let slot = start[edge]; slot < start[edge + 1]; slot++) {
        const place = items[slot];
        if (place !== behind) adjoin(behind, place, places.offset[place] - at);
        behind = place;
        at = places.offset[place];
      }
      const ahead = owner[to[edge]];
      if (ahead !== behind) adjoin(behind, ahead, edgeLength[edge] - at + reach[to[edge]]);
    }
    return { neighbour, distance, mayTie };
  }
}
