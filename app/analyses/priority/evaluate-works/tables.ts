import { range, sum } from 'd3-array';
import { nested, type Text } from '../../../base/text/text';
import type { Unit } from '../../../base/text/units';
import { PathsBuilder } from '../../../data/geometry';
import { bucketBy } from '../../../base/buckets';
import { drawStretch } from '../../../network/positions';
import {
  column,
  textColumn,
  value,
  type Column,
  type Table,
  type Value,
} from '../../../plugin/result';
import type { Sites } from '../../../records/sites/sites';
import { timeCovered } from '../../../records/timeline';
import { CALENDARS, overlap, type TimeSpan } from '../../../records/timeline-spans';
import { partsOfFall, VERDICTS, type Findings, type Judged } from './findings';
import type { History } from './history';
import { yearLength } from './plan';

/** What is told of each work, and of all together. */
const MEASURES: [id: string, label: Text, of: (judged: Judged) => number][] = [
  ['before', 'Events before', ({ before }) => before],
  ['after', 'Events after', ({ after }) => after],
  ['expected', 'Expected without the works', ({ expected }) => expected.mean],
  ['ratio', 'After over expected', ({ effect }) => effect.ratio],
  ['lower', 'Its 95% interval, from', ({ effect }) => effect.lower],
  ['upper', 'Its 95% interval, to', ({ effect }) => effect.upper],
  ['naiveRatio', 'Plain after over before', ({ naiveEffect }) => naiveEffect.ratio],
  ['avoided', 'Events fewer than expected', (judged) => partsOfFall(judged).avoided],
  [
    'regressionToMean',
    'Events fewer by regression to the mean',
    (judged) => partsOfFall(judged).regression,
  ],
  ['trend', 'Events fewer by the general trend', (judged) => partsOfFall(judged).trend],
];

const WORKINGS: typeof MEASURES = [
  ['standardError', 'Standard error of the ratio', ({ effect }) => effect.standardError],
  ['predictedBefore', 'Before, at sites like it', ({ typical }) => typical],
  ['expectedBefore', 'Before, with luck taken out', ({ expectedBefore }) => expectedBefore],
  ['expectedVariance', 'Variance of the expectation', ({ expected }) => expected.variance],
];

export function worksValues({ works, pooled }: Findings): Record<string, Value> {
  return {
    ...Object.fromEntries(
      MEASURES.map(([id, label, of]) => [id, value(label, pooled ? of(pooled) : NaN)]),
    ),
    judged: value('Sites judged', works.filter(({ judged }) => judged).length, 'count'),
  };
}

export function siteTable({ works }: Findings, layer: string): Table {
  const numbers = (
    id: string,
    label: Text,
    unit: Unit,
    of: (finding: (typeof works)[number]) => number,
  ): Column => column(id, label, unit, works.map(of));
  return {
    title: 'Works',
    source: { layer, rows: Uint32Array.from(works, ({ work }) => work.row) },
    columns: [
      numbers('row', 'Row', 'count', ({ work }) => work.row + 1),
      textColumn(
        'name',
        'Site',
        works.map(({ name }) => name),
      ),
      textColumn(
        'finished',
        'Finished',
        works.map(({ work }) => work.written),
      ),
      verdictColumn(works),
      numbers('yearsBefore', 'Years before', 'none', ({ work }) => work.yearsBefore),
      numbers('yearsAfter', 'Years after', 'none', ({ work }) => work.yearsAfter),
      ...[...MEASURES, ...WORKINGS].map(([id, label, of]) =>
        numbers(id, label, 'none', ({ judged }) => (judged ? of(judged) : NaN)),
      ),
    ],
  };
}

function verdictColumn(works: Findings['works']): Column {
  const codes = works.map(({ verdict }) => Object.keys(VERDICTS).indexOf(verdict));
  return { ...column('verdict', 'Finding', 'none', codes), categories: Object.values(VERDICTS) };
}

/** The streets whose events count for each work, so that the match can be checked on the map. */
export function streetTable({ works }: Findings, { network, parts, ofPart, count }: Sites): Table {
  const judged = works.filter((finding) => finding.judged);
  const { start, items } = bucketBy(ofPart, count);
  const builder = new PathsBuilder();
  for (const { work } of judged) {
    for (const part of work.sites.flatMap((site) => [
      ...items.subarray(start[site], start[site + 1]),
    ])) {
      drawStretch(builder, network, {
        edge: parts.edge[part],
        start: parts.start[part],
        end: parts.end[part],
      });
    }
    builder.endRow();
  }
  return {
    title: 'Streets counted',
    geometry: builder.finish('lines'),
    columns: [
      column(
        'row',
        'Row',
        'count',
        judged.map(({ work }) => work.row + 1),
      ),
      textColumn(
        'name',
        'Site',
        judged.map(({ name }) => name),
      ),
    ],
  };
}

export function designTable({ naiveEffect, trendedEffect, effect }: Judged): Table {
  const effects = [naiveEffect, trendedEffect, effect];
  const names: Text[] = [
    'Plain before and after',
    'Allowing for the trend',
    'And for regression to the mean',
  ];
  return {
    title: 'Three ways to compare',
    columns: [
      textColumn('design', 'Comparison', names.map(nested)),
      column(
        'ratio',
        'After over expected',
        'none',
        effects.map(({ ratio }) => ratio),
      ),
      column(
        'lower',
        'Its 95% interval, from',
        'none',
        effects.map(({ lower }) => lower),
      ),
      column(
        'upper',
        'Its 95% interval, to',
        'none',
        effects.map(({ upper }) => upper),
      ),
    ],
  };
}

/** A calendar year with less on record than this is too noisy to draw. */
const LEAST_OF_YEAR = 0.25;

/** Events a year at all the judged sites. A period's expectation is spread over it as the town's events are. */
export function yearTable({ works, kind }: Findings, history: History): Table {
  const { timeline } = history;
  const calendar = CALENDARS[timeline.scale === 'years' ? 'years' : 'dates'];
  const judged = works.flatMap(({ work, judged }) => (judged ? [{ ...work, tally: judged }] : []));
  const rows = range(calendar.yearOf(timeline.start), calendar.yearOf(timeline.end) + 1).flatMap(
    (year) => {
      const [start, end] = [year, year + 1].map((own) =>
        timeline.scale === 'years' ? own : Date.UTC(own, 0),
      );
      const covered = timeCovered(timeline, start, end) / yearLength(timeline);
      if (covered < LEAST_OF_YEAR) return [];
      const counts = history.counts({ start, end }, kind.isOf);
      const exposureIn = (span: TimeSpan): number =>
        sum(overlap([span], [{ start, end }]), (own) => history.exposure(own));
      const expected = sum(judged, ({ before, after, tally }) => {
        const early =
          exposureIn({ start: timeline.start, end: after.start }) / history.exposure(before);
        const late =
          exposureIn({ start: after.start, end: timeline.end }) / history.exposure(after);
        return early * tally.expectedBefore + late * tally.expected.mean;
      });
      const observed = sum(judged, ({ sites }) => sum(sites, (site) => counts[site]));
      const built = judged.filter(({ after }) => after.start <= start).length;
      const share = covered > 0.99 ? 1 : covered;
      return [{ year, observed: observed / share, expected: expected / share, built }];
    },
  );
  return {
    title: 'By year',
    columns: [
      textColumn(
        'year',
        'Year',
        rows.map(({ year }) => String(year)),
      ),
      column(
        'observed',
        'Recorded',
        'none',
        rows.map(({ observed }) => observed),
      ),
      column(
        'expected',
        'Expected without the works',
        'none',
        rows.map(({ expected }) => expected),
      ),
      column(
        'built',
        'Works finished by its start',
        'count',
        rows.map(({ built }) => built),
      ),
    ],
  };
}
