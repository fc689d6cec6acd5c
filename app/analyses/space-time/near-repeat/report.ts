import { cross, quantile, range, sum } from 'd3-array';
import { msg } from '../../../base/text/text';
import type { Inputs } from '../../../plugin/inputs';
import {
  column,
  textColumn,
  value,
  type Column,
  type Result,
  type Table,
} from '../../../plugin/result';
import type { ChartView, MapView, TableView } from '../../../plugin/views';
import { durationPhrase } from '../../../records/timeline-ticks';
import { findFollowers } from '../../../stats/space-time/knox';
import { untestedNotices } from '../shared/untested';
import type { NearRepeatValues } from './parameters';
import { totalIn, type Cells, type NearRepeats, type Reach } from './test';
import { distanceLabel, lagLabel, lagNumbers, placePhrase, summarise } from './words';

const PROFILE: Omit<ChartView, 'id' | 'title' | 'table' | 'x'> = {
  kind: 'chart',
  group: 'How the risk fades',
  y: { label: 'Times the expected', unit: 'none' },
  marks: [
    { kind: 'band', lower: 'lower', upper: 'upper', label: '95% of shuffles' },
    { kind: 'rule', axis: 'y', at: 1 },
    { kind: 'line', y: 'ratio' },
    { kind: 'points', y: 'ratio', label: 'Observed' },
  ],
};

/** Below this ratio, over two in three close pairs are chance, and a map of them shows only the busy streets. */
const WORTH_A_MAP = 1.5;

const FOLLOWERS_MAP: MapView = {
  kind: 'map',
  id: 'events',
  title: 'Near repeats',
  table: 'events',
  style: { kind: 'categories', column: 'follows', tones: ['muted', 'hot'], missing: 'Left out' },
};

const TABLE_VIEWS: TableView[] = [
  {
    kind: 'table',
    id: 'ratios',
    title: 'Ratios',
    table: 'ratios',
    caption:
      'Each cell gives how many times as many pairs there are as by chance. A cell with few pairs varies widely by chance.',
  },
  {
    kind: 'table',
    id: 'pairs',
    title: 'Knox table',
    table: 'knox',
    columns: ['distance', 'time', 'pairs', 'expected', 'ratio', 'ratioUpTo', 'pValue'],
    caption:
      'The last two columns are of all the tested pairs up to that distance and time. Repeats at one address are kept apart.',
  },
];

export function report(
  found: NearRepeats,
  { events }: Inputs<'network+events'>,
  { subject }: NearRepeatValues,
): Result {
  const { incidents, distances, lags, best, verdict } = found;
  const [rows, columns] = [distances, lags].map((ends) => range(ends.length + 1));
  const isFound = verdict !== 'chance' && best.evidence > 0;
  // With nothing found, the charts show all the pairs, and not the luckiest of them.
  const shown = isFound ? best : found.reaches[found.reaches.length - 1];
  const longest = lags[shown.column - 1] ?? 0;
  const follows = findFollowers(
    shown.rows.map((row) => found.pairs[row]),
    incidents.tick,
    [Math.min(1, shown.columns[0]), longest],
  );
  const follower = new Float64Array(events.rows.length).fill(NaN);
  incidents.event.forEach((event, incident) => (follower[event] = follows[incident]));
  const where = placePhrase(found, shown.row);
  const duration = durationPhrase(incidents.ticks.unit, longest);
  return {
    summary: summarise(found, subject),
    values: {
      ratio: value('Times as high', isFound ? best.ratio : NaN),
      distance: value('Within', isFound ? (distances[best.row - 1] ?? 0) : NaN, 'length'),
      lag: value('Longest time apart', isFound ? longest : NaN, 'count'),
      followerShare: value(
        'Events that follow another so closely, by chance or not',
        isFound ? sum(follows) / follows.length : NaN,
        'share',
      ),
      incidents: value('Events compared', follows.length, 'count'),
      pValue: value('p-value', best.pValue, 'pValue'),
    },
    tables: {
      knox: cellTable(found),
      ratios: ratioTable(found),
      byTime: profile(
        found,
        textColumn(
          'band',
          'Time apart',
          columns.map((own) => lagNumbers(lags, own)),
        ),
        (own) => ({ rows: shown.rows, columns: [own] }),
      ),
      byDistance: profile(
        found,
        column(
          'band',
          'Distance',
          'length',
          rows.map((row) => middleOf(distances, row)),
        ),
        (row) => ({ rows: [row], columns: shown.columns }),
      ),
      events: {
        title: 'Events',
        source: { layer: events.layer.id, rows: events.rows },
        columns: [
          {
            ...column('follows', 'Near repeat', 'none', follower),
            categories: [
              'Follows none',
              msg('Follows another {where}, by up to {duration}', { where, duration }),
            ],
          },
        ],
      },
    },
    views: [
      {
        ...PROFILE,
        id: 'by-time',
        title: msg('Pairs {where}', { where }),
        table: 'byTime',
        x: {
          label: msg('Time apart, up to {duration}', {
            duration: durationPhrase(incidents.ticks.unit, lags[lags.length - 1]),
          }),
          unit: 'none',
          column: 'band',
        },
      },
      {
        ...PROFILE,
        id: 'by-distance',
        title: msg('Pairs up to {duration} apart', { duration }),
        caption: 'The first point is the same address.',
        table: 'byDistance',
        x: { label: 'Distance', unit: 'length', column: 'band' },
      },
      ...TABLE_VIEWS,
      ...(isFound && best.ratio >= WORTH_A_MAP ? [FOLLOWERS_MAP] : []),
    ],
    notices: [...untestedNotices(verdict), ...incidents.notices],
  };
}

function ratioIn({ observed, expected }: NearRepeats, cells: Cells): number {
  return totalIn(observed, cells) / totalIn(expected, cells);
}

function ratioTable(found: NearRepeats): Table {
  const { distances, lags } = found;
  const [rows, columns] = [distances, lags].map((ends) => range(ends.length + 1));
  return {
    title: 'Ratios',
    columns: [
      textColumn(
        'distance',
        'Distance',
        rows.map((row) => distanceLabel(found, row)),
      ),
      ...columns.map((own) =>
        column(
          `lag${lags[own - 1] ?? 0}`,
          lagLabel(found, own),
          'none',
          rows.map((row) => ratioIn(found, { rows: [row], columns: [own] })),
        ),
      ),
    ],
  };
}

function cellTable(found: NearRepeats): Table {
  const { distances, lags, observed, expected, reaches } = found;
  const cells = cross(range(distances.length + 1), range(lags.length + 1));
  const each = <Cell>(pick: (row: number, own: number) => Cell): Cell[] =>
    cells.map(([row, own]) => pick(row, own));
  const upTo = (pick: (reach: Reach) => number): number[] =>
    each((row, own) => {
      const reach = reaches.find((one) => one.row === row && one.column === own);
      return reach ? pick(reach) : NaN;
    });
  return {
    title: 'Knox table',
    columns: [
      textColumn(
        'distance',
        'Distance',
        each((row) => distanceLabel(found, row)),
      ),
      textColumn(
        'time',
        'Time apart',
        each((_, own) => lagLabel(found, own)),
      ),
      column(
        'distanceTo',
        'Longest distance',
        'length',
        each((row) => distances[row - 1] ?? 0),
      ),
      column(
        'lagTo',
        'Longest time apart',
        'count',
        each((_, own) => lags[own - 1] ?? 0),
      ),
      column(
        'pairs',
        'Pairs',
        'count',
        each((row, own) => observed[row][own]),
      ),
      column(
        'expected',
        'Expected',
        'none',
        each((row, own) => expected[row][own]),
      ),
      column(
        'ratio',
        'Times the expected',
        'none',
        each((row, own) => ratioIn(found, { rows: [row], columns: [own] })),
      ),
      column(
        'ratioUpTo',
        'Up to here',
        'none',
        upTo(({ ratio }) => ratio),
      ),
      column(
        'pValue',
        'p-value',
        'pValue',
        upTo(({ pValue }) => pValue),
      ),
    ],
  };
}

/** The ratio in each band's cells, with the middle 95% of the shuffles. */
function profile(found: NearRepeats, bands: Column, cellsOf: (band: number) => Cells): Table {
  const blocks = range(bands.values.length).map(cellsOf);
  const ratios = blocks.map((cells) => ratioIn(found, cells));
  const bound = (share: number): number[] =>
    blocks.map((cells, band) => {
      if (Number.isNaN(ratios[band])) return NaN;
      const pairs = quantile(found.shuffled, share, (table) => totalIn(table, cells)) ?? NaN;
      return pairs / totalIn(found.ofShuffles, cells);
    });
  return {
    title: bands.label,
    columns: [
      bands,
      column('ratio', 'Times the expected', 'none', ratios),
      column('lower', 'Lower', 'none', bound(0.025)),
      column('upper', 'Upper', 'none', bound(0.975)),
    ],
  };
}

function middleOf(distances: number[], row: number): number {
  return ((distances[row - 2] ?? 0) + (distances[row - 1] ?? 0)) / 2;
}
