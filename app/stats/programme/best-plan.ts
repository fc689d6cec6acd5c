import { max } from 'd3-array';
import { planOf, surplus, type Choices, type Plan } from './choices';
import { nearBestPlan, SearchTooLong } from './near-best';

export interface BestPlan extends Plan {
  /** No plan within the budget gains more than this. It is the plan's own gain unless the search was cut short. */
  bound: number;
  /** What one more unit of budget would gain. */
  price: number;
}

/** Sums of money that differ by less than this share are equal. */
export const ROUNDING = 1e-12;
/** The first search admits this share of the gap, and each later one four times as much. */
const FIRST_SLACK = 4 ** -4;
const STEPS = 5e6;

/**
 * The plan that gains most within a budget, which must cover the first option of every site. It is a
 * multiple-choice knapsack with overlaps.
 *
 * Charging for cost at a price takes the budget out of the problem, and bounds the gain. A plan whose
 * surplus is some way short of the best one falls as far short of that bound, so only the few that are
 * nearly best need to be compared. `steps` limits each search, and unlike a clock gives the same
 * answer on every machine.
 */
export function bestPlan(choices: Choices, budget: number, steps = STEPS): BestPlan {
  const limit = budget * (1 + ROUNDING);
  for (let heeded = choices; ; heeded = withoutLeastOverlaps(heeded)) {
    try {
      const { taken, bound, price } = search(heeded, limit, steps);
      return { ...planOf(choices, taken), bound, price };
    } catch (error) {
      if (!(error instanceof SearchTooLong)) throw error;
    }
  }
}

function search(choices: Choices, budget: number, steps: number): BestPlan {
  const { price, plan } = findPrice(
    choices,
    budget,
    choices.overlaps.length > 0 ? steps : Infinity,
  );
  let best = plan;
  if (price === 0) return { ...best, bound: best.gain, price };
  const bound = surplus(plan, price) + price * budget;
  for (let slack = FIRST_SLACK * (bound - best.gain); ; slack *= 4) {
    slack = Math.min(slack, bound - best.gain);
    try {
      const found = nearBestPlan(choices, { price, slack, budget, steps });
      if (found && found.gain > best.gain) best = found;
    } catch (error) {
      if (error instanceof SearchTooLong) return { ...best, bound, price };
      throw error;
    }
    if (bound - best.gain <= slack) return { ...best, bound: best.gain, price };
  }
}

/** The price at which the plan with most surplus comes within the budget, and that plan. */
function findPrice(choices: Choices, budget: number, steps: number): { price: number; plan: Plan } {
  let under = planOf(
    choices,
    choices.sites.map(() => 0),
  );
  const bestAt = (price: number): Plan =>
    nearBestPlan(choices, { price, slack: 0, budget: Infinity, steps }) ?? under;
  let over = bestAt(0);
  if (over.cost <= budget) return { price: 0, plan: over };
  const rounding = ROUNDING * Math.abs(over.gain);
  for (;;) {
    const price = Math.max(0, (over.gain - under.gain) / (over.cost - under.cost));
    const between = bestAt(price);
    const known = Math.max(surplus(under, price), surplus(over, price));
    if (surplus(between, price) <= known + rounding) return { price, plan: under };
    if (between.cost <= budget) under = between;
    else over = between;
  }
}

/** To overlook an overlap can only raise a gain, so the bound still holds. */
function withoutLeastOverlaps({ sites, overlaps }: Choices): Choices {
  const greatestFirst = overlaps
    .map((overlap) => ({ overlap, size: max(overlap.loss.flat()) ?? 0 }))
    .sort((a, b) => b.size - a.size);
  const kept = greatestFirst.slice(0, Math.floor(0.75 * overlaps.length));
  return { sites, overlaps: kept.map(({ overlap }) => overlap) };
}
