import type { Network } from '../../network/network';
import type { Pieces } from '../../network/pieces';
import { crossingsOf, type Crossings } from './crossings';
import { fillWithDecay, LONGEST_DECAY } from './decay';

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
const STRONGEST = LONGEST_DECAY;

/**
 * A hidden Markov field on a network: each piece has a high or a low Poisson rate, and tends to
 * agree with its neighbours. Belief propagation gives each piece's chance of the high rate, exactly
 * on a tree and approximately where streets form loops; EM fits the two rates on the way.
 *
 * Messages are odds of high to low, held for the ends of edges: edge e has ends 2e and 2e + 1. All
 * edges are updated together, so the answer does not depend on how they are numbered.
 */
export class HiddenRates {
  private readonly crossings: Crossings;
  /** What an edge says of each of its ends, and what the rest of the network says. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;
  /** What a crossing says of its junction, and the product of those at each. */
  private readonly ofCrossing: Float64Array;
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
    const { edgeCount, nodeCount } = network;
    this.crossings = crossingsOf(network);
    this.outward = new Float64Array(2 * edgeCount + 1);
    this.inward = new Float64Array(2 * edgeCount + 1);
    this.ofCrossing = new Float64Array(this.crossings.node.length);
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
    const occupied = piecesWithEvents(counts);
    this.outward.fill(1);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const refit = fitRates && sweep > SETTLING_SWEEPS;
      if (refit) rates = this.bestRates(counts, events, exposure);
      if (refit || sweep === 0) this.weighEvents(counts, occupied, rates, cost);
      this.crossJunctions(smoothing.turn);
      this.runAlongEdges(counts.exposure);
    }
    this.updateChances();
    const atLowRate = events * Math.log(rates.low / mean) - (rates.low - mean) * exposure;
    const score = atLowRate + this.gainOverLowRate(counts, rates, cost);
    return { ...rates, chance: this.chance, score };
  }

  private weighEvents(
    { count, exposure }: PieceCounts,
    occupied: number[],
    { high, low }: Rates,
    cost: number,
  ): void {
    const { own } = this;
    const ratio = high / low;
    const perEvent = Math.log(ratio);
    const perLength = high - low + cost;
    fillWithDecay(own, perLength, exposure);
    for (let i = 0; i < occupied.length; i++) {
      const p = occupied[i];
      if (count[p] === 1) own[p] *= ratio;
      else own[p] = boundedOdds(count[p] * perEvent - perLength * exposure[p]);
    }
  }

  /** The ends of a crossing share one state, which is tied to the junction's by `turn`. */
  private crossJunctions(turn: number): void {
    const { outward, inward, ofCrossing, atNode } = this;
    const { node, end, onward } = this.crossings;
    atNode.fill(1);
    for (let c = 0; c < node.length; c++) {
      const odds = blur(outward[end[c]] * outward[onward[c]], turn);
      ofCrossing[c] = odds;
      atNode[node[c]] *= odds;
    }
    for (let c = 0; c < node.length; c++) {
      const all = atNode[node[c]];
      const own = ofCrossing[c];
      // blur(all / own, turn), with one division.
      const fromSides = (all + own * turn) / (own + all * turn);
      const one = end[c];
      const other = onward[c];
      const toOther = fromSides * outward[one];
      inward[one] = fromSides * outward[other];
      inward[other] = toOther;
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
      const fromStart = blur(inward[2 * edge], half);
      const fromEnd = blur(inward[2 * edge + 1], half);
      if (first === last && exposure[first] > 0) {
        // Most edges are one piece, and are quicker without the loops.
        others[first] = fromStart * fromEnd;
        outward[2 * edge + 1] = blur(fromStart * own[first], half);
        outward[2 * edge] = blur(fromEnd * own[first], half);
        continue;
      }
      const whole = blur(half, half);
      let odds = fromStart;
      for (let p = first; p <= last; p++) {
        others[p] = odds;
        odds = exposure[p] > 0 ? blur(odds * own[p], p < last ? whole : half) : 1;
      }
      outward[2 * edge + 1] = odds;
      odds = fromEnd;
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
    const { own, others } = this;
    let lowEvents = 0;
    let lowLength = 0;
    for (let p = 0; p < own.length; p++) {
      const ofLowRate = 1 / (1 + own[p] * others[p]);
      lowEvents += count[p] * ofLowRate;
      lowLength += exposure[p] * ofLowRate;
    }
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
    const prior = new Float64Array(own.length);
    fillWithDecay(prior, cost, exposure);
    let gain = 0;
    for (let p = 0; p < own.length; p++) {
      if (exposure[p] === 0) continue;
      const before = others[p] * prior[p];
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

function piecesWithEvents({ count }: PieceCounts): number[] {
  const pieces = [];
  for (let p = 0; p < count.length; p++) if (count[p] > 0) pieces.push(p);
  return pieces;
}

function total(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
