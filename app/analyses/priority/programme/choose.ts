import { range, sort, sum, tickStep } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import { bestPlan, ROUNDING, type BestPlan } from '../../../stats/programme/best-plan';
import type { Shortlist } from './options';
import type { Project } from './savings';

/** The best programme for one budget. */
export interface Choice extends Pick<BestPlan, 'cost' | 'gain' | 'bound'> {
  budget: number;
  projects: Project[];
}

export interface Chosen {
  choice: Choice;
  /** By rising budget. It has `choice` in it, unless that budget is more than can be spent. */
  curve: Choice[];
  /** What there is to spend on, with no limit. */
  mostCost: number;
}

const CURVE_POINTS = 16;
/** The curve is a guide, so its searches stop sooner than the programme's own. */
const CURVE_STEPS = 3e5;
/** The curve runs to so many times the budget. */
const BEYOND = 3;

export function chooseProgramme(
  { candidates, choices }: Shortlist,
  budget: number | undefined,
  progress: (fraction: number) => void,
): Chosen {
  const picked = sum(choices.sites, ([first]) => first.cost);
  if (budget !== undefined && picked > budget * (1 + ROUNDING)) {
    throw new UserError(
      'picks-over-budget',
      msg(
        'Your own picks cost {cost, number}, which is more than the budget of {budget, number}. Raise the budget (--budget), or drop a pick.',
        {
          cost: Math.ceil(picked),
          budget,
        },
      ),
    );
  }
  const bestFor = (limit: number, steps?: number): Choice => {
    const { taken, cost, gain, bound } = bestPlan(choices, limit, steps);
    const projects = taken
      .map((option, site) => candidates[site].options[option])
      .filter(({ measures }) => measures.length > 0);
    return { budget: limit, cost, gain, bound, projects };
  };
  const unlimited = bestFor(Infinity);
  const everything = { ...unlimited, budget: unlimited.cost };
  const choice = budget === undefined || budget >= everything.cost ? everything : bestFor(budget);

  const end = Math.min(everything.cost, budget ? BEYOND * budget : Infinity);
  const step = tickStep(picked, end, CURVE_POINTS);
  const between =
    end > picked
      ? range(Math.floor(picked / step) + 1, Math.ceil(end / step)).map((i) => i * step)
      : [];
  const budgets = sort(new Set([picked, ...between, choice.budget, Math.max(picked, end)]));
  const curve: Choice[] = [];
  for (const [i, limit] of budgets.entries()) {
    progress(i / budgets.length);
    const found =
      [choice, everything].find((known) => known.budget === limit) ?? bestFor(limit, CURVE_STEPS);
    // A search that was cut short may lose to the programme of a smaller budget.
    const before = curve.at(-1);
    curve.push(
      before && before.gain > found.gain ? { ...before, budget: limit, bound: found.bound } : found,
    );
  }
  return { choice: curve[budgets.indexOf(choice.budget)], curve, mostCost: everything.cost };
}
