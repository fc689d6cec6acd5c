import { greatest } from 'd3-array';
import { msg, quantity, sentences, type Message, type Text } from '../../../base/text/text';
import { pText, verdictOf } from '../../../plugin/verdict';
import type { Subject } from '../../../records/subject';
import { durationPhrase, type TickUnit } from '../../../records/timeline-ticks';
import type { NearRepeats, Reach } from './test';

const ONE: Record<Subject, Message> = {
  crashes: msg('a crash'),
  crimes: msg('a crime'),
  events: msg('an event'),
};

const SAME: Record<TickUnit, Message> = {
  day: msg('the same day'),
  week: msg('the same week'),
  month: msg('the same month'),
  year: msg('the same year'),
  number: msg('the same step'),
};

/** Below this, an effect is real but too small to act on. */
const SLIGHT = 1.1;

export function summarise(found: NearRepeats, subject: Subject = 'events'): Text {
  const { best, verdict, reaches, distances, lags, incidents, shuffled } = found;
  const { unit } = incidents.ticks;
  if (verdict === 'chance' || best.evidence === 0) {
    const facts = {
      one: ONE[subject],
      distance: quantity(distances[distances.length - 1], 'length'),
      duration: durationPhrase(unit, lags[lags.length - 1]),
    };
    const none =
      verdict === 'untested'
        ? msg(
            'The risk within {distance} and {duration} of {one} is not raised. This is untested.',
            facts,
          )
        : msg(
            'No near repeats were found: the risk within {distance} and {duration} of {one} is no higher than chance allows ({p}).',
            { ...facts, p: pText(best.pValue) },
          );
    return sentences(none, incidents.blindSpot);
  }
  const factsOf = (reach: Reach): Message['values'] => ({
    when:
      reach.column === 0
        ? msg('In {same} as {one}', { same: SAME[unit], one: ONE[subject] })
        : msg('For {duration} after {one}', {
            duration: durationPhrase(unit, lags[reach.column - 1]),
            one: ONE[subject],
          }),
    where: placePhrase(found, reach.row),
    ratio: Number(reach.ratio.toPrecision(reach.ratio < SLIGHT ? 3 : 2)),
  });
  if (verdict === 'untested') {
    return msg(
      '{when}, the risk {where} seems {ratio, number} times as high, but this is untested, so possibly chance.',
      factsOf(best),
    );
  }
  const tell = (reach: Reach): Text => {
    const facts = { ...factsOf(reach), p: pText(reach.pValue) };
    return reach.ratio < SLIGHT
      ? msg(
          '{when}, the risk {where} is only slightly raised: {ratio, number} times as high ({p}).',
          facts,
        )
      : msg('{when}, the risk {where} is {ratio, number} times as high ({p}).', facts);
  };
  const others = reaches.filter(({ row }) => (row === 0) !== (best.row === 0));
  const other = greatest(others, ({ evidence }) => evidence);
  const holds = other && verdictOf(other.pValue, shuffled.length) === 'significant';
  return sentences(
    tell(best),

    best.column === lags.length &&
      'No longer time was tried, so it may last longer, as a local season or trend would.',
    holds && tell(other),
    !holds && best.row === 0 && 'At other addresses nearby, no rise is clear.',
  );
}

/** “within 200 m”, “at the same address”. */
export function placePhrase({ distances }: NearRepeats, row: number): Message {
  return row === 0
    ? msg('at the same address')
    : msg('within {distance}', { distance: quantity(distances[row - 1], 'length') });
}

export function distanceLabel({ distances }: NearRepeats, row: number): Message {
  if (row === 0) return msg('Same address');
  const [from, to] = [row - 2, row - 1].map((band) => quantity(distances[band], 'length'));
  return row === 1 ? msg('Up to {to}', { to }) : msg('{from} to {to}', { from, to });
}

export function lagLabel({ lags, incidents }: NearRepeats, column: number): Message {
  const { unit } = incidents.ticks;
  if (column === 0) return durationPhrase(unit, 0);
  const [from, last] = [(lags[column - 2] ?? 0) + 1, lags[column - 1]];
  const to = durationPhrase(unit, last);
  return from === last ? to : msg('{from, number}–{to}', { from, to });
}

/** With no unit, to fit under an axis. */
export function lagNumbers(lags: number[], column: number): string {
  const [from, to] = [(lags[column - 2] ?? 0) + 1, lags[column - 1] ?? 0];
  return from < to ? `${from}–${to}` : String(to);
}
