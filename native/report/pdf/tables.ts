import { max, range } from 'd3-array';
import type { Palette } from '../../../app/figures/palette';
import { fillBox, shifted, textWidth, type Type } from '../../../app/figures/pen';
import { linesOf, stack } from '../../../app/figures/sheet';
import { measuringPen } from '../../figures/fonts';
import { GUTTER, pictureWidth, typeOf, type Setting, type Style } from '../measures';
import { standInPairs, type Fact, type ReportTable } from '../report';
import { tableParts } from '../table-widths';
import type { Strip } from './pages';

/** A row must fit on a page, whatever a user's field holds. */
const MOST_LINES = 30;

interface Cell {
  text: string;
  width: number;
  type: Type;
}

export function tableStrips(table: ReportTable, setting: Setting, palette: Palette): Strip[] {
  const { styles, cells } = setting;
  return tableParts(table, setting).flatMap(({ columns, rows }, part) => {
    const cellsOf = (texts: string[], style: Style): Cell[] =>
      columns.map(({ width, numeric }, i) => ({
        text: texts[i],
        width,
        type: { ...typeOf(style, palette), align: numeric ? 'right' : 'left' },
      }));
    const headings = cellsOf(
      columns.map(({ heading }) => heading),
      styles.head,
    );
    const head = {
      ...rowStrip(headings, { ...cells, rule: palette.faintInk, atFoot: true }),
      gap: part === 0 ? 0 : 14,
      keepWithNext: rows.length > 0,
    };
    const body = rows.map((texts) => ({
      ...rowStrip(cellsOf(texts, styles.cell), { ...cells, rule: palette.grid }),
      resumesUnder: head,
    }));
    return [head, ...withoutStragglers(body)];
  });
}

export function factStrips(facts: Fact[], setting: Setting, palette: Palette): Strip[] {
  const { cells } = setting;
  const type = typeOf(setting.styles.cell, palette);
  const paired = standInPairs(facts);
  const width = paired ? pictureWidth(2) : setting.width;
  const rowOf = ([name, value]: Fact, least?: number): Strip => {
    const taken = textWidth(measuringPen(), value, type) + cells.gap + 1;
    const named = paired ? Math.max(0.3 * width, width - taken) : 0.31 * width;
    return rowStrip(
      [
        { text: name, width: named, type: { ...type, colour: palette.faintInk } },
        {
          text: value,
          width: width - named - cells.gap,
          type: { ...type, align: paired ? 'right' : 'left' },
        },
      ],
      { ...cells, rule: palette.grid, least },
    );
  };
  const rows = range(0, facts.length, paired ? 2 : 1).map((first): Strip => {
    const abreast = facts.slice(first, first + (paired ? 2 : 1));
    const height = max(abreast, (fact) => rowOf(fact).height) ?? 0;
    return {
      height,
      gap: first === 0 ? 6 : 0,
      draw: (pen) =>
        abreast.forEach((fact, i) =>
          shifted(pen, [i * (width + GUTTER), 0], () => rowOf(fact, height).draw(pen)),
        ),
    };
  });
  return withoutStragglers(rows);
}

/** At least three rows stand on each side of a page break. */
function withoutStragglers(rows: Strip[]): Strip[] {
  return rows.map((row, i) => ({
    ...row,
    keepWithNext: i < rows.length - 1 && (i < 2 || i >= rows.length - 3),
  }));
}

type RowStyle = Setting['cells'] & { rule: string; atFoot?: boolean; least?: number };

function rowStrip(cells: Cell[], { padding, gap, rule, atFoot, least = 0 }: RowStyle): Strip {
  const texts = cells.map(({ text, width, type }) => {
    const lines = linesOf(measuringPen(), text, width, type);
    return stack(
      lines.length > MOST_LINES
        ? [...lines.slice(0, MOST_LINES), ...linesOf(measuringPen(), '…', width, type)]
        : lines,
    );
  });
  const tallest = max(texts, ({ height }) => height) ?? 0;
  const height = Math.max(least, tallest + 2 * padding + 0.75);
  return {
    height,
    draw(pen) {
      let left = 0;
      texts.forEach((text, i) => {
        shifted(pen, [left, padding + (atFoot ? tallest - text.height : 0)], () => text.draw(pen));
        left += cells[i].width + gap;
      });
      fillBox(pen, { left: 0, top: height - 0.75, width: left - gap, height: 0.75 }, rule);
    },
  };
}
