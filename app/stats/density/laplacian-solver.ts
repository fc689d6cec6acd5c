import { MinHeap } from '../../base/heap';

/** A graph whose nodes hold `mass` and whose links conduct. Links may repeat, or be loops. */
export interface ConductingGraph {
  mass: Float64Array;
  from: Int32Array;
  to: Int32Array;
  conductance: Float64Array;
}

/** Links weaker than this share of the mass at either end carry nothing that matters. */
const NEGLIGIBLE = 1e-9;

/**
 * Solves (mass + Laplacian) x = b directly. Nodes are removed one by one, fewest links first, each
 * handing its mass and links on to its neighbours. That takes no subtraction, so a link a million
 * times stronger than the rest, as a 1 cm street is, costs no accuracy and no time.
 */
export class LaplacianSolver {
  private readonly order: Int32Array;
  private readonly pivot: Float64Array;
  /** Step s hands `share[i]` on to `heir[i]`, for `heirStart[s] ≤ i < heirStart[s + 1]`. */
  private readonly heirStart: Int32Array;
  private readonly heir: Int32Array;
  private readonly share: Float64Array;

  constructor(graph: ConductingGraph) {
    const count = graph.mass.length;
    const remaining = new RemainingGraph(graph);
    this.order = new Int32Array(count);
    this.pivot = new Float64Array(count);
    this.heirStart = new Int32Array(count + 1);
    const heir: number[] = [];
    const share: number[] = [];
    for (let step = 0; step < count; step++) {
      const { node, pivot, neighbours, links } = remaining.removeNext();
      this.order[step] = node;
      this.pivot[step] = pivot;
      for (let i = 0; i < neighbours.length; i++) {
        heir.push(neighbours[i]);
        share.push(links[i] / pivot);
      }
      this.heirStart[step + 1] = heir.length;
    }
    this.heir = new Int32Array(heir);
    this.share = new Float64Array(share);
  }

  /** Replaces b, at the start of `values`, by x. */
  solve(values: Float64Array): void {
    const { order, pivot, heirStart, heir, share } = this;
    for (let step = 0; step < order.length; step++) {
      const value = values[order[step]];
      for (let i = heirStart[step]; i < heirStart[step + 1]; i++)
        values[heir[i]] += share[i] * value;
    }
    for (let step = order.length - 1; step >= 0; step--) {
      let value = values[order[step]] / pivot[step];
      for (let i = heirStart[step]; i < heirStart[step + 1]; i++)
        value += share[i] * values[heir[i]];
      values[order[step]] = value;
    }
  }
}

class RemainingGraph {
  private readonly mass: Float64Array;
  private readonly neighbours: number[][];
  private readonly links: number[][];
  private readonly removed: Uint8Array;
  private readonly byDegree = new MinHeap();
  /** Where each node stands among the neighbours of the node in hand, or −1. */
  private readonly slot: Int32Array;

  constructor({ mass, from, to, conductance }: ConductingGraph) {
    this.mass = mass.slice();
    this.neighbours = Array.from(mass, () => []);
    this.links = Array.from(mass, () => []);
    this.removed = new Uint8Array(mass.length);
    this.slot = new Int32Array(mass.length).fill(-1);
    conductance.forEach((link, i) => {
      if (from[i] === to[i]) return;
      this.connect(from[i], to[i], link);
      this.connect(to[i], from[i], link);
    });
    this.neighbours.forEach((others, node) => this.byDegree.push(node, others.length));
  }

  removeNext(): { node: number; pivot: number; neighbours: number[]; links: number[] } {
    const { byDegree, mass, removed } = this;
    while (
      removed[byDegree.topItem] ||
      this.neighbours[byDegree.topItem].length !== byDegree.topKey
    ) {
      byDegree.pop();
    }
    const node = byDegree.pop();
    const neighbours = this.neighbours[node];
    const links = this.links[node];
    const pivot = links.reduce((sum, link) => sum + link, mass[node]);
    removed[node] = 1;
    this.neighbours[node] = this.links[node] = [];
    neighbours.forEach((heir, i) => (mass[heir] += (mass[node] * links[i]) / pivot));
    for (let i = 0; i < neighbours.length; i++) this.inherit(i, neighbours, links, pivot);
    return { node, pivot, neighbours, links };
  }

  /** Links one neighbour of a removed node to each of the others. */
  private inherit(index: number, heirs: number[], passed: number[], pivot: number): void {
    const { slot, mass, removed } = this;
    const node = heirs[index];
    const neighbours = this.neighbours[node];
    const links = this.links[node];
    const degree = neighbours.length;
    let size = 0;
    for (let i = 0; i < degree; i++) {
      if (removed[neighbours[i]]) continue;
      neighbours[size] = neighbours[i];
      links[size] = links[i];
      slot[neighbours[i]] = size++;
    }
    neighbours.pop();
    links.pop();
    for (let i = 0; i < heirs.length; i++) {
      const other = heirs[i];
      const link = (passed[index] * passed[i]) / pivot;
      if (slot[other] >= 0) links[slot[other]] += link;
      else if (i !== index && link > NEGLIGIBLE * Math.min(mass[node], mass[other])) {
        neighbours.push(other);
        links.push(link);
      }
    }
    for (let i = 0; i < size; i++) slot[neighbours[i]] = -1;
    if (neighbours.length !== degree) this.byDegree.push(node, neighbours.length);
  }

  private connect(node: number, other: number, link: number): void {
    const known = this.neighbours[node].indexOf(other);
    if (known >= 0) this.links[node][known] += link;
    else {
      this.neighbours[node].push(other);
      this.links[node].push(link);
    }
  }
}
