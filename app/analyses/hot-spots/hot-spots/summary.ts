import { sum } from 'd3-array';
import { msg, quantity, sentences, type Message, type Text } from '../../../base/text/text';
import { pText, type Verdict } from '../../../plugin/verdict';
import type { Comparison } from '../../../records/chance/chance';
import type { Noun } from '../../../records/subject';
import type { Labels } from '../../../stats/hot-spots/pattern';

interface Findings {
  labels: Labels;
  verdict: Verdict;
  pValue: number;
  comparison: Comparison;
  noun: Noun;
  period?: Message;
  /** Where the streets were labelled. */
  streets?: { hotSpots: number; hotLength: number; networkLength: number };
}

/** Only labelled streets have a length, and so a measured rate. The mixture's parameters are none. */
export function summarise({
  labels,
  verdict,
  pValue,
  comparison,
  noun,
  period,
  streets,
}: Findings): Text {
  const [hot, all] = [sum(labels.hotSpot), labels.hotSpot.length];
  const levels = labels.levelRates.length;
  const facts = {
    hot,
    all: noun.count(all),
    events: noun.many,
    share: quantity(hot / all, 'share'),
    others: comparison.others,
    p: pText(pValue),
  };
  const measured = streets &&
    hot > 0 && {
      count: streets.hotSpots,
      share: quantity(streets.hotLength / streets.networkLength, 'share'),
      high: quantity(hot / streets.hotLength, 'perLength'),
      low: quantity((all - hot) / (streets.networkLength - streets.hotLength), 'perLength'),
      period: period ?? msg('the whole of the records'),
    };
  return sentences(
    finding(verdict, hot, facts),
    measured &&
      msg(
        '{count, plural, one {Their streets form one connected group, with} other {Their streets form # separate groups, with}} {share} of the network’s length. Over {period}, they had {high} against {low} elsewhere.',
        measured,
      ),
    levels > 2 && msg('That is the highest of {levels, number} levels.', { levels }),
  );
}

function finding(verdict: Verdict, hot: number, facts: Parameters<typeof msg>[1]): Text {
  if (verdict === 'chance') {
    return msg('No hot spot was found: the {events} crowd no more than {others} ({p}).', facts);
  }
  if (verdict === 'untested') {
    return hot === 0
      ? 'No place stands out from the rest. This is untested.'
      : msg(
          'Untested, so possibly chance: {hot, number} of {all} ({share}) lie in crowded places.',
          facts,
        );
  }
  return hot === 0
    ? msg('The {events} are less even than {others} ({p}), but no place stands out.', facts)
    : msg(
        '{hot, number} of {all} ({share}) lie in hot spots, more crowded than {others} ({p}).',
        facts,
      );
}
