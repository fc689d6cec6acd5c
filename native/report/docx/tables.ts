import { sum } from 'd3-array';
import {
  AlignmentType,
  BorderStyle,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  VerticalAlignTable,
  WidthType,
  type Paragraph,
} from 'docx';
import type { Fact, ReportTable } from '../report';
import { tableParts } from '../table-widths';
import { hex, prose, spacer, twips, type Type } from './text';

/** So many rows stay with the next at the head of a table, so that none is left alone under it. */
const KEPT_TOGETHER = 2;

export function dataTables(table: ReportTable, type: Type): (Table | Paragraph)[] {
  const { cells, palette } = type;
  return tableParts(table, type).flatMap(({ columns, rows }, part) => {
    const widths = columns.map(({ width }, i) => width + (i < columns.length - 1 ? cells.gap : 0));
    const rowOf = (texts: string[], row: number): TableRow =>
      new TableRow({
        cantSplit: true,
        tableHeader: row < 0 || undefined,
        children: columns.map(({ numeric, width }, i) =>
          ruledCell(
            prose(texts[i], row < 0 ? 'head' : 'cell', type, {
              alignment: numeric ? AlignmentType.RIGHT : undefined,
              keepNext: row < rows.length - 1 ? row < KEPT_TOGETHER : Boolean(table.caption),
            }),
            { width: widths[i], gap: widths[i] - width, isHead: row < 0 },
            { cells, palette },
          ),
        ),
      });
    const headings = columns.map(({ heading }) => heading);
    const whole = grid(widths, [rowOf(headings, -1), ...rows.map(rowOf)]);
    return part > 0 ? [spacer(14), whole] : [whole];
  });
}

export function factTable(facts: Fact[], type: Type): Table {
  const widths = [0.45 * type.width, 0.55 * type.width];
  const rowOf = (fact: Fact): TableRow =>
    new TableRow({
      cantSplit: true,
      children: fact.map((text, i) =>
        ruledCell(prose(text, 'cell', type), { width: widths[i], gap: type.cells.gap }, type),
      ),
    });
  return grid(widths, facts.map(rowOf));
}

/** Sets things side by side, with no rules. */
export function abreast(columns: { width: number; children: (Paragraph | Table)[] }[]): Table {
  const children = columns.map(
    ({ width, children }) => new TableCell({ width: dxa(width), children }),
  );
  return grid(
    columns.map(({ width }) => width),
    [new TableRow({ cantSplit: true, children })],
  );
}

function grid(widths: number[], rows: TableRow[]): Table {
  return new Table({
    layout: TableLayoutType.FIXED,
    width: dxa(sum(widths)),
    columnWidths: widths.map(twips),
    borders: TableBorders.NONE,
    margins: { left: 0, right: 0 },
    rows,
  });
}

function ruledCell(
  text: Paragraph,
  { width, gap, isHead }: { width: number; gap: number; isHead?: boolean },
  { cells, palette }: Pick<Type, 'cells' | 'palette'>,
): TableCell {
  const color = hex(isHead ? palette.faintInk : palette.grid);
  return new TableCell({
    width: dxa(width),
    margins: { top: twips(cells.padding), bottom: twips(cells.padding), right: twips(gap) },
    verticalAlign: isHead ? VerticalAlignTable.BOTTOM : VerticalAlignTable.TOP,
    borders: { bottom: { style: BorderStyle.SINGLE, size: 4, color } },
    children: [text],
  });
}

function dxa(pixels: number): { size: number; type: typeof WidthType.DXA } {
  return { size: twips(pixels), type: WidthType.DXA };
}
