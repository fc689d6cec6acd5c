import { range, sum } from 'd3-array';
import { msg, sentences, type Text } from '../../../../base/text/text';
import { pickPositions } from '../../../../network/positions';
import type { Positions } from '../../../../network/network';
import { column, textColumn, type Column, type Table } from '../../../../plugin/result';
import { WAYS, type JunctionView, type Tone } from '../../../../plugin/views';
import type { Sites } from '../../../../records/sites/sites';
import type { Sorting } from '../facets/facets';
import { armsOf, placeOnArms, type OnArm } from './arms';

/** The events of one site, and how much of each counts there. */
export interface Members {
  events: number[];
  shares: number[];
}

export interface Setting {
  sites: Sites;
  positions: Positions;
  headings?: Float64Array;
}

export interface Diagram {
  table: Table;
  view: Omit<JunctionView, 'id' | 'table'>;
  /** For the list of events. */
  columns: Column[];
}

const WAY_NAMES: Text[] = ['Towards the junction', 'Away from it', 'Not known'];
const MOST_TYPES = 5;

export function junctionDiagram(
  nodes: number[],
  { events, shares }: Members,
  sorting: Sorting,
  { sites, positions, headings }: Setting,
): Diagram {
  const arms = armsOf(sites, nodes);
  const placed = placeOnArms(
    sites,
    arms,
    pickPositions(positions, events),
    headings && events.map((event) => headings[event]),
  );
  const isAt = ({ arm, way }: OnArm, i: number): boolean =>
    placed[i].arm === arm && placed[i].way === way;
  const rows = [...range(arms.length), -1].flatMap((arm): OnArm[] => {
    const present = Object.values(WAYS)
      .map((way) => ({ arm, way }))
      .filter((row) => placed.some((_, i) => isAt(row, i)));
    return present.length > 0 ? present : [{ arm, way: WAYS.unknown }];
  });
  const countOf = (holds: (member: number) => boolean): number[] =>
    rows.map((row) => sum(shares, (share, i) => (isAt(row, i) && holds(i) ? share : 0)));
  const whereOf = (some: OnArm[]): Column[] => [
    textColumn(
      'arm',
      'Arm',
      some.map(({ arm }) => arms[arm]?.name ?? msg('In the middle')),
    ),
    column(
      'angle',
      'Bearing of the arm',
      'angle',
      some.map(({ arm }) => arms[arm]?.angle ?? NaN),
    ),
    {
      ...column(
        'way',
        'Direction of travel',
        'none',
        some.map(({ way }) => way),
      ),
      categories: WAY_NAMES,
    },
  ];
  const types = typesAmong(events, sorting);
  const counts = types.map(({ name, holds }, i) =>
    column(`type${i + 1}`, name, 'count', countOf(holds)),
  );
  return {
    table: {
      title: 'Arms',
      columns: [
        ...whereOf(rows),
        column(
          'events',
          sorting.noun.Many,
          'count',
          countOf(() => true),
        ),
        ...counts,
      ],
    },
    view: {
      kind: 'junction',
      title: 'On each arm',
      arm: 'arm',
      angle: 'angle',
      way: 'way',
      counts: counts.map(({ id }, i) => ({ column: id, tone: types[i].tone })),
      caption: sentences(
        'Each counts on the arm where its coordinates lie, which may be some metres out. The ring holds those in the middle.',
        headings
          ? 'Arrows show the direction of travel. With one, an event in the middle counts on the arm that it came from.'
          : 'The records give no direction of travel.',
      ),
    },
    columns: whereOf(placed),
  };
}

interface Type {
  name: Text;
  tone: Tone;
  holds(member: number): boolean;
}

/** The commonest values here of the most telling facet, then all the rest. */
function typesAmong(events: number[], { facets, noun }: Sorting): Type[] {
  const facet = facets.type ?? facets.by ?? facets.roadUser ?? facets.severity;
  if (!facet) return [{ name: noun.Many, tone: 'observed', holds: () => true }];
  const codes = events.map((event) => facet.codes[event]);
  const counts = facet.names.map((_, code) => codes.filter((own) => own === code).length);
  const shown = range(counts.length)
    .filter((code) => counts[code] > 0)
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, MOST_TYPES);
  const rest: Type = {
    name: 'Other or not known',
    tone: 'expected',
    holds: (i) => !shown.includes(codes[i]),
  };
  return [
    ...shown.map((code, rank): Type => ({
      name: facet.names[code],
      tone: facet.tones?.[code] ?? rank,
      holds: (i) => codes[i] === code,
    })),
    ...(codes.some((_, i) => rest.holds(i)) ? [rest] : []),
  ];
}
