import { sum } from 'd3-array';
import { msg, sentences, type Message } from '../../../base/text/text';
import { overlap } from '../../../network/roads/along-routes';
import type { Inputs } from '../../../plugin/inputs';
import type { Table } from '../../../plugin/result';
import { warnOfPiles } from '../../../records/piled-sites';
import { stabilityOf, type Stability } from '../../../stats/screening/stability';
import type { Findings, PiledRanking } from './findings';
import type { Ranker } from './method';
import { studyOfSome } from './study';
import { corridorTable, junctionTable, namesIn } from './tables';

const LISTED = 10;
const NAMED = 3;

/** Undefined where no listed site rests on a pile. */
export function rankWithoutPiles(
  findings: Findings,
  listedCorridors: Table,
  inputs: Inputs<'network+events'>,
  rank: Ranker,
): PiledRanking | undefined {
  const { ranking, noun } = findings;
  const sites = [
    { names: namesIn(listedCorridors), shares: ranking.inCorridors },
    { names: namesIn(junctionTable(findings)), shares: ranking.atJunctions },
  ];
  // A forecast rests on every event, even on those that have no weight.
  const warning = warnOfPiles(inputs, sites, noun, findings.outlook ? undefined : findings.weights);
  if (!warning) return undefined;

  const rest = rankAgain(findings, warning.isPiled, rank);
  const without = rest.ranking;
  const [corridors, junctions] = [corridorTable(rest), junctionTable(rest)];
  const leaders = (table: Table): Message[] =>
    namesIn(table)
      .slice(0, NAMED)
      .map((text) => msg('“{text}”', { text }));
  const message = sentences(
    warning.notice.message,
    without.corridors.length > 0 &&
      msg('Without those records, the corridors run: {sites}.', { sites: leaders(corridors) }),
    without.junctionOrder.length > 0 &&
      msg('The junctions then run: {sites}.', { sites: leaders(junctions) }),
    'To leave them out, set “Suspect piles” (--piles leave-out).',
  );
  return {
    ...warning,
    notice: { ...warning.notice, message },
    tables: {
      piles: warning.table,
      corridorsWithoutPiles: { ...corridors, title: 'Corridors without the suspect piles' },
      junctionsWithoutPiles: { ...junctions, title: 'Junctions without the suspect piles' },
    },
    network: {
      length: without.highInjury.length / rest.screen.roads.length,
      harm: without.highInjury.harm / sum(rest.weights),
    },
    makesFirst: {
      corridor: !overlap(ranking.corridors[0], without.corridors.at(0)),
      junction: ranking.junctionOrder[0] !== without.junctionOrder[0],
    },
  };
}

function rankAgain(findings: Findings, isPiled: Uint8Array, rank: Ranker): Findings {
  const isKept = (event: number): boolean => isPiled[event] === 0;
  const study = studyOfSome(findings, isKept);
  const { ranking, outlook } = rank(study);
  const unsampled = (count: number): Stability => stabilityOf([], Math.min(LISTED, count));
  const corridors = unsampled(ranking.corridors.length);
  return {
    ...findings,
    ...study,
    ranking,
    outlook,
    hotSpots: undefined,
    chosen: findings.chosen && {
      ...findings.chosen,
      isInvolved: findings.chosen.isInvolved.filter((_, event) => isKept(event)),
    },
    casualties: findings.casualties.map((each) => ({
      ...each,
      values: each.values.filter((_, event) => isKept(event)),
    })),
    evidence: {
      ...findings.evidence,
      corridors,
      junctions: unsampled(ranking.junctionOrder.length),
      byChance: corridors.first.map(() => NaN),
    },
  };
}
