import { UserError } from '../../../base/errors';
import { msg, quantity, type Text } from '../../../base/text/text';
import type { Unit } from '../../../base/text/units';
import { column, type Table } from '../../../plugin/result';
import type { ChartView, Mark } from '../../../plugin/views';
import { unitVector, type Vector } from '../../../stats/anisotropy/axes';

/** An axis along which a curve is estimated. `id` names its column. */
export interface Compared {
  id: string;
  label: Text;
  axis: Vector;
}

/** One function of distance, along each of the compared axes. */
export interface CurveSet {
  /** Of the view; the table's is the same in camel case. */
  id: string;
  title: Text;
  caption: Text;
  group: Text;
  label: Text;
  unit: Unit;
  curves: Float64Array[];
  expected: Float64Array;
}

const MOST_DIRECTIONS = 18;

export function defaultDirections(space: boolean): number[] {
  return space ? [0, 90] : [0, 45, 90, 135];
}

export function comparedAxes(values: {
  directions: number[];
  elevation: number;
  space: boolean;
}): Compared[] {
  const directions = [...new Set(values.directions)];
  if (directions.length > MOST_DIRECTIONS) {
    throw new UserError(
      'bad-parameter',
      msg('Compare at most {most, number} directions at a time (--directions).', {
        most: MOST_DIRECTIONS,
      }),
    );
  }
  const compared = directions.map((direction): Compared => ({
    id: `along${direction}`,
    label: msg('Bearing {bearing}', { bearing: quantity(direction, 'axis') }),
    axis: unitVector(direction, values.space ? values.elevation : 0),
  }));
  if (values.space) compared.push({ id: 'vertical', label: 'Vertical', axis: [0, 0, 1] });
  return compared;
}

/** A table and a chart for each set, with a line for each axis and one for randomness. */
export function compareCurves(
  radii: Float64Array,
  compared: Compared[],
  sets: CurveSet[],
): { tables: Record<string, Table>; views: ChartView[] } {
  const tables: Record<string, Table> = {};
  const views = sets.map(({ id, title, caption, group, label, unit, ...set }): ChartView => {
    const table = id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    tables[table] = {
      title,
      columns: [
        column('r', 'Distance', 'length', radii),
        column('expected', 'If random', unit, set.expected),
        ...compared.map((axis, i) => column(axis.id, axis.label, unit, set.curves[i])),
      ],
    };
    const marks: Mark[] = [
      { kind: 'line', y: 'expected', dashed: true, tone: 'expected', label: 'If random' },
      ...compared.map((axis, tone): Mark => ({
        kind: 'line',
        y: axis.id,
        tone,
        label: axis.label,
      })),
    ];
    const x = { label: 'Distance', unit: 'length', column: 'r' } as const;
    const y = { label, unit };
    return { kind: 'chart', id, title, caption, group, table, x, y, marks, baseline: 'expected' };
  });
  return { tables, views };
}
