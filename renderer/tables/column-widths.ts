import { cumsum, max, min, range, sum } from 'd3-array';
import type { GridColumn } from './cells';

/** In CSS pixels, with the padding of data-grid.css. */
export interface ColumnWidth {
  /** With each cell on one line. */
  whole: number;
  /** With long words on two. */
  wrapped: number;
}

const PADDING = 19;
const WIDEST = 440;
const WIDEST_HEADING = 200;
/** Two lines of this hold “X Street from A Avenue to B Road”. */
const WIDEST_WRAPPED = 185;
/** Shorter words stay on one line. */
const NARROWEST_WRAPPED = 100;
/** A canvas cannot measure tabular figures, each of which is a little wider than a plain nought. */
const TABULAR = 1.05;
const SAMPLED_ROWS = 40;

const pen = document.createElement('canvas').getContext('2d');

/** From a sample of the cells, so that it holds still while the grid scrolls. */
export function widthOf({ heading, numeric, text }: GridColumn, rows: Uint32Array): ColumnWidth {
  const sample = [
    ...rows.subarray(0, SAMPLED_ROWS / 2),
    ...range(rows.length - 1, 0, -Math.ceil(rows.length / SAMPLED_ROWS)).map((at) => rows[at]),
  ];
  const widthOfCell = (cell: string): number =>
    numeric ? TABULAR * measure(cell.replace(/\d/g, '0'), '12.5px') : measure(cell, '12.5px');
  const cells = Math.min(WIDEST, max(sample, (row) => widthOfCell(text(row))) ?? 0);
  const least = Math.min(WIDEST_HEADING, headingWidth(heading));
  const halved = Math.min(cells, WIDEST_WRAPPED, Math.max(NARROWEST_WRAPPED, 0.6 * cells));
  return {
    whole: Math.ceil(PADDING + Math.max(least, cells)),
    wrapped: Math.ceil(PADDING + Math.max(least, numeric ? cells : halved)),
  };
}

/** How many of the first columns fit. Words wrap only where fewer than `few` would fit otherwise. */
export function fitColumns(
  widths: ColumnWidth[],
  room: number,
  few: number,
): { count: number; wraps: boolean } {
  const fitting = (way: keyof ColumnWidth): number =>
    cumsum(widths, (width) => width[way]).filter((end) => end <= room).length;
  const wanted = Math.min(few, fitting('wrapped'));
  const count = Math.min(widths.length, Math.max(2, fitting('whole'), wanted));
  return { count, wraps: sum(widths.slice(0, count), ({ whole }) => whole) > room };
}

/** On two lines, broken where that is narrowest. */
function headingWidth(heading: string): number {
  const words = heading.split(' ');
  const widthIfBroken = (at: number): number =>
    Math.max(
      ...[words.slice(0, at), words.slice(at)].map((line) => measure(line.join(' '), '500 12px')),
    );
  return min(range(words.length), widthIfBroken) ?? 0;
}

function measure(text: string, font: string): number {
  if (!pen) return 0;
  pen.font = `${font} Inter`;
  return pen.measureText(text).width;
}
