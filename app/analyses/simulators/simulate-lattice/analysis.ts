import { RADIANS_PER_DEGREE } from '../../../base/angles';
import { textField } from '../../../data/fields';
import { PathsBuilder } from '../../../data/geometry';
import { defineAnalysis } from '../../../plugin/analysis';
import { corner } from '../../shared/simulator-parameters';
import { newStreets } from '../new-layers';

const lines = { kind: 'number', integer: true, min: 2, max: 1000, default: 8 } as const;
const gap = { kind: 'number', unit: 'length', above: 0, max: 1e6 } as const;

export const simulateLattice = defineAnalysis({
  id: 'simulate-lattice',
  revision: 1,
  title: 'A grid of streets (lattice)',
  group: 'Simulate',
  help: {
    answers: 'How does a method behave on a perfect street grid?',
    reading:
      'Each row of the new layer runs from one junction to the next. Its field “name” is R1, R2, … along the rows and C1, C2, … along the columns.',
    method: 'Straight, evenly spaced streets cross at right angles.',
    assumptions: 'The new layer becomes the streets in use.',
    references: [],
  },
  needs: 'nothing',
  parameters: {
    columns: { ...lines, label: 'Columns', help: 'How many streets run up the map.' },
    rows: { ...lines, label: 'Rows', help: 'How many streets run across it.' },
    spacing: { ...gap, label: 'Spacing', help: 'From one street to the next.', default: 100 },
    rowSpacing: {
      ...gap,
      label: 'Spacing of the rows',
      help: 'For oblong blocks. Left empty: the same as the columns.',
      optional: true,
      advanced: true,
    },
    rotation: {
      kind: 'number',
      label: 'Rotation',
      help: 'Anticlockwise, about the corner.',
      unit: 'degrees',
      min: -360,
      max: 360,
      default: 0,
      advanced: true,
    },
    ...corner,
  },
  run({ parameters: { columns, rows, spacing, rowSpacing = spacing, rotation, x, y } }) {
    const cos = Math.cos(rotation * RADIANS_PER_DEGREE);
    const sin = Math.sin(rotation * RADIANS_PER_DEGREE);
    const junction = (column: number, row: number): number[] => [
      x + column * spacing * cos - row * rowSpacing * sin,
      y + column * spacing * sin + row * rowSpacing * cos,
    ];
    const segments = new PathsBuilder();
    const names: string[] = [];
    const add = (name: string, from: number[], to: number[]): void => {
      segments.addRow([[...from, ...to]]);
      names.push(name);
    };
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const here = junction(column, row);
        if (column + 1 < columns) add(`R${row + 1}`, here, junction(column + 1, row));
        if (row + 1 < rows) add(`C${column + 1}`, here, junction(column, row + 1));
      }
    }
    return newStreets('Street grid', segments.finish('lines'), [textField('name', names)]);
  },
});
