import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import { pText, verdictOf } from '../../../plugin/verdict';
import { blindSpot, type Comparison } from '../../../records/chance/chance';
import { nounFor } from '../../../records/subject';
import { nameAxes, type PreferredAxis } from '../../shared/preferred-axes';
import type { MatchedTest } from './matched';
import type { DirectionsContext } from './parameters';
import { preferredIn, type Risk } from './risk';

export interface Judgement {
  summary: Text;
  /** The one that the first sentence rests on. */
  pValue: number;
  axes: PreferredAxis[];
  /** Set where the second test takes back what the first found. */
  overruled: boolean;
}

/** A direction that must pass both tests has the larger of their p-values. */
export function judge(
  { inputs, parameters }: DirectionsContext,
  comparison: Comparison,
  risk: Risk,
  matched: MatchedTest | undefined,
): Judgement {
  const { simulations } = parameters;
  const second = parameters.verdict === 'both' ? matched : undefined;
  const pValue = Math.max(risk.pValue, second?.pValue ?? 0);
  const verdict = verdictOf(pValue, simulations);
  const overruled = verdict === 'chance' && verdictOf(risk.pValue, simulations) === 'significant';
  const holds = ({ axis }: PreferredAxis): boolean => {
    const degree = Math.round(axis) % 180;
    return !second || second.observed[degree] > second.expected[degree];
  };
  const axes = verdict === 'significant' ? preferredIn(risk).filter(holds) : [];
  const facts = { events: nounFor(parameters).many, others: comparison.others, p: pText(pValue) };
  const judgement = (summary: Text): Judgement => ({ summary, pValue, axes, overruled });
  if (verdict === 'untested') {
    return judgement(
      'The rose shows in which directions neighbouring events lie. Run at least 19 simulations to tell a preference from the layout of the streets.',
    );
  }
  if (verdict === 'chance') {
    const finding = overruled
      ? msg(
          'No preferred direction was found: neighbouring {events} line up as the streets that they lie on, and their closeness, would have them ({p}).',
          facts,
        )
      : msg(
          'No preferred direction was found: neighbouring {events} line up much like {others} ({p}).',
          facts,
        );
    return judgement(sentences(finding, blindSpot(comparison)));
  }
  const finding =
    axes.length === 0
      ? msg(
          'No one direction stands out as preferred, though neighbouring {events} line up differently from {others} ({p}).',
          facts,
        )
      : msg(
          'Neighbouring {events} line up {axes}, up to {ratio} times as often as {others} ({p}).',
          {
            ...facts,
            axes: nameAxes(axes, inputs.plane.north),
            ratio: quantity(Number(axes[0].ratio.toPrecision(2)), 'none'),
          },
        );
  return judgement(sentences(finding, caution(matched, simulations)));
}

/** What else could have caused a significant result. */
function caution(matched: MatchedTest | undefined, simulations: number): Text {
  if (!matched) return 'But the way in which their locations were recorded could account for this.';
  const p = pText(matched.pValue);
  return verdictOf(matched.pValue, simulations) === 'significant'
    ? msg(
        'That holds after allowing for which streets they lie on, and how close together ({p}).',
        { p },
      )
    : msg('But which streets they lie on, and how close together, could account for this ({p}).', {
        p,
      });
}
