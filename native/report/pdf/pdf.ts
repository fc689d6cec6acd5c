import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Drawing } from '../../../app/figures/pen';
import { toPdf } from '../../figures/formats';
import { decodeLogo } from '../logo';
import { textHeight, USUAL } from '../measures';
import { allBlocks, type Report } from '../report';
import { withBookmarks } from './bookmarks';
import { findStrip, paginate, printPages, type Page } from './pages';
import { stripsOf } from './strips';

export async function reportPdf(report: Report): Promise<Uint8Array> {
  const { pages, drawings } = await layOut(report);
  return withBookmarks(toPdf(drawings, report.title), pages, report);
}

/** Nothing is drawn yet, so a preview pays for one page alone. */
export async function layOut(report: Report): Promise<{ pages: Page[]; drawings: Drawing[] }> {
  const logo = allBlocks(report.blocks).find((block) => block.kind === 'masthead')?.logo;
  const image = logo && (await decodeLogo(logo));
  const strips = stripsOf(report.blocks, {
    ...USUAL,
    palette: report.palette,
    pageOf: (id) => String((findStrip(pages, id)?.page ?? 0) + 1),
    drawLogo(pen, { width, height }) {
      if (image) (pen as SKRSContext2D).drawImage(image, 0, 0, width, height);
    },
  });
  const pages: Page[] = paginate(strips, textHeight(report));
  return { pages, drawings: printPages(pages, report) };
}
