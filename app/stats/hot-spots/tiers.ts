import { extent, greatest, sum } from 'd3-array';
import type { Network } from '../../network/network';
import { findPatches, sumByPatch } from '../../network/patches';
import type { Pieces } from '../../network/pieces';
import { HiddenRates, type PieceCounts } from './hidden-rates';
import { MOST_LEVELS, type Levels } from './pattern';
import { smoothRates, type SmoothedRates } from './smoothed-rates';

/** The log-likelihood ratio that a patch must show on its own: about 400 to 1. */
export const PATCH_EVIDENCE = 6;

/** The pieces that share a rate. */
export interface Tier {
  member: Uint8Array;
  /** For each piece, the model's chance that it belongs here. */
  chance: Float64Array;
}

interface Split {
  parts: Tier[];
  score: number;
}

/** Divides a network's pieces into tiers by their rate of events. */
export class Splitter {
  private model?: HiddenRates;

  constructor(
    private readonly network: Network,
    private readonly pieces: Pieces,
    private readonly count: Float64Array,
    /** Of the whole network, where that is known already. */
    private readonly smoothed?: SmoothedRates,
  ) {}

  /**
   * Splits the network in two, then whichever tier gains most. With 'auto', a further level must
   * pay the Bayesian information criterion's price for its rate and its smoothing.
   */
  tiers(levels: Levels, progress?: (fraction: number) => void): Tier[] {
    const all = new Uint8Array(this.pieces.count).fill(1);
    const splits = new Map<Tier, Split | undefined>();
    const price = Math.log(sum(this.count));
    let tiers: Tier[] = [{ member: all, chance: Float64Array.from(all) }];
    const most = levels === 'auto' ? MOST_LEVELS : levels;
    while (tiers.length < most) {
      for (const tier of tiers.filter((untried) => !splits.has(untried))) {
        splits.set(
          tier,
          this.split(tier, (done) => progress?.((splits.size + done) / (2 * most - 3))),
        );
      }
      const chosen = greatest(tiers, (tier) => splits.get(tier)?.score);
      const split = chosen && splits.get(chosen);
      if (!split || (levels === 'auto' && tiers.length > 1 && split.score < price)) break;
      tiers = [...tiers.filter((tier) => tier !== chosen), ...split.parts];
    }
    return levels === 'auto' ? this.mergeAlike(tiers, 2 * price) : tiers;
  }

  /**
   * A level that an early split cut through comes out in two parts. Their boundary was fitted to
   * the same events that now compare them, so they must pay for it too to stay apart.
   */
  private mergeAlike(tiers: Tier[], price: number): Tier[] {
    if (tiers.length <= 2) return tiers;
    const pairs = tiers.flatMap((a, i) =>
      tiers.slice(i + 1).map((b) => {
        const both = {
          member: a.member.map((inside, p) => inside + b.member[p]),
          chance: a.chance.map((chance, p) => chance + b.chance[p]),
        };
        return { a, b, both, loss: splitGain(a.member, this.countsIn(both)) };
      }),
    );
    const { a, b, both, loss } = pairs.reduce((best, pair) =>
      pair.loss < best.loss ? pair : best,
    );
    if (loss >= price) return tiers;
    return this.mergeAlike([...tiers.filter((tier) => tier !== a && tier !== b), both], price);
  }

  private countsIn({ member }: Tier): PieceCounts {
    return {
      count: this.count.map((count, p) => count * member[p]),
      exposure: this.pieces.length.map((length, p) => length * member[p]),
    };
  }

  private split(tier: Tier, progress: (fraction: number) => void): Split | undefined {
    const { member, chance } = tier;
    const counts = this.countsIn(tier);
    if (sum(counts.count) === 0) return undefined;
    const smoothed = this.smooth(tier, counts, progress);
    const high = this.supported(aboveBestCut(smoothed, counts.exposure), counts);
    if (!high.includes(1)) return undefined;
    const upper = { member: high, chance: chance.map((c, p) => c * smoothed.chance[p]) };
    const lower = {
      member: member.map((inside, p) => inside - high[p]),
      chance: chance.map((c, p) => c - upper.chance[p]),
    };
    // The smoothed rates can predict well for reasons that the two parts do not keep.
    return { parts: [lower, upper], score: Math.min(smoothed.score, splitGain(high, counts)) };
  }

  private smooth(
    { member }: Tier,
    counts: PieceCounts,
    progress: (fraction: number) => void,
  ): SmoothedRates {
    if (this.smoothed && !member.includes(0)) return this.smoothed;
    this.model ??= new HiddenRates(this.network, this.pieces);
    return smoothRates(this.model, counts, progress);
  }

  /** Drops the patches that chance would easily give, but never the strongest. */
  private supported(high: Uint8Array, { count, exposure }: PieceCounts): Uint8Array {
    const patches = findPatches(this.network, this.pieces, high);
    const mean = sum(count) / sum(exposure);
    const lengths = sumByPatch(patches, exposure);
    const evidence = sumByPatch(patches, count).map((events, patch) =>
      excessEvidence(events, mean * lengths[patch]),
    );
    const strongest = evidence.reduce((most, next) => Math.max(most, next), Number.MIN_VALUE);
    const needed = Math.min(PATCH_EVIDENCE, strongest * (1 - 1e-9));
    return high.map((_, p) => Number(evidence[patches.patchOf[p]] >= needed));
  }
}

/** The log-likelihood ratio of a count against its expectation, for an excess only. */
export function excessEvidence(count: number, expected: number): number {
  return count > expected ? count * Math.log(count / expected) - (count - expected) : 0;
}

/** The log-likelihood gained by giving the chosen pieces a rate of their own. */
function splitGain(chosen: Uint8Array, { count, exposure }: PieceCounts): number {
  const [events, length] = [count, exposure].map((values) =>
    sum(values, (own, p) => own * chosen[p]),
  );
  const [allEvents, allLength] = [sum(count), sum(exposure)];
  return (
    atOwnRate(events, length) +
    atOwnRate(allEvents - events, allLength - length) -
    atOwnRate(allEvents, allLength)
  );
}

/** A Poisson log-likelihood at its maximum, but for terms that every split shares. */
function atOwnRate(events: number, length: number): number {
  return events > 0 ? events * Math.log(events / length) : 0;
}

/** Candidate cuts between the lowest and the highest smoothed rate. */
const CUTS = 256;

/** The two-rate map that is closest, in Poisson deviance, to the smoothed rates. */
function aboveBestCut({ rate }: SmoothedRates, exposure: Float64Array): Uint8Array {
  const [least = 0, most = 0] = extent(rate, (own, p) => (exposure[p] > 0 ? own : undefined));
  if (most - least <= 1e-9 * most) return new Uint8Array(rate.length);
  const step = Int32Array.from(rate, (own, p) =>
    exposure[p] > 0 ? Math.min(CUTS - 1, (CUTS * (own - least)) / (most - least)) : 0,
  );
  const [events, lengths] = [new Float64Array(CUTS), new Float64Array(CUTS)];
  step.forEach((own, p) => {
    events[own] += rate[p] * exposure[p];
    lengths[own] += exposure[p];
  });
  const logLikelihood = (start: number, end: number): number =>
    atOwnRate(sum(events.subarray(start, end)), sum(lengths.subarray(start, end)));
  const fits = events.map((_, cut) =>
    cut === 0 ? -Infinity : logLikelihood(0, cut) + logLikelihood(cut, CUTS),
  );
  const best = fits.indexOf(Math.max(...fits));
  return Uint8Array.from(step, (own) => Number(own >= best));
}
