import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { UserError } from '../../../base/errors';
import { msg, type Notice, type Text } from '../../../base/text/text';
import type { Geometry } from '../../../data/geometry';
import { column, value, type Column, type Result } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import { monteCarloP } from '../../../stats/envelope';

export interface QuadratCounts {
  observed: Float64Array;
  expected: Float64Array;
  /** Pearson's statistic of each simulation. */
  simulated: number[];
  /** Each quadrat's length or area, and its shape. */
  size: Column;
  geometry: Geometry;
}

export const QUADRAT_READING: Text =
  'The map shows each quadrat’s residual: its surplus of events, in standard deviations. Beyond 2 either way is unusual, but one quadrat in twenty gets there by chance, so the map describes and only the p-value tests.';

/** Enough events in each for the χ² distribution to hold, and few enough quadrats to read. */
export function defaultQuadrats(events: number): number {
  return Math.max(2, Math.min(100, Math.floor(events / 5)));
}

/** Ying's equation 2.23, for any expected counts. Quadrats that expect nothing take no part. */
export function pearson(observed: Float64Array, expected: Float64Array): number {
  const statistic = expected.reduce(
    (sum, mean, q) => (mean > 0 ? sum + (observed[q] - mean) ** 2 / mean : sum),
    0,
  );
  // Counts are whole numbers, so patterns often tie, and rounding must not part them.
  return Number(statistic.toPrecision(11));
}

export function quadratResult(counts: QuadratCounts): Result {
  const { observed, expected, simulated, size, geometry } = counts;
  const used = expected.filter((mean) => mean > 0);
  if (used.length < 2) {
    throw new UserError(
      'too-few-quadrats',
      'Events can fall in only one quadrat, so there is nothing to compare. Use more quadrats.',
    );
  }
  const statistic = pearson(observed, expected);
  const pValue = monteCarloP(statistic, simulated);
  const freedom = used.length - 1;
  const residuals = expected.map((mean, q) =>
    mean > 0 ? (observed[q] - mean) / Math.sqrt(mean) : NaN,
  );
  return {
    summary: verdict(pValue, simulated.length, observed.length),
    values: {
      pValue: value('p-value', pValue, 'pValue'),
      chiSquare: value('Pearson’s χ²', statistic),
      degreesOfFreedom: value('Degrees of freedom', freedom, 'count'),
      pChiSquare: value(
        'p-value by the χ² distribution',
        1 - chiSquareCdf(statistic, freedom),
        'pValue',
      ),
    },
    tables: {
      quadrats: {
        title: 'Quadrats',
        columns: [
          size,
          column('observed', 'Events', 'count', observed),
          column('expected', 'Expected by chance', 'none', expected),
          column('residual', 'Residual', 'none', residuals),
        ],
        geometry,
      },
    },
    views: [
      {
        kind: 'map',
        id: 'residuals',
        title: 'More or fewer events than expected',
        caption: QUADRAT_READING,
        table: 'quadrats',
        style: { kind: 'quantity', column: 'residual', centre: 0, breaks: [-4, -2, 2, 4] },
      },
      { kind: 'table', id: 'quadrats', title: 'Quadrats', table: 'quadrats' },
    ],
    notices: smallCounts(used),
  };
}

function verdict(pValue: number, simulations: number, count: number): Text {
  const values = { count, p: pText(pValue) };
  switch (verdictOf(pValue, simulations)) {
    case 'significant':
      return msg(
        'Events are spread over the {count, number} quadrats more unevenly than chance allows, {p}.',
        values,
      );
    case 'chance':
      return msg(
        'The counts in the {count, number} quadrats are no more uneven than chance allows, {p}.',
        values,
      );
    default:
      return 'This describes the counts and tests nothing. A verdict needs at least 19 simulations.';
  }
}

function smallCounts(expected: Float64Array): Notice[] {
  const count = expected.filter((mean) => mean < 5 - 1e-9).length;
  if (count === 0) return [];
  const message = msg(
    '{count, plural, one {# quadrat expects} other {# quadrats expect}} fewer than 5 events, so the p-value by the χ² distribution is rough. The simulated one holds.',
    { count },
  );
  return [{ code: 'small-expected-counts', message, count }];
}
