import { msg, nested, quantity } from '../../../base/text/text';
import { column, type Column, type Result } from '../../../plugin/result';
import type { Mark } from '../../../plugin/views';
import type { PairOrientation } from '../../../stats/anisotropy/orientation';
import { circularDensity, wholeDegrees } from '../../../stats/circular';
import { radiiOf } from '../../../stats/distance-grid';

const RANGES = ['short', 'long'] as const;
type Range = (typeof RANGES)[number];

/** The second-order orientation density as a rose, and its distribution function. */
export function orientationFigures(
  ranges: Record<Range, PairOrientation>,
  options: { split: number; rMax: number; smoothing: number; space: boolean },
): Pick<Result, 'tables' | 'views'> {
  const [split, rMax] = [options.split, options.rMax].map((r) => quantity(r, 'length'));
  const labels = {
    short: msg('Up to {split}', { split }),
    long: msg('{split} to {rMax}', { split, rMax }),
  };
  const shown = RANGES.filter((range) => ranges[range].pairs > 0);
  const smooth = circularDensity(options.smoothing, 180);
  const both = (
    curveOf: (range: PairOrientation) => Float64Array,
    unit: 'none' | 'share',
  ): Column[] => RANGES.map((range) => column(range, labels[range], unit, curveOf(ranges[range])));
  const lines = shown.map((y, tone): Mark => ({ kind: 'line', y, tone, label: labels[y] }));
  const sectorK = RANGES.map((range) =>
    column(
      `${range}K`,
      msg('Sector K: {range}', { range: nested(labels[range]) }),
      options.space ? 'volume' : 'area',
      ranges[range].sectorK,
    ),
  );
  return {
    tables: {
      rose: {
        title: 'Orientation density, over its mean',
        columns: [
          column('angle', 'Direction', 'axis', wholeDegrees(180)),
          ...both(({ bins }) => smooth(bins).map((density) => 180 * density), 'none'),
        ],
      },
      distribution: {
        title: 'Orientation distribution',
        columns: [
          column('angle', 'Angle', 'degrees', radiiOf({ rMax: 180, steps: 180 })),
          column('expected', 'With no direction', 'share', radiiOf({ rMax: 1, steps: 180 })),
          ...both(({ sectorK }) => sectorK.map((k) => k / sectorK[180]), 'share'),
          ...sectorK,
        ],
      },
    },
    views: [
      {
        kind: 'rose',
        id: 'rose',
        title: 'Rose of directions',
        caption: 'Outside the ring, pairs lie that way more often than the average.',
        group: 'Directions',
        table: 'rose',
        angle: 'angle',
        radius: { label: 'Times as often', unit: 'none', min: 0 },
        marks: [{ kind: 'rule', axis: 'y', at: 1, label: 'With no direction' }, ...lines],
      },
      {
        kind: 'chart',
        id: 'distribution',
        title: 'Orientation distribution',
        caption: 'The share of pairs up to each angle. It climbs fastest where they gather.',
        group: 'Directions',
        table: 'distribution',
        x: { label: 'Anticlockwise from east', unit: 'degrees', column: 'angle' },
        y: { label: 'Share of pairs', unit: 'share' },
        baseline: 'expected',
        marks: [
          {
            kind: 'line',
            y: 'expected',
            dashed: true,
            tone: 'expected',
            label: 'With no direction',
          },
          ...lines,
        ],
      },
    ],
  };
}
