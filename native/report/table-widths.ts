import { max, sum } from 'd3-array';
import { textWidth } from '../../app/figures/pen';
import { measuringPen } from '../figures/fonts';
import type { Setting, Style } from './measures';
import type { ReportTable } from './report';

/** A table of few columns stays narrow, so that the eye can follow its rows. */
const MOST_SLACK = 70;

/** Some of a table's columns, which fit across the page. Widths leave out the gaps between them. */
export interface TablePart {
  columns: (ReportTable['columns'][number] & { width: number })[];
  rows: string[][];
}

/** The least that a column can wrap into, and what it takes not to wrap its cells at all. */
interface Need {
  least: number;
  most: number;
}

/** Columns that do not fit across the page follow in a second part, under the same names. */
export function tableParts(table: ReportTable, setting: Setting): TablePart[] {
  const needs = needsOf(table, setting);
  return columnSets(table, needs, setting).map((set) => {
    const widths = shareWidth(
      set.map((column) => needs[column]),
      setting,
    );
    return {
      columns: set.map((column, i) => ({ ...table.columns[column], width: widths[i] })),
      rows: table.rows.map((row) => set.map((column) => row[column])),
    };
  });
}

function needsOf({ columns, rows }: ReportTable, { styles }: Setting): Need[] {
  const widest = (texts: string[], style: Style): number =>
    Math.ceil(max(texts, (text) => textWidth(measuringPen(), text, style)) ?? 0) + 1;
  const names = columns.findIndex(({ numeric }) => !numeric);
  return columns.map(({ heading, numeric }, column) => {
    const texts = rows.map((row) => row[column]);
    const cells = widest(texts, styles.cell);
    const word = widest(
      texts.flatMap((text) => text.split(' ')),
      styles.cell,
    );
    const title = Math.max(
      widest(heading.split(' '), styles.head),
      widest([heading], styles.head) / 2.5,
    );
    const wrapped = Math.max(Math.min(word, 100), Math.min(cells, column === names ? 105 : 80));
    const least = Math.min(200, Math.max(title, numeric ? cells : wrapped));
    return { least, most: Math.max(least, cells) };
  });
}

function shareWidth(needs: Need[], { width, cells }: Setting): number[] {
  const spare = width - cells.gap * (needs.length - 1) - sum(needs, ({ least }) => least);
  const wanted = sum(needs, ({ least, most }) => most - least);
  const granted = Math.min(1, spare / wanted) || 0;
  // A narrow first column, such as a rank, stays at the margin.
  const fixed = needs.length > 2 && needs[0].most < 50 ? 1 : 0;
  const extra = Math.min(MOST_SLACK, (spare - granted * wanted) / (needs.length - fixed));
  return needs.map(
    ({ least, most }, i) => least + granted * (most - least) + (i < fixed ? 0 : extra),
  );
}

function columnSets(
  { columns }: ReportTable,
  needs: Need[],
  { width, cells }: Setting,
): number[][] {
  const isRanked = columns[0]?.numeric && columns[1]?.numeric === false;
  const names = [...columns.keys()].slice(0, isRanked ? 2 : 1);
  const sets = [[...names]];
  for (let column = names.length; column < columns.length; column++) {
    const set = sets[sets.length - 1];
    const needed = sum([...set, column], (i) => needs[i].least + cells.gap) - cells.gap;
    if (needed <= width + 0.5) set.push(column);
    else sets.push([...names, column]);
  }
  return sets;
}
