import { greatest, range, sum } from 'd3-array';
import { UserError } from '../../base/errors';
import { msg } from '../../base/text/text';
import { countByPart } from '../../network/positions';
import {
  densestComponent,
  fitBinnedMixture,
  fitGammaMixture,
  posterior,
  type GammaMixture,
} from './gamma-mixture';
import { fitLevellingOff, type LevellingOff } from './levelling-off';
import { MOST_LEVELS, type Labels, type Levels, type Pattern } from './pattern';
import { Volumes } from './volumes';

export interface NeighbourOptions {
  k: number | 'auto';
  kMax: number;
  levels?: Levels;
}

/** A mixture, and the volumes that it was fitted to: those of the events, with stacks spread out. */
export interface RankFit {
  k: number;
  mixture: GammaMixture;
  spreadVolume: Float64Array;
}

export interface NeighbourLabels extends Labels, RankFit {
  /** For each event, to its k-th neighbour; NaN where it has none. */
  volume: Float64Array;
  /** For k = 1, 2, … */
  entropy: number[];
  levelling: LevellingOff;
}

export interface NeighbourFits extends NeighbourLabels {
  /** The fit of two rates behind any point of the entropy curve. */
  fitAt(k: number): RankFit;
}

export const DEFAULT_K_MAX = 35;

/** The ranks that the test looks at where k is automatic, so that it does not hang on the choice. */
const TESTED_RANKS = [5, 10, 20];

/** Events at this many times their network's mean rate have left at least half of it empty. */
const CONFINED = 2;

/** The method of Díaz-Sepúlveda et al.: a two-rate mixture of the volumes to the k-th neighbour. */
export function labelByNeighbours(
  pattern: Pattern,
  options: NeighbourOptions = { k: 'auto', kMax: DEFAULT_K_MAX },
  progress?: (fraction: number) => void,
): NeighbourFits {
  const ranks = range(1, highestRank(pattern, options) + 1);
  const volumes = new Volumes(pattern, ranks);
  const fits = ranks.map((k) => {
    progress?.(k / ranks.length);
    const values = known(volumes.spread(k));
    const mixture = fitGammaMixture(values, k);
    return { mixture, entropy: entropyOf(mixture, values) };
  });
  const entropy = fits.map((fit) => fit.entropy);
  const levelling = fitLevellingOff(ranks, entropy);
  const k = options.k === 'auto' ? Math.round(levelling.breakAt) : options.k;
  const spreadVolume = volumes.spread(k);
  const mixture = withLevels(fits[k - 1].mixture, known(spreadVolume), options.levels ?? 2);
  const isConfined = Math.min(...mixture.rates) >= CONFINED * networkRate(pattern, k);
  return {
    ...(isConfined ? allHot(spreadVolume, k) : classify(mixture, spreadVolume)),
    k,
    mixture,
    volume: volumes.measured(k),
    spreadVolume,
    entropy,
    levelling,
    fitAt: (at) => ({ k: at, mixture: fits[at - 1].mixture, spreadVolume: volumes.spread(at) }),
  };
}

/** Labels go by the higher density, without the shares, as in the paper. */
export function classify(mixture: GammaMixture, volumes: Float64Array): Labels {
  const { rates, shares } = mixture;
  const top = rates.length - 1;
  const level = volumes.map((volume) =>
    Number.isNaN(volume) ? NaN : top - densestComponent(mixture, volume),
  );
  const lower = range(1, rates.length);
  return {
    featureRate: rates[0],
    clutterRate: sum(lower, (c) => shares[c]) / sum(lower, (c) => shares[c] / rates[c]),
    featureShare: shares[0],
    probability: volumes.map((volume) => posterior(mixture, volume)),
    hotSpot: level.map((own) => (Number.isNaN(own) ? NaN : Number(own === top))),
    level,
    levelRates: rates.toReversed(),
  };
}

/** Where even the lowest fitted rate is high, the clutter is the empty streets, which no volume sees. */
function allHot(volumes: Float64Array, k: number): Labels {
  const ones = (): Float64Array => volumes.map((volume) => (Number.isNaN(volume) ? NaN : 1));
  const featureRate = rateOf(known(volumes), k);
  return {
    featureRate,
    clutterRate: 0,
    featureShare: 1,
    probability: ones(),
    hotSpot: ones(),
    level: ones(),
    levelRates: [0, featureRate],
  };
}

/** For the test: how much better two rates fit than one, on the scale of a normal deviate. */
export function neighbourEvidence(pattern: Pattern, options: NeighbourOptions): number[] {
  const highest = highestRank(pattern, options);
  const ranks =
    options.k === 'auto'
      ? [...new Set(TESTED_RANKS.map((k) => Math.min(k, highest)))]
      : [options.k];
  const volumes = new Volumes(pattern, ranks);
  return ranks.map((k) => {
    const values = known(volumes.spread(k));
    // One high rate with no clutter fits one Gamma well, but not the Gamma that the network implies.
    const excess = rateOf(values, k) / networkRate(pattern, k);
    const confined =
      excess < CONFINED ? 0 : values.length * k * (Math.log(excess) + 1 / excess - 1);
    return Math.sqrt(2 * (fitBinnedMixture(values, k).gain + confined));
  });
}

export function known(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** The most events in any one connected part. */
export function fullestPart({ network, positions }: Pattern): number {
  return countByPart(network, positions).reduce((most, count) => Math.max(most, count), 0);
}

function rateOf(volumes: Float64Array, k: number): number {
  return (k * volumes.length) / sum(volumes);
}

/** Events per unit of length, over the parts in which an event has a k-th neighbour. */
function networkRate({ network, positions }: Pattern, k: number): number {
  const counts = countByPart(network, positions);
  const over = (values: Iterable<number>): number =>
    sum(values, (value, part) => (counts[part] > k ? value : 0));
  return over(counts) / over(network.partLength);
}

/** Past half the events every disc covers most of the network, and says little of its centre. */
function highestRank(pattern: Pattern, { k, kMax }: NeighbourOptions): number {
  const most = fullestPart(pattern);
  const needed = k === 'auto' ? 1 : k;
  if (most <= needed) {
    throw new UserError(
      'too-few-neighbours',
      msg(
        'No event has {needed, plural, one {a neighbour} other {# neighbours}}: the fullest connected part of the network holds {most, plural, one {# event} other {# events}}. Choose a smaller k, or check that the streets join.',
        { needed, most },
      ),
    );
  }
  return Math.max(needed, Math.min(kMax, Math.floor(most / 2)));
}

/**
 * With 'auto', the number of rates with the best Bayesian information criterion. Each gap between
 * events lies in about k volumes, so n volumes are taken as n / k independent ones.
 */
function withLevels(twoRates: GammaMixture, volumes: Float64Array, levels: Levels): GammaMixture {
  const k = twoRates.shape;
  const fit = (count: number): GammaMixture =>
    count === 2 ? twoRates : fitGammaMixture(volumes, k, count);
  if (levels !== 'auto') return fit(levels);
  const price = Math.log(volumes.length / k);
  const candidates = range(2, MOST_LEVELS + 1).map(fit);
  return greatest(candidates, ({ gain, rates }) => gain / k - price * rates.length) ?? twoRates;
}

/** Equation 6 of the paper, in bits. */
function entropyOf(mixture: GammaMixture, volumes: Float64Array): number {
  let entropy = 0;
  for (let i = 0; i < volumes.length; i++) {
    const chance = posterior(mixture, volumes[i]);
    if (chance > 0) entropy -= chance * Math.log2(chance);
  }
  return entropy;
}
