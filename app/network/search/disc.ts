import { MinHeap } from '../../base/heap';
import type { Network } from '../network';

/** In `via`: the node was reached straight from the centre, along the centre's own edge. */
const BACKWARDS = -1;
const FORWARDS = -2;

/**
 * The disc around a position, grown node by node with Dijkstra's search. One object serves any
 * number of centres, and each costs only what it visits.
 *
 * The disc's boundary count m(t) starts at 2 and changes only at "turns": by degree − 2 at a node,
 * and by −2 where two branches meet inside an edge. Its integral is the disc's volume.
 */
export class Disc {
  /** Exact for settled nodes; an upper bound or Infinity for the others. */
  readonly distance: Float64Array;
  /** The settled nodes, nearest first. */
  readonly nodes: Int32Array;
  nodeCount = 0;
  /** The edges that the disc has entered, the centre's first. */
  readonly edges: Int32Array;
  edgeCount = 0;
  /** Unsorted, and complete up to `frontier`. */
  readonly turnRadius: Float64Array;
  readonly turnChange: Int32Array;
  turnCount = 0;

  private readonly heap = new MinHeap();
  private readonly via: Int32Array;
  private readonly settled: Uint8Array;
  private centreOffset = 0;

  constructor(private readonly network: Network) {
    const { nodeCount, edgeCount } = network;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.nodes = new Int32Array(nodeCount);
    this.edges = new Int32Array(edgeCount);
    this.turnRadius = new Float64Array(nodeCount + edgeCount + 2);
    this.turnChange = new Int32Array(nodeCount + edgeCount + 2);
    this.via = new Int32Array(nodeCount);
    this.settled = new Uint8Array(nodeCount);
  }

  centreOn(edge: number, offset: number): void {
    const { from, to, edgeLength } = this.network;
    for (let i = 0; i < this.edgeCount; i++) {
      const entered = this.edges[i];
      this.distance[from[entered]] = this.distance[to[entered]] = Infinity;
      this.settled[from[entered]] = this.settled[to[entered]] = 0;
    }
    this.heap.size = this.nodeCount = this.turnCount = 0;
    this.edges[0] = edge;
    this.edgeCount = 1;
    this.centreOffset = offset;
    this.reach(from[edge], offset, BACKWARDS);
    this.reach(to[edge], edgeLength[edge] - offset, FORWARDS);
  }

  /** The distance of the next node to settle; Infinity once the whole part is settled. */
  get frontier(): number {
    const { heap } = this;
    while (heap.size > 0 && this.settled[heap.topItem]) heap.pop();
    return heap.topKey;
  }

  growTo(radius: number): void {
    for (let next = this.frontier; next <= radius && next < Infinity; next = this.frontier) {
      this.settleNext();
    }
  }

  /** Call only after `frontier` gave a finite distance. Returns the node. */
  settleNext(): number {
    const { arcStart, arcEdge, arcHead, arcLength, from, to, edgeLength } = this.network;
    const node = this.heap.pop();
    const radius = this.distance[node];
    const via = this.via[node];
    const centre = this.edges[0];
    this.nodes[this.nodeCount++] = node;
    this.turn(radius, arcStart[node + 1] - arcStart[node] - 2);
    if (node === from[centre] && via !== BACKWARDS) this.turn((radius + this.centreOffset) / 2, -2);
    if (node === to[centre] && via !== FORWARDS) {
      this.turn((radius + edgeLength[centre] - this.centreOffset) / 2, -2);
    }
    for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
      const edge = arcEdge[arc];
      const head = arcHead[arc];
      if (edge === via || edge === centre) continue;
      // A loop's two arcs are adjacent: the first enters it, and the second meets the first.
      if (this.settled[head] || (head === node && this.edges[this.edgeCount - 1] === edge)) {
        this.turn((radius + this.distance[head] + arcLength[arc]) / 2, -2);
      } else {
        this.edges[this.edgeCount++] = edge;
        this.reach(head, radius + arcLength[arc], edge);
      }
    }
    this.settled[node] = 1;
    return node;
  }

  /** The distance to a position: exact if it is no more than `frontier`, else an upper bound. */
  distanceTo(edge: number, offset: number): number {
    const { from, to, edgeLength } = this.network;
    const around = Math.min(
      this.distance[from[edge]] + offset,
      this.distance[to[edge]] + (edgeLength[edge] - offset),
    );
    return edge === this.edges[0] ? Math.min(around, Math.abs(offset - this.centreOffset)) : around;
  }

  /** The length of network within `radius`, which must not exceed `frontier`. */
  volume(radius: number): number {
    let volume = 2 * radius;
    for (let i = 0; i < this.turnCount; i++) {
      volume += this.turnChange[i] * Math.max(0, radius - this.turnRadius[i]);
    }
    return volume;
  }

  private reach(node: number, distance: number, via: number): void {
    if (distance >= this.distance[node]) return;
    this.distance[node] = distance;
    this.via[node] = via;
    this.heap.push(node, distance);
  }

  private turn(radius: number, change: number): void {
    this.turnRadius[this.turnCount] = radius;
    this.turnChange[this.turnCount++] = change;
  }
}
