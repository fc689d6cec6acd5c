import type { Text } from '../base/text/text';

export type Verdict = 'matched' | 'ambiguous' | 'unmatched';

export const VERDICTS: Record<Verdict, Text> = {
  matched: 'Matched',
  ambiguous: 'Ambiguous',
  unmatched: 'Unmatched',
};

const outcome = (verdict: Verdict, reason: Text): { verdict: Verdict; reason: Text } => ({
  verdict,
  reason,
});

/**
 * What may become of a row of a joined file. The names are permanent. A line that fares differently
 * along its length is given the first that applies.
 */
export const OUTCOMES = {
  used: outcome('matched', 'used'),
  'values-differ': outcome('ambiguous', 'differs from another row for the same place'),
  'one-direction': outcome('ambiguous', 'counts only one direction'),
  superseded: outcome('matched', 'gave way to a later year or a two-way total'),
  outranked: outcome('matched', 'covers too little of any line to give it its value'),
  'several-keys': outcome('ambiguous', 'fits several keys of the layer'),
  'several-streets': outcome('ambiguous', 'about as near to two streets'),
  'other-name': outcome('unmatched', 'no street nearby has its name'),
  'other-direction': outcome('unmatched', 'no street nearby runs its way'),
  'too-far': outcome('unmatched', 'too far from every street'),
  'key-not-found': outcome('unmatched', 'its key is not in the layer'),
  'no-key': outcome('unmatched', 'has no key'),
  'no-location': outcome('unmatched', 'has no location'),
  'no-value': outcome('unmatched', 'has no value to give'),
};

export type Outcome = keyof typeof OUTCOMES;

export const OUTCOME_ORDER = Object.keys(OUTCOMES) as Outcome[];

export function firstOutcome(a: Outcome | undefined, b: Outcome): Outcome {
  return a && OUTCOME_ORDER.indexOf(a) < OUTCOME_ORDER.indexOf(b) ? a : b;
}
