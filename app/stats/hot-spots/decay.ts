/** A decay stays level beyond this. */
export const LONGEST_DECAY = 50;

const STEPS = 128;
const AT_STEP = Float64Array.from({ length: LONGEST_DECAY * STEPS + 1 }, (_, step) =>
  Math.exp(-step / STEPS),
);

/**
 * Fills `out` with exp(−rate × length) for each length, neither being negative. A table, with Taylor's
 * series between its steps, is good to 15 digits and several times as fast as `Math.exp`.
 */
export function fillWithDecay(out: Float64Array, rate: number, lengths: Float64Array): void {
  // Bundling makes variables of a module's constants, which the loop would check on every turn.
  const atStep = AT_STEP;
  const last = atStep.length - 1;
  const width = 1 / STEPS;
  const stepsPerLength = rate * STEPS;
  for (let i = 0; i < out.length; i++) {
    const steps = stepsPerLength * lengths[i];
    const step = steps < last ? steps | 0 : last;
    const r = steps < last ? (step - steps) * width : 0;
    out[i] =
      atStep[step] * (1 + r + r * r * (1 / 2 + r * (1 / 6) + r * r * (1 / 24 + r * (1 / 120))));
  }
}
