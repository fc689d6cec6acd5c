import { TIE, type Network, type Positions } from '../network';
import { groupByEdge, pickPositions } from '../positions';
import { trafficOn, type OneWay } from '../traffic';
import { mostTurns } from './boundary';
import { EdgeRuns } from './edge-runs';
import type { ByEdge, Neighbourhood } from './neighbourhood';
import type { SearchSpace } from './node-disc';
import { NodeDistances } from './node-distances';
import { withPairTools } from './pair-tools';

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

/** The first of r = 0, `step`, 2 × `step`, … that `distance` does not exceed, allowing for ties. */
export function stepOf(distance: number, step: number): number {
  return Math.ceil((distance * (1 - 2 * TIE)) / step);
}

/**
 * Finds every event's neighbours within a finite `reach`. Make one for all the patterns on a
 * network: it remembers distances between nodes, so that later patterns need no search at all.
 */
export class PairSearch {
  private readonly space: SearchSpace;
  private readonly runs: EdgeRuns;
  private readonly countsBoundary: boolean;
  /** The slices of a pattern share its order, so do not alter a pattern between them. */
  private readonly sliced = new WeakMap<Positions, ByEdge>();

  constructor(network: Network, reach: number, options: PairOptions = {}) {
    const traffic = trafficOn(network, options.oneWay);
    // No path is longer than the network.
    const furthest = Math.min(reach, network.length) * (1 + TIE);
    const lists = new NodeDistances(traffic, furthest, options.cacheBytes);
    this.space = { traffic, reach: furthest, lists };
    this.runs = new EdgeRuns(network, lists, options.cacheBytes);
    this.countsBoundary = options.boundary ?? true;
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

  private order(positions: Positions, slice: Slice): ByEdge {
    const { network } = this.space.traffic;
    if (slice.count === 1) return orderByEdge(network, positions);
    const ordered = this.sliced.get(positions) ?? orderByEdge(network, positions);
    this.sliced.set(positions, ordered);
    return ordered;
  }

  /** In order of edge, so that one centre's nodes are still in the processor's cache for the next. */
  private visitAll(centres: ByEdge, targets: ByEdge, { visit, slice, skipSelf }: Sweep): void {
    const { space, runs, countsBoundary } = this;
    const share = (index: number): number =>
      Math.floor((centres.items.length * index) / slice.count);
    const capacity = Math.max(mostTurns(space.traffic), targets.items.length + 1);
    withPairTools(capacity, ({ disc, finder, boundary }) => {
      finder.load(space.traffic, targets);
      if (countsBoundary) boundary.load(space.traffic);
      for (let slot = share(slice.index), end = share(slice.index + 1); slot < end; slot++) {
        runs.load(centres.edge[slot]);
        disc.centreOn(space, centres.edge[slot], centres.offset[slot]);
        finder.find(space, runs, skipSelf ? slot : -1);
        if (countsBoundary && finder.found.count > 0) boundary.measure(space, runs);
        visit(centres.items[slot], finder.found);
      }
    });
  }
}

interface Sweep {
  visit: PairVisitor;
  slice: Slice;
  skipSelf: boolean;
}

function orderByEdge(network: Network, positions: Positions): ByEdge {
  const buckets = groupByEdge(network, positions);
  return { ...buckets, ...pickPositions(positions, buckets.items) };
}
