/** Groups of like streets: a Poisson rate for each class, times a power of each measure. */
export interface RateDesign {
  classOf: Int32Array;
  length: Float64Array;
  /** Each measure's logarithm in each group, and the bounds of its power. */
  measures: { log: Float64Array; least: number; most: number }[];
}

/** A class with no events still gets the rate of half an event, shrunk towards the mean. */
const PRIOR_EVENTS = 0.5;
const NEWTON_STEPS = 8;

/** By maximum likelihood, from `start`. Counts may be fractions. Rates are per unit of length. */
export function fitClassRates(
  { classOf, length, measures }: RateDesign,
  count: Float64Array,
  start = measures.map(({ least, most }) => (least + most) / 2),
): { rates: Float64Array; powers: number[] } {
  const powers = [...start];
  const classes = classOf.reduce((most, own) => Math.max(most, own), 0) + 1;
  const byClass = (valueOf: (group: number) => number): Float64Array => {
    const sums = new Float64Array(classes);
    classOf.forEach((own, group) => (sums[own] += valueOf(group)));
    return sums;
  };
  const events = byClass((group) => count[group]);
  const factors = (): Float64Array =>
    length.map((_, g) =>
      Math.exp(measures.reduce((sum, { log }, m) => sum + powers[m] * log[g], 0)),
    );

  for (let step = 0; step < NEWTON_STEPS; step++) {
    measures.forEach(({ log, least, most }, m) => {
      if (least === most) return;
      const factor = factors();
      const [total, first, second] = [0, 1, 2].map((k) =>
        byClass((g) => length[g] * factor[g] * log[g] ** k),
      );
      let slope = count.reduce((sum, own, g) => sum + own * log[g], 0);
      let curvature = 0;
      events.forEach((own, c) => {
        if (total[c] === 0) return;
        slope -= (own * first[c]) / total[c];
        curvature += own * (second[c] / total[c] - (first[c] / total[c]) ** 2);
      });
      const move = curvature > 1e-9 ? Math.max(-0.5, Math.min(0.5, slope / curvature)) : 0;
      powers[m] = Math.max(least, Math.min(most, powers[m] + move));
    });
  }
  const factor = factors();
  const exposed = byClass((group) => length[group] * factor[group]);
  const mean =
    Math.max(
      PRIOR_EVENTS,
      events.reduce((a, b) => a + b),
    ) / exposed.reduce((a, b) => a + b);
  const rates = factor.map(
    (own, g) =>
      (own * (events[classOf[g]] + PRIOR_EVENTS)) / (exposed[classOf[g]] + PRIOR_EVENTS / mean),
  );
  return { rates, powers };
}
