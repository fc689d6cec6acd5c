import { mean, range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import type { Message, Text } from '../../../base/text/text';
import { tally, type EventShares } from '../../../network/roads/junction-sites';
import { corridorNames, junctionNames, streetNames } from '../../../network/roads/place-names';
import { streetLabel } from '../../../network/roads/streets';
import { column, columnOf, textColumn, type Column, type Table } from '../../../plugin/result';
import type { Stability } from '../../../stats/screening/stability';
import { spanLines } from '../shared/screen';
import type { Findings } from './findings';
import { outlookColumns } from './forecast/columns';

export function corridorTable(findings: Findings): Table {
  const { screen, ranking, evidence, years } = findings;
  const { streets } = screen;
  const listed = ranking.corridors.slice(0, evidence.corridors.first.length);
  const length = listed.map(({ start, end }) => end - start);
  const street = listed.map(({ route }) => streetLabel(streets, streets.routeStreet[route]));
  const harm = totals(ranking.inCorridors, listed.length, findings.weights);
  const perKm = harm.map((own, i) => (1000 * own) / length[i]);
  const inNetwork = listed.map((_, rank) => Number(rank < ranking.highInjury.count));
  return {
    title: 'Corridors',
    geometry: spanLines(
      screen,
      listed.map((corridor) => [corridor]),
    ),
    columns: [
      rankColumn(listed.length),
      textColumn('name', 'Corridor', corridorNames(screen, listed)),
      column('length', 'Length', 'length', length),
      ...countColumns(findings, ranking.inCorridors, listed.length),
      column(
        'score',
        findings.outlook ? 'Score' : 'Score: worst window',
        'perKm',
        listed.map(({ score }) => score),
      ),
      ...outlookColumns(findings, 'corridors', listed.length),
      column('perKm', 'Whole corridor', 'perKm', perKm),
      ...(years > 0
        ? [
            column(
              'perYear',
              'Whole corridor',
              'perKmYear',
              perKm.map((rate) => rate / years),
            ),
          ]
        : []),
      column('byChance', 'Count by chance', 'none', evidence.byChance),
      ...stabilityColumns(evidence.corridors),
      ...pileColumns(findings.piles?.inPiles[0]),
      {
        ...column('highInjury', 'Priority', 'none', inNetwork),
        categories: ['Next in line', networkName(findings)],
      },
      textColumn('street', 'Street', street),
    ],
  };
}

export function junctionTable(findings: Findings): Table {
  const { screen, ranking, evidence, years } = findings;
  const { nodeX, nodeY } = screen.network;
  const { start, items } = bucketBy(ranking.junctions.ofNode, ranking.junctions.count);
  const nodes = ranking.junctionOrder
    .slice(0, evidence.junctions.first.length)
    .map((junction) => items.subarray(start[junction], start[junction + 1]));
  const centres = nodes.flatMap((own) =>
    [nodeX, nodeY].map((axis) => mean(own, (node) => axis[node]) ?? NaN),
  );
  const score = ranking.junctionScores.slice(0, nodes.length);
  return {
    title: 'Junctions',
    geometry: { kind: 'points', xy: Float64Array.from(centres) },
    columns: [
      rankColumn(nodes.length),
      textColumn('name', 'Junction', junctionNames(screen, nodes)),
      ...countColumns(findings, ranking.atJunctions, nodes.length),
      column('score', 'Score', 'none', score),
      ...outlookColumns(findings, 'junctions', nodes.length),
      ...(years > 0
        ? [
            column(
              'perYear',
              'Score a year',
              'none',
              score.map((harm) => harm / years),
            ),
          ]
        : []),
      ...stabilityColumns(evidence.junctions),
      ...pileColumns(findings.piles?.inPiles[1]),
    ],
  };
}

/** Whole streets that have any events, by their total. */
export function streetTable(findings: Findings): Table {
  const { screen, weights, chosen } = findings;
  const {
    streets,
    screening: { events },
  } = screen;
  const onStreets = { ...events, site: events.site.map((route) => streets.routeStreet[route]) };
  const [count, harm] = [chosen?.isInvolved, weights].map((values) =>
    tally(onStreets, streets.count, values),
  );
  const order = range(streets.count)
    .filter((street) => count[street] > 0)
    .sort((a, b) => harm[b] - harm[a] || b - a);
  const rankOf = new Int32Array(streets.count);
  order.forEach((street, rank) => (rankOf[street] = rank));
  const { start, items } = bucketBy(streets.routeStreet, streets.count);
  const spans = order.map((street) =>
    Array.from(items.subarray(start[street], start[street + 1]), (route) => ({
      route,
      start: 0,
      end: streets.routes.length[route],
    })),
  );
  return {
    title: 'Whole streets',
    geometry: spanLines(screen, spans),
    columns: [
      textColumn('name', 'Street', streetNames(screen, order)),
      column(
        'length',
        'Length',
        'length',
        order.map((street) => streets.length[street]),
      ),
      ...countColumns(
        findings,
        { ...events, site: onStreets.site.map((street) => rankOf[street]) },
        order.length,
      ),
      column(
        'perKm',
        'Whole street',
        'perKm',
        order.map((street) => (1000 * harm[street]) / streets.length[street]),
      ),
    ],
  };
}

export function curveTable({ evidence: { curve }, outlook }: Findings): Table {
  return {
    title: 'How much the worst streets hold',
    columns: [
      column('lengthShare', 'Share of street length', 'share', curve.length),
      column('harmShare', 'Share held', 'share', curve.harm),
      column('heldOutShare', 'Share held, of those not used to pick them', 'share', curve.heldOut),
      ...(outlook
        ? [column('expectedShare', 'Share to expect in coming years', 'share', curve.expected)]
        : []),
    ],
  };
}

/** The worst corridors together. They are a high-injury network only where injuries were weighed. */
export function networkName({ byInjury }: Findings): Text {
  return byInjury ? 'High-injury network' : 'Priority network';
}

export function namesIn(table: Table): (string | Message)[] {
  return columnOf(table, 'name').values as (string | Message)[];
}

function rankColumn(count: number): Column {
  return column('rank', 'Rank', 'count', range(1, count + 1));
}

function countColumns(
  { noun, weights, weighted, casualties, hotSpots, chosen }: Findings,
  shares: EventShares,
  count: number,
): Column[] {
  const counts = (values?: Float64Array): Float64Array =>
    totals(
      shares,
      count,
      chosen ? chosen.isInvolved.map((is, event) => is * (values?.[event] ?? 1)) : values,
    );
  return [
    column('events', noun.Many, 'count', counts()),
    ...casualties.map(({ id, label, values }) => column(id, label, 'count', counts(values))),
    column('harm', weighted ? 'Total weight' : 'Total weight, at 1 each', 'none', counts(weights)),
    ...(hotSpots ? [column('hotSpotEvents', 'In hot spots', 'count', counts(hotSpots))] : []),
  ];
}

/** Of the first `count` sites. */
function totals(shares: EventShares, count: number, values?: Float64Array): Float64Array {
  return tally(
    { ...shares, site: shares.site.map((site) => (site < count ? site : -1)) },
    count,
    values,
  );
}

function stabilityColumns({ best, worst, first, topTen }: Stability): Column[] {
  return [
    column('bestRank', 'Likely rank, from', 'count', best),
    column('worstRank', 'Likely rank, to', 'count', worst),
    column('first', 'Chance of coming first', 'share', first),
    column('topTen', 'Chance of the top ten', 'share', topTen),
  ];
}

function pileColumns(inPiles: Float64Array | undefined): Column[] {
  return inPiles ? [column('inPile', 'On one suspect point', 'share', inPiles)] : [];
}
