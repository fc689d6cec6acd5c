import { PDFDocument, PDFHexString, PDFName, type PDFArray, type PDFRef } from 'pdf-lib';
import { MARGINS, PAPER, TEXT_WIDTH } from '../measures';
import { allBlocks, type Report } from '../report';
import { findStrip, type Page } from './pages';

const POINTS_PER_PIXEL = 0.75;

interface Bookmark {
  text: string;
  id: string;
  within: Bookmark[];
}

/** Adds what Skia cannot write: the outline, and the document's language. It also makes the links. */
export async function withBookmarks(
  pdf: Uint8Array,
  pages: Page[],
  report: Report,
): Promise<Uint8Array> {
  const document = await PDFDocument.load(pdf, { updateMetadata: false });
  const { context, catalog } = document;
  const paper = PAPER[report.paper];
  const up = (top: number): number => POINTS_PER_PIXEL * (paper.height - MARGINS.head - top);
  const destination = (id: string): PDFArray => {
    const { page = 0, top = 0 } = findStrip(pages, id) ?? {};
    return context.obj([document.getPage(page).ref, 'XYZ', null, up(top - 12), null]);
  };
  const family = (marks: Bookmark[], parent: PDFRef): Record<string, PDFRef | number> => {
    const refs = marks.map(() => context.nextRef());
    marks.forEach(({ text, id, within }, i) => {
      const item = {
        Title: PDFHexString.fromText(text),
        Parent: parent,
        Prev: refs[i - 1],
        Next: refs[i + 1],
        Dest: destination(id),
      };
      context.assign(refs[i], context.obj({ ...item, ...family(within, refs[i]) }));
    });
    if (marks.length === 0) return {};
    const Count = marks.length + marks.flatMap(({ within }) => within).length;
    return { First: refs[0], Last: refs[refs.length - 1], Count };
  };
  const root = context.nextRef();
  context.assign(root, context.obj({ Type: 'Outlines', ...family(bookmarksOf(report), root) }));
  catalog.set(PDFName.of('Outlines'), root);
  catalog.set(PDFName.of('PageMode'), PDFName.of('UseOutlines'));
  document.setLanguage(report.locale);

  const [left, right] = [-1, 1].map(
    (side) => (POINTS_PER_PIXEL * (paper.width + side * TEXT_WIDTH)) / 2,
  );
  pages.forEach((placed, page) => {
    for (const { strip, top } of placed) {
      if (!strip.linksTo) continue;
      const link = context.obj({
        Type: 'Annot',
        Subtype: 'Link',
        Rect: [left, up(top + strip.height), right, up(top)],
        Border: [0, 0, 0],
        Dest: destination(strip.linksTo),
      });
      document.getPage(page).node.addAnnot(context.register(link));
    }
  });
  return document.save({ useObjectStreams: false });
}

function bookmarksOf({ blocks, title }: Report): Bookmark[] {
  const marks: Bookmark[] = [{ text: title, id: '', within: [] }];
  for (const block of allBlocks(blocks)) {
    if ((block.kind !== 'chapter' && block.kind !== 'section') || !block.id) continue;
    const parent = block.kind === 'chapter' ? marks : marks[marks.length - 1].within;
    parent.push({ text: block.text, id: block.id, within: [] });
  }
  return marks;
}
