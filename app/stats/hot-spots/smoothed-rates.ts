import type { HiddenRates, PieceCounts, Smoothing } from './hidden-rates';

/** The smoothings that predict the data well, averaged. */
export interface SmoothedRates {
  /** For each piece. */
  rate: Float64Array;
  chance: Float64Array;
  /** The best smoothing, and its gain in log-likelihood over one rate. */
  smoothing: Smoothing;
  score: number;
}

/** From hot spots that cover whole blocks to ones that keep to one street and skip its side streets. */
const AREAS = { turn: 0, rarity: 0 };
const MIXED = { turn: 0.12, rarity: 1 };
const ROADS = { turn: 0.4, rarity: 3 };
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

/**
 * Weighs each smoothing by how well it predicts each piece's events from the other pieces. That
 * score counts the agreement of any two pieces from both sides, so it is halved.
 */
export function smoothRates(
  model: HiddenRates,
  counts: PieceCounts,
  progress?: (fraction: number) => void,
): SmoothedRates {
  const [rate, chance] = [0, 0].map(() => new Float64Array(counts.count.length));
  let best = { smoothing: { ...AREAS, reach: REACHES[FIRST_REACH] }, score: -Infinity };
  let weights = 0;
  const include = (smoothing: Smoothing): number => {
    const { high, low, score, chance: own } = model.fit(counts, smoothing, SWEEPS);
    // Weights are relative to the best score so far, so a new best shrinks what is already summed.
    const kept = Math.exp(Math.min(0, (best.score - score) / 2));
    const weight = Math.exp(Math.min(0, (score - best.score) / 2));
    for (let p = 0; p < own.length; p++) {
      rate[p] = kept * rate[p] + weight * (low + own[p] * (high - low));
      chance[p] = kept * chance[p] + weight * own[p];
    }
    weights = kept * weights + weight;
    if (score > best.score) best = { smoothing, score };
    return score;
  };
  [AREAS, MIXED, ROADS].forEach((shape, done, shapes) => {
    progress?.(done / shapes.length);
    explore((step) => include({ ...shape, reach: REACHES[step] }));
  });
  return {
    ...best,
    rate: rate.map((sum) => sum / weights),
    chance: chance.map((sum) => sum / weights),
  };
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
