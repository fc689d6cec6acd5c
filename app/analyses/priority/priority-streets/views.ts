import { msg, quantity } from '../../../base/text/text';
import type { Table } from '../../../plugin/result';
import type { ChartView, Mark, View } from '../../../plugin/views';
import type { Findings } from './tables';

export function priorityViews(findings: Findings, tables: Record<string, Table>): View[] {
  const { weighted, evidence } = findings;
  const resampled = !Number.isNaN(evidence.corridors.first[0]);
  const counts = ['events', ...(weighted ? ['harm'] : []), 'hotSpotEvents'];
  const stability = resampled ? ['bestRank', 'worstRank', 'topTen'] : [];
  const present = (table: string, ids: string[]): string[] =>
    ids.filter((id) => tables[table].columns.some((column) => column.id === id));
  const junctionViews: View[] = [
    {
      kind: 'map',
      id: 'junctions',
      title: 'The worst junctions',
      table: 'junctions',
      label: 'rank',
      style: { kind: 'quantity', column: 'score' },
    },
    {
      kind: 'table',
      id: 'junction-ranks',
      title: 'Worst junctions',
      caption: 'An event counts at its nearest junction only. It also counts in its corridor.',
      table: 'junctions',
      columns: present('junctions', ['rank', 'name', ...counts, 'perYear', ...stability]),
    },
  ];
  return [
    {
      kind: 'map',
      id: 'corridors',
      title: 'The worst corridors',
      table: 'corridors',
      label: 'rank',
      style: { kind: 'categories', column: 'highInjury', tones: ['expected', 'hot'] },
    },
    {
      kind: 'table',
      id: 'corridor-ranks',
      title: 'Worst corridors',
      caption:
        'The score is the rate in a corridor’s worst window. Its likely ranks are those that it takes in nine resamples out of ten: where two corridors’ ranges overlap, their order may be chance. Streets share the events on their junctions.',
      table: 'corridors',
      columns: present('corridors', [
        'rank',
        'name',
        'score',
        'length',
        ...counts,
        'perYear',
        ...stability,
      ]),
    },
    curveChart(findings),
    ...(findings.ranking.junctionOrder.length > 0 ? junctionViews : []),
    {
      kind: 'table',
      id: 'street-totals',
      title: 'Whole streets',
      table: 'streets',
      columns: present('streets', ['name', 'length', ...counts, 'perKm']),
    },
  ];
}

function curveChart({ evidence: { curve }, weighted }: Findings): ChartView {
  const share = curve.length[curve.atNetwork];
  const heldOut: Mark = {
    kind: 'line',
    y: 'heldOutShare',
    label: 'Events left out of the ranking',
    tone: 'hot',
  };
  return {
    kind: 'chart',
    id: 'high-injury-curve',
    title: 'How much the worst streets hold',
    caption:
      'Corridors are added worst first. Any ranking flatters the events that it was made from, so streets are also ranked on a random half of the events and judged on the other half, which is the better guide to coming years.',
    table: 'curve',
    x: { column: 'lengthShare', label: 'Share of street length', unit: 'share', min: 0 },
    y: {
      label: weighted ? 'Share of the harm' : 'Share of the events',
      unit: 'share',
      min: 0,
      max: 1,
    },
    marks: [
      { kind: 'line', y: 'harmShare', label: 'These events', tone: 'observed' },
      ...(Number.isNaN(curve.heldOut[0]) ? [] : [heldOut]),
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
        label: msg('High-injury network: {share}', { share: quantity(share, 'share') }),
      },
    ],
  };
}
