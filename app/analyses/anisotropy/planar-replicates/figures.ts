import type { Text } from '../../../base/text/text';
import type { Unit } from '../../../base/text/units';
import { column, type Result, type Table } from '../../../plugin/result';
import type { Mark } from '../../../plugin/views';

const AXES: { id: string; label: Text }[] = [
  { id: 'suspected', label: 'Suspected axis' },
  { id: 'across', label: 'Across it' },
];
const IN_SPACE: typeof AXES = [...AXES, { id: 'otherAcross', label: 'Across both' }];
const IN_THE_PLANE: typeof AXES = [
  ...AXES,
  { id: 'diagonal', label: 'One diagonal' },
  { id: 'otherDiagonal', label: 'The other diagonal' },
];

/** `means` has the mean curve over the samples for each axis. */
export function replicateFigures(
  replicates: Table,
  radii: Float64Array,
  means: Float64Array[],
  unit: Unit,
): Pick<Result, 'tables' | 'views'> {
  const axes = means.length === 3 ? IN_SPACE : IN_THE_PLANE;
  const columns = [
    column('r', 'Distance', 'length', radii),
    ...axes.map(({ id, label }, i) => column(id, label, unit, means[i])),
  ];
  return {
    tables: { replicates, curves: { title: 'Mean curves', columns } },
    views: [
      {
        kind: 'chart',
        id: 'curves',
        title: 'Mean curves',
        caption: 'With no preferred direction, the curves coincide.',
        table: 'curves',
        x: { label: 'Distance', unit: 'length', column: 'r' },
        y: { label: 'Mean over the samples', unit },
        marks: axes.map(({ id, label }, tone): Mark => ({ kind: 'line', y: id, label, tone })),
      },
      { kind: 'table', id: 'replicates', title: 'Samples', table: 'replicates' },
    ],
  };
}
