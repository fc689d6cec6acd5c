import {
  AlignmentType,
  Document,
  Footer,
  LevelFormat,
  Packer,
  PageNumber,
  Paragraph,
  TextRun,
} from 'docx';
import { withoutControls } from '../../figures/markup';
import { MARGINS, PAPER, TEXT_WIDTH, USUAL } from '../measures';
import type { Report } from '../report';
import { BULLETS, partsOf } from './blocks';
import { paragraphStyle, twips } from './text';

/** A Word document with real headings, tables and bullets, for the planner to finish. */
export async function reportDocx(report: Report): Promise<Uint8Array> {
  const { palette, title } = report;
  const paper = PAPER[report.paper];
  const side = twips((paper.width - TEXT_WIDTH) / 2);
  const styleOf = (role: keyof typeof USUAL.styles): ReturnType<typeof paragraphStyle> =>
    paragraphStyle(USUAL.styles[role], palette);
  const body = styleOf('paragraph');
  const document = new Document({
    title: withoutControls(title),
    creator: 'Kerbline',
    lastModifiedBy: 'Kerbline',
    styles: {
      default: {
        // Word has no Inter. Arial is narrower, so what fits a page of the PDF fits here.
        document: { run: { ...body.run, font: 'Arial', language: { value: report.locale } } },
        title: styleOf('title'),
        heading1: styleOf('chapter'),
        heading2: styleOf('section'),
      },
    },
    numbering: {
      config: [
        {
          reference: BULLETS,
          levels: [
            {
              level: 0,
              format: LevelFormat.BULLET,
              text: '•',
              style: { paragraph: { indent: { left: twips(14), hanging: twips(14) } } },
            },
          ],
        },
      ],
    },
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(paper.width), height: twips(paper.height) },
            margin: {
              top: twips(MARGINS.head),
              bottom: twips(MARGINS.foot),
              left: side,
              right: side,
              footer: twips(28),
            },
          },
        },
        footers: { default: new Footer({ children: [footer(report)] }) },
        children: await partsOf(report.blocks, { ...USUAL, palette }),
      },
    ],
  });
  return Packer.toBuffer(document);
}

function footer({ title, pageLabel, palette }: Report): Paragraph {
  const { run } = paragraphStyle(USUAL.styles.note, palette);
  const numbers = pageLabel(`\n${PageNumber.CURRENT}\n`, `\n${PageNumber.TOTAL_PAGES}\n`);
  return new Paragraph({
    alignment: AlignmentType.RIGHT,
    children: [
      new TextRun({ ...run, text: `${withoutControls(title)} · ` }),
      ...numbers.split('\n').map((part) => new TextRun({ ...run, children: [part] })),
    ],
  });
}
