import { range, sum } from 'd3-array';
import { msg, nested, sentences, type Text } from '../../../../base/text/text';
import { column, numbersOf, type Column, type Result, type Table } from '../../../../plugin/result';
import type { ChartView, Mark, View } from '../../../../plugin/views';
import { countBy, facetColumn, type Facet } from '../facets/facet';
import { facetsIn, kindNamed, type Sorting } from '../facets/facets';
import { trendTable, yearTable, type Trends } from './trends';
import { monthsCovered } from './years';

export type Figures = Pick<Result, 'tables' | 'views'>;

/** The whole record: a table and a chart for each facet, and the trends. */
export function townFigures(sorting: Sorting, trends: Trends | undefined): Figures {
  const { events, facets } = sorting;
  const all = facetsIn(sorting);
  const tables: Figures['tables'] = {
    years: yearTable(sorting, trends),
    events: {
      title: 'Events',
      source: { layer: events.layer.id, rows: events.rows },
      columns: all.map((facet) => facetColumn(facet, facet.codes)),
    },
  };
  const views: View[] = [];
  for (const facet of all) {
    const own = facet === facets.year ? tables.years : facetTable(sorting, facet, trends);
    tables[facet.plural] = {
      ...own,
      filters: { layer: events.layer.id, conditions: facet.conditions },
    };
    views.push({ ...chartOf(sorting, facet, own), ...selecting(facet) });
    const grave = facet === facets.year && trends?.byKind.find(({ id }) => id === 'grave');
    if (!grave) continue;
    const title = msg('{kind}, by year', { kind: nested(grave.name) });
    tables.graveYears = { ...yearTable(sorting, trends, grave), title };
    views.push({
      ...chartOf(sorting, facet, tables.graveYears),
      id: 'grave-years',
      table: 'graveYears',
      title,
    });
  }
  if (trends?.all.trend) {
    tables.trends = trendTable(sorting, trends);
    views.push({
      kind: 'table',
      id: 'trends',
      title: 'Trends',
      table: 'trends',
      columns: ['name', 'events', 'change', 'lower', 'upper'],
      caption:
        'The steady change that fits best. Where an interval includes zero, the records show neither a rise nor a fall. Each interval stands alone, so among many, one in twenty may miss. A change in what is reported looks the same as a change in what happens.',
    });
  }
  return { tables, views };
}

/** Counts, as bars along a facet. */
export function barsAlong(facet: Facet, y: Text): Omit<ChartView, 'marks'> {
  return {
    kind: 'chart',
    id: facet.plural.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`),
    title: facet.title,
    table: facet.plural,
    x: { column: facet.id, label: facet.label, unit: 'none' },
    y: { label: y, unit: 'count', min: 0 },
  };
}

function selecting({ id, plural }: Facet): Pick<ChartView, 'selects'> {
  return { selects: ['events', plural].map((table) => ({ table, column: id })) };
}

function facetTable(sorting: Sorting, facet: Facet, trends: Trends | undefined): Table {
  const counts = countBy(facet);
  const grave = facet === sorting.facets.severity ? undefined : kindNamed(sorting, 'grave');
  const perYear = (months: number[][]): Column =>
    column(
      'perYear',
      'In an average year',
      'count',
      range(12)
        .map((month) => counts[month] / sum(months, (year) => year[month]))
        .map((rate) => (Number.isFinite(rate) ? rate : NaN)),
    );
  return {
    title: facet.title,
    columns: [
      facetColumn(facet),
      column('events', sorting.noun.Many, 'count', counts),
      column(
        'share',
        'Share',
        'share',
        counts.map((count) => count / sum(counts)),
      ),
      ...(grave ? [column('grave', grave.name, 'count', countBy(facet, grave.isOf))] : []),
      ...(trends && facet === sorting.facets.month ? [perYear(monthsCovered(trends.dating))] : []),
    ],
  };
}

function chartOf({ noun, facets }: Sorting, facet: Facet, table: Table): ChartView {
  const isWhen = [facets.year, facets.month, facets.weekday, facets.hour].includes(facet);
  const group: Text = isWhen ? 'When' : 'Who and how';
  const chart = { ...barsAlong(facet, noun.Many), group };
  if (facet === facets.year) return { ...chart, ...yearMarks(table) };
  if (facet !== facets.month) return { ...chart, marks: [{ kind: 'bars', y: 'events' }] };
  return {
    ...chart,
    y: { ...chart.y, label: 'In an average year' },
    caption: 'Each month is averaged over the times that the records cover it.',
    marks: [{ kind: 'bars', y: 'perYear' }],
  };
}

function yearMarks(table: Table): Pick<ChartView, 'marks' | 'caption'> {
  const [hasTrend, hasPace] = ['trend', 'pace'].map((id) =>
    numbersOf(table, id).some(Number.isFinite),
  );
  const trend: Mark[] = [
    { kind: 'band', lower: 'lower', upper: 'upper' },
    { kind: 'line', y: 'trend', label: 'Trend', tone: 'expected' },
  ];
  const pace: Mark = { kind: 'points', y: 'pace', label: 'A whole year at that pace', tone: 'hot' };
  return {
    marks: [{ kind: 'bars', y: 'events' }, ...(hasTrend ? trend : []), ...(hasPace ? [pace] : [])],
    caption: sentences(
      hasTrend ? 'The band is the trend’s 95% interval.' : 'A trend needs three years of records.',
      hasPace && 'A dot marks a year that is only partly on record, and allows for the seasons.',
    ),
  };
}
