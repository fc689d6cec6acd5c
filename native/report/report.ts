import type { Palette } from '../../app/figures/palette';
import type { Drawing } from '../../app/figures/pen';
import type { Logo } from '../../app/project/report-plan';

/** A report in finished words, which PDF, HTML and DOCX only lay out. Every string is plain text. */
export interface Report {
  title: string;
  blocks: Block[];
  locale: string;
  paper: 'a4' | 'letter';
  palette: Palette;
  /** “Page 2 of 9”, from whatever stands for the two numbers. */
  pageLabel(page: string, pages: string): string;
}

export type Block =
  | Masthead
  | Heading
  /** A `lead` is a result's summary, `small` is the appendix's prose, and a `note` is small print. */
  | { kind: 'lead' | 'paragraph' | 'small' | 'note' | 'warning'; text: string; id?: string }
  /** Heads a list or some facts. */
  | { kind: 'label'; text: string }
  /** One result on the first page, pointing to its chapter. */
  | { kind: 'finding'; link: Link; text: string }
  | { kind: 'contents'; links: Link[] }
  | { kind: 'list'; items: string[] }
  | { kind: 'facts'; facts: Fact[] }
  /** Side by side, in as many places as `abreast`. */
  | { kind: 'pictures'; pictures: Picture[]; abreast: number }
  | ReportTable
  /** Two columns, which are not split between pages. */
  | { kind: 'halves'; halves: [Block[], Block[]] }
  /** Made to fit a page of its own. A `dense` one is set in smaller type. */
  | { kind: 'page'; blocks: Block[]; dense: boolean };

export interface Masthead {
  kind: 'masthead';
  title: string;
  /** Under the title. */
  lines: string[];
  /** At the size that it is shown. */
  logo?: Logo & { label: string };
}

/** A `chapter` is a part of the report; a `section` lies within one. Those with an id are bookmarked. */
export interface Heading {
  kind: 'chapter' | 'section';
  text: string;
  id?: string;
  newPage?: NewPage;
}

/** `usually` stays on a page that has room to spare. */
export type NewPage = 'always' | 'usually';

export interface Link {
  text: string;
  /** The id of a heading. */
  to: string;
}

export type Fact = [name: string, value: string];

export interface Picture {
  title: string;
  caption: string;
  /** It shrinks towards `tallest` as far as it stays legible. */
  drawing(width: number, tallest?: number): Drawing;
}

export interface ReportTable {
  kind: 'table';
  title: string;
  columns: { heading: string; numeric: boolean }[];
  rows: string[][];
  caption: string;
}

/** Facts with short values are set two to a line. */
export function standInPairs(facts: Fact[]): boolean {
  return facts.every(([, value]) => value.length <= 32);
}

/** Every block, and after each those within it. */
export function allBlocks(blocks: Block[]): Block[] {
  return blocks.flatMap((block) => (block.kind === 'page' ? [block, ...block.blocks] : [block]));
}
