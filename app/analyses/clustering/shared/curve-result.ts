import { UserError } from '../../../base/errors';
import { msg, quantity, type Notice, type Text } from '../../../base/text/text';
import { column, value, type Result, type Table } from '../../../plugin/result';
import type { ChartView, Mark } from '../../../plugin/views';
import { radiiOf } from '../../../stats/distance-grid';
import { envelope, meanCurve, type Band } from '../../../stats/envelope';
import { findings, type Judged, type Wording } from './findings';
import type { SummaryFunction } from './functions';
import type { CurveValues } from './parameters';

export interface Curves {
  kind: SummaryFunction;
  observed: Float64Array;
  /** Unset while the simulations are still running. */
  simulated?: Float64Array[];
  theory?: Float64Array;
}

export const SIMULATING: Text = 'This is the curve of the data. The band and the verdict follow.';

const BAND_LABELS: Record<Band, Text> = {
  global: 'Range of chance (global band)',
  constant: 'Range of chance (constant width)',
  pointwise: 'Range of chance (pointwise, not a test)',
};

/** The result of every analysis that sets one curve against its envelope. */
export function curveResult(curves: Curves, options: CurveValues, wording?: Wording): Result {
  const { kind, observed, simulated = [] } = curves;
  const { band, test, rank } = options;
  const expected = reliableTheory(curves.theory, simulated);
  const judge = (by: Band): Judged => ({
    kind,
    r: radiiOf(options),
    observed,
    ...envelope(observed, simulated, { band: by, test, rank, expected }),
  });
  const shown = judge(band);
  // The words name distances, and only a band that holds for all of them at once can back that.
  const spoken = band === 'pointwise' ? judge(test === 'mad' ? 'constant' : 'global') : shown;
  const chart = curveChart('curve', shown, band);
  return {
    summary: curves.simulated ? findings([spoken], simulated.length, wording) : SIMULATING,
    values: { pValue: value('p-value', shown.pValue, 'pValue') },
    tables: { curve: curveTable(shown) },
    views: [
      chart,
      ...(kind.isDistribution && chart.baseline ? [againstChance(chart)] : []),
      { kind: 'table', id: 'numbers', title: 'The curve', table: 'curve' },
    ],
    notices: stackShare(shown),
  };
}

/** How much of a count of neighbours is events at one location. Some programs leave those out. */
export function stackShare({ kind, r, observed }: Judged): Notice[] {
  if (!kind.countsNeighbours || !(observed[0] > 0)) return [];
  const last = r.length - 1;
  const message = msg(
    'Events that share a location add {amount} to the curve at every distance, which is {share} of its value at {distance}.',
    {
      amount: quantity(observed[0], kind.unit),
      share: quantity(observed[0] / observed[last], 'share'),
      distance: quantity(r[last], 'length'),
    },
  );
  return [{ code: 'coincident-share', message, count: 0 }];
}

/** Refuses, before any work is done, a band that the simulations cannot give. */
export function checkRank({ band, rank = 1, simulations }: CurveValues): void {
  if (band !== 'pointwise' || simulations === 0 || 2 * rank <= simulations + 1) return;
  throw new UserError(
    'bad-parameter',
    msg(
      'A pointwise band of rank {rank, number} needs at least {needed, number} simulations. Lower the rank (--rank) or run more.',
      { rank, needed: 2 * rank - 1 },
    ),
  );
}

/**
 * Theory holds on a connected network while discs can still grow. Where the simulations show that
 * it is off by more than their noise and by enough to see, their mean is the better guide.
 */
export function reliableTheory(
  theory: Float64Array | undefined,
  simulated: Float64Array[],
): Float64Array | undefined {
  if (!theory || simulated.length < 19) return theory;
  const last = theory.length - 1;
  const mean = meanCurve(simulated)[last];
  const squares = simulated.reduce((sum, curve) => sum + (curve[last] - mean) ** 2, 0);
  const standardError = Math.sqrt(squares) / simulated.length;
  const allowed = Math.max(0.02 * theory[last], 5 * standardError);
  return squares > 0 && Math.abs(mean - theory[last]) > allowed ? undefined : theory;
}

export function curveTable({ kind, r, observed, expected, lower, upper }: Judged): Table {
  return {
    title: kind.title,
    columns: [
      column('r', 'Distance', 'length', r),
      column('observed', 'Observed', kind.unit, observed),
      column('expected', 'Expected by chance', kind.unit, expected),
      column('lower', 'Lower edge of the band', kind.unit, lower),
      column('upper', 'Upper edge of the band', kind.unit, upper),
    ],
  };
}

/** The chart of a `curveTable`, under the same id. It leaves out what has not been computed. */
export function curveChart(id: string, curve: Judged, band: Band = 'global'): ChartView {
  const { kind } = curve;
  const hasBand = curve.lower.some(Number.isFinite);
  const hasExpected = curve.expected.some(Number.isFinite);
  const marks: (Mark | false)[] = [
    hasBand && {
      kind: 'band',
      lower: 'lower',
      upper: 'upper',
      outside: 'observed',
      label: BAND_LABELS[band],
    },
    hasExpected && {
      kind: 'line',
      y: 'expected',
      tone: 'expected',
      dashed: true,
      label: 'Expected by chance',
    },
    { kind: 'line', y: 'observed', tone: 'observed', label: 'Observed' },
  ];
  return {
    kind: 'chart',
    id,
    title: kind.title,
    table: id,
    x: { column: 'r', label: 'Distance', unit: 'length' },
    y: { label: kind.axis, unit: kind.unit },
    marks: marks.filter((mark) => mark !== false),
    ...(hasBand && { caption: kind.caption }),
    ...(hasExpected && { baseline: 'expected' }),
  };
}

/** Ying's plot: the same marks over the values that chance gives, which makes chance a straight line. */
function againstChance({ kind, title, table, y, marks, baseline }: ChartView): ChartView {
  return {
    kind,
    id: 'against-chance',
    title,
    group: 'Against chance',
    caption:
      'Each point of the line is one distance: its height is the observed value, and its place across is the value expected by chance. Random events follow the dashed line.',
    table,
    x: { column: 'expected', label: 'Expected by chance', unit: y.unit, min: 0 },
    y,
    marks,
    baseline,
  };
}
