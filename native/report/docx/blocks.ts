import {
  AlignmentType,
  Bookmark,
  BorderStyle,
  HeadingLevel,
  ImageRun,
  InternalHyperlink,
  LineRuleType,
  Paragraph,
  ShadingType,
  type Table,
} from 'docx';
import { blend } from '../../../app/figures/palette';
import type { Size } from '../../../app/figures/pen';
import { toPng } from '../../figures/formats';
import { withoutControls } from '../../figures/markup';
import { decodeLogo } from '../logo';
import { DENSE, GUTTER, pictureWidth, USUAL } from '../measures';
import type { Block, Link, Masthead, Picture } from '../report';
import { abreast, dataTables, factTable } from './tables';
import { hex, prose, spacer, twips, type Manner, type Type } from './text';

type Part = Paragraph | Table;

export const BULLETS = 'kerbline-bullets';
const DPI = 220;
/** A picture leaves room on its page for a heading and a summary. */
const TALLEST = 520;

export async function partsOf(blocks: Block[], type: Type, turns = false): Promise<Part[]> {
  const parts: Part[] = [];
  for (const [i, block] of blocks.entries()) {
    const isTurned = i === 0 ? turns : block.kind === 'page' || blocks[i - 1].kind === 'page';
    parts.push(...(await blockParts(block, type, isTurned)));
  }
  return parts;
}

/** Only a heading or a paragraph ever follows a page, or opens one after the first. */
async function blockParts(block: Block, type: Type, turns: boolean): Promise<Part[]> {
  switch (block.kind) {
    case 'masthead':
      return mastheadParts(block, type);
    case 'page':
      return partsOf(block.blocks, { ...type, ...(block.dense ? DENSE : USUAL) }, turns);
    case 'chapter':
    case 'section': {
      const pageBreakBefore = turns || block.newPage !== undefined;
      return [
        prose(block.text, block.kind, type, {
          heading: block.kind === 'chapter' ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
          keepNext: true,
          pageBreakBefore,
          ...(pageBreakBefore && { spacing: { before: 0 } }),
          ...bookmarked(block.id),
        }),
      ];
    }
    case 'halves': {
      const width = pictureWidth(2, type.width);
      const columns = block.halves.map(async (blocks, i) => ({
        width: width + (i === 0 ? GUTTER : 0),
        children: await partsOf(blocks, { ...type, width }),
      }));
      return [abreast(await Promise.all(columns)), spacer()];
    }
    case 'label':
      return [prose(block.text, 'label', type, { keepNext: true })];
    case 'finding':
      return [
        prose(block.link.text, 'finding', type, { keepNext: true, ...linked(block.link) }),
        prose(block.text, 'answer', type),
      ];
    case 'contents':
      return block.links.map((link) => prose(link.text, 'entry', type, linked(link)));
    case 'warning':
      return [prose(block.text, 'warning', type, warned(type))];
    case 'list':
      return block.items.map((item) =>
        prose(item, 'small', type, { numbering: { reference: BULLETS, level: 0 } }),
      );
    case 'facts':
      return block.facts.length > 0 ? [factTable(block.facts, type), spacer(6)] : [];
    case 'table':
      return [
        prose(block.title, 'label', type, { keepNext: true }),
        ...dataTables(block, type),
        block.caption ? prose(block.caption, 'note', type) : spacer(),
      ];
    case 'pictures':
      return pictureParts(block.pictures, block.abreast, type);
    default:
      return [prose(block.text, block.kind, type, { pageBreakBefore: turns })];
  }
}

/** Word's names for bookmarks have no hyphens. */
function anchorOf(id: string): string {
  return id.replaceAll('-', '_');
}

function bookmarked(id: string | undefined): Manner {
  return id ? { wrap: (run) => new Bookmark({ id: anchorOf(id), children: [run] }) } : {};
}

function linked({ to }: Link): Manner {
  return { wrap: (run) => new InternalHyperlink({ anchor: anchorOf(to), children: [run] }) };
}

function warned({ palette: { tones, paper } }: Type): Manner {
  return {
    indent: { left: twips(10) },
    border: { left: { style: BorderStyle.SINGLE, size: 18, space: 6, color: hex(tones.hot) } },
    shading: { type: ShadingType.CLEAR, fill: hex(blend(tones.hot, paper, 0.93)) },
  };
}

async function mastheadParts({ title, lines, logo }: Masthead, type: Type): Promise<Part[]> {
  const words = [
    prose(title, 'title', type, { heading: HeadingLevel.TITLE }),
    ...lines.map((line) => prose(line, 'subtitle', type)),
  ];
  const rule = new Paragraph({
    spacing: { line: twips(6), lineRule: LineRuleType.EXACT },
    border: { bottom: { style: BorderStyle.SINGLE, size: 12, color: hex(type.palette.accent) } },
  });
  if (!logo) return [...words, rule];
  await decodeLogo(logo);
  const picture = new Paragraph({
    alignment: AlignmentType.RIGHT,
    children: [image(Buffer.from(logo.png, 'base64'), logo, logo.label)],
  });
  const width = logo.width + GUTTER;
  const columns = [
    { width: type.width - width, children: words },
    { width, children: [picture] },
  ];
  return [abreast(columns), rule];
}

async function pictureParts(pictures: Picture[], count: number, type: Type): Promise<Part[]> {
  const width = pictureWidth(count, type.width);
  const columns = [];
  for (const [i, { title, caption, drawing }] of pictures.entries()) {
    const drawn = drawing(width, TALLEST);
    const gap = i < count - 1 ? GUTTER : 0;
    const indent = { right: twips(gap) };
    const children = [
      prose(title, 'label', type, { keepNext: count === 1, indent }),
      new Paragraph({
        keepNext: count === 1 && caption !== '',
        spacing: { before: twips(type.styles.note.gap) },
        children: [image(await toPng(drawn, DPI), drawn, title)],
      }),
      ...(caption ? [prose(caption, 'note', type, { indent })] : []),
    ];
    columns.push({ width: width + gap, children });
  }
  return count === 1 ? columns[0].children : [abreast(columns), spacer()];
}

function image(data: Uint8Array, { width, height }: Size, label: string): ImageRun {
  const name = withoutControls(label);
  return new ImageRun({
    type: 'png',
    data,
    transformation: { width, height },
    altText: { name, title: name, description: name },
  });
}
