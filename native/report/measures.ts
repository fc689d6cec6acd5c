import type { Palette } from '../../app/figures/palette';
import type { Type } from '../../app/figures/pen';
import type { Report } from './report';

// All three formats take their sizes from here, in CSS pixels, so what fits a page in one fits in all.

export const PAPER = { a4: { width: 793.7, height: 1122.5 }, letter: { width: 816, height: 1056 } };
export const MARGINS = { head: 56, foot: 68 };
export const TEXT_WIDTH = 660;
/** Between pictures or tables that stand side by side. */
export const GUTTER = 20;
const LINE_HEIGHT = 1.45;
/** Left free on a page that is filled to fit, since Word and browsers break lines in their own way. */
export const SPARE = 22;

export interface Style {
  size: number;
  bold?: boolean;
  colour: 'ink' | 'faintInk' | 'accent';
  /** Above it. */
  gap: number;
}

const STYLES = {
  title: { size: 24, bold: true, colour: 'ink', gap: 0 },
  subtitle: { size: 12, colour: 'faintInk', gap: 0 },
  chapter: { size: 19, bold: true, colour: 'accent', gap: 30 },
  section: { size: 14.5, bold: true, colour: 'ink', gap: 22 },
  /** Of a picture or a table. */
  label: { size: 12.5, bold: true, colour: 'ink', gap: 16 },
  finding: { size: 12.5, bold: true, colour: 'accent', gap: 10 },
  answer: { size: 12.5, colour: 'ink', gap: 0 },
  lead: { size: 14, colour: 'ink', gap: 6 },
  paragraph: { size: 13, colour: 'ink', gap: 10 },
  entry: { size: 12.5, colour: 'ink', gap: 3 },
  small: { size: 11.5, colour: 'ink', gap: 6 },
  warning: { size: 11, colour: 'ink', gap: 6 },
  note: { size: 10, colour: 'faintInk', gap: 5 },
  head: { size: 9.5, bold: true, colour: 'ink', gap: 0 },
  cell: { size: 10.5, colour: 'ink', gap: 0 },
} satisfies Record<string, Style>;

export type Role = keyof typeof STYLES;

/** How a stretch of the report is set. */
export interface Setting {
  styles: Record<Role, Style>;
  width: number;
  /** Above and below a cell's text, and between columns. */
  cells: { padding: number; gap: number };
}

export const USUAL: Setting = {
  styles: STYLES,
  width: TEXT_WIDTH,
  cells: { padding: 3.5, gap: 10 },
};

export const DENSE: Setting = {
  styles: {
    ...STYLES,
    chapter: { ...STYLES.chapter, size: 16, gap: 12 },
    section: { ...STYLES.section, size: 16, gap: 12 },
    label: { ...STYLES.label, size: 11, gap: 10 },
    lead: { ...STYLES.lead, size: 12, gap: 3 },
    warning: { ...STYLES.warning, size: 10 },
    note: { ...STYLES.note, size: 9, gap: 3 },
    head: { ...STYLES.head, size: 8.7 },
    cell: { ...STYLES.cell, size: 9.4 },
  },
  width: TEXT_WIDTH,
  cells: { padding: 1.5, gap: 14 },
};

export function textHeight({ paper }: Pick<Report, 'paper'>): number {
  return PAPER[paper].height - MARGINS.head - MARGINS.foot;
}

export function pictureWidth(count: number, whole = TEXT_WIDTH): number {
  return Math.floor((whole - (count - 1) * GUTTER) / count);
}

export function typeOf({ size, bold, colour }: Style, palette: Palette): Type {
  return { size, bold, colour: palette[colour] };
}

export function lineHeight({ size }: Style): number {
  return Math.round(LINE_HEIGHT * size);
}
