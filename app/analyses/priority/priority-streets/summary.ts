import {
  msg,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { columnOf, numbersOf, type Table } from '../../../plugin/result';
import { pText, type Verdict } from '../../../plugin/verdict';
import type { Findings } from './tables';

/** First in at least this share of resamples, a site leads clearly. */
const CLEAR_LEAD = 0.8;

export function prioritySummary(
  findings: Findings,
  tables: Record<'corridors' | 'junctions', Table>,
  verdict: Verdict,
): Text {
  const { evidence, ranking, weighted } = findings;
  const { streets } = findings.screen;
  const [first, ...next] = namesIn(tables.corridors).slice(0, 3);
  const lead = evidence.corridors.first[0];
  const shares = {
    length: roundedShare(evidence.curve.length[evidence.curve.atNetwork]),
    harm: roundedShare(evidence.curve.harm[evidence.curve.atNetwork]),
  };
  const heldOut = evidence.curve.heldOut[evidence.curve.atNetwork];
  const opening = sentences(
    msg('{first} ranks first, with {events, plural, one {# event} other {# events}} in {length}.', {
      first,
      events: eventsOfFirst(tables.corridors),
      length: quantity(numbersOf(tables.corridors, 'length')[0], 'length'),
    }),
    next.length === 1 && msg('Next comes {second}.', { second: next[0] }),
    next.length === 2 &&
      msg('Next come {second}, and {third}.', { second: next[0], third: next[1] }),
    junctionSentence(findings, tables.junctions),
    streets.name[streets.routeStreet[ranking.corridors[0].route]] === null &&
      'Numbers stand in for streets that have no name.',
  );
  if (verdict === 'chance') {
    return sentences(
      opening,
      msg(
        'But events scattered at random often give a stretch as bad as the first ({p}), so this ranking may be chance.',
        { p: pText(evidence.pValue) },
      ),
    );
  }
  return sentences(
    opening,
    weighted
      ? msg('The worst {length} of the streets hold {harm} of the harm.', shares)
      : msg('The worst {length} of the streets hold {harm} of the events.', shares),
    heldOut >= 0 &&
      msg('Judged on events left out of the ranking, they hold about {share}.', {
        share: roundedShare(heldOut),
      }),
    lead < CLEAR_LEAD &&
      msg('The order is uncertain: the first corridor keeps its place in {share} of resamples.', {
        share: roundedShare(lead),
      }),
    verdict === 'untested' && 'The ranking has not been tested against chance.',
  );
}

function junctionSentence({ evidence }: Findings, junctions: Table): Text | undefined {
  const [junction] = namesIn(junctions);
  if (junction === undefined) return undefined;
  const facts = { junction, events: eventsOfFirst(junctions) };
  const [score, runnerUp] = numbersOf(junctions, 'score');
  return score === runnerUp || evidence.junctions.first[0] < CLEAR_LEAD
    ? msg(
        'No one junction is clearly the worst; {junction} heads the list, with {events, plural, one {# event} other {# events}}.',
        facts,
      )
    : msg(
        'The worst junction is {junction}, with {events, plural, one {# event} other {# events}}.',
        facts,
      );
}

function namesIn(table: Table): (string | Message)[] {
  return columnOf(table, 'name').values as (string | Message)[];
}

function eventsOfFirst(table: Table): number {
  return Math.max(1, Math.round(numbersOf(table, 'events')[0]));
}

function roundedShare(share: number): Quantity {
  return quantity(Number(share.toPrecision(2)), 'share');
}
