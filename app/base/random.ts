/** Uniform on [0, 1). */
export type Random = () => number;

/** The stream named by some 32-bit integers, such as a seed and a simulation's number (sfc32). */
export function randomStream(...name: number[]): Random {
  let [a, b, c, counter] = [0x6a09e667, 0x3c6ef372, 0x510e527f, 1];
  const next = (): number => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (const part of name) {
    b ^= part;
    for (let round = 0; round < 15; round++) next();
  }
  return next;
}

export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Counts unit exponential gaps, so it is exact and takes time in proportion to the mean. */
export function poisson(random: Random, mean: number): number {
  let count = -1;
  for (let time = 0; time <= mean; time -= Math.log(1 - random())) count++;
  return count;
}

/** With a scale of 1, so that its mean and variance are both `shape` (Marsaglia and Tsang 2000). */
export function gamma(random: Random, shape: number): number {
  if (shape < 1) return gamma(random, shape + 1) * (1 - random()) ** (1 / shape);
  const mode = shape - 1 / 3;
  for (;;) {
    const z = normal(random);
    const root = 1 + z / Math.sqrt(9 * mode);
    const cube = root * root * root;
    if (cube <= 0) continue;
    const [lot, square] = [1 - random(), z * z];
    // The first bound lies within the second, and spares the logarithms nine times in ten.
    if (lot < 1 - 0.0331 * square * square) return mode * cube;
    if (Math.log(lot) < square / 2 + mode * (1 - cube + Math.log(cube))) return mode * cube;
  }
}

export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  items: Items,
  random: Random,
): Items {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

/** Draws indices in proportion to their weights. */
export class WeightedChoice {
  /** The sum of the weights before each index, and last the total. */
  private readonly before: Float64Array;
  /** For each equal share of the total, an index at or before those drawn in it (Chen and Asau). */
  private readonly guide: Int32Array;
  private readonly sharesPerWeight: number;

  constructor(weights: ArrayLike<number>) {
    const before = (this.before = new Float64Array(weights.length + 1));
    for (let i = 0; i < weights.length; i++) before[i + 1] = before[i] + weights[i];
    const total = before[weights.length];
    this.sharesPerWeight = total > 0 ? weights.length / total : 0;
    this.guide = new Int32Array(weights.length + 1);
    for (let share = 1, index = 0; share <= weights.length; share++) {
      while (index + 1 < weights.length && before[index + 1] * this.sharesPerWeight < share)
        index++;
      this.guide[share] = index;
    }
  }

  /** An index from `start` up to, but not including, `end`. */
  draw(random: Random, start = 0, end = this.before.length - 1): number {
    const { before } = this;
    const target = before[start] + random() * (before[end] - before[start]);
    let index = Math.max(start, this.guide[(target * this.sharesPerWeight) | 0]);
    while (index + 1 < end && before[index + 1] <= target) index++;
    return index;
  }
}
