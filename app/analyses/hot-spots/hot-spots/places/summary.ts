import { sum } from 'd3-array';
import { msg, quantity, sentences, type Message, type Text } from '../../../../base/text/text';
import { pText, type Verdict } from '../../../../plugin/verdict';
import { blindSpot } from '../../../../records/chance/chance';
import type { Noun } from '../../../../records/subject';
import type { YearsCovered } from '../../../../records/timeline';
import type { HotPlaces } from '../../../shared/hot-places';

interface Findings {
  found: HotPlaces;
  verdict: Verdict;
  noun: Noun;
  covered: YearsCovered;
  /** For each spot. */
  names: (string | Message)[];
  held: Float64Array;
  length: Float64Array;
  expected: Float64Array;
  /** Whether it rests on a suspect pile. */
  piled: boolean[];
  /** Whether it rests on one address. */
  doubtful: boolean[];
}

export function summarisePlaces({ found, verdict, noun, covered, ...spots }: Findings): Text {
  const { comparison, siteOf, pValue } = found;
  const { names, held, length, expected, piled, doubtful } = spots;
  const share = (part: number): ReturnType<typeof quantity> =>
    quantity(Number(part.toPrecision(2)), 'share');
  const facts = {
    count: names.length,
    events: noun.many,
    others: comparison.others,
    p: pText(pValue),
  };
  if (names.length === 0) {
    return verdict === 'untested'
      ? 'No place stands out from the rest. This is untested.'
      : sentences(
          msg('No hot spot was found, in a test against {others} ({p}).', facts),
          blindSpot(comparison),
        );
  }
  const sound = names.findIndex((_, rank) => !piled[rank] && !doubtful[rank]);
  const lead = sound < 0 ? piled.indexOf(false) : sound;
  if (lead < 0) {
    return msg(
      'No sound hot spot was found: {names} {count, plural, one {stands} other {stand}} out only through {events} piled on a suspect point.',
      { ...facts, names },
    );
  }
  const first = {
    name: names[lead],
    held: noun.count(held[lead]),
    length: quantity(Number(length[lead].toPrecision(2)), 'length'),
    usual:
      expected[lead] < 1
        ? msg('under 1')
        : msg('about {count, number}', {
            count: Math.round(Number(expected[lead].toPrecision(2))),
          }),
  };
  return sentences(
    verdict === 'untested'
      ? msg(
          'Untested, so possibly chance: {count, plural, one {# place stands out from its} other {# places stand out from their}} surroundings.',
          facts,
        )
      : msg(
          '{count, plural, one {# hot spot stands out from its} other {# hot spots stand out from their}} surroundings, in a test against {others} ({p}).',
          facts,
        ),
    names.length === 1
      ? msg('It is {name}.', first)
      : lead === 0
        ? msg('The clearest is {name}.', first)
        : msg('The clearest that does not rest on a single point is {name}.', first),
    covered.period
      ? msg('Records of {period} show {held} on its {length}, where {usual} would be usual.', {
          ...first,
          period: covered.period,
        })
      : msg('The records show {held} on its {length}, where {usual} would be usual.', first),
    names.length > 1 &&
      msg('Together the spots hold {share} of the {events} on {length} of the streets.', {
        events: noun.many,
        share: share(sum(held) / siteOf.length),
        length: share(sum(length) / found.length),
      }),
  );
}
