import { usualPaper } from '../../../app/api/map-page';
import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import type { Look } from '../../../app/figures/symbology';
import type { Project } from '../../../app/project/project';
import type { ReportPlan } from '../../../app/project/report-plan';
import { version } from '../../../package.json';
import { PrintedBasemap } from '../../figures/map/basemap';
import { asShown } from '../logo';
import { textHeight } from '../measures';
import type { Block, Masthead, Report } from '../report';
import { appendixBlocks } from './appendix';
import { frontPage } from './front-page';
import type { Job } from './job';
import { chaptersOf, sectionBlocks } from './sections';

/** A report of fewer chapters needs no list of them. */
const FEWEST_LISTED = 4;

/** One page for those who read no further, then the plan's sections, then an appendix for the analyst. */
export function describeReport(
  project: Project,
  plan: ReportPlan,
  look: Look,
  basemap = new PrintedBasemap(),
): Report {
  const { format, palette } = look;
  const { locale } = format.reading;
  const paper = usualPaper(format.reading);
  const chapters = chaptersOf(project, plan, look);
  if (chapters.length === 0) {
    throw new UserError(
      'empty-report',
      'A report needs at least one result. Run an analysis first.',
    );
  }
  const job: Job = { project, look, basemap, chapters, pageHeight: textHeight({ paper }) };
  const masthead = mastheadOf(plan, look);
  const body = [...sectionBlocks(plan, job), ...appendixBlocks(job)];
  return {
    title: masthead.title,
    blocks: [frontPage(masthead, job), ...contentsOf(body, look), ...body],
    locale,
    paper,
    palette,
    pageLabel: (page, pages) => format.text(msg('Page {page} of {pages}', { page, pages })),
  };
}

function mastheadOf({ title, subtitle, logo }: ReportPlan, { format }: Look): Masthead {
  const now = new Date();
  const date = format.date(now.getTime() - 60_000 * now.getTimezoneOffset());
  const made = format.text(msg('{date} · Made with Kerbline {version}', { date, version }));
  return {
    kind: 'masthead',
    title: title.trim() || format.text('Report'),
    lines: [subtitle.trim(), made].filter(Boolean),
    logo: logo && { ...asShown(logo), label: format.text('Logo') },
  };
}

function contentsOf(body: Block[], { format }: Look): Block[] {
  const links = body.flatMap((block) =>
    block.kind === 'chapter' && block.id ? [{ text: block.text, to: block.id }] : [],
  );
  if (links.length < FEWEST_LISTED) return [];
  return [
    { kind: 'chapter', text: format.text('Contents') },
    { kind: 'contents', links },
  ];
}
