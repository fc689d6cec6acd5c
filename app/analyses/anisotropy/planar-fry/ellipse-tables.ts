import type { Result } from '../../../plugin/result';
import { anglesOfAxis } from '../../../stats/anisotropy/axes';
import type { FryEllipses } from '../../../stats/anisotropy/fry-ellipses';
import { columnsOver } from '../shared/columns';

/** A row for each semi-axis of each contour. */
export function ellipseTables({ ellipses }: FryEllipses): Pick<Result, 'tables' | 'views'> {
  const of = columnsOver(
    ellipses.flatMap(({ level, axes, contrasts, pValue }) =>
      axes.map(({ vector, size }, i) => {
        const { estimate = NaN, margin = NaN } = contrasts[i] ?? {};
        return { level, size, estimate, margin, pValue, ...anglesOfAxis(vector) };
      }),
    ),
  );
  const inSpace = ellipses[0].axes.length === 3;
  const columns = [
    of('level', 'Level', 'count', (row) => row.level),
    of('semiAxis', 'Semi-axis', 'length', (row) => row.size),
    of('direction', 'Direction', 'axis', (row) => row.direction),
    ...(inSpace ? [of('elevation', 'Elevation', 'degrees', (row) => row.elevation)] : []),
    of('contrast', 'Longer than the rest by', 'length', (row) => row.estimate),
    of('lower', 'At least', 'length', (row) => row.estimate - row.margin),
    of('upper', 'At most', 'length', (row) => row.estimate + row.margin),
    of('pValue', 'p-value of this level alone', 'pValue', (row) => row.pValue),
  ];
  return {
    tables: { ellipses: { title: 'Axes of the contours', columns } },
    views: [
      {
        kind: 'table',
        id: 'ellipses',
        title: 'Axes',
        caption:
          'The intervals hold for all levels at once, with 95% confidence. On clusters they are too narrow, and these p-values too small: go by the summary.',
        table: 'ellipses',
      },
    ],
  };
}
