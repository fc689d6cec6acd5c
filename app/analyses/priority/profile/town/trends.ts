import { counted, msg, nested, type Notice, type Text } from '../../../../base/text/text';
import { column, textColumn, value, type Table, type Value } from '../../../../plugin/result';
import type { Estimate } from '../../../../stats/trend';
import { facetColumn } from '../facets/facet';
import { kindNamed, type Sorting } from '../facets/facets';
import { countYears, LEAST_EXPOSURE, type Dating, type Yearly } from './years';

export interface Trends {
  dating: Dating;
  all: Yearly;
  /** Of the grave events, those of each road user, and each type and chosen value. */
  byKind: (Yearly & { id: string; name: Text })[];
}

export function findTrends(sorting: Sorting): Trends | undefined {
  const {
    timeline,
    facets: { year, month, type, by },
  } = sorting;
  if (!timeline || !year) return undefined;
  const dating = { timeline, year, month };
  const kinds = [
    ...(['grave', 'walking', 'cycling'] as const).flatMap((id) => kindNamed(sorting, id) ?? []),
    ...sorting.kinds.filter((kind) => type?.kinds.includes(kind) || by?.kinds.includes(kind)),
  ];
  return {
    dating,
    all: countYears(dating),
    byKind: kinds.map(({ id, name, isOf }) => ({ id, name, ...countYears(dating, isOf) })),
  };
}

/** It has no rows where the records give no years. */
export function yearTable(
  { noun }: Sorting,
  trends: Trends | undefined,
  yearly = trends?.all,
): Table {
  const years = yearly?.years ?? [];
  const fitted = (part: keyof Estimate): number[] =>
    years.map(({ year }) => yearly?.trend?.at(year)[part] ?? NaN);
  return {
    title: 'By year',
    columns: [
      column(
        'year',
        'Calendar year',
        'none',
        years.map(({ year }) => year),
      ),
      column(
        'events',
        noun.Many,
        'count',
        years.map(({ count }) => count),
      ),
      column(
        'covered',
        'Share of the year on record',
        'share',
        years.map(({ exposure }) => exposure),
      ),
      column(
        'pace',
        'A whole year at that pace',
        'count',
        years.map(({ count, exposure }) =>
          exposure < 1 && exposure >= LEAST_EXPOSURE ? count / exposure : NaN,
        ),
      ),
      column('trend', 'Trend', 'count', fitted('value')),
      column('lower', 'Trend, from', 'count', fitted('lower')),
      column('upper', 'Trend, to', 'count', fitted('upper')),
      ...(trends ? [facetColumn(trends.dating.year)] : []),
    ],
  };
}

export function trendTable({ noun }: Sorting, { all, byKind }: Trends): Table {
  const rows = [{ name: msg('All {many}', { many: noun.many }), ...all }, ...byKind];
  const change = (part: keyof Estimate): number[] =>
    rows.map(({ trend }) => trend?.change[part] ?? NaN);
  return {
    title: 'Trends',
    columns: [
      textColumn(
        'name',
        'Kind',
        rows.map(({ name }) => nested(name)),
      ),
      column(
        'events',
        noun.Many,
        'count',
        rows.map(({ years }) => years.reduce((total, { count }) => total + count, 0)),
      ),
      column('change', 'Change a year', 'share', change('value')),
      column('lower', '95% interval, from', 'share', change('lower')),
      column('upper', '95% interval, to', 'share', change('upper')),
      column(
        'dispersion',
        'Variance over that of chance',
        'none',
        rows.map(({ trend }) => trend?.dispersion ?? NaN),
      ),
    ],
  };
}

export function trendValues(trends: Trends | undefined): Record<string, Value> {
  const change = trends?.all.trend?.change;
  return {
    trend: value('Change a year', change?.value ?? NaN, 'share'),
    trendLower: value('95% interval, from', change?.lower ?? NaN, 'share'),
    trendUpper: value('95% interval, to', change?.upper ?? NaN, 'share'),
  };
}

export function trendNotices(trends: Trends | undefined): Notice[] {
  if (!trends) {
    const message =
      'No field gives dates or years, so there are no counts by year and no trend. If one does, choose it under “Date” (--date-field).';
    return [{ code: 'no-years', message, count: 0 }];
  }
  const yearsWhere = (holds: (exposure: number) => boolean): string[] =>
    trends.all.years.filter(({ exposure }) => holds(exposure)).map(({ year }) => String(year));
  const [short, slight] = [Number.isNaN, (exposure: number) => exposure < LEAST_EXPOSURE].map(
    yearsWhere,
  );
  return [
    ...counted('year-seems-cut-short', short.length, () =>
      msg(
        'There are far fewer records of {years} than of the years beside, and no dates to show whether they are complete. Trends leave them out.',
        { years: short },
      ),
    ).map((notice) => ({ ...notice, warning: true })),
    ...counted('year-barely-covered', slight.length, () =>
      msg('The records cover under a quarter of {years}, which trends leave out.', {
        years: slight,
      }),
    ),
  ];
}
