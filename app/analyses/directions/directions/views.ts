import { msg, type Message, type Text } from '../../../base/text/text';
import type { MapStyle, Mark, RoseView, View } from '../../../plugin/views';

interface Shown {
  simulated: boolean;
  preferred: boolean;
}

const SELECTS = [
  { table: 'events', column: 'angle' },
  { table: 'links', column: 'angle' },
];

export function streetViews(
  { simulated, preferred }: Shown,
  matchedComes?: 'first' | 'last',
): View[] {
  const risk = riskRose(
    'Directions beyond the street layout',
    'On the ring, neighbours lie in a direction as often as the streets alone would have it.',
    true,
  );
  const densities = densityRose([
    ...only<Mark>(simulated, {
      kind: 'line',
      y: 'network',
      label: 'From the streets alone',
      tone: 'expected',
      dashed: true,
    }),
    { kind: 'line', y: 'observed', label: 'Events', tone: 'observed' },
  ]);
  const matched: RoseView = {
    ...risk,
    id: 'matched',
    title: 'Allowing for where the events lie',
    caption:
      'Each event stays on its street and keeps the distance to its neighbour. Clustering and districts seldom take the curve outside this band.',
    table: 'matched',
    angle: 'axis',
  };
  return [
    ...only(matchedComes === 'first', matched),
    ...only(simulated, risk),
    densities,
    STREET_ROSE,
    ...only(matchedComes === 'last', matched),
    ...mapsAndTables({ kind: 'single', tone: 'hot' }, preferred),
  ];
}

export function typeViews(
  first: Message,
  second: Message,
  { simulated, preferred }: Shown,
): View[] {
  const risk = riskRose(
    'One type against the other',
    msg(
      'Outside the ring, neighbours lie in that direction more often among {first} than among {second}. The band comes from shuffling the types.',
      { first, second },
    ),
    simulated,
  );
  return [
    risk,
    densityRose([
      { kind: 'line', y: 'against', label: msg('Among {name}', { name: second }), tone: 'cold' },
      { kind: 'line', y: 'observed', label: msg('Among {name}', { name: first }), tone: 'hot' },
    ]),
    STREET_ROSE,
    ...mapsAndTables({ kind: 'categories', column: 'type', tones: ['hot', 'cold'] }, preferred),
  ];
}

const STREET_ROSE: RoseView = {
  kind: 'rose',
  id: 'street-lengths',
  title: 'Street length by direction',
  group: 'Events and streets',
  table: 'streets',
  angle: 'axis',
  radius: { label: 'Share of the streets', unit: 'share', min: 0 },
  marks: [{ kind: 'bars', y: 'share', label: 'Streets', tone: 'muted' }],
};

function riskRose(title: Text, caption: Text, withBand: boolean): RoseView {
  return {
    kind: 'rose',
    id: 'relative-risk',
    title,
    caption,
    table: 'rose',
    angle: 'angle',
    radius: { label: 'Times as often', unit: 'none' },
    marks: [
      ...only<Mark>(withBand, {
        kind: 'band',
        lower: 'lower',
        upper: 'upper',
        outside: 'relativeRisk',
        label: 'What chance allows',
        tone: 'expected',
      }),
      { kind: 'rule', axis: 'y', at: 1, label: 'No difference', tone: 'expected' },
      { kind: 'line', y: 'relativeRisk', label: 'Events', tone: 'observed' },
    ],
    selects: SELECTS,
  };
}

function densityRose(marks: Mark[]): RoseView {
  return {
    kind: 'rose',
    id: 'neighbour-directions',
    title: 'Directions to neighbours',
    group: STREET_ROSE.group,
    table: 'rose',
    angle: 'angle',
    radius: { label: 'Neighbours per degree', unit: 'share', min: 0 },
    marks,
    selects: SELECTS,
  };
}

function mapsAndTables(style: MapStyle, preferred: boolean): View[] {
  const map = { kind: 'map', style, whenSelected: true } as const;
  return [
    {
      ...map,
      id: 'sector-events',
      title: 'Events in the sector',
      table: 'events',
      over: ['links'],
    },
    { ...map, id: 'links', title: 'Links to their neighbours', table: 'links' },
    ...only<View>(preferred, {
      kind: 'table',
      id: 'preferred',
      title: 'Preferred directions',
      table: 'preferred',
    }),
    { kind: 'table', id: 'events', title: 'Events', table: 'events' },
  ];
}

function only<Item>(shown: boolean, item: Item): Item[] {
  return shown ? [item] : [];
}
