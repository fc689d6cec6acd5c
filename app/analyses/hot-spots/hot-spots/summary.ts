import { sum } from 'd3-array';
import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import { pText, type Verdict } from '../../../plugin/verdict';
import type { Labels } from '../../../stats/hot-spots/pattern';

interface Findings {
  labels: Labels;
  verdict: Verdict;
  pValue: number;
  exposure?: string;
  /** Where the streets were labelled. */
  streets?: { hotSpots: number; hotLength: number; networkLength: number };
}

export function summarise({ labels, verdict, pValue, exposure, streets }: Findings): Text {
  const hot = sum(labels.hotSpot);
  const levels = labels.levelRates.length;
  const facts = {
    hot,
    events: labels.hotSpot.length,
    share: quantity(hot / labels.hotSpot.length, 'share'),
    high: quantity(labels.featureRate, 'perLength'),
    low: quantity(labels.clutterRate, 'perLength'),
    p: pText(pValue),
  };
  return sentences(
    finding(verdict, hot, facts),
    streets &&
      hot > 0 &&
      msg(
        '{count, plural, one {Their streets form one connected group, with} other {Their streets form # separate groups, with}} {share} of the network’s length.',
        {
          count: streets.hotSpots,
          share: quantity(streets.hotLength / streets.networkLength, 'share'),
        },
      ),
    levels > 2 && msg('That is the highest of {levels, number} levels.', { levels }),
    exposure !== undefined &&
      (hot > 0
        ? msg('This allows for “{exposure}”: rates are for a street with its average value.', {
            exposure,
          })
        : msg('This allows for “{exposure}”.', { exposure })),
  );
}

function finding(verdict: Verdict, hot: number, facts: Parameters<typeof msg>[1]): Text {
  if (verdict === 'chance') {
    return msg(
      'There are no hot spots: the events crowd no more than random ones do ({p}).',
      facts,
    );
  }
  if (verdict === 'untested') {
    return hot === 0
      ? 'No place stands out from the rest. This is untested.'
      : msg(
          'Untested, so possibly chance: {hot, number} of {events, number} events ({share}) lie in crowded places, at a rate of {high} against {low} elsewhere.',
          facts,
        );
  }
  return hot === 0
    ? msg('The events are less even than random ones ({p}), but no place stands out.', facts)
    : msg(
        '{hot, number} of {events, number} events ({share}) lie in hot spots, where the rate is {high} against {low} elsewhere ({p}).',
        facts,
      );
}
