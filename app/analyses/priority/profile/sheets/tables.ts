import { sum } from 'd3-array';
import { nested } from '../../../../base/text/text';
import { column, textColumn, type Column, type Table } from '../../../../plugin/result';
import { countBy, facetColumn, type Facet } from '../facets/facet';
import { facetsIn, type Sorting } from '../facets/facets';
import type { Diagnosis, Finding } from './diagnosis';
import type { Members } from './diagram';
import { excessOf, flaggedIn } from './words';

/** The gravest first and then the latest, since a page has room for only the first. */
export function membersOf(
  shares: Float64Array,
  { facets: { severity }, timeline }: Sorting,
): Members {
  const before = (values: Float64Array | undefined, a: number, b: number): number => {
    const [first, second] = [a, b].map((event) =>
      values && !Number.isNaN(values[event]) ? values[event] : -Number.MAX_SAFE_INTEGER,
    );
    return second - first;
  };
  const events = [...shares.keys()]
    .filter((event) => shares[event] > 0)
    .sort((a, b) => before(severity?.codes, a, b) || before(timeline?.times, a, b));
  return { events, shares: events.map((event) => shares[event]) };
}

export function eventTable({ events, shares }: Members, sorting: Sorting, more: Column[]): Table {
  const { layer, rows } = sorting.events;
  const { timeline, noun } = sorting;
  const pick = (values: ArrayLike<number>): number[] => events.map((event) => values[event]);
  return {
    title: noun.Many,
    source: { layer: layer.id, rows: Uint32Array.from(pick(rows)) },
    columns: [
      column(
        'row',
        'Row in the file',
        'none',
        pick(rows).map((row) => layer.sourceIds[row]),
      ),
      ...(timeline?.scale === 'dates'
        ? [column('when', 'Date', 'date', pick(timeline.times))]
        : []),
      ...facetsIn(sorting).map((facet) => facetColumn(facet, pick(facet.codes))),
      ...more,
      column('share', 'Counted here', 'share', shares),
    ],
  };
}

/** The flagged kinds first. */
export function kindTable(diagnosis: Diagnosis, { noun }: Sorting): Table {
  const rows = [
    ...flaggedIn(diagnosis),
    ...diagnosis.findings.filter(({ isFlagged }) => !isFlagged),
  ];
  const each = (valueOf: (finding: Finding) => number): number[] => rows.map(valueOf);
  return {
    title: 'Beside like sites',
    columns: [
      textColumn(
        'kind',
        'Kind',
        rows.map(({ kind }) => nested(kind.name)),
      ),
      column(
        'events',
        noun.Many,
        'count',
        each(({ own }) => own.count),
      ),
      column(
        'known',
        'Out of',
        'count',
        each(({ own }) => own.total),
      ),
      column(
        'share',
        'Here',
        'share',
        each(({ own }) => own.count / own.total),
      ),
      column(
        'likeShare',
        'Like sites',
        'share',
        each(({ others }) => others.count / others.total),
      ),
      column('excess', 'Excess', 'count', each(excessOf)),
      column(
        'chance',
        'Chance of more',
        'share',
        each(({ chance }) => chance),
      ),
      column(
        'pValue',
        'p-value',
        'pValue',
        each(({ pValue }) => pValue),
      ),
      column(
        'falseDiscoveryRate',
        'False discovery rate',
        'pValue',
        each((row) => row.falseDiscoveryRate),
      ),
      {
        ...column(
          'flagged',
          'Over-represented',
          'none',
          each(({ isFlagged, pValue }) => (Number.isNaN(pValue) ? NaN : Number(isFlagged))),
        ),
        categories: ['Not clearly', 'Yes'],
      },
    ],
  };
}

/** `own` and `like` give each event's share in the site, and in those like it. */
export function besideTable(
  facet: Facet,
  own: Float64Array,
  like: Float64Array,
  { noun }: Sorting,
): Table {
  const [counts, others] = [own, like].map((shares) => countBy(facet, shares));
  const scale = sum(counts) / sum(others);
  return {
    title: facet.title,
    columns: [
      facetColumn(facet),
      column('events', noun.Many, 'count', counts),
      column(
        'like',
        'Like sites, scaled',
        'count',
        others.map((count) => count * scale),
      ),
    ],
  };
}
