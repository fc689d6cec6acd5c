import { groups, range, sum } from 'd3-array';
import { columnOf, numbersOf, tableLength, type Table } from '../plugin/result';
import type { JunctionView } from '../plugin/views';
import { cellText } from './cell-text';
import { toneColour } from './palette';
import type { Look } from './symbology';

/** A junction's counts in the reader's words and colours. Each list of counts goes by `types`. */
export interface JunctionDiagram {
  types: { label: string; colour: string }[];
  middle: number[];
  arms: DiagramArm[];
}

export interface DiagramArm {
  name: string;
  /** Degrees clockwise from true north. */
  bearing: number;
  /** `way` is one of `WAYS`. */
  flows: { way: number; counts: number[] }[];
}

export function junctionOf(
  view: JunctionView,
  table: Table,
  { format, palette }: Look,
): JunctionDiagram {
  const [angle, way] = [view.angle, view.way].map((id) => numbersOf(table, id));
  const counts = view.counts.map(({ column }) => numbersOf(table, column));
  const rows = range(tableLength(table));
  const inMiddle = rows.filter((row) => Number.isNaN(angle[row]));
  const onArms = rows.filter((row) => !Number.isNaN(angle[row]));
  return {
    types: view.counts.map(({ column, tone }) => ({
      label: format.text(columnOf(table, column).label),
      colour: toneColour(palette, tone),
    })),
    middle: counts.map((values) => sum(inMiddle, (row) => values[row])),
    arms: groups(onArms, (row) => angle[row]).map(([own, armRows]) => ({
      name: cellText(columnOf(table, view.arm), armRows[0], format),
      bearing: format.toDisplay(own, 'angle'),
      flows: armRows.map((row) => ({ way: way[row], counts: counts.map((values) => values[row]) })),
    })),
  };
}
