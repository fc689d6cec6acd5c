import type { Mark, View } from '../../../plugin/views';
import type { Findings } from './findings';

/** Blue marks suspect piles on the same map. */
const GREEN = 2;
const NO_CHANGE: Mark = { kind: 'rule', axis: 'y', at: 1, tone: 'expected', label: 'No effect' };
const RATIOS = {
  kind: 'points',
  y: 'ratio',
  lower: 'lower',
  upper: 'upper',
  tone: 'observed',
} as const;

/** `beneath` names other maps to draw under the works. */
export function worksViews({ pooled, works }: Findings, beneath: string[]): View[] {
  const map: View = {
    kind: 'map',
    id: 'works',
    title: 'The works, and what followed',
    table: 'sites',
    label: 'row',
    over: [...(pooled ? ['streets-counted'] : []), ...beneath],
    style: {
      kind: 'categories',
      column: 'verdict',
      tones: ['expected', GREEN, 'hot', 'muted', 'muted', 'muted', 'muted', 'muted'],
    },
  };
  const table: View = {
    kind: 'table',
    id: 'by-site',
    title: 'By site',
    caption:
      'A site is marked as having fewer or more only if that is clear even allowing for the number of sites. One site seldom has events enough.',
    table: 'sites',
    columns: [
      'row',
      'name',
      'finished',
      'verdict',
      'before',
      'after',
      'expected',
      'ratio',
      'lower',
      'upper',
      'naiveRatio',
    ],
  };
  if (!pooled) return [map, table];
  // A site with next to no events has an interval that would flatten all the others.
  const top = Math.max(3, ...works.map(({ judged }) => 1.1 * (judged?.effect.ratio ?? 0) || 0));
  const isVast = works.some(({ judged }) => judged && judged.effect.upper > top);
  return [
    map,
    {
      kind: 'chart',
      id: 'by-year',
      title: 'The sites of the works, year by year',
      caption:
        'Before the works, bars above the line are the bad luck that drew attention to these sites. After them, the gap is the effect. A part of a year is scaled to a whole one.',
      table: 'years',
      x: { column: 'year', label: 'Year', unit: 'none' },
      y: { label: 'Events a year', unit: 'none', min: 0 },
      marks: [
        { kind: 'bars', y: 'observed', tone: 'observed', label: 'Recorded' },
        { kind: 'line', y: 'expected', tone: 'hot', label: 'Expected without the works' },
      ],
    },
    {
      kind: 'chart',
      id: 'comparisons',
      title: 'Three ways to compare',
      caption:
        'Only the last allows for works being built where luck had been bad. 0.7 means 30% fewer events, and bars are 95% intervals.',
      table: 'comparisons',
      x: { column: 'design', label: 'Comparison', unit: 'none' },
      y: { label: 'After over expected', unit: 'none' },
      marks: [NO_CHANGE, { ...RATIOS, label: 'All the works' }],
    },
    {
      kind: 'chart',
      id: 'ratios',
      title: 'Each site against what was expected of it',
      caption:
        'Below 1, a site had fewer events than expected without the works. Bars are 95% intervals, so about one in twenty misses 1 by chance alone.',
      table: 'sites',
      x: { column: 'row', label: 'Site, by its row', unit: 'count' },
      y: { label: 'After over expected', unit: 'none', min: 0, ...(isVast && { max: top }) },
      marks: [NO_CHANGE, { ...RATIOS, label: 'Site' }],
      selects: [{ table: 'sites', column: 'row' }],
    },
    table,
    {
      kind: 'map',
      id: 'streets-counted',
      title: 'Streets counted',
      table: 'streets',
      style: { kind: 'single', tone: 'expected' },
    },
  ];
}
