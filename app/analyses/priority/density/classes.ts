import { sum } from 'd3-array';

/** The shares of the events that lie below each cut. */
const SHARES = [0.1, 0.3, 0.55, 0.8];

/**
 * Where a map's colours part. Cuts by the count of pieces would spend most colours on a short
 * kernel's faint tails; these give each colour a like part of the events.
 */
export function densityBreaks(density: Float64Array, length: Float64Array): number[] {
  const rising = Uint32Array.from(density.keys()).sort((a, b) => density[a] - density[b]);
  const total = sum(density, (each, piece) => each * length[piece]);
  const breaks: number[] = [];
  let below = 0;
  for (const piece of rising) {
    below += density[piece] * length[piece];
    while (below > SHARES[breaks.length] * total) breaks.push(density[piece]);
  }
  return breaks;
}
