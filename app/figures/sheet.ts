import { drawChart } from './chart';
import type { Palette } from './palette';
import { fillBox, setFont, shifted, wrap, write, type Drawing, type Pen, type Type } from './pen';
import { plotOf, type Figure } from './plot';

/** With its margins, an exported figure is as wide as the text of an A4 or Letter page. */
export const SHEET_WIDTH = 640;
const MARGIN = 20;

/** A drawing shrinks towards `tallest` as far as it stays legible, and takes a `height` regardless. */
export interface Fit {
  tallest?: number;
  height?: number;
}

/** A figure at the height that suits its kind and width. To fit `tallest` it gives up a quarter at most. */
export function chartDrawing(figure: Figure, width: number, fit: Fit = {}): Drawing {
  const plot = plotOf(figure);
  const { layout, x, y, equalAxes, series } = plot;
  const narrow = width < 400;
  const rows = (x.names?.length ?? 0) * Math.max(20, 11 * series.length);
  const square = Math.min(440, 70 + ((width - 70) * (y.max - y.min)) / (x.max - x.min));
  const natural = {
    upright: equalAxes ? Math.max(180, square) : narrow ? 260 : 280,
    sideways: Math.min(720, Math.max(140, 70 + rows)),
    polar: narrow ? width + 20 : 340,
  }[layout];
  const least = layout === 'sideways' ? natural : Math.min(natural, Math.max(210, 0.75 * natural));
  const height =
    fit.height ?? Math.round(Math.max(least, Math.min(natural, fit.tallest ?? Infinity)));
  return { width, height, draw: (pen) => void drawChart(pen, plot, { width, height }) };
}

/** A drawing on its own sheet of paper, under its title and over its notes. */
export function sheetOf(
  pen: Pen,
  content: Drawing,
  { title, notes, palette }: { title: string; notes: string[]; palette: Palette },
): Drawing {
  const { width } = content;
  const heading = paragraph(pen, title, width, { size: 16, bold: true, colour: palette.ink });
  const small = notes.map((note) =>
    paragraph(pen, note, width, { size: 11, colour: palette.faintInk }),
  );
  const body = stack([heading, content, ...small], 8);
  const size = { width: width + 2 * MARGIN, height: Math.ceil(body.height + 2 * MARGIN) };
  return {
    ...size,
    draw(target) {
      fillBox(target, { left: 0, top: 0, ...size }, palette.paper);
      shifted(target, [MARGIN, MARGIN], () => body.draw(target));
    },
  };
}

/** One drawing for each line, so that a page may break between them. */
export function linesOf(pen: Pen, text: string, width: number, type: Type): Drawing[] {
  const height = Math.round(1.45 * type.size);
  const x = { left: 0, center: width / 2, right: width }[type.align ?? 'left'];
  setFont(pen, type);
  return wrap(pen, text, width).map((line) => ({
    width,
    height,
    draw: (target) => write(target, line, [x, height / 2], type),
  }));
}

export function paragraph(pen: Pen, text: string, width: number, type: Type): Drawing {
  return stack(linesOf(pen, text, width, type));
}

/** One under another. Empty ones take no gap. */
export function stack(parts: Drawing[], gap = 0): Drawing {
  const shown = parts.filter(({ height }) => height > 0);
  return {
    width: Math.max(0, ...shown.map(({ width }) => width)),
    height: shown.reduce((sum, { height }, i) => sum + height + (i > 0 ? gap : 0), 0),
    draw(pen) {
      let top = 0;
      for (const part of shown) {
        shifted(pen, [0, top], () => part.draw(pen));
        top += part.height + gap;
      }
    },
  };
}
