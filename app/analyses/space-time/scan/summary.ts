import { range } from 'd3-array';
import { msg, sentences, type Message, type Text } from '../../../base/text/text';
import type { Name } from '../../../network/roads/place-names';
import { pText } from '../../../plugin/verdict';
import { durationPhrase } from '../../../records/timeline-ticks';
import type { Scanned } from './find';

interface Setting {
  /** For each flare-up. */
  names: Name[];
  /** Whether it rests on a suspect pile. */
  piled: boolean[];
  /** Whether it fills a calendar year. */
  yearly: boolean[];
  look: 'back' | 'now';
}

export function summarise(scanned: Scanned, setting: Setting): Text {
  const { flareUps, verdict, incidents } = scanned;
  const { names, piled, yearly, look } = setting;
  if (flareUps.length === 0) return sentences(nothingFound(scanned, setting), incidents.blindSpot);
  const { noun, ticks } = incidents;
  const factsOf = (rank: number): Message['values'] => {
    const { first, last, count, expected } = flareUps[rank];
    return {
      events: noun.many,
      name: names[rank],
      when: ticks.phrase(first, last),
      count,
      expected: roughly(expected),
    };
  };
  const lead = { ...factsOf(0), p: pText(scanned.pValue) };
  if (verdict === 'untested') {
    return msg(
      'Untested, so possibly chance: the sharpest rise was at {name} ({when}), with {count, number} {events} where {expected} would be expected.',
      lead,
    );
  }
  const ongoing = range(flareUps.length).filter((rank) => flareUps[rank].ongoing);
  const [count, going] = [scanned.found, ongoing.length];
  return sentences(
    flareUps[0].ongoing
      ? msg(
          'There is a flare-up of {events} at {name} ({when}): {count, number}, where {expected} would be expected ({p}).',
          lead,
        )
      : msg(
          'There was a flare-up of {events} at {name} ({when}): {count, number}, where {expected} would be expected ({p}).',
          lead,
        ),
    piled[0] && 'That rests on a suspect pile, so it may be a change in how places were recorded.',
    yearly[0] &&
      'It fills a calendar year, so that year’s records may just have been located differently.',
    count > 1 && msg('It is the clearest of {count, number} flare-ups.', { count }),
    going === 0 &&
      (count > 1 ? 'All were over by the latest records.' : 'It was over by the latest records.'),
    look === 'back' &&
      count > 1 &&
      going > 0 &&
      stillGoingOn(going, factsOf(ongoing[0]), ongoing[0] === 0),
  );
}

function stillGoingOn(going: number, clearest: Message['values'], isLead: boolean): Text {
  if (isLead) {
    return going === 1
      ? 'The rest are over.'
      : msg('Of the rest, {others, plural, one {# is} other {# are}} still going on too.', {
          others: going - 1,
        });
  }
  return going === 1
    ? msg('One is still going on, at {name} ({when}).', clearest)
    : msg('{going, number} are still going on, most clearly at {name} ({when}).', {
        ...clearest,
        going,
      });
}

function nothingFound({ incidents, verdict, pValue, longest }: Scanned, { look }: Setting): Text {
  if (verdict === 'untested') return 'No place rose above its usual share. This is untested.';
  const { noun, ticks } = incidents;
  const facts = { events: noun.many, p: pText(pValue) };
  return look === 'now'
    ? msg(
        'No flare-up of {events} was found in the latest {duration} ({when}): no place rose above its usual share by more than chance allows ({p}).',
        {
          ...facts,
          duration: durationPhrase(ticks.unit, longest),
          when: ticks.phrase(ticks.count - longest, ticks.count - 1),
        },
      )
    : msg(
        'No flare-up of {events} was found ({when}): no place rose above its usual share by more than chance allows ({p}).',
        { ...facts, when: ticks.phrase(0, ticks.count - 1) },
      );
}

function roughly(expected: number): Message {
  return expected < 1
    ? msg('under 1')
    : msg('about {count, number}', { count: Math.round(Number(expected.toPrecision(2))) });
}
