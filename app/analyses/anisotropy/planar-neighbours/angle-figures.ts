import { RADIANS_PER_DEGREE } from '../../../base/angles';
import { msg, nested, quantity, type Text } from '../../../base/text/text';
import { column, textColumn, value, type Result, type Table } from '../../../plugin/result';
import type { ChartView, View } from '../../../plugin/views';
import { anglesOfAxis, coneShare, type Dimensions } from '../../../stats/anisotropy/axes';
import {
  closerThan,
  inCone,
  weightedShareWithin,
  type Neighbours,
} from '../../../stats/anisotropy/neighbours';
import {
  binAngles,
  circularDensity,
  circularPeaks,
  foldToAxes,
  totalOf,
  wholeDegrees,
} from '../../../stats/circular';
import { radiiOf } from '../../../stats/distance-grid';
import { columnsOver } from '../shared/columns';
import type { Compared } from '../shared/compared';

interface Options {
  smoothing: number;
  within: number;
  halfAngle: number;
  dimensions: Dimensions;
}

/** The orientation density and the directional distribution; in space, of the elevations too. */
export function angleFigures(
  neighbours: Neighbours,
  compared: Compared[],
  { smoothing, within, halfAngle, dimensions }: Options,
): Pick<Result, 'values' | 'tables' | 'views'> {
  const { angle, weight, vectors } = neighbours;
  const smooth = circularDensity(smoothing);
  const density = smooth(binAngles(angle, weight));
  const close = closerThan(neighbours, within);
  const closeLabel = msg('Nearer than {within}', { within: quantity(within, 'length') });
  const distribution = (title: Text, turns: Float64Array, ifRandom: Float64Array): Table => {
    const grid = { rMax: ifRandom.length - 1, steps: ifRandom.length - 1 };
    const columns = [
      column('angle', 'Angle', 'degrees', radiiOf(grid)),
      column('all', 'All neighbours', 'share', weightedShareWithin(turns, weight, grid)),
      column('close', closeLabel, 'share', weightedShareWithin(turns, close, grid)),
      column('expected', 'With no direction', 'share', ifRandom),
    ];
    return { title, columns };
  };
  const of = columnsOver(compared);
  const shareOf = (weights: Float64Array, { axis }: Compared): number =>
    totalOf(inCone(neighbours, weights, { axis, halfAngle })) / totalOf(weights);
  const tables: Record<string, Table> = {
    rose: {
      title: 'Orientation density',
      columns: [
        column('angle', 'Direction', 'angle', wholeDegrees()),
        column('density', 'Density per degree', 'none', density),
        column('uncorrected', 'With no edge correction', 'none', smooth(binAngles(angle))),
        columnsOver([...density])('relative', 'Times as often', 'none', (d) => 360 * d),
      ],
    },
    distribution: distribution('Directional distribution', angle, radiiOf({ rMax: 1, steps: 360 })),
    cones: {
      title: 'Nearest neighbours by direction',
      columns: [
        textColumn(
          'direction',
          'Direction',
          compared.map(({ label }) => nested(label)),
        ),
        of('all', 'All neighbours', 'share', (axis) => shareOf(weight, axis)),
        of('close', closeLabel, 'share', (axis) => shareOf(close, axis)),
        of('expected', 'With no direction', 'share', () => coneShare(halfAngle, dimensions)),
      ],
    },
  };
  const views: View[] = [
    ROSE,
    chartOf('distribution', 'Directional distribution', 'Anticlockwise from east', closeLabel),
  ];
  if (dimensions === 3) {
    const slopes = Float64Array.from(vectors, (vector) => Math.abs(anglesOfAxis(vector).elevation));
    const ifRandom = radiiOf({ rMax: 90 * RADIANS_PER_DEGREE, steps: 90 }).map(Math.sin);
    tables.elevations = distribution('Distribution of elevations', slopes, ifRandom);
    views.push(chartOf('elevations', 'Elevations', 'Above or below the horizontal', closeLabel));
  }
  views.push({ kind: 'table', id: 'cones', title: 'Shares', table: 'cones' });
  const values = {
    peakAxis: value(
      'Commonest axis of a neighbour',
      circularPeaks(foldToAxes(density))[0] ?? NaN,
      'axis',
    ),
    within: value('Close neighbours', within, 'length'),
  };
  return { values, tables, views };
}

const ROSE: View = {
  kind: 'rose',
  id: 'rose',
  title: 'Where the nearest neighbour lies',
  caption: 'Outside the ring, nearest neighbours lie that way more often than the average.',
  group: 'Directions',
  table: 'rose',
  angle: 'angle',
  radius: { label: 'Times as often', unit: 'none', min: 0 },
  marks: [
    { kind: 'rule', axis: 'y', at: 1, label: 'With no direction' },
    { kind: 'line', y: 'relative', label: 'Observed' },
  ],
};

function chartOf(id: string, title: Text, angleLabel: Text, closeLabel: Text): ChartView {
  return {
    kind: 'chart',
    id,
    title,
    caption: 'The share of neighbours up to each angle. It climbs fastest where they gather.',
    group: 'Directions',
    table: id,
    x: { label: angleLabel, unit: 'degrees', column: 'angle' },
    y: { label: 'Share of neighbours', unit: 'share' },
    baseline: 'expected',
    marks: [
      { kind: 'line', y: 'expected', dashed: true, tone: 'expected', label: 'With no direction' },
      { kind: 'line', y: 'all', tone: 0, label: 'All neighbours' },
      { kind: 'line', y: 'close', tone: 1, label: closeLabel },
    ],
  };
}
