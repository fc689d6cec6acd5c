/**
 * How ln Γ and its derivatives change from x to x + gap. A count is tiny beside the size of a nearly
 * Poisson distribution, where subtracting two values of the function would lose every digit.
 */

/** From here on, Stirling's series is good to about thirteen digits. */
const LARGE = 14;

/** ln Γ(x + gap) − ln Γ(x) */
export function logGammaGap(x: number, gap: number): number {
  if (gap === 1) return Math.log(x);
  let ratio = 1;
  for (; x < LARGE; x++) ratio *= x / (x + gap);
  const end = x + gap;
  const leading = (x - 0.5) * Math.log1p(gap / x) + gap * (Math.log(end) - 1);
  return Math.log(ratio) + leading + logGammaTail(end) - logGammaTail(x);
}

/** ψ(x + gap) − ψ(x) */
export function digammaGap(x: number, gap: number): number {
  if (gap === 1) return 1 / x;
  let sum = 0;
  for (; x < LARGE; x++) sum += gap / (x * (x + gap));
  const end = x + gap;
  return sum + Math.log1p(gap / x) + gap / (2 * x * end) + digammaTail(end) - digammaTail(x);
}

/** ψ′(x + gap) − ψ′(x) */
export function trigammaGap(x: number, gap: number): number {
  if (gap === 1) return -1 / (x * x);
  let sum = 0;
  for (; x < LARGE; x++) sum += 1 / ((x + gap) * (x + gap)) - 1 / (x * x);
  const end = x + gap;
  return sum - gap / (x * end) + trigammaTail(end) - trigammaTail(x);
}

function logGammaTail(x: number): number {
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / x;
}

function digammaTail(x: number): number {
  const s = 1 / (x * x);
  return -s * (1 / 12 - s * (1 / 120 - s * (1 / 252 - s / 240)));
}

function trigammaTail(x: number): number {
  const s = 1 / (x * x);
  return s / 2 + (s / x) * (1 / 6 - s * (1 / 30 - s * (1 / 42 - s / 30)));
}
