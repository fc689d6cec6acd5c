import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import { EMPTY_SCOPE, type Repair } from '../../../data/scope';
import { findCrossings, findDuplicates, findNearMisses } from '../../../network/build/defects';
import { levelTest } from '../../../network/build/repair';
import { segmentCount } from '../../../network/network';
import { circumradius } from '../../../network/search/circumradius';
import { defineAnalysis } from '../../../plugin/analysis';
import { tableLength, value, type Action, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import { crossingTable, duplicateTable, islandTable, nearMissTable } from './tables';

export const networkReport = defineAnalysis({
  id: 'network-report',
  revision: 1,
  title: 'Check the network',
  group: 'Check the data',
  help: {
    answers: 'Whether the streets connect as they do on the ground, and how large the network is.',
    reading:
      'Each list is a place to look, not a fault for certain: a crossing with no junction may be a bridge. Pick a row to zoom to it. The repairs apply to later runs, leave the layer as it is, and can be undone.',
    method:
      'A near miss is a dead end within the given distance of a street that is more than four times that distance away along the network. A crossing is a place where two lines meet with no vertex in common. Duplicates always count once.',
    assumptions: 'Lines join only where they share a vertex, to within a centimetre.',
    references: [],
  },
  report: { part: 'checks' },
  needs: 'network',
  parameters: {
    gap: {
      kind: 'number',
      label: 'Largest gap',
      help: 'Dead ends this near another street are listed as near misses.',
      unit: 'length',
      above: 0,
    },
    levels: {
      kind: 'field',
      of: 'streets',
      label: 'Level or bridge field',
      help: 'Streets that differ in this field pass over each other, and are not listed.',
      optional: true,
    },
  },
  defaults: ({ network, scope }) => ({
    gap: Number((200 * network.tolerance).toPrecision(1)),
    levels: scope.repair.levelField ?? undefined,
  }),
  run({ inputs, parameters: { gap, levels = null } }) {
    const { network, streets, scope } = inputs;
    const sameLevel = levelTest(streets.layer, levels);
    const tables = {
      nearMisses: nearMissTable(inputs, findNearMisses(network, gap, sameLevel)),
      crossings: crossingTable(inputs, findCrossings(network, sameLevel)),
      duplicates: duplicateTable(inputs, findDuplicates(network)),
      islands: islandTable(inputs),
    };
    const [nearMisses, crossings, duplicates, islands] = Object.values(tables).map(tableLength);
    const counts = { nearMisses, crossings, duplicates, islands };
    return {
      summary: summarise(network.length, counts),
      values: {
        length: value('Length', network.length, 'length'),
        segments: value('Segments', segmentCount(network), 'count'),
        parts: value('Connected parts', islands + 1, 'count'),
        circumradius: value(
          'Circumradius of the longest part',
          circumradius(network).radius,
          'length',
        ),
        nearMisses: value('Near misses', nearMisses, 'count'),
        crossings: value('Crossings with no junction', crossings, 'count'),
        duplicates: value('Duplicates', duplicates, 'count'),
      },
      tables,
      views: viewsOf(tables),
      notices: [],
      actions: repairs(counts, scope.repair, { closeGaps: gap, levelField: levels }),
    };
  },
});

type Counts = Record<'nearMisses' | 'crossings' | 'duplicates' | 'islands', number>;

function summarise(length: number, counts: Counts): Text {
  const { nearMisses, crossings, duplicates, islands } = counts;
  const found = [
    msg('{n, plural, one {# near miss} other {# near misses}}', { n: nearMisses }),
    msg('{n, plural, one {# crossing} other {# crossings}} with no junction', { n: crossings }),
    msg('{n, plural, one {# duplicate} other {# duplicates}}', { n: duplicates }),
    msg('{n, plural, one {# island} other {# islands}}', { n: islands }),
  ].filter(({ values }) => values.n !== 0);
  return sentences(
    found.length > 0
      ? msg('The check found {found}.', { found })
      : 'The check found nothing to look at.',
    msg('The network has {length} of street.', { length: quantity(length, 'length') }),
  );
}

/** The first map shows every kind of finding at once. */
function viewsOf(tables: Record<string, Table>): View[] {
  const listed = Object.entries(tables).filter(([, table]) => tableLength(table) > 0);
  const mapId = (table: string): string => `${table.toLowerCase()}-map`;
  return listed.flatMap(([table, { title }], tone): View[] => [
    {
      kind: 'map',
      id: mapId(table),
      title: tone === 0 && listed.length > 1 ? 'Places to look at' : title,
      table,
      style: { kind: 'single', tone: tone === 0 ? 'hot' : tone - 1 },
      over: tone === 0 ? listed.slice(1).map(([other]) => mapId(other)) : [],
    },
    { kind: 'table', id: table.toLowerCase(), title, table },
  ]);
}

function repairs(
  counts: Counts,
  present: Repair,
  chosen: Pick<Repair, 'closeGaps' | 'levelField'>,
): Action[] {
  const { closeGaps, levelField } = chosen;
  const offer = (label: Text, changes: Partial<Repair>): Action => ({
    label,
    scope: { repair: { ...present, ...changes } },
  });
  const repaired = JSON.stringify(present) !== JSON.stringify(EMPTY_SCOPE.repair);
  return [
    counts.nearMisses > 0 &&
      offer(msg('Close the gaps of up to {gap}', { gap: quantity(closeGaps, 'length') }), chosen),
    counts.crossings > 0 && offer('Join the crossings', { joinCrossings: true, levelField }),
    counts.nearMisses > 0 &&
      counts.crossings > 0 &&
      offer('Close the gaps and join the crossings', { ...chosen, joinCrossings: true }),
    counts.islands > 0 && offer('Keep only the largest part', { largestPart: true }),
    repaired && offer('Remove all repairs', EMPTY_SCOPE.repair),
  ].filter((action) => action !== false);
}
