import type { Text } from '../../../base/text/text';
import { PathsBuilder } from '../../../data/geometry';
import type { Network } from '../../../network/network';
import { coordinatesOf } from '../../../network/positions';
import { lengthByAxis } from '../../../network/street-angles';
import type { SnappedEvents } from '../../../plugin/inputs';
import { column, type Column, type Table } from '../../../plugin/result';
import { oneLinkEach, type LinkedPattern } from './pattern';

/** Events that look for neighbours among themselves: all of them, or one type. */
interface Group {
  name?: Text;
  members: Uint32Array;
  pattern: LinkedPattern;
}

const STREET_SECTORS = 36;

/** `events` has a row for every event in use; `links` a line for every place and neighbour. */
export function eventTables(
  network: Network,
  events: SnappedEvents,
  groups: Group[],
): { events: Table; links: Table } {
  const [angle, distance, type] = [0, 1, 2].map(() =>
    new Float64Array(events.rows.length).fill(NaN),
  );
  groups.forEach(({ members, pattern }, code) => {
    const linkOf = oneLinkEach(network, pattern);
    members.forEach((event, i) => {
      const link = linkOf[pattern.stacks.stackOf[i]];
      type[event] = code;
      angle[event] = pattern.links.angle[link] ?? NaN;
      distance[event] = pattern.links.distance[link] ?? NaN;
    });
  });
  return {
    events: {
      title: 'Events',
      source: { layer: events.layer.id, rows: events.rows },
      columns: neighbourColumns(groups, { angle, distance, type }),
    },
    links: linkTable(network, groups),
  };
}

export function streetTable(network: Network): Table {
  const lengths = lengthByAxis(network, STREET_SECTORS);
  return {
    title: 'Street length by direction',
    columns: [
      column(
        'axis',
        'Direction',
        'axis',
        lengths.map((_, i) => (180 * i) / STREET_SECTORS),
      ),
      column('length', 'Length of street', 'length', lengths),
      column(
        'share',
        'Share of the streets',
        'share',
        lengths.map((l) => l / network.length),
      ),
    ],
  };
}

function linkTable(network: Network, groups: Group[]): Table {
  const lines = new PathsBuilder();
  for (const { pattern } of groups) {
    const xy = coordinatesOf(network, pattern.places);
    pattern.links.from.forEach((from, link) => {
      const to = pattern.links.to[link];
      lines.addVertex(xy[2 * from], xy[2 * from + 1]);
      lines.addVertex(xy[2 * to], xy[2 * to + 1]);
      lines.endRow();
    });
  }
  const all = (name: 'angle' | 'distance' | 'share'): number[] =>
    groups.flatMap(({ pattern }) => [...pattern.links[name]]);
  const type = groups.flatMap(({ pattern }, code) => Array.from(pattern.links.from, () => code));
  return {
    title: 'Links to neighbours',
    geometry: lines.finish('lines'),
    columns: [
      ...neighbourColumns(groups, { angle: all('angle'), distance: all('distance'), type }),
      column('weight', 'Weight in the rose', 'none', all('share')),
    ],
  };
}

function neighbourColumns(
  groups: Group[],
  { angle, distance, type }: Record<'angle' | 'distance' | 'type', ArrayLike<number>>,
): Column[] {
  const categories = groups.flatMap(({ name }) => name ?? []);
  return [
    column('angle', 'Direction to the neighbour', 'angle', angle),
    column('distance', 'Distance by street', 'length', distance),
    ...(groups.length > 1 ? [{ ...column('type', 'Type', 'none', type), categories }] : []),
  ];
}
