import { blend, type Palette } from '../../app/figures/palette';
import { dot, fillBox, shifted, write, type Type } from '../../app/figures/pen';
import { linesOf, paragraph, stack } from '../../app/figures/sheet';
import { measuringPen } from '../figures/fonts';
import { toPdf } from '../figures/formats';
import { paginate, printPages, textHeight, type Strip } from './pages';
import { factStrips, tableStrips } from './pdf-tables';
import { GUTTER, pictureWidth, TEXT_WIDTH, type Block, type Picture, type Report } from './report';

export function reportPdf(report: Report): Buffer {
  const { palette } = report;
  // Findings are drawn only after the pages are counted.
  const pageOf = (id: string): string => {
    const index = pages.findIndex((page) => page.some(({ strip }) => strip.id === id));
    return report.pageLabel(index + 1, pages.length);
  };
  const strips: Strip[] = [
    {
      height: 22,
      draw: (pen) =>
        fillBox(pen, { left: 0, top: 0, width: TEXT_WIDTH, height: 4 }, palette.accent),
    },
    ...prose(report.title, { size: 26, bold: true, colour: palette.ink }, 0),
    ...prose(report.subtitle, { size: 11.5, colour: palette.faintInk }, 2),
    ...report.blocks.flatMap((block) => stripsOf(block, palette, pageOf)),
  ];
  const pages = paginate(strips, textHeight(report));
  return toPdf(printPages(pages, report), report.title);
}

function stripsOf(block: Block, palette: Palette, pageOf: (id: string) => string): Strip[] {
  const { ink, faintInk, accent } = palette;
  const note = (text: string): Strip[] => prose(text, { size: 10.5, colour: faintInk }, 6);
  switch (block.kind) {
    case 'chapter': {
      const [first, ...rest] = heading(block.text, { size: 19, bold: true, colour: accent }, 30);
      return [{ ...first, id: block.id, newPage: block.newPage }, ...rest];
    }
    case 'section':
      return heading(block.text, { size: 14.5, bold: true, colour: ink }, 22);
    case 'finding': {
      const [first, ...rest] = heading(
        block.title,
        { size: 14, bold: true, colour: ink },
        20,
        TEXT_WIDTH - 110,
      );
      const pointing: Strip = {
        ...first,
        draw(pen) {
          first.draw(pen);
          write(pen, pageOf(block.chapter), [TEXT_WIDTH, first.height / 2], {
            size: 10.5,
            colour: faintInk,
            align: 'right',
          });
        },
      };
      return [pointing, ...rest, ...prose(block.text, { size: 13.5, colour: ink }, 4)];
    }
    case 'lead':
      return prose(block.text, { size: 14.5, colour: ink }, 6);
    case 'paragraph':
      return prose(block.text, { size: 11.5, colour: ink }, 6);
    case 'note':
      return note(block.text);
    case 'warning':
      return warningStrips(block.text, palette);
    case 'list':
      return block.items.flatMap((item, i) => bulleted(item, palette, i === 0 ? 8 : 3));
    case 'facts':
      return factStrips(block.facts, palette);
    case 'table':
      return [
        ...heading(block.title, { size: 12.5, bold: true, colour: ink }, 22),
        ...tableStrips(block, palette),
        ...note(block.caption),
      ];
    case 'pictures':
      return [pictureStrip(block.pictures, pictureWidth(block.abreast), palette)];
  }
}

/** No paragraph leaves one line alone at the foot or the head of a page. */
function prose(text: string, type: Type, gap: number, width = TEXT_WIDTH): Strip[] {
  const lines = linesOf(measuringPen(), text, width, type);
  return lines.map((line, i) => ({
    ...line,
    gap: i === 0 ? gap : 0,
    keepWithNext: i < lines.length - 1 && (i === 0 || i === lines.length - 2),
  }));
}

function heading(text: string, type: Type, gap: number, width?: number): Strip[] {
  return prose(text, type, gap, width).map((line) => ({ ...line, keepWithNext: true }));
}

function bulleted(text: string, { ink, faintInk }: Palette, gap: number): Strip[] {
  const indent = 14;
  return prose(text, { size: 11.5, colour: ink }, gap, TEXT_WIDTH - indent).map((line, i) => ({
    ...line,
    draw(pen) {
      if (i === 0) dot(pen, [4, line.height / 2], 1.6, faintInk);
      shifted(pen, [indent, 0], () => line.draw(pen));
    },
  }));
}

function warningStrips(text: string, { ink, paper, tones }: Palette): Strip[] {
  const words = paragraph(measuringPen(), text, TEXT_WIDTH - 26, { size: 11.5, colour: ink });
  const box = { left: 0, top: 0, width: TEXT_WIDTH, height: words.height + 14 };
  const draw: Strip['draw'] = (pen) => {
    fillBox(pen, box, blend(tones.hot, paper, 0.93));
    fillBox(pen, { ...box, width: 3 }, tones.hot);
    shifted(pen, [14, 7], () => words.draw(pen));
  };
  return [{ height: box.height, gap: 8, draw }];
}

function pictureStrip(
  pictures: Picture[],
  width: number,
  palette: Palette,
  tallest?: number,
): Strip {
  const pen = measuringPen();

  const drawings = pictures.map(({ drawing }) => drawing(width, tallest));
  const titles = pictures.map(({ title }) =>
    paragraph(pen, title, width, { size: 12.5, bold: true, colour: palette.ink }),
  );
  const level = Math.max(...titles.map(({ height }) => height));
  const columns = pictures.map(({ caption }, i) =>
    stack(
      [
        { ...titles[i], height: level },
        drawings[i],
        paragraph(pen, caption, width, { size: 10.5, colour: palette.faintInk }),
      ],
      6,
    ),
  );
  const height = Math.max(...columns.map((column) => column.height));
  return {
    height,
    gap: 18,
    draw: (target) =>
      columns.forEach((column, i) =>
        shifted(target, [i * (width + GUTTER), 0], () => column.draw(target)),
      ),
    shrunk(tallest) {
      const left = Math.floor(drawings[0].height - (height - tallest));
      const lower = pictureStrip(pictures, width, palette, left);
      return lower.height <= tallest ? lower : undefined;
    },
  };
}
