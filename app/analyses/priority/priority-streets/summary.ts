import {
  msg,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { tally, type EventShares } from '../../../network/roads/junction-sites';
import { numbersOf, type Table } from '../../../plugin/result';
import { pText, type Verdict } from '../../../plugin/verdict';
import { RESTS_ON } from '../../../records/piled-sites';
import { FATAL, SERIOUS } from '../../../records/severity/levels';
import { namesIn, type Findings } from './tables';

/** First in at least this share of resamples, a site leads clearly. */
const CLEAR_LEAD = 0.8;

/** The test of the worst corridor. */
export interface Test {
  verdict: Verdict;
  /** What it was compared with, to end a sentence: “random crashes on these streets”. */
  comparison: Message;
}

export function prioritySummary(
  findings: Findings,
  tables: Record<'corridors' | 'junctions', Table>,
  test: Test,
): Text {
  const { ranking, screen } = findings;
  const isMeaningful = test.verdict !== 'chance';
  return sentences(
    verdictSentence(findings, tables.corridors, test),
    recordSentence(findings, tables.corridors),
    isMeaningful && runnersUp(findings, tables.corridors),
    pileSentence(findings, tables.corridors, isMeaningful),
    junctionSentence(findings, tables.junctions, isMeaningful),
    weightSentence(findings),
    isMeaningful && !findings.piles?.makesFirst.corridor && shareSentence(findings),
    screen.streets.name[screen.streets.routeStreet[ranking.corridors[0].route]] === null &&
      'Numbers stand in for streets that have no name.',
  );
}

function verdictSentence(
  findings: Findings,
  corridors: Table,
  { verdict, comparison }: Test,
): Text {
  const { evidence, piles, noun } = findings;
  const facts = { first: namesIn(corridors)[0], comparison, p: pText(evidence.pValue) };
  if (verdict === 'chance') {
    return sentences(
      msg('This ranking may be chance: no corridor stands out from {comparison} ({p}).', facts),
      msg('{first} heads the list.', facts),
    );
  }
  // The test counted the pile too, so its verdict does not survive either.
  if (piles?.makesFirst.corridor) {
    const [other] = namesIn(piles.tables.corridorsWithoutPiles);
    return other === undefined
      ? msg('{first} ranks first only through {many} piled on one suspect point.', {
          ...facts,
          many: noun.many,
        })
      : msg(
          '{first} ranks first only through {many} piled on one suspect point; without them, {other} does.',
          { ...facts, many: noun.many, other },
        );
  }
  return verdict === 'untested'
    ? msg('{first} ranks first, but the ranking has not been tested against chance.', facts)
    : msg('{first} ranks first, and stands out from {comparison} ({p}).', facts);
}

/** What was measured on the first corridor. */
function recordSentence(findings: Findings, corridors: Table): Text {
  const { ranking, period, years } = findings;
  const length = numbersOf(corridors, 'length')[0];
  const { count, events } = madeTheRank(findings, ranking.inCorridors);
  const facts = { events, length: quantity(length, 'length') };
  return period
    ? msg('Records of {period} show {events} on its {length}, a rate of {rate}.', {
        ...facts,
        period,
        rate: quantity((1000 * count) / length / years, 'perKmYear'),
      })
    : msg('The records show {events} on its {length}.', facts);
}

function weightSentence(findings: Findings): Text | undefined {
  if (!findings.weighted || countsOnlyGrave(findings)) return undefined;
  return findings.byInjury
    ? 'Graver crashes count for more in the ranking.'
    : 'The ranking goes by their weights.';
}

function runnersUp({ evidence, piles }: Findings, corridors: Table): Text | undefined {
  const [, second, third] = namesIn(corridors);
  if (second === undefined || piles?.makesFirst.corridor) return undefined;
  const isClose = evidence.corridors.first[0] < CLEAR_LEAD;
  if (piles?.inPiles[0].slice(1, 3).some((share) => share >= RESTS_ON))
    return isClose ? 'Its lead may be chance.' : undefined;
  if (isClose) return msg('Its lead over the next, {second}, may be chance.', { second });
  return third === undefined
    ? msg('Next comes {second}.', { second })
    : msg('Next come {second}, and {third}.', { second, third });
}

/** For a corridor near the top that rests on a pile, unless the verdict has said so. */
function pileSentence(
  { piles, noun }: Findings,
  corridors: Table,
  isMeaningful: boolean,
): Text | undefined {
  const rank = piles?.inPiles[0].slice(0, 3).findIndex((share) => share >= RESTS_ON) ?? -1;
  if (rank < 0 || (isMeaningful && piles?.makesFirst.corridor)) return undefined;
  return msg('{site}, at rank {rank, number}, rests on {many} piled on one suspect point.', {
    site: namesIn(corridors)[rank],
    rank: rank + 1,
    many: noun.many,
  });
}

function junctionSentence(
  findings: Findings,
  junctions: Table,
  isMeaningful: boolean,
): Text | undefined {
  const { evidence, ranking, piles } = findings;
  const [junction] = namesIn(junctions);
  if (junction === undefined) return undefined;
  if (piles && (piles.makesFirst.junction || piles.inPiles[1][0] >= RESTS_ON)) {
    const [other] = namesIn(piles.tables.junctionsWithoutPiles);
    return other === undefined || !piles.makesFirst.junction
      ? msg('Among junctions, {junction} leads, but rests on a suspect pile on one point.', {
          junction,
        })
      : msg(
          'Among junctions, {junction} leads only through a suspect pile on one point; without it, {other} does.',
          { junction, other },
        );
  }
  const facts = { junction, events: madeTheRank(findings, ranking.atJunctions).events };
  const [score, runnerUp] = numbersOf(junctions, 'score');
  return !isMeaningful || score === runnerUp || evidence.junctions.first[0] < CLEAR_LEAD
    ? msg('No one junction is clearly the worst; {junction} heads the list, with {events}.', facts)
    : msg('The worst junction is {junction}, with {events}.', facts);
}

function shareSentence(findings: Findings): Text {
  const { length, harm, heldOut, atNetwork } = findings.evidence.curve;
  const facts = {
    length: roundedShare(length[atNetwork]),
    share: roundedShare(harm[atNetwork]),
    measure: measureOf(findings),
    many: findings.noun.many,
  };
  return heldOut[atNetwork] >= 0
    ? msg(
        'The worst {length} of the streets hold {share} of {measure}, or about {checked} when judged on {many} that were not used to pick them.',
        { ...facts, checked: roundedShare(heldOut[atNetwork]) },
      )
    : msg('The worst {length} of the streets hold {share} of {measure}.', facts);
}

/** What the weights add up to: “the harm”, “the crashes”. */
export function measureOf(findings: Findings): Message {
  const { weighted, byInjury, noun } = findings;
  if (countsOnlyGrave(findings)) return msg('the fatal and serious crashes');
  if (byInjury) return msg('the harm');
  return weighted ? msg('the total weight') : msg('the {many}', { many: noun.many });
}

/** The events at the first site that have any weight, as a number and in words. */
function madeTheRank(findings: Findings, shares: EventShares): { count: number; events: Message } {
  const { weights, levels, byInjury, noun } = findings;
  const atFirst = { ...shares, site: shares.site.map((site) => (site === 0 ? 0 : -1)) };
  const among = (test: (event: number) => boolean): number =>
    tally(
      atFirst,
      1,
      weights.map((weight, event) => Number(weight > 0 && test(event))),
    )[0];
  // A share of an event on a junction is still an event.
  const whole = (amount: number): number => (amount > 0 ? Math.max(1, Math.round(amount)) : 0);
  const count = among(() => true);
  if (countsOnlyGrave(findings)) {
    const events = msg(
      '{count, plural, one {# fatal or serious crash} other {# fatal or serious crashes}}',
      { count: whole(count) },
    );
    return { count, events };
  }
  const events = noun.count(whole(count));
  const [fatal, serious] = [FATAL, SERIOUS].map((level) =>
    whole(among((i) => levels?.[i] === level)),
  );
  const grave = [
    ...(fatal > 0 ? [msg('{fatal, number} fatal', { fatal })] : []),
    ...(serious > 0 ? [msg('{serious, number} serious', { serious })] : []),
  ];
  return {
    count,
    events: byInjury && grave.length > 0 ? msg('{events} ({grave})', { events, grave }) : events,
  };
}

function countsOnlyGrave({ weights, levels, byInjury }: Findings): boolean {
  return (
    byInjury && !!levels && weights.every((weight, i) => weight === Number(levels[i] <= SERIOUS))
  );
}

function roundedShare(share: number): Quantity {
  return quantity(Number(share.toPrecision(2)), 'share');
}
