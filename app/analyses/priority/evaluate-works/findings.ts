import type { Text } from '../../../base/text/text';
import { SIGNIFICANCE } from '../../../stats/envelope';
import { effectOf, type Effect } from '../../../stats/evaluation/designs';
import type { Name } from '../../../network/roads/place-names';
import type { Evaluation, Tally } from './evaluate';
import type { Kind } from './kind';
import type { Obstacle, Planned } from './plan';

export type Verdict = 'unclear' | 'fewer' | 'more' | Obstacle;

/** In the order of their permanent codes. */
export const VERDICTS: Record<Verdict, Text> = {
  unclear: 'No clear change',
  fewer: 'Fewer than expected',
  more: 'More than expected',
  'too-recent': 'Too recent to judge',
  'too-early': 'Too few records before',
  'off-streets': 'Not on the streets in use',
  overlapped: 'Counted with other works',
  uncompared: 'Too little to compare with',
};

/** A tally with its ratios and their 95% intervals. */
export interface Judged extends Tally {
  effect: Effect;
  naiveEffect: Effect;
  trendedEffect: Effect;
}

export interface Finding {
  work: Planned;
  name: Name;
  verdict: Verdict;
  judged?: Judged;
}

export interface Findings {
  /** In the layer's order. */
  works: Finding[];
  pooled?: Judged;
  kind: Kind;
}

/** One work's verdict allows for the number of works, by Bonferroni's correction. */
export function judge(
  works: Planned[],
  names: Name[],
  { tallies, pooled }: Evaluation,
  kind: Kind,
): Findings {
  return {
    kind,
    pooled: tallies.size > 0 ? withEffects(pooled) : undefined,
    works: works.map((work, i): Finding => {
      const tally = tallies.get(work);
      if (!tally) return { work, name: names[i], verdict: work.obstacle ?? 'uncompared' };
      const strict = effectOf(tally.after, tally.expected, SIGNIFICANCE / tallies.size);
      const verdict = strict.upper < 1 ? 'fewer' : strict.lower > 1 ? 'more' : 'unclear';
      return { work, name: names[i], verdict, judged: withEffects(tally) };
    }),
  };
}

function withEffects(tally: Tally): Judged {
  const [effect, naiveEffect, trendedEffect] = [tally.expected, tally.naive, tally.trended].map(
    (expected) => effectOf(tally.after, expected, SIGNIFICANCE),
  );
  return { ...tally, effect, naiveEffect, trendedEffect };
}

/** The fall that a plain comparison shows, as events, and its three parts. A rise is negative. */
export function partsOfFall({
  naive,
  trended,
  expected,
  after,
}: Tally): Record<'apparent' | 'trend' | 'regression' | 'avoided', number> {
  return {
    apparent: naive.mean - after,
    trend: naive.mean - trended.mean,
    regression: trended.mean - expected.mean,
    avoided: expected.mean - after,
  };
}
