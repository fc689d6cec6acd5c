import { msg, sentences, type Text } from '../../../base/text/text';
import { indicesWhere } from '../../../data/filter';
import { pickPoints } from '../../../data/geometry';
import { countByPart } from '../../../network/positions';
import { defineAnalysis } from '../../../plugin/analysis';
import { FATES, type SnappedEvents } from '../../../plugin/inputs';
import { column, tableLength, value, type Action, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import { nounFor, SUBJECT_PARAMETERS } from '../../../records/subject';
import { PLACED_BY_NAME_VIEWS, placedByNameTable } from './placed-by-name';

const REASONS: Record<(typeof FATES)[number], Text> = {
  used: 'Used',
  filtered: 'Left out by the filter',
  'no-location': 'No location',
  'outside-area': 'Outside the area',
  'too-far': 'Too far from a street',
  merged: 'Merged with another row of its event',
  'in-pile': 'In a suspect pile',
  'beyond-edge': 'Beyond the edge of the streets',
  deleted: 'Deleted by hand',
  'on-excluded-street': 'On an excluded street',
};

const STACKS_LISTED = 50;
const STACKS_OFFERED = 3;

export const eventsReport = defineAnalysis({
  id: 'events-report',
  revision: 2,
  title: 'Check the events',
  group: 'Check the data',
  help: {
    answers: 'Which rows are left out and why, and where events are piled on one spot.',
    reading:
      'A very large stack is often a geocoder’s fallback, such as a police station or the town’s centre, and would pose as the worst junction. Pick a row to zoom to it, and leave it out if it is not a real place.',
    method:
      'Each event moves to the street that its row names, if that is near, or else to the nearest within the snapping distance. Events that end within a centimetre of each other form a stack.',
    assumptions:
      'Where a row names no street, the nearest is the right one. If a motorway runs above it, filter the streets first.',
    references: [],
  },
  report: { part: 'checks' },
  needs: 'network+events',
  minimumEvents: 0,
  parameters: SUBJECT_PARAMETERS,
  run({ inputs: { network, events }, parameters }) {
    const { stacks } = events;
    const largest = indicesWhere(stacks.size.length, (stack) => stacks.size[stack] > 1)
      .sort((a, b) => stacks.size[b] - stacks.size[a] || a - b)
      .slice(0, STACKS_LISTED);
    const tables = {
      leftOut: leftOutTable(events),
      byName: placedByNameTable({ network, events }),
      stacks: stackTable(events, largest),
      parts: {
        title: 'Events in each part of the network',
        columns: [
          column(
            'part',
            'Part',
            'count',
            network.partLength.map((_, part) => part + 1),
          ),
          column('length', 'Length', 'length', network.partLength),
          column('events', 'Events', 'count', countByPart(network, events.positions)),
        ],
      },
    } satisfies Record<string, Table>;
    const [used, read] = [events.rows.length, events.layer.source.rowsRead];
    return {
      summary: sentences(
        used === read
          ? msg('{read, plural, one {The one row is} other {All # rows are}} used.', { read })
          : msg('{used, number} of {read, plural, one {# row} other {# rows}} can be used.', {
              read,
              used,
            }),
        stacks.repeats > 0 &&
          msg(
            '{events} {repeats, plural, one {repeats} other {repeat}} another’s location, and the largest stack holds {largest, number}.',
            {
              events: nounFor(parameters).count(stacks.repeats),
              repeats: stacks.repeats,
              largest: stacks.largest,
            },
          ),
      ),
      values: {
        read: value('Rows read', read, 'count'),
        used: value('Events used', used, 'count'),
        leftOut: value('Left out', tableLength(tables.leftOut), 'count'),
        stacked: value('Repeat a location', stacks.repeats, 'count'),
        largestStack: value('Largest stack', stacks.largest, 'count'),
      },
      tables,
      views: VIEWS.filter(({ table }) => tableLength(tables[table as keyof typeof tables]) > 0),
      notices: [],
      actions: Array.from(largest.subarray(0, STACKS_OFFERED), (stack, rank) =>
        leaveOut(events, stack, rank, network.tolerance),
      ),
    };
  },
});

const VIEWS: View[] = [
  {
    kind: 'map',
    id: 'stacks-map',
    title: 'The largest stacks',
    table: 'stacks',
    style: { kind: 'quantity', column: 'events' },
    label: 'rank',
  },
  {
    kind: 'map',
    id: 'left-out-map',
    title: 'Rows left out',
    table: 'leftOut',
    style: {
      kind: 'categories',
      column: 'reason',
      tones: ['muted', 0, 1, 'hot', 2, 3, 4, 'muted', 5],
    },
  },
  ...PLACED_BY_NAME_VIEWS,
  { kind: 'table', id: 'stacks', title: 'The largest stacks', table: 'stacks' },
  { kind: 'table', id: 'left-out', title: 'Rows left out', table: 'leftOut' },
  { kind: 'table', id: 'parts', title: 'Parts of the network', table: 'parts' },
];

function leftOutTable({ layer, fate }: SnappedEvents): Table {
  const rows = indicesWhere(fate.length, (row) => fate[row] !== 0);
  return {
    title: 'Rows left out',
    source: { layer: layer.id, rows },
    columns: [
      column(
        'id',
        'Row’s id',
        'count',
        Float64Array.from(rows, (row) => layer.sourceIds[row]),
      ),
      {
        ...column(
          'reason',
          'Reason',
          'none',
          rows.map((row) => fate[row] - 1),
        ),
        categories: FATES.slice(1).map((code) => REASONS[code]),
      },
    ],
  };
}

function stackTable({ stacks, points }: SnappedEvents, listed: Uint32Array): Table {
  return {
    title: 'The largest stacks',
    geometry: pickPoints(
      points,
      listed.map((stack) => stacks.first[stack]),
    ),
    columns: [
      column(
        'rank',
        'Rank',
        'count',
        listed.map((_, rank) => rank + 1),
      ),
      column(
        'events',
        'Events',
        'count',
        listed.map((stack) => stacks.size[stack]),
      ),
    ],
  };
}

/** Only the rows at the stack's commonest source coordinates: others may have been snapped onto it. */
function leaveOut(
  { layer, stacks, points: { xy } }: SnappedEvents,
  stack: number,
  rank: number,
  within: number,
): Action {
  const tally = new Map<string, { x: number; y: number; count: number }>();
  stacks.stackOf.forEach((own, event) => {
    if (own !== stack) return;
    const [x, y] = [xy[2 * event], xy[2 * event + 1]];
    tally.set(`${x} ${y}`, { x, y, count: 1 + (tally.get(`${x} ${y}`)?.count ?? 0) });
  });
  const { x, y, count } = [...tally.values()].reduce((a, b) => (b.count > a.count ? b : a));
  return {
    label: msg('Leave out stack {rank, number} ({count, plural, one {# row} other {# rows}})', {
      rank: rank + 1,
      count,
    }),
    filter: { layer: layer.id, condition: { kind: 'not-at', x, y, within } },
  };
}
