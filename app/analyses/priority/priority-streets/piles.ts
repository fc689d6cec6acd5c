import { msg, sentences, type Message } from '../../../base/text/text';
import { indicesWhere } from '../../../data/filter';
import { pickPositions } from '../../../network/positions';
import { placeOnRoutes } from '../../../network/roads/place-on-routes';
import type { Inputs } from '../../../plugin/inputs';
import type { Table } from '../../../plugin/result';
import { warnOfPiles } from '../../../records/piled-sites';
import type { Corridor } from '../../../stats/screening/corridors';
import { stabilityOf, type Stability } from '../../../stats/screening/stability';
import { rankSites, type RankingOptions } from './ranking';
import { corridorTable, junctionTable, namesIn, type Findings, type PiledRanking } from './tables';

const LISTED = 10;
const NAMED = 3;

/** Undefined where no listed site rests on a pile. */
export function rankWithoutPiles(
  findings: Findings,
  inputs: Inputs<'network+events'>,
  options: RankingOptions,
): PiledRanking | undefined {
  const { ranking, noun } = findings;
  const sites = [
    { names: namesIn(corridorTable(findings)), shares: ranking.inCorridors },
    { names: namesIn(junctionTable(findings)), shares: ranking.atJunctions },
  ];
  const warning = warnOfPiles(inputs, sites, noun, findings.weights);
  if (!warning) return undefined;

  const rest = rankAgain(findings, inputs, warning.isPiled, options);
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
    makesFirst: {
      corridor: !overlaps(ranking.corridors[0], without.corridors.at(0)),
      junction: ranking.junctionOrder[0] !== without.junctionOrder[0],
    },
  };
}

/** From placing the events on, since a pile also decides which street at its junction is the main one. */
function rankAgain(
  findings: Findings,
  { events }: Inputs<'network+events'>,
  isPiled: Uint8Array,
  options: RankingOptions,
): Findings {
  const kept = indicesWhere(isPiled.length, (event) => isPiled[event] === 0);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(kept, (i) => values[i]);
  const positions = pickPositions(events.positions, kept);
  const { layout, screening } = findings.screen;
  const screen = {
    ...findings.screen,
    screening: { ...screening, events: placeOnRoutes(layout, positions) },
  };
  const weights = pick(findings.weights);
  const ranking = rankSites(screen, positions, weights, options);
  const unsampled = (count: number): Stability => stabilityOf([], Math.min(LISTED, count));
  return {
    ...findings,
    screen,
    ranking,
    weights,
    levels: undefined,
    hotSpots: undefined,
    casualties: findings.casualties.map((each) => ({ ...each, values: pick(each.values) })),
    evidence: {
      ...findings.evidence,
      byChance: new Float64Array(Math.min(LISTED, ranking.corridors.length)).fill(NaN),
      corridors: unsampled(ranking.corridors.length),
      junctions: unsampled(ranking.junctionOrder.length),
    },
  };
}

function overlaps(a: Corridor, b: Corridor | undefined): boolean {
  return a.route === b?.route && a.start < b.end && b.start < a.end;
}
