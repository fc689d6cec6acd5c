import type { Network } from '../../network/network';
import type { Pieces } from '../../network/pieces';
import { traceRoutes } from '../../network/roads/routes';

/** Events counted on the pieces of a network. A piece whose `exposure` is 0 is left out. */
export interface PieceCounts {
  count: Float64Array;
  /** Each piece's length, or 0. */
  exposure: Float64Array;
}

/** How readily the rate changes from place to place. Lengths are in mean pieces. */
export interface Smoothing {
  /** Along a street, the rate switches once in this length. */
  reach: number;
  /** The odds that a street differs from the junction that it passes: 0 binds them, 1 frees them. */
  turn: number;
  /** The log-odds against the high rate, for each `reach` of street. */
  rarity: number;
}

export interface RateFit {
  high: number;
  low: number;
  /** For each piece, the chance of the high rate. The next fit overwrites it. */
  chance: Float64Array;
  /** The log-likelihood gained over one rate when each piece is predicted from all the others. */
  score: number;
}

/** Closer rates than this would let the model explain noise, and would interest nobody. */
const LEAST_RATIO = 1.5;
/** Sweeps for which the rates keep their starting values, until the evidence has spread. */
const SETTLING_SWEEPS = 4;
/** On the log-odds from one piece, so that products stay finite. */
const STRONGEST = 50;

/**
 * A hidden Markov field on a network: each piece has a high or a low Poisson rate, and tends to
 * agree with its neighbours. Belief propagation gives each piece's chance of the high rate, exactly
 * on a tree and approximately where streets form loops; EM fits the two rates on the way.
 *
 * Messages are odds of high to low, held for the ends of edges: edge e has ends 2e and 2e + 1. All
 * edges are updated together, so the answer does not depend on how they are numbered.
 */
export class HiddenRates {
  /** The end that runs straight on from each end, or −1. */
  private readonly onward: Int32Array;
  private readonly node: Int32Array;
  /** What an edge says of each of its ends, and what the rest of the network says. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;
  private readonly atNode: Float64Array;
  /** For each edge, the odds of a switch within half a piece. */
  private readonly halfSwitch: Float64Array;
  /** For each piece, the odds from its own events, and from everything else. */
  private readonly own: Float64Array;
  private readonly others: Float64Array;
  private readonly chance: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly pieces: Pieces,
  ) {
    const { from, to, edgeCount, nodeCount } = network;
    this.onward = straightOn(network);
    this.node = this.onward.map((_, end) => (end & 1 ? to : from)[end >> 1]);
    this.outward = new Float64Array(2 * edgeCount);
    this.inward = new Float64Array(2 * edgeCount);
    this.atNode = new Float64Array(nodeCount);
    this.halfSwitch = new Float64Array(edgeCount);
    this.own = new Float64Array(pieces.count);
    this.others = new Float64Array(pieces.count);
    this.chance = new Float64Array(pieces.count);
  }

  /** Evidence travels one edge a sweep. The rates start at twice and at 0.9 times the mean. */
  fit(counts: PieceCounts, smoothing: Smoothing, sweeps: number, fitRates = true): RateFit {
    const { edgeStart, length, count } = this.pieces;
    const reach = (smoothing.reach * this.network.length) / count;
    for (let edge = 0; edge < this.halfSwitch.length; edge++) {
      // The odds are tanh(x); this form is close where x is small, and also stays below 1.
      const x = length[edgeStart[edge]] / (2 * reach);
      this.halfSwitch[edge] = x / Math.sqrt(1 + x * x);
    }
    const [events, exposure] = [total(counts.count), total(counts.exposure)];
    const mean = events / exposure;
    const cost = smoothing.rarity / reach;
    let rates = { high: 2 * mean, low: 0.9 * mean };
    this.outward.fill(1);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const refit = fitRates && sweep > SETTLING_SWEEPS;
      if (refit) rates = this.bestRates(counts, events, exposure);
      if (refit || sweep === 0) this.weighEvents(counts, rates, cost);
      this.crossJunctions(smoothing.turn);
      this.runAlongEdges(counts.exposure);
    }
    this.updateChances();
    const atLowRate = events * Math.log(rates.low / mean) - (rates.low - mean) * exposure;
    const score = atLowRate + this.gainOverLowRate(counts, rates, cost);
    return { ...rates, chance: this.chance, score };
  }

  private weighEvents({ count, exposure }: PieceCounts, { high, low }: Rates, cost: number): void {
    const { own } = this;
    const ratio = high / low;
    const perEvent = Math.log(ratio);
    const perLength = high - low + cost;
    // An edge's pieces are equally long and most hold no event or one, so few need an exponential.
    let length = NaN;
    let empty = 1;
    for (let p = 0; p < own.length; p++) {
      if (exposure[p] !== length) {
        length = exposure[p];
        empty = boundedOdds(-perLength * length);
      }
      if (count[p] === 0) own[p] = empty;
      else if (count[p] === 1) own[p] = empty * ratio;
      else own[p] = boundedOdds(count[p] * perEvent - perLength * length);
    }
  }

  /** Arms that run straight on share one state, which is tied to the junction's by `turn`. */
  private crossJunctions(turn: number): void {
    const { onward, node, outward, inward, atNode } = this;
    atNode.fill(1);
    for (let end = 0; end < onward.length; end++) {
      const other = onward[end];
      if (other > end) continue;
      inward[end] = blur(other < 0 ? outward[end] : outward[end] * outward[other], turn);
      atNode[node[end]] *= inward[end];
    }
    for (let end = 0; end < onward.length; end++) {
      const other = onward[end];
      if (other > end) continue;
      const fromSides = blur(atNode[node[end]] / inward[end], turn);
      inward[end] = other < 0 ? fromSides : fromSides * outward[other];
      if (other >= 0) inward[other] = fromSides * outward[end];
    }
  }

  /** The forward and backward passes of a hidden Markov chain, on each edge. */
  private runAlongEdges(exposure: Float64Array): void {
    const { outward, inward, halfSwitch, own, others } = this;
    const { edgeStart } = this.pieces;
    for (let edge = 0; edge < halfSwitch.length; edge++) {
      const first = edgeStart[edge];
      const last = edgeStart[edge + 1] - 1;
      const half = halfSwitch[edge];
      const whole = first < last ? blur(half, half) : 0;
      let odds = blur(inward[2 * edge], half);
      for (let p = first; p <= last; p++) {
        others[p] = odds;
        odds = exposure[p] > 0 ? blur(odds * own[p], p < last ? whole : half) : 1;
      }
      outward[2 * edge + 1] = odds;
      odds = blur(inward[2 * edge + 1], half);
      for (let p = last; p >= first; p--) {
        others[p] *= odds;
        odds = exposure[p] > 0 ? blur(odds * own[p], p > first ? whole : half) : 1;
      }
      outward[2 * edge] = odds;
    }
  }

  private updateChances(): void {
    const { own, others, chance } = this;
    for (let p = 0; p < own.length; p++) chance[p] = 1 - 1 / (1 + own[p] * others[p]);
  }

  /** The M step. One imagined event at each starting rate keeps an empty class defined. */
  private bestRates({ count, exposure }: PieceCounts, events: number, length: number): Rates {
    this.updateChances();
    const lowEvents = events - weightedTotal(count, this.chance);
    const lowLength = length - weightedTotal(exposure, this.chance);
    const spacing = length / events;
    const high = (events - lowEvents + 1) / (length - lowLength + spacing / 2);
    const low = (lowEvents + 1) / (lowLength + spacing / 0.9);
    if (high >= LEAST_RATIO * low) return { high, low };
    const held = events / (lowLength + LEAST_RATIO * (length - lowLength));
    return { high: LEAST_RATIO * held, low: held };
  }

  private gainOverLowRate({ count, exposure }: PieceCounts, rates: Rates, cost: number): number {
    const { own, others } = this;
    const perEvent = Math.log(rates.high / rates.low);
    let gain = 0;
    for (let p = 0; p < own.length; p++) {
      if (exposure[p] === 0) continue;
      const before = cost > 0 ? others[p] * Math.exp(-cost * exposure[p]) : others[p];
      const logOdds = count[p] * perEvent - (rates.high - rates.low + cost) * exposure[p];
      gain += Math.log((1 + others[p] * own[p]) / (1 + before)) + Math.max(0, logOdds - STRONGEST);
    }
    return gain;
  }
}

type Rates = Pick<RateFit, 'high' | 'low'>;

/** What is left of some odds across a gap in which the state may have switched. */
function blur(odds: number, switchOdds: number): number {
  return (odds + switchOdds) / (1 + odds * switchOdds);
}

function boundedOdds(logOdds: number): number {
  return Math.exp(Math.max(-STRONGEST, Math.min(STRONGEST, logOdds)));
}

function weightedTotal(values: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * weights[i];
  return sum;
}

function total(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

const continuations = new WeakMap<Network, Int32Array>();

function straightOn(network: Network): Int32Array {
  const known = continuations.get(network);
  if (known) return known;
  const { path, legs, legRoute, legReversed } = traceRoutes(network);
  const onward = new Int32Array(2 * network.edgeCount).fill(-1);
  for (let i = 0; i + 1 < path.items.length; i++) {
    const [leg, next] = [path.items[i], path.items[i + 1]];
    const atJunction = legs.joint[2 * next + legReversed[next]] < network.nodeCount;
    if (legRoute[leg] !== legRoute[next] || !atJunction) continue;
    const leaving = 2 * legs.edge[leg] + 1 - legReversed[leg];
    const entering = 2 * legs.edge[next] + legReversed[next];
    onward[leaving] = entering;
    onward[entering] = leaving;
  }
  continuations.set(network, onward);
  return onward;
}
