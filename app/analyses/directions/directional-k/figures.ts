import { msg, nested, type Text } from '../../../base/text/text';
import { column, type Column, type Table } from '../../../plugin/result';
import type { ChartView, HeatMapView, Mark, RoseView, View } from '../../../plugin/views';
import { wholeDegrees } from '../../../stats/circular';
import type { ByAngle } from '../../../stats/directional-k';
import type { RangeRose } from './compare';
import { rangeName } from './ranges';

/** Cumulative curves start from east and have no reading as bearings. */
const FROM_EAST = { label: 'Angle anticlockwise from east', unit: 'degrees' } as const;
const K_ANGLE_STEP = 5;

/** Columns end in their range's number, counted from 1. */
export function rangeTables(roses: RangeRose[]): Record<'rose' | 'cumulative' | 'ranges', Table> {
  const each = (id: string, label: Text, pick: (rose: RangeRose) => Float64Array): Column[] =>
    roses.map((rose, i) =>
      column(
        id + (i + 1),
        msg('{label}, {range}', { label: nested(label), range: rangeName(rose) }),
        'share',
        pick(rose),
      ),
    );
  const one = (pick: (rose: RangeRose) => number | undefined): number[] =>
    roses.map((rose) => pick(rose) ?? NaN);
  return {
    rose: {
      title: 'Pairs by direction, O*',
      columns: [
        column('angle', 'Direction', 'angle', wholeDegrees()),
        ...each('observed', 'Events', (rose) => rose.observed),
        ...each('network', 'From the streets alone', (rose) => rose.network),
        ...each('lower', 'Lower limit of chance', (rose) => rose.lower),
        ...each('upper', 'Upper limit of chance', (rose) => rose.upper),
      ],
    },
    cumulative: {
      title: 'Pairs up to each angle, O',
      columns: [
        column('angle', FROM_EAST.label, FROM_EAST.unit, [...wholeDegrees(), 360]),
        ...each('observed', 'Events', (rose) => rose.cumulative),
        ...each('network', 'From the streets alone', (rose) => rose.networkCumulative),
      ],
    },
    ranges: {
      title: 'Ranges of distance',
      columns: [
        column(
          'from',
          'From',
          'length',
          one((rose) => rose.from),
        ),
        column(
          'to',
          'To',
          'length',
          one((rose) => rose.to),
        ),
        column(
          'axis',
          'Direction that stands out most',
          'axis',
          one((rose) => rose.axes[0]?.axis),
        ),
        column(
          'ratio',
          'Times as often',
          'none',
          one((rose) => rose.axes[0]?.ratio),
        ),
      ],
    },
  };
}

/** One row for each radius and each fifth degree. */
export function kTable(radii: number[], k: ByAngle[]): Table {
  const angles = [...wholeDegrees(), 360].filter((degree) => degree % K_ANGLE_STEP === 0);
  const grid = (cell: (r: number, angle: number) => number): number[] =>
    radii.flatMap((_, r) => angles.map((angle) => cell(r, angle)));
  return {
    title: 'Directional K',
    columns: [
      column(
        'r',
        'Distance',
        'length',
        grid((r) => radii[r]),
      ),
      column(
        'angle',
        FROM_EAST.label,
        FROM_EAST.unit,
        grid((_, angle) => angle),
      ),
      column(
        'observed',
        'K',
        'length',
        grid((r, angle) => k[r][angle]),
      ),
    ],
  };
}

export function rangeViews(roses: RangeRose[], simulated: boolean): View[] {
  const shown = [...roses.entries()].filter(([, rose]) => rose.hasPairs);
  return [
    ...shown.map(([i, rose]) => roseView(rose, i + 1, simulated)),
    cumulativeChart(shown, simulated),
    K_SURFACE,
    { kind: 'table', id: 'ranges', title: 'Ranges of distance', table: 'ranges' },
  ];
}

const K_SURFACE: HeatMapView = {
  kind: 'heat-map',
  id: 'k',
  title: 'Directional K',
  caption: 'Its top row, a full turn, is the geometrically corrected K function.',
  table: 'k',
  x: { column: 'r', label: 'Distance', unit: 'length' },
  y: { column: 'angle', ...FROM_EAST },
  value: { column: 'observed', label: 'K', unit: 'length' },
};

function roseView(rose: RangeRose, number: number, simulated: boolean): RoseView {
  const reference: Mark[] = [
    {
      kind: 'band',
      lower: `lower${number}`,
      upper: `upper${number}`,
      outside: `observed${number}`,
      label: 'What chance allows',
      tone: 'expected',
    },
    {
      kind: 'line',
      y: `network${number}`,
      label: 'From the streets alone',
      tone: 'expected',
      dashed: true,
    },
  ];
  return {
    kind: 'rose',
    id: `range-${number}`,
    title: rangeName(rose),
    group: 'Roses by distance',
    table: 'rose',
    angle: 'angle',
    radius: { label: 'Pairs in the sector', unit: 'share', min: 0 },
    marks: [
      ...(simulated ? reference : []),
      { kind: 'line', y: `observed${number}`, label: 'Events', tone: 'observed' },
    ],
  };
}

function cumulativeChart(shown: [number, RangeRose][], simulated: boolean): ChartView {
  return {
    kind: 'chart',
    id: 'cumulative',
    title: 'Pairs up to each angle',
    caption: 'A jump marks a common direction. Dashed lines are from the streets alone.',
    table: 'cumulative',
    x: { column: 'angle', ...FROM_EAST, min: 0, max: 360 },
    y: { label: 'Share of pairs', unit: 'share', min: 0, max: 1 },
    marks: shown.flatMap(([i, rose]): Mark[] => [
      ...(simulated
        ? [{ kind: 'line', y: `network${i + 1}`, tone: i, dashed: true } as const]
        : []),
      { kind: 'line', y: `observed${i + 1}`, label: rangeName(rose), tone: i },
    ]),
  };
}
