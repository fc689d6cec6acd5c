import { blend, PALETTES, type Palette } from '../../../app/figures/palette';
import { dot, fillBox, shifted, write, type Drawing, type Pen } from '../../../app/figures/pen';
import { linesOf, paragraph, stack } from '../../../app/figures/sheet';
import type { Logo } from '../../../app/project/report-plan';
import { measuringPen } from '../../figures/fonts';
import { DENSE, GUTTER, pictureWidth, typeOf, USUAL, type Role, type Setting } from '../measures';
import type { Block, Link, Masthead, Picture } from '../report';
import { heightOf, type Strip } from './pages';
import { factStrips, tableStrips } from './tables';

/** The callbacks are used only in drawing, by when the pages have been counted. */
export interface Press extends Setting {
  palette: Palette;
  pageOf(id: string): string;
  drawLogo(pen: Pen, logo: Logo): void;
}

/** Room for a page's number at the end of a line. */
const POINTER = 40;

/** How much of a page some blocks take, from its head. */
export function measure(blocks: Block[], setting: Setting): number {
  const press = { ...setting, palette: PALETTES.light, pageOf: () => '', drawLogo() {} };
  const strips = stripsOf(blocks, press);
  return heightOf(strips) - (strips[0]?.gap ?? 0);
}

export function stripsOf(blocks: Block[], press: Press): Strip[] {
  return blocks.flatMap((block, i) => {
    const strips = blockStrips(block, press);
    const turns = block.kind === 'page' || blocks[i - 1]?.kind === 'page';
    return turns ? withFirst(strips, { newPage: 'always' }) : strips;
  });
}

function blockStrips(block: Block, press: Press): Strip[] {
  const { palette } = press;
  switch (block.kind) {
    case 'masthead':
      return [mastheadStrip(block, press)];
    case 'chapter':
    case 'section': {
      const { kind, text, id, newPage } = block;
      return withFirst(heading(text, kind, press), { id, newPage });
    }
    case 'label':
      return heading(block.text, 'label', press);
    case 'finding':
      return [
        ...pointing(block.link, 'finding', press).map((line) => ({ ...line, keepWithNext: true })),
        ...prose(block.text, 'answer', press),
      ];
    case 'contents':
      return block.links.flatMap((link) => pointing(link, 'entry', press));
    case 'warning':
      return [warningStrip(block.text, press)];
    case 'list':
      return block.items.flatMap((item, i) => withFirst(bulleted(item, press), { gap: i ? 3 : 6 }));
    case 'facts':
      return factStrips(block.facts, press, palette);
    case 'table': {
      const rows = tableStrips(block, press, palette);
      const caption = prose(block.caption, 'note', press);
      if (caption.length > 0 && rows.length > 0) rows[rows.length - 1].keepWithNext = true;
      return [...heading(block.title, 'label', press), ...rows, ...caption];
    }
    case 'pictures':
      return [pictureStrip(block.pictures, pictureWidth(block.abreast, press.width), press)];
    case 'halves':
      return [halvesStrip(block.halves, press)];
    case 'page':
      return stripsOf(block.blocks, { ...press, ...(block.dense ? DENSE : USUAL) });
    default:
      return withFirst(prose(block.text, block.kind, press), { id: block.id });
  }
}

function withFirst(strips: Strip[], changes: Partial<Strip>): Strip[] {
  return strips.map((strip, i) => (i === 0 ? { ...strip, ...changes } : strip));
}

/** No paragraph leaves one line alone at the foot or the head of a page. */
function prose(text: string, role: Role, { styles, palette, width }: Press): Strip[] {
  const lines = linesOf(measuringPen(), text, width, typeOf(styles[role], palette));
  return lines.map((line, i) => ({
    ...line,
    gap: i === 0 ? styles[role].gap : 0,
    keepWithNext: i < lines.length - 1 && (i === 0 || i === lines.length - 2),
  }));
}

function heading(text: string, role: Role, press: Press): Strip[] {
  return prose(text, role, press).map((line) => ({ ...line, keepWithNext: true }));
}

function words(text: string, role: Role, { styles, palette, width }: Press): Drawing {
  return paragraph(measuringPen(), text, width, typeOf(styles[role], palette));
}

function pointing({ text, to }: Link, role: Role, press: Press): Strip[] {
  const type = { size: 11, colour: press.palette.faintInk, align: 'right' } as const;
  return prose(text, role, { ...press, width: press.width - POINTER }).map((line, i) => ({
    ...line,
    linksTo: to,
    draw(pen) {
      line.draw(pen);
      if (i === 0) write(pen, press.pageOf(to), [press.width, line.height / 2], type);
    },
  }));
}

function mastheadStrip({ title, lines, logo }: Masthead, press: Press): Strip {
  const beside = { ...press, width: press.width - (logo ? logo.width + GUTTER : 0) };
  const text = stack([
    words(title, 'title', beside),
    ...lines.map((line) => words(line, 'subtitle', beside)),
  ]);
  const rule = Math.max(text.height, logo?.height ?? 0) + 8;
  return {
    height: rule + 2,
    draw(pen) {
      text.draw(pen);
      if (logo) shifted(pen, [press.width - logo.width, 0], () => press.drawLogo(pen, logo));
      fillBox(pen, { left: 0, top: rule, width: press.width, height: 2 }, press.palette.accent);
    },
  };
}

function bulleted(text: string, press: Press): Strip[] {
  const indent = 14;
  return prose(text, 'small', { ...press, width: press.width - indent }).map((line, i) => ({
    ...line,
    draw(pen) {
      if (i === 0) dot(pen, [4, line.height / 2], 1.6, press.palette.faintInk);
      shifted(pen, [indent, 0], () => line.draw(pen));
    },
  }));
}

function warningStrip(text: string, press: Press): Strip {
  const { paper, tones } = press.palette;
  const warning = words(text, 'warning', { ...press, width: press.width - 22 });
  const box = { left: 0, top: 0, width: press.width, height: warning.height + 8 };
  return {
    height: box.height,
    gap: press.styles.warning.gap,
    draw(pen) {
      fillBox(pen, box, blend(tones.hot, paper, 0.93));
      fillBox(pen, { ...box, width: 3 }, tones.hot);
      shifted(pen, [12, 4], () => warning.draw(pen));
    },
  };
}

function pictureStrip(pictures: Picture[], width: number, press: Press, tallest?: number): Strip {
  const within = { ...press, width };
  const drawings = pictures.map(({ drawing }) => drawing(width, tallest));
  const titles = pictures.map(({ title }) => words(title, 'label', within));
  const level = Math.max(...titles.map(({ height }) => height));
  const columns = pictures.map(({ caption }, i) =>
    stack(
      [{ ...titles[i], height: level }, drawings[i], words(caption, 'note', within)],
      press.styles.note.gap,
    ),
  );
  const height = Math.max(...columns.map((column) => column.height));
  return {
    height,
    gap: press.styles.label.gap,
    draw: (pen) =>
      columns.forEach((column, i) =>
        shifted(pen, [i * (width + GUTTER), 0], () => column.draw(pen)),
      ),
    shrunk(most) {
      const left = Math.floor(drawings[0].height - (height - most));
      const lower = pictureStrip(pictures, width, press, left);
      return lower.height <= most ? lower : undefined;
    },
  };
}

function halvesStrip(halves: Block[][], press: Press): Strip {
  const width = pictureWidth(2, press.width);
  const all = halves.map((blocks) => stripsOf(blocks, { ...press, width }));
  return {
    height: Math.max(...all.map(heightOf)),
    draw: (pen) =>
      all.forEach((strips, i) => {
        let top = 0;
        for (const { gap = 0, height, draw } of strips) {
          shifted(pen, [i * (width + GUTTER), top + gap], () => draw(pen));
          top += gap + height;
        }
      }),
  };
}
