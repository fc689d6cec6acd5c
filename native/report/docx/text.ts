import {
  LineRuleType,
  Paragraph,
  TextRun,
  type IParagraphOptions,
  type IRunOptions,
  type ParagraphChild,
} from 'docx';
import type { Palette } from '../../../app/figures/palette';
import { withoutControls } from '../../figures/markup';
import { lineHeight, type Role, type Setting, type Style } from '../measures';

export interface Type extends Setting {
  palette: Palette;
}

/** From CSS pixels to twentieths of a point. */
export function twips(pixels: number): number {
  return Math.round(15 * pixels);
}

export function hex(colour: string): string {
  return colour.slice(1);
}

export function paragraphStyle(
  style: Style,
  palette: Palette,
): { run: IRunOptions; paragraph: Pick<IParagraphOptions, 'spacing'> } {
  const { size, bold = false, colour, gap } = style;
  const line = twips(lineHeight(style));
  return {
    // In half points.
    run: { size: Math.round(1.5 * size), bold, color: hex(palette[colour]) },
    paragraph: { spacing: { before: twips(gap), line, lineRule: LineRuleType.EXACT } },
  };
}

export interface Manner extends IParagraphOptions {
  /** Puts the text in a link or a bookmark. */
  wrap?(run: TextRun): ParagraphChild;
}

export function prose(
  text: string,
  role: Role,
  { styles, palette }: Type,
  { wrap, ...options }: Manner = {},
): Paragraph {
  const { run, paragraph } = paragraphStyle(styles[role], palette);
  const words = new TextRun({ ...run, text: withoutControls(text) });
  return new Paragraph({
    ...options,
    spacing: { ...paragraph.spacing, ...options.spacing },
    children: [wrap?.(words) ?? words],
  });
}

/** Word joins two tables that touch, and ends a cell with a paragraph. */
export function spacer(height = 1): Paragraph {
  return new Paragraph({ spacing: { line: twips(height), lineRule: LineRuleType.EXACT } });
}
