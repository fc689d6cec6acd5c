import { TIE, type Network, type Positions } from '../network';
import { groupByEdge, pickPositions } from '../positions';
import { trafficOn, type OneWay, type Traffic } from '../traffic';
import { Kernel, type ByEdge, type KernelOptions, type Neighbourhood } from './kernel';

export type PairVisitor = (centre: number, found: Neighbourhood) => void;

export interface PairOptions {
  /** False leaves `boundary` unset, and saves about half the time. */
  boundary?: boolean;
  /** Distances then run from the centre to the neighbour, with the traffic. */
  oneWay?: OneWay;
  cacheBytes?: number;
}

/** Share `index` of `count` equal shares of the centres, for dividing one pattern among workers. */
export interface Slice {
  index: number;
  count: number;
}

export const WHOLE: Slice = { index: 0, count: 1 };

/** Places that each stand for some events. */
export interface Weighted {
  places: ByEdge;
  weights: Float64Array;
}

/** For the distances between nodes, per worker. Two full caches still leave a city well under 1 GB. */
const CACHE_BYTES = 128 * 2 ** 20;
const MOST_CACHE_BYTES = 2 ** 30;

/** The first of r = 0, `step`, 2 × `step`, … that `distance` does not exceed, allowing for ties. */
export function stepOf(distance: number, step: number): number {
  return Math.ceil((distance * (1 - 2 * TIE)) / step);
}

/**
 * Finds every event's neighbours within a finite `reach`. Make one for all the patterns on a
 * network: it remembers distances between nodes, so that later patterns need no search at all.
 */
export class PairSearch {
  private readonly traffic: Traffic;
  private readonly options: KernelOptions;
  /** A search from inside a visitor needs a second. */
  private readonly idle: Kernel[] = [];
  /** The slices of a pattern share its order, so do not alter a pattern between them. */
  private readonly sliced = new WeakMap<Positions, ByEdge>();

  constructor(network: Network, reach: number, options: PairOptions = {}) {
    this.traffic = trafficOn(network, options.oneWay);
    this.options = {
      // No path is longer than the network.
      reach: Math.min(reach, network.length) * (1 + TIE),
      cacheBytes: Math.min(options.cacheBytes ?? CACHE_BYTES, MOST_CACHE_BYTES),
      boundary: options.boundary ?? true,
    };
  }

  /** Visits each event with the others around it. Coincident events are neighbours at 0. */
  within(events: Positions, visit: PairVisitor, slice = WHOLE): void {
    const ordered = this.order(events, slice);
    this.visitAll(ordered, ordered, { visit, slice, skipSelf: true });
  }

  /** Visits each centre with the targets around it; `event` then indexes the targets. */
  between(centres: Positions, targets: Positions, visit: PairVisitor, slice = WHOLE): void {
    const sweep = { visit, slice, skipSelf: false };
    this.visitAll(this.order(centres, slice), this.order(targets, slice), sweep);
  }

  /**
   * By `stepOf` their distance: the total over pairs of the two weights' product, divided by any
   * boundary count. Where the centres are the targets, a place's pair with itself weighs `ownPairs`.
   */
  sumByStep(
    centres: Weighted & { ownPairs?: Float64Array },
    targets: Weighted,
    grid: { rMax: number; steps: number },
    slice = WHOLE,
  ): Float64Array {
    const { places, weights, ownPairs } = centres;
    const step = grid.rMax / grid.steps;
    // The kernel checks no bounds, so there is a sum for every distance that it can find.
    const steps = Math.max(grid.steps, stepOf(this.options.reach, step)) + 1;
    let atZero = 0;
    const sums = this.withKernel(targets.places, (kernel) =>
      kernel.sumByStep(targets.weights, { step, steps }, (add) => {
        const { boundary } = kernel.found();
        for (let [slot, end] = slotsOf(places, slice); slot < end; slot++) {
          const count = kernel.search(places.edge[slot], places.offset[slot], ownPairs ? slot : -1);
          add(count, weights[slot]);
          if (ownPairs) atZero += ownPairs[slot] / (this.options.boundary ? boundary[count] : 1);
        }
      }),
    );
    sums[0] += atZero;
    return sums.subarray(0, grid.steps + 1);
  }

  private order(positions: Positions, slice: Slice): ByEdge {
    const { network } = this.traffic;
    if (slice.count === 1) return orderByEdge(network, positions);
    const ordered = this.sliced.get(positions) ?? orderByEdge(network, positions);
    this.sliced.set(positions, ordered);
    return ordered;
  }

  /** In order of edge, so that one centre's nodes are still in the processor's cache for the next. */
  private visitAll(centres: ByEdge, targets: ByEdge, { visit, slice, skipSelf }: Sweep): void {
    this.withKernel(targets, (kernel) => {
      const found: Neighbourhood = { ...kernel.found(), count: 0 };
      const { event } = found;
      for (let [slot, end] = slotsOf(centres, slice); slot < end; slot++) {
        const count = kernel.search(centres.edge[slot], centres.offset[slot], skipSelf ? slot : -1);
        for (let i = 0; i < count; i++) event[i] = targets.items[event[i]];
        found.count = count;
        visit(centres.items[slot], found);
      }
    });
  }

  private withKernel<Value>(targets: ByEdge, work: (kernel: Kernel) => Value): Value {
    const kernel = this.idle.pop() ?? new Kernel(this.traffic, this.options);
    try {
      kernel.load(targets);
      return work(kernel);
    } finally {
      this.idle.push(kernel);
    }
  }
}

interface Sweep {
  visit: PairVisitor;
  slice: Slice;
  skipSelf: boolean;
}

function slotsOf({ items }: ByEdge, { index, count }: Slice): [first: number, end: number] {
  return [
    Math.floor((items.length * index) / count),
    Math.floor((items.length * (index + 1)) / count),
  ];
}

function orderByEdge(network: Network, positions: Positions): ByEdge {
  const buckets = groupByEdge(network, positions);
  return { ...buckets, ...pickPositions(positions, buckets.items) };
}
