import { range, sum } from 'd3-array';
import { counted, msg } from '../../../base/text/text';
import { PathsBuilder, pathsOf, type Lines } from '../../../data/geometry';
import type { Network } from '../../../network/network';
import { patchLines } from '../../../network/patches';
import type { Inputs } from '../../../plugin/inputs';
import { column, textColumn, value, type Result, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import { RESTS_ON, warnOfPiles } from '../../../records/piled-sites';
import { metreOf } from '../../../records/roads';
import { streetNamesOf } from '../../../records/street-names';
import { DAY } from '../../../records/timeline-spans';
import type { Name } from '../../../network/roads/place-names';
import { countAtSites } from '../../../stats/hot-spots/places/sites';
import { armsOf, nameSpots } from '../../shared/spot-names';
import { untestedNotices } from '../shared/untested';
import type { FlareUp, Scanned } from './find';
import type { ScanValues } from './parameters';
import { summarise } from './summary';
import { timelines } from './timelines';
import { fillsAYear, wholeYearNotices } from './whole-years';

const EVENTS_MAP: View = {
  kind: 'map',
  id: 'events',
  title: 'Events in flare-ups',
  table: 'events',
  style: { kind: 'categories', column: 'inFlareUp', tones: ['muted', 'hot'] },
};

export function report(
  scanned: Scanned,
  inputs: Inputs<'network+events'>,
  parameters: ScanValues,
): Result {
  const { network, events } = inputs;
  const { incidents, sites, siteOf, flareUps, verdict } = scanned;
  const { noun } = incidents;
  const inPlace = flareUps.map((flareUp) => {
    const inside = new Set(flareUp.sites);
    return range(siteOf.length).filter((incident) => inside.has(siteOf[incident]));
  });
  const members = flareUps.map(({ first, last }, rank) =>
    inPlace[rank].filter((own) => incidents.tick[own] >= first && incidents.tick[own] <= last),
  );
  const rankOf = new Int32Array(events.rows.length).fill(-1);
  members.forEach((own, rank) => own.forEach((one) => (rankOf[incidents.event[one]] = rank)));
  const names = nameSpots(
    network,
    { ...scanned, spots: flareUps },
    countAtSites(
      sites,
      Int32Array.from(members.flat(), (incident) => siteOf[incident]),
    ),
    { metre: metreOf(inputs), names: streetNamesOf(inputs, parameters) },
  );
  const shares = {
    event: rankOf.map((_, event) => event),
    site: rankOf,
    share: new Float64Array(rankOf.length).fill(1),
  };
  const piles = warnOfPiles(inputs, [{ names, shares }], noun);
  const piled = names.map((_, rank) => !!piles && piles.inPiles[0][rank] >= RESTS_ON);
  const yearly = flareUps.map((flareUp) => fillsAYear(flareUp, incidents.ticks));
  const timeline = timelines(scanned, names, inPlace);
  const rank = Float64Array.from(rankOf, (own) => own + 1 || NaN);
  return {
    summary: summarise(scanned, { names, piled, yearly, look: parameters.look }),
    values: {
      flareUps: value('Flare-ups', scanned.found, 'count'),
      ongoing: value(
        'Still going on',
        sum(flareUps, ({ ongoing }) => Number(ongoing)),
        'count',
      ),
      incidents: value('Events scanned', siteOf.length, 'count'),
      zones: value('Places tried', scanned.zones, 'count'),
      logLikelihoodRatio: value('Largest log-likelihood ratio', scanned.evidence),
      pValue: value('p-value', scanned.pValue, 'pValue'),
    },
    tables: {
      clusters: clusterTable(network, scanned, names),
      timeline: timeline.table,
      events: {
        title: 'Events',
        source: { layer: events.layer.id, rows: events.rows },
        columns: [
          {
            ...column(
              'inFlareUp',
              'In a flare-up',
              'none',
              rank.map((own) => Number(own > 0)),
            ),
            categories: ['At other places or times', 'In a flare-up'],
          },
          column('cluster', 'Rank of its flare-up', 'count', rank),
        ],
      },
      ...(piles && { piles: piles.table }),
    },
    views:
      flareUps.length === 0
        ? timeline.views
        : [
            ...clusterViews(piles ? ['piles'] : []),
            ...timeline.views,
            EVENTS_MAP,
            ...(piles ? [{ ...piles.view, over: ['places'] }] : []),
          ],
    actions: piles ? [piles.action] : [],
    notices: [
      ...untestedNotices(verdict),
      ...(piles ? [piles.notice] : []),
      ...wholeYearNotices(yearly),
      ...counted('more-flare-ups', scanned.found - flareUps.length, (count) =>
        msg(
          'The list leaves out {count, plural, one {# weaker flare-up that is} other {# weaker flare-ups that are}} over.',
          { count },
        ),
      ),
      ...incidents.notices,
      ...scanned.notices,
    ],
  };
}

function clusterTable(network: Network, scanned: Scanned, names: Name[]): Table {
  const { flareUps, sites, incidents } = scanned;
  const { ticks, noun } = incidents;
  const each = (pick: (flareUp: FlareUp, rank: number) => number): number[] => flareUps.map(pick);
  const time = ticks.areDates ? 'date' : 'none';
  const lastDay = ({ last }: FlareUp): number =>
    ticks.areDates ? ticks.startOf(last + 1) - DAY : ticks.startOf(last);
  return {
    title: 'Flare-ups',
    geometry: linesOf(network, scanned),
    columns: [
      column(
        'rank',
        'Rank',
        'count',
        each((_, rank) => rank + 1),
      ),
      textColumn('name', 'Place', names),
      textColumn(
        'when',
        'When',
        flareUps.map(({ first, last }) => ticks.phrase(first, last)),
      ),
      column(
        'from',
        'From',
        time,
        each(({ first }) => ticks.startOf(first)),
      ),
      column('to', 'To', time, each(lastDay)),
      column(
        'events',
        noun.Many,
        'count',
        each(({ count }) => count),
      ),
      column(
        'expected',
        'Expected',
        'none',
        each(({ expected }) => expected),
      ),
      column(
        'ratio',
        'Times the expected',
        'none',
        each((one) => one.count / one.expected),
      ),
      {
        ...column(
          'ongoing',
          'Status',
          'none',
          each(({ ongoing }) => Number(ongoing)),
        ),
        categories: ['Over', 'Still going on'],
      },
      column(
        'length',
        'Length',
        'length',
        each((one) => sum(one.sites, (site) => sites.length[site])),
      ),
      column(
        'logLikelihoodRatio',
        'Log-likelihood ratio',
        'none',
        each((one) => one.evidence),
      ),
      column(
        'pValue',
        'p-value',
        'pValue',
        each(({ pValue }) => pValue),
      ),
    ],
  };
}

/** One row for each flare-up. Two may share streets, and one at a junction alone is drawn as its arms. */
function linesOf(network: Network, { flareUps, sites }: Scanned): Lines {
  const builder = new PathsBuilder();
  for (const flareUp of flareUps) {
    const patchOf = new Int32Array(sites.pieces.count).fill(-1);
    const pieces = Array.from(flareUp.sites).filter((site) => site < sites.pieces.count);
    const drawn =
      pieces.length > 0 ? pieces : armsOf(network, sites, flareUp.sites[0] - sites.pieces.count);
    for (const piece of drawn) patchOf[piece] = 0;
    builder.addRow(pathsOf(patchLines(network, sites.pieces, { count: 1, patchOf }), 0));
  }
  return builder.finish('lines');
}

function clusterViews(over: string[]): View[] {
  const shown = { title: 'Flare-ups', table: 'clusters' };
  return [
    {
      kind: 'map',
      id: 'places',
      ...shown,
      style: { kind: 'categories', column: 'ongoing', tones: [1, 'hot'] },
      label: 'rank',
      over,
    },
    {
      kind: 'table',
      id: 'clusters',
      ...shown,
      columns: ['rank', 'name', 'when', 'events', 'expected', 'ongoing', 'pValue'],
      caption:
        'The strongest evidence comes first. The expected count is the place’s usual share of what the town had in that time. Each p-value allows for having searched every place and time.',
    },
  ];
}
