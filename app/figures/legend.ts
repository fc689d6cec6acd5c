import { blend } from './palette';
import { dot, fillBox, setFont, shorten, strokePaths, textWidth, write } from './pen';
import type { Box, Pen, Pixel } from './pen';
import type { Palette } from './palette';

export interface LegendEntry {
  label: string;
  /** A heading has no symbol. */
  symbol: 'line' | 'dashes' | 'dot' | 'area' | 'outline' | 'heading';
  colour: string;
  /** A line's width or a dot's radius. */
  size?: number;
}

export interface Legend {
  height: number;
  draw(pen: Pen, corner: Pixel): void;
}

export const SMALL_TYPE = 11;
const ROW = 17;
const SYMBOL = 16;
const INDENT = SYMBOL + 6;
const GAP = 14;

/** Flows entries into rows, or with `stacked` one to a row. A heading starts a new row. */
export function layOutLegend(
  pen: Pen,
  entries: LegendEntry[],
  { width, palette, stacked }: Pick<Box, 'width'> & { palette: Palette; stacked?: boolean },
): Legend {
  let [x, y] = [0, 0];
  const placed = entries.map((entry) => {
    const heading = entry.symbol === 'heading';
    const type = { size: SMALL_TYPE, bold: heading, colour: palette.ink };
    const indent = heading ? 0 : INDENT;
    setFont(pen, type);
    const label = shorten(pen, entry.label, width - indent);
    const length = indent + textWidth(pen, label, type);
    if (x > 0 && (stacked || heading || x + length > width)) [x, y] = [0, y + ROW];
    const left = x;
    x += length + GAP;
    return { entry, label, type, indent, left, middle: y + ROW / 2 };
  });
  return {
    height: entries.length > 0 ? y + ROW : 0,
    draw(target, [left, top]) {
      for (const item of placed) {
        const at: Pixel = [left + item.left, top + item.middle];
        drawSymbol(target, item.entry, at, palette);
        write(target, item.label, [at[0] + item.indent, at[1]], item.type);
      }
    },
  };
}

function drawSymbol(pen: Pen, entry: LegendEntry, [x, y]: Pixel, { paper }: Palette): void {
  const { symbol, colour, size } = entry;
  const swatch = { left: x, top: y - 5, width: SYMBOL, height: 10 };
  if (symbol === 'dot') dot(pen, [x + SYMBOL / 2, y], size ?? 3, colour);
  if (symbol === 'area' || symbol === 'outline') fillBox(pen, swatch, colour);
  if (symbol === 'outline') {
    fillBox(
      pen,
      { left: x + 1, top: y - 4, width: SYMBOL - 2, height: 8 },
      blend(colour, paper, 0.9),
    );
  }
  if (symbol === 'line' || symbol === 'dashes') {
    const line: Pixel[] = [
      [x + 1, y],
      [x + SYMBOL - 1, y],
    ];
    strokePaths(pen, [line], { colour, width: size ?? 2, dashes: symbol === 'line' ? [] : [5, 4] });
  }
}
