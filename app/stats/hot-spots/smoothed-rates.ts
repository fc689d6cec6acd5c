import type { HiddenRates, PieceCounts, Smoothing } from './hidden-rates';

/** The smoothings that predict the data well, averaged. */
export interface SmoothedRates {
  /** For each piece. */
  rate: Float64Array;
  chance: Float64Array;
  /** The best smoothing's gain in log-likelihood over one rate. */
  score: number;
  /** Of all that were averaged, where the best weighs 1. */
  weight: number;
}

type Shape = Omit<Smoothing, 'reach'>;

/** From hot spots that cover whole blocks to ones that keep to one street and skip its side streets. */
const AREAS = { turn: 0, rarity: 0 };
const MIXED = { turn: 0.12, rarity: 1 };
const ROADS = { turn: 0.4, rarity: 3 };
export const SHAPES: Shape[] = [AREAS, MIXED, ROADS];
const REACHES = [2, 3, 4, 6, 8, 11, 16, 22, 32, 64, 128, 512];
const FIRST_REACH = REACHES.indexOf(16);
const SWEEPS = 25;
/** A smoothing this far below the best would get 2% of its weight. */
const HOPELESS = 8;

/** Fixed, so that the test treats the data and the simulations alike. */
const TESTED: Smoothing[] = [
  { ...AREAS, reach: 8 },
  { ...ROADS, reach: 128 },
];
const TEST_SWEEPS = 6;

export function smoothRates(
  model: HiddenRates,
  counts: PieceCounts,
  progress?: (fraction: number) => void,
): SmoothedRates {
  return SHAPES.map((shape, done) => {
    progress?.(done / SHAPES.length);
    return smoothWithShape(model, counts, shape);
  }).reduce(averageRates);
}

/** One shape's share of `smoothRates`, which needs nothing of the others. */
export function smoothWithShape(
  model: HiddenRates,
  counts: PieceCounts,
  shape: Shape,
): SmoothedRates {
  const [rate, chance, ownRate] = [0, 0, 0].map(() => new Float64Array(counts.count.length));
  let all: SmoothedRates = { rate, chance, score: -Infinity, weight: 0 };
  explore((step) => {
    const { high, low, ...fit } = model.fit(counts, { ...shape, reach: REACHES[step] }, SWEEPS);
    for (let p = 0; p < ownRate.length; p++) ownRate[p] = low + fit.chance[p] * (high - low);
    all = averageRates(all, { ...fit, rate: ownRate, weight: 1 });
    return fit.score;
  });
  return all;
}

/**
 * Weighs each smoothing by how well it predicts each piece's events from the other pieces. That
 * score counts the agreement of any two pieces from both sides, so it is halved. The average
 * overwrites the arrays of the first.
 */
export function averageRates(first: SmoothedRates, second: SmoothedRates): SmoothedRates {
  const score = Math.max(first.score, second.score);
  const [kept, added] = [first, second].map(
    (own) => own.weight * Math.exp((own.score - score) / 2),
  );
  const weight = kept + added;
  const { rate, chance } = first;
  for (let p = 0; p < rate.length; p++) {
    rate[p] = (kept * rate[p] + added * second.rate[p]) / weight;
    chance[p] = (kept * chance[p] + added * second.chance[p]) / weight;
  }
  return { rate, chance, score, weight };
}

/** For the test: how well two rates predict the events, for areas and for roads. */
export function smoothedEvidence(model: HiddenRates, counts: PieceCounts): number[] {
  return TESTED.map((smoothing) => model.fit(counts, smoothing, TEST_SWEEPS, false).score);
}

/** Walks down the reaches and then up them, each way until the score has fallen well off its peak. */
function explore(scoreAt: (step: number) => number): void {
  const first = scoreAt(FIRST_REACH);
  let peak = first;
  for (const way of [-1, 1]) {
    let score = first;
    for (let step = FIRST_REACH + way; step in REACHES && score > peak - HOPELESS; step += way) {
      score = scoreAt(step);
      peak = Math.max(peak, score);
    }
  }
}
