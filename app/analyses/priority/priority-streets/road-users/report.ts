import { range, sum } from 'd3-array';
import { msg, quantity, sentences, type Message, type Text } from '../../../../base/text/text';
import type { Span } from '../../../../network/roads/along-routes';
import { tally } from '../../../../network/roads/junction-sites';
import { corridorNames } from '../../../../network/roads/place-names';
import { column, textColumn, type Table } from '../../../../plugin/result';
import type { View } from '../../../../plugin/views';
import { eventsInCorridors } from '../../../../stats/screening/corridors';
import { spanLines } from '../../shared/screen';
import type { Findings } from '../findings';
import { harmLabel, rateColumn } from '../forecast/columns';
import { roundedShare } from '../words';
import { USER_NAMES, type UserNetwork, type UserNetworks } from './networks';

export function networkTables(findings: Findings, found: UserNetworks): Record<string, Table> {
  return {
    networks: networkTable(findings, found),
    networkOverlap: overlapTable(findings, found),
    networkCorridors: corridorsTable(findings, found),
  };
}

export function networkViews({ outlook }: Findings, found: UserNetworks): View[] {
  const { networks } = found;
  const caption = overlapSentence(found);
  return [
    {
      kind: 'map',
      id: 'road-user-networks',
      title: 'Networks by road user',
      caption,
      table: 'networkOverlap',
      style: {
        kind: 'categories',
        column: 'serves',
        tones: [...range(networks.length), 'muted' as const, 'hot' as const].filter(
          (tone) => tone !== 'muted' || networks.length > 2,
        ),
      },
    },
    {
      kind: 'table',
      id: 'road-user-overlap',
      title: 'Networks by road user',
      caption: sentences(
        caption,
        !outlook && 'Their shares on record overstate what they will hold.',
      ),
      table: 'networks',
      columns: ['name', 'events', 'length', 'share', ...networks.map(({ user }) => sharedId(user))],
    },
    {
      kind: 'table',
      id: 'road-user-corridors',
      title: 'Corridors by road user',
      table: 'networkCorridors',
    },
  ];
}

function overlapSentence({ overlap }: UserNetworks): Text {
  const lengths = overlap.map(lengthOf);
  const whole = sum(lengths);
  return msg(
    'Together the networks take {length}, of which {all} is in every one and {single} in just one.',
    {
      length: quantity(Number(whole.toPrecision(2)), 'length'),
      all: roundedShare(lengths[lengths.length - 1] / whole),
      single: roundedShare(
        sum(lengths, (own, bits) => (membersOf(bits).length === 1 ? own : 0)) / whole,
      ),
    },
  );
}

function networkTable({ noun, outlook }: Findings, { networks, overlap }: UserNetworks): Table {
  const each = (read: (network: UserNetwork, i: number) => number): number[] => networks.map(read);
  const inBoth = (a: number, b: number): number =>
    sum(overlap, (spans, bits) => ((bits >> a) & (bits >> b) & 1) * lengthOf(spans));
  return {
    title: 'Networks by road user',
    columns: [
      textColumn(
        'name',
        'Network for',
        networks.map(({ user }) => USER_NAMES[user]),
      ),
      column(
        'events',
        noun.Many,
        'count',
        each(({ isInvolved }) => sum(isInvolved)),
      ),
      column(
        'corridors',
        'Corridors',
        'count',
        each(({ corridors }) => corridors.length),
      ),
      column(
        'length',
        'Length',
        'length',
        each(({ length }) => length),
      ),
      column(
        'share',
        outlook ? 'Share to expect in coming years' : 'Share held',
        'share',
        each(({ share }) => share),
      ),
      ...networks.map(({ user }, other) =>
        column(
          sharedId(user),
          msg('Also for {user}', { user: USER_NAMES[user] }),
          'share',
          each(({ length }, own) => (own === other ? NaN : inBoth(own, other) / length)),
        ),
      ),
      textColumn(
        'user',
        'Code',
        networks.map(({ user }) => user),
      ),
    ],
  };
}

/** One row for each set of networks that have any street to themselves. */
function overlapTable({ screen }: Findings, { networks, overlap }: UserNetworks): Table {
  const sets = range(overlap.length).filter((bits) => overlap[bits].length > 0);
  const namesOf = (bits: number): Message[] =>
    membersOf(bits).map((i) => USER_NAMES[networks[i].user]);
  const serves = sets
    .map(membersOf)
    .map((own) => (own.length === 1 ? own[0] : networks.length + own.length - 2));
  return {
    title: 'Overlap of the networks',
    geometry: spanLines(
      screen,
      sets.map((bits) => overlap[bits]),
    ),
    columns: [
      textColumn(
        'name',
        'Network for',
        sets.map((bits) => msg('{text}', { text: namesOf(bits) })),
      ),
      column(
        'length',
        'Length',
        'length',
        sets.map((bits) => lengthOf(overlap[bits])),
      ),
      {
        ...column('serves', 'Priority', 'none', serves),
        categories: [
          ...networks.map(({ user }) => msg('Only for {user}', { user: USER_NAMES[user] })),
          'In two networks',
          ...(networks.length > 2 ? [msg('In all three')] : []),
        ],
      },
    ],
  };
}

function corridorsTable(findings: Findings, { networks }: UserNetworks): Table {
  const { screen, noun, years, outlook } = findings;
  const rows = networks.flatMap(({ user, corridors, isInvolved }) => {
    const names = corridorNames(screen, corridors);
    const events = tally(
      eventsInCorridors(screen.screening, corridors),
      corridors.length,
      isInvolved,
    );
    return corridors.map((corridor, i) => ({
      ...corridor,
      user,
      rank: i + 1,
      name: names[i],
      events: events[i],
    }));
  });
  return {
    title: 'Corridors by road user',
    geometry: spanLines(
      screen,
      rows.map((row) => [row]),
    ),
    columns: [
      textColumn(
        'network',
        'Network for',
        rows.map(({ user }) => USER_NAMES[user]),
      ),
      column(
        'rank',
        'Rank',
        'count',
        rows.map(({ rank }) => rank),
      ),
      textColumn(
        'name',
        'Corridor',
        rows.map(({ name }) => name),
      ),
      column(
        'length',
        'Length',
        'length',
        rows.map(({ start, end }) => end - start),
      ),
      outlook
        ? rateColumn(
            years,
            'expected',
            harmLabel(findings),
            rows.map(({ harm }) => harm),
          )
        : column(
            'harm',
            'Total weight',
            'none',
            rows.map(({ harm }) => harm),
          ),
      column(
        'events',
        noun.Many,
        'count',
        rows.map(({ events }) => events),
      ),
    ],
  };
}

function sharedId(user: string): string {
  return `also${user[0].toUpperCase()}${user.slice(1)}`;
}

function membersOf(bits: number): number[] {
  return range(3).filter((network) => (bits >> network) & 1);
}

function lengthOf(spans: Span[]): number {
  return sum(spans, ({ start, end }) => end - start);
}
