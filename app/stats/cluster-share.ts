/** Of the number of neighbours that each event has within one distance. */
export interface Moments {
  mean: number;
  variance: number;
}

/** A lower share would rest on a cluster or two, and is as likely to be noise. */
const LEAST_SHARE = 0.15;

export function momentsOf(counts: ArrayLike<number>): Moments {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < counts.length; i++) {
    sum += counts[i];
    squares += counts[i] ** 2;
  }
  const mean = sum / counts.length;
  return { mean, variance: squares / counts.length - mean ** 2 };
}

/**
 * The share p of events that lie in clusters. K cannot tell many small clusters from a few large ones
 * among scattered events, yet chance lines up more pairs in the second. The neighbours can: with s
 * extra ones on average, an event has s/p or none, which adds s + s²(1/p − 1) to their variance. The
 * b that it has by chance come in clusters too, of which it sees about half, and that adds bs/2.
 */
export function clusteredShare(observed: Moments, byChance: Moments): number {
  const extra = observed.mean - byChance.mean;
  const unexplained = observed.variance - byChance.variance - extra * (1 + byChance.mean / 2);
  if (extra <= 0 || unexplained <= 0) return 1;
  return Math.max(LEAST_SHARE, 1 / (1 + unexplained / extra ** 2));
}
