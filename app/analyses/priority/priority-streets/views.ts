import { msg, nested, quantity, sentences, type Text } from '../../../base/text/text';
import { tableLength, type Table } from '../../../plugin/result';
import type { ChartView, MapView, Mark, TableView, View } from '../../../plugin/views';
import { contestViews } from './contest/report';
import type { Findings } from './findings';
import { networkViews } from './road-users/report';
import { networkName } from './tables';
import { countsOnlyGrave, measureOf } from './words';

const WORST_ON_RECORD: View = {
  kind: 'table',
  id: 'worst-on-record',
  title: 'The worst stretch on record',
  table: 'worstOnRecord',
};

const CORRIDOR_MAP: MapView = {
  kind: 'map',
  id: 'corridors',
  title: 'The worst corridors',
  table: 'corridors',
  label: 'rank',
  style: { kind: 'categories', column: 'highInjury', tones: ['expected', 'hot'] },
};

const CORRIDOR_RANKS: TableView = {
  kind: 'table',
  id: 'corridor-ranks',
  title: 'Worst corridors',
  table: 'corridors',
  columns: ['rank', 'name', 'length', 'events'],
};

export const PREVIEW_VIEWS: View[] = [CORRIDOR_MAP, CORRIDOR_RANKS];

export function priorityViews(findings: Findings, tables: Record<string, Table>): View[] {
  const { weighted, evidence, casualties, piles, outlook, contest, networks } = findings;
  const resampled = !Number.isNaN(evidence.corridors.first[0]);
  const counts = [
    'events',
    'inPile',
    ...casualties.filter(({ shown }) => shown).map(({ id }) => id),
    ...(weighted ? ['harm'] : []),
    'hotSpotEvents',
  ];
  const over = piles && { over: [piles.view.id] };
  const warnedOfPiles = (caption: Text): Text =>
    sentences(
      caption,
      piles &&
        'Where much of a site lies on one suspect point, neither its rank nor its likely ranks can be trusted.',
    );
  const stability = resampled ? ['bestRank', 'worstRank'] : [];
  // A table shows only the first columns that fit, so those that a planner reads come first.
  const [recorded, ...otherCounts] = counts;
  const leading = outlook
    ? [
        recorded,
        ...stability,
        ...(outlook.basis === 'excess' ? ['excess'] : []),
        'expected',
        'expectedLower',
        'expectedUpper',
        'inPile',
        'expectedGrave',
        ...otherCounts.filter((id) => id !== 'harm' && id !== 'inPile'),
      ]
    : [recorded, ...stability, ...otherCounts, 'perYear'];
  const present = (table: string, ids: string[]): string[] =>
    ids.filter((id) => tables[table].columns.some((column) => column.id === id));
  const withoutPiles = (id: string, table: string): View[] =>
    piles && tableLength(tables[table]) > 0
      ? [
          {
            kind: 'table',
            id,
            title: tables[table].title,
            table,
            columns: present(table, ['rank', 'name', 'expected', ...counts]),
          },
        ]
      : [];
  const junctionViews: View[] = [
    {
      kind: 'map',
      id: 'junctions',
      title: 'The worst junctions',
      table: 'junctions',
      label: 'rank',
      style: { kind: 'quantity', column: 'score' },
      ...over,
    },
    {
      kind: 'table',
      id: 'junction-ranks',
      title: 'Worst junctions',
      caption: warnedOfPiles(
        'An event counts at its nearest junction only. It also counts in its corridor.',
      ),
      table: 'junctions',
      columns: present('junctions', ['rank', 'name', ...leading]),
    },
    ...withoutPiles('junctions-without-piles', 'junctionsWithoutPiles'),
  ];
  return [
    { ...CORRIDOR_MAP, ...over },
    {
      ...CORRIDOR_RANKS,
      caption: warnedOfPiles(corridorCaption(findings)),
      columns: present('corridors', [
        'rank',
        'name',
        ...(outlook ? [] : ['score']),
        'length',
        ...leading,
      ]),
    },
    ...withoutPiles('corridors-without-piles', 'corridorsWithoutPiles'),
    ...('worstOnRecord' in tables ? [WORST_ON_RECORD] : []),
    ...(piles ? [{ ...piles.view, over: ['corridors'] }] : []),
    curveChart(findings),
    ...(contest ? contestViews(findings, contest) : []),
    ...(findings.ranking.junctionOrder.length > 0 ? junctionViews : []),
    ...(networks ? networkViews(findings, networks) : []),
    {
      kind: 'table',
      id: 'street-totals',
      title: 'Whole streets',
      table: 'streets',
      columns: present('streets', ['name', 'length', ...counts, 'perKm']),
    },
  ];
}

function corridorCaption(findings: Findings): Text {
  const { outlook, byInjury, weighted } = findings;
  const order: Text = !outlook
    ? 'The score is the rate on a corridor’s worst stretch. Had chance fallen otherwise, it would take one of its likely ranks nine times in ten: where two corridors’ ranges overlap, their order may be chance.'
    : outlook.basis === 'excess'
      ? 'Corridors are ranked by how much more they can expect than streets like them, for their length. Each range holds the truth nine times in ten: where two corridors’ likely ranks overlap, their order may be chance.'
      : 'Corridors are ranked by what they can expect, for their length. Each range holds the truth nine times in ten: where two corridors’ likely ranks overlap, their order may be chance.';
  const weighing: Text = byInjury
    ? 'Graver crashes count for more in the ranking.'
    : 'The ranking goes by their weights.';
  return sentences(
    order,
    weighted && !countsOnlyGrave(findings) && weighing,
    'Streets share the events on their junctions.',
  );
}

function curveChart(findings: Findings): ChartView {
  const { outlook } = findings;
  const { curve } = findings.evidence;
  const { many, Many } = findings.noun;
  const share = curve.length[curve.atNetwork];
  const heldOut: Mark = {
    kind: 'line',
    y: 'heldOutShare',
    label: msg('{Many} not used to pick them', { Many }),
    tone: 'hot',
  };
  const expected: Mark = { ...heldOut, y: 'expectedShare', label: 'To expect in coming years' };
  return {
    kind: 'chart',
    id: 'high-injury-curve',
    title: 'How much the worst streets hold',
    caption: outlook
      ? 'Corridors are added worst first. Any ranking flatters the events that it was made from, so quote the share to expect in coming years.'
      : 'Corridors are added worst first. Any ranking flatters the events that it was made from, so streets are also ranked on a random half of the events and judged on the other half, which is the better guide to coming years.',
    table: 'curve',
    x: { column: 'lengthShare', label: 'Share of street length', unit: 'share', min: 0 },
    y: {
      label: msg('Share of {measure}', { measure: measureOf(findings) }),
      unit: 'share',
      min: 0,
      max: 1,
    },
    marks: [
      { kind: 'line', y: 'harmShare', label: msg('These {many}', { many }), tone: 'observed' },
      ...(Number.isNaN(curve.heldOut[0]) ? [] : [heldOut]),
      ...(outlook ? [expected] : []),
      {
        kind: 'line',
        y: 'lengthShare',
        label: 'Streets picked at random',
        tone: 'expected',
        dashed: true,
      },
      {
        kind: 'rule',
        axis: 'x',
        at: share,
        tone: 'muted',
        label: msg('{network}: {share}', {
          network: nested(networkName(findings)),
          share: quantity(share, 'share'),
        }),
      },
    ],
  };
}
