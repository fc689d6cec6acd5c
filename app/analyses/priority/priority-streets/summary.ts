import { msg, quantity, sentences, type Message, type Text } from '../../../base/text/text';
import { tally, type EventShares } from '../../../network/roads/junction-sites';
import { numbersOf, type Table } from '../../../plugin/result';
import { pText, type Verdict } from '../../../plugin/verdict';
import { blindSpot } from '../../../records/chance/chance';
import { RESTS_ON } from '../../../records/piled-sites';
import { FATAL, SERIOUS } from '../../../records/severity/levels';
import { contestSentence } from './contest/report';
import type { Findings } from './findings';
import type { PassedOver } from './forecast/passed-over';
import { expectation } from './forecast/words';
import { namesIn } from './tables';
import { countsOnlyGrave, measureOf, ofChosen, roundedShare } from './words';

/** First in at least this share of resamples, a site leads clearly. */
const CLEAR_LEAD = 0.8;
/** Streets that held so many times their share of the length, in years unseen, were not picked by chance. */
const HELD_UP = 5;

type Tables = Record<'corridors' | 'junctions', Table>;

/** The test of the worst window. */
export interface Test {
  verdict: Verdict;
  /** The stretch that it found, where a forecast puts another first. */
  worstOnRecord?: PassedOver;
  /** What it was compared with, to end a sentence: “random crashes on these streets”. */
  comparison: Message;
  /** Metres between the fixed points that locations were moved to; 0 if they are exact. */
  resolution: number;
}

/** The first sentence rests on the test, which compares the worst window on record with the worst of each random pattern. */
export function prioritySummary(findings: Findings, tables: Tables, test: Test): Text {
  const { ranking, screen, outlook } = findings;
  const [first, ...rest] = (outlook ? forecastSentences : recordSentences)(findings, tables, test);
  return sentences(
    first,
    ...rest,
    test.verdict === 'chance' && blindSpot(test),
    screen.streets.name[screen.streets.routeStreet[ranking.corridors[0].route]] === null &&
      'Numbers stand in for streets that have no name.',
  );
}

/** While the simulations run. */
export function previewSummary(findings: Findings, corridors: Table): Text {
  return piledLeader(findings, corridors) ?? untestedLeader(corridors);
}

function untestedLeader(corridors: Table): Text {
  return msg('{first} ranks first, but the ranking has not been tested against chance.', {
    first: namesIn(corridors)[0],
  });
}

type Sentences = [first: Text, ...rest: (Text | false | undefined)[]];

function recordSentences(
  findings: Findings,
  { corridors, junctions }: Tables,
  test: Test,
): Sentences {
  const isMeaningful = test.verdict !== 'chance';
  // The test counted the pile too, so its verdict does not survive either.
  const piled = isMeaningful ? piledLeader(findings, corridors) : undefined;
  const isSound = isMeaningful && !piled;
  return [
    piled ?? recordVerdict(findings, corridors, test),
    recordSentence(findings, corridors, isMeaningful),
    isSound && closeRaceSentence(findings, corridors),
    !piled && pileSentence(findings, corridors),
    junctionSentence(findings, junctions, isMeaningful),
    isSound && shareSentence(findings),
  ];
}

function forecastSentences(
  findings: Findings,
  { corridors, junctions }: Tables,
  test: Test,
): Sentences {
  const { contest } = findings;
  const { worstOnRecord } = test;
  const isMeaningful = test.verdict !== 'chance';
  const piled = piledLeader(findings, corridors);
  const closing = [
    junctionSentence(findings, junctions, isMeaningful),
    contest && contestSentence(findings, contest),
  ];
  if (piled && isMeaningful) return [piled, promiseWithoutPiles(findings), ...closing];
  return [
    forecastVerdict(findings, test),
    worstOnRecord && passedOverSentence(findings, worstOnRecord),
    piled ?? leaderSentence(findings, corridors, isMeaningful && !worstOnRecord),
    !piled && pileSentence(findings, corridors),
    ...closing,
  ];
}

function recordVerdict({ evidence }: Findings, corridors: Table, test: Test): Text {
  const facts = {
    first: namesIn(corridors)[0],
    comparison: test.comparison,
    p: pText(evidence.pValue),
  };
  const verdicts: Record<Verdict, Text> = {
    significant: msg(
      '{first} ranks first, and its worst stretch stands out from the worst among {comparison} ({p}).',
      facts,
    ),
    chance: msg(
      'The worst stretch on record does not stand out from the worst among {comparison} ({p}), so this ranking may be chance.',
      facts,
    ),
    untested: untestedLeader(corridors),
  };
  return verdicts[test.verdict];
}

function forecastVerdict(findings: Findings, { verdict, comparison }: Test): Text {
  const { curve, pValue } = findings.evidence;
  const facts = { ...shareFacts(findings, curve.expected), comparison, p: pText(pValue) };
  if (verdict === 'chance' && heldUp(findings)) {
    return msg(
      'The first {length} of the streets can expect {share} of {measure} in coming years, though no single stretch on record stands out from the worst among {comparison} ({p}).',
      facts,
    );
  }
  const verdicts: Record<Verdict, Text> = {
    significant: msg(
      'The first {length} of the streets can expect {share} of {measure} in coming years, and the worst stretch on record stands out from the worst among {comparison} ({p}).',
      facts,
    ),
    chance: msg(
      'The first {length} of the streets can expect {share} of {measure} in coming years, but the worst stretch on record does not stand out from the worst among {comparison} ({p}), so their order may be chance.',
      facts,
    ),
    untested: msg(
      'The first {length} of the streets can expect {share} of {measure} in coming years, but the record has not been tested against chance.',
      facts,
    ),
  };
  return verdicts[verdict];
}

/** Class and traffic can explain the worst stretch, and the order still be far from chance: the contest shows whether it is. */
function heldUp({ contest }: Findings): boolean {
  return !!contest && contest.entries[0].held >= HELD_UP * contest.length[contest.atNetwork];
}

/** Unset unless a pile makes the first corridor. */
function piledLeader({ piles, noun }: Findings, corridors: Table): Text | undefined {
  if (!piles?.makesFirst.corridor) return undefined;
  const facts = { first: namesIn(corridors)[0], many: noun.many };
  const [other] = namesIn(piles.tables.corridorsWithoutPiles);
  return other === undefined
    ? msg('{first} ranks first only through {many} piled on one suspect point.', facts)
    : msg(
        '{first} ranks first only through {many} piled on one suspect point; without them, {other} does.',
        { ...facts, other },
      );
}

function promiseWithoutPiles(findings: Findings): Text | undefined {
  const network = findings.piles?.network;
  if (!network || !(network.harm > 0)) return undefined;
  return msg(
    'The first {length} of the streets can then expect {share} of {measure} in coming years.',
    {
      length: roundedShare(network.length),
      share: roundedShare(network.harm),
      measure: measureOf(findings),
    },
  );
}

function passedOverSentence(findings: Findings, { table, shares }: PassedOver): Text {
  return msg('That stretch is {name}, with {events}, though the forecast puts another first.', {
    name: namesIn(table)[0],
    events: madeTheRank(findings, shares).events,
  });
}

function leaderSentence(findings: Findings, corridors: Table, isMeaningful: boolean): Text {
  const facts = { first: namesIn(corridors)[0], events: expectation(findings, corridors) };
  return !isMeaningful || findings.evidence.corridors.first[0] < CLEAR_LEAD
    ? msg('{first} heads the list, with {events}, but its lead may be chance.', facts)
    : msg('{first} ranks first, and can expect {events}.', facts);
}

/** What was measured on the first corridor. The verdict has named it only if `isNamed`. */
function recordSentence(findings: Findings, corridors: Table, isNamed: boolean): Text {
  const { ranking, period, years } = findings;
  const length = numbersOf(corridors, 'length')[0];
  const { count, events } = madeTheRank(findings, ranking.inCorridors);
  const facts = { events, length: quantity(length, 'length') };
  const record = period
    ? msg('Records of {period} show {events} on its {length}, a rate of {rate}.', {
        ...facts,
        period,
        rate: quantity((1000 * count) / length / years, 'perKmYear'),
      })
    : msg('The records show {events} on its {length}.', facts);
  return isNamed
    ? record
    : sentences(msg('{first} heads the list.', { first: namesIn(corridors)[0] }), record);
}

function closeRaceSentence({ evidence, piles }: Findings, corridors: Table): Text | undefined {
  const [, second] = namesIn(corridors);
  if (second === undefined || !(evidence.corridors.first[0] < CLEAR_LEAD)) return undefined;
  return piles?.inPiles[0].slice(1, 3).some((share) => share >= RESTS_ON)
    ? 'Its lead may be chance.'
    : msg('Its lead over the next, {second}, may be chance.', { second });
}

/** For a corridor near the top that rests on a pile. */
function pileSentence({ piles, noun }: Findings, corridors: Table): Text | undefined {
  const rank = piles?.inPiles[0].slice(0, 3).findIndex((share) => share >= RESTS_ON) ?? -1;
  if (rank < 0) return undefined;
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
  const events = findings.outlook
    ? expectation(findings, junctions)
    : madeTheRank(findings, ranking.atJunctions).events;
  const facts = { junction, events };
  const [score, runnerUp] = numbersOf(junctions, 'score');
  return !isMeaningful || score === runnerUp || evidence.junctions.first[0] < CLEAR_LEAD
    ? msg('No one junction is clearly the worst; {junction} heads the list, with {events}.', facts)
    : msg('The worst junction is {junction}, with {events}.', facts);
}

/** Leads with what the streets hold of other events, which is the guide to coming years. */
function shareSentence(findings: Findings): Text {
  const { harm, heldOut, atNetwork } = findings.evidence.curve;
  return heldOut[atNetwork] >= 0
    ? msg(
        'The worst {length} of the streets hold about {share} of {measure} when judged on {many} that were not used to pick them, though {recorded} on record.',
        {
          ...shareFacts(findings, heldOut),
          many: findings.noun.many,
          recorded: roundedShare(harm[atNetwork]),
        },
      )
    : msg(
        'The worst {length} of the streets hold {share} of {measure} on record; expect less in coming years.',
        shareFacts(findings, harm),
      );
}

function shareFacts(findings: Findings, shares: Float64Array): Message['values'] {
  const { length, atNetwork } = findings.evidence.curve;
  return {
    length: roundedShare(length[atNetwork]),
    share: roundedShare(shares[atNetwork]),
    measure: measureOf(findings),
  };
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
  const count = among(() => true);
  if (countsOnlyGrave(findings)) {
    const events = msg(
      '{count, plural, one {# fatal or serious crash} other {# fatal or serious crashes}}',
      { count: whole(count) },
    );
    return { count, events: ofChosen(findings, events) };
  }
  const events = ofChosen(findings, noun.count(whole(count)));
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

/** A share of an event on a junction is still an event. */
function whole(amount: number): number {
  return amount > 0 ? Math.max(1, Math.round(amount)) : 0;
}
