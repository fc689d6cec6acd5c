import {
  fillBox,
  setFont,
  shifted,
  shorten,
  write,
  type Drawing,
  type Pen,
} from '../../../app/figures/pen';
import { MARGINS, PAPER, TEXT_WIDTH } from '../measures';
import type { NewPage, Report } from '../report';

/** A strip of the text's width that is never split between pages. */
export interface Strip extends Pick<Drawing, 'height' | 'draw'> {
  /** Above it, except at the head of a page. */
  gap?: number;
  keepWithNext?: boolean;
  newPage?: NewPage;
  /** Goes first where this strip starts a page: a table's headings. */
  resumesUnder?: Strip;
  /** Gives a lower version, to fill what is left of a page. */
  shrunk?(height: number): Strip | undefined;
  id?: string;
  /** The id of the strip that a click on it leads to. */
  linksTo?: string;
}

export type Page = { strip: Strip; top: number }[];

export function findStrip(pages: Page[], id: string): { page: number; top: number } | undefined {
  for (const [page, placed] of pages.entries()) {
    const found = placed.find(({ strip }) => strip.id === id);
    if (found) return { page, top: found.top };
  }
  return undefined;
}

/** Fills pages in order. Strips that keep together move to the next page together, if they fit on one. */
export function paginate(strips: Strip[], height: number): Page[] {
  const pages: Page[] = [[]];
  let used = 0;
  const place = (strip: Strip): void => {
    const top = used > 0 ? used + (strip.gap ?? 0) : 0;
    pages[pages.length - 1].push({ strip, top });
    used = top + strip.height;
  };
  const turn = ({ resumesUnder }: Strip): void => {
    if (used === 0) return;
    pages.push([]);
    used = 0;
    if (resumesUnder) place(resumesUnder);
  };
  const groups = keptTogether(strips);
  groups.forEach((group, i) => {
    const [first, last] = [group[0], group[group.length - 1]];
    if (first.newPage === 'always' || (first.newPage && used > height / 3)) turn(first);
    const lowered = (excess: number): Strip | undefined =>
      excess > 0 ? last.shrunk?.(last.height - excess) : last;
    const excess = (): number => used + heightOf(group) - height;
    if (!lowered(excess()) && heightOf(group) <= height) turn(first);
    // A picture also gives way to what follows it, rather than leave a few lines for the next page.
    const tail = last.shrunk ? heightOf(upToNextPicture(groups.slice(i + 1).flat())) : 0;
    const fitted = lowered(excess() + tail) ?? lowered(excess()) ?? last;
    for (const strip of [...group.slice(0, -1), fitted]) {
      if (used + heightOf([strip]) > height + 0.5) turn(strip);
      place(strip);
    }
  });
  return pages;
}

/** Each page on its paper, with the report's title and the page's number at the foot. */
export function printPages(pages: Page[], report: Report): Drawing[] {
  const size = PAPER[report.paper];
  const { grid, faintInk: colour } = report.palette;
  const footer = (pen: Pen, page: number): void => {
    const type = { size: 10, colour };
    fillBox(pen, { left: 0, top: 0, width: TEXT_WIDTH, height: 0.75 }, grid);
    setFont(pen, type);
    write(pen, shorten(pen, report.title, TEXT_WIDTH - 140), [0, 14], type);
    write(pen, report.pageLabel(String(page), String(pages.length)), [TEXT_WIDTH, 14], {
      ...type,
      align: 'right',
    });
  };
  const left = (size.width - TEXT_WIDTH) / 2;
  return pages.map((page, i) => ({
    ...size,
    draw(pen) {
      for (const { strip, top } of page)
        shifted(pen, [left, MARGINS.head + top], () => strip.draw(pen));
      shifted(pen, [left, size.height - MARGINS.foot + 20], () => footer(pen, i + 1));
    },
  }));
}

function keptTogether(strips: Strip[]): Strip[][] {
  const groups: Strip[][] = [];
  strips.forEach((strip, i) => {
    if (strips[i - 1]?.keepWithNext && !strip.newPage) groups[groups.length - 1].push(strip);
    else groups.push([strip]);
  });
  return groups;
}

function upToNextPicture(strips: Strip[]): Strip[] {
  const end = strips.findIndex(({ shrunk, newPage }) => shrunk ?? newPage);
  const before = end < 0 ? strips : strips.slice(0, end);
  return before.slice(0, before.findLastIndex(({ keepWithNext }) => !keepWithNext) + 1);
}

export function heightOf(strips: Strip[]): number {
  return strips.reduce((sum, { gap = 0, height }) => sum + gap + height, 0);
}
