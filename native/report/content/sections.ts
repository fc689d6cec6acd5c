import { indexViews, sectionTitle } from '../../../app/figures/report-outline';
import type { Look } from '../../../app/figures/symbology';
import { ownViews } from '../../../app/plugin/result';
import type { Project } from '../../../app/project/project';
import type { ReportPlan, TextSection } from '../../../app/project/report-plan';
import { runNamed } from '../../figures/subjects';
import type { Block } from '../report';
import { leadingChapters, type Chapter, type Job } from './job';
import { sheetPage } from './sheet-page';
import { viewBlocks } from './view-blocks';
import { caveatsOf, warningBlocks } from './warnings';

/** By its place in the plan. */
export function sectionId(index: number): string {
  return `section-${index + 1}`;
}

export function chaptersOf(project: Project, { sections }: ReportPlan, look: Look): Chapter[] {
  const chapters = sections.flatMap((section, i) => {
    if (section.kind === 'text' || !section.included) return [];
    const offer = { kind: section.kind, run: runNamed(project, section.run) };
    return { ...offer, id: sectionId(i), title: look.format.text(sectionTitle(project, offer)) };
  });
  // One analysis may have been run twice on the same subset.
  return chapters.map((chapter) => {
    const alike = chapters.filter(({ title }) => title === chapter.title);
    const number = look.format.number(alike.indexOf(chapter) + 1);
    return alike.length > 1 ? { ...chapter, title: `${chapter.title} (${number})` } : chapter;
  });
}

export function sectionBlocks({ sections }: ReportPlan, job: Job): Block[] {
  return sections.flatMap((section, i) => {
    if (section.kind === 'text') return textBlocks(section, sectionId(i));
    const chapter = job.chapters.find(({ id }) => id === sectionId(i));
    if (!chapter) return [];
    return chapter.kind === 'result' ? resultBlocks(chapter, job) : sheetBlocks(chapter, job);
  });
}

function textBlocks({ heading, text }: TextSection, id: string): Block[] {
  const paragraphs = text
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .map((line) => ({ kind: 'paragraph', text: line.trim() }) as const);
  if (heading.trim()) return [{ kind: 'chapter', text: heading.trim(), id }, ...paragraphs];
  return paragraphs.map((paragraph, i) => (i === 0 ? { ...paragraph, id } : paragraph));
}

function resultBlocks(chapter: Chapter, job: Job): Block[] {
  const { result, analysis } = chapter.run;
  const index = indexViews(result);
  const views = ownViews(result).filter(
    (view) => !index.includes(view) && !analysis.report?.appendix?.includes(view.id),
  );
  return [
    heading(chapter, job),
    { kind: 'lead', text: job.look.format.text(result.summary) },
    ...warningBlocks(caveatsOf(chapter.run, job), job),
    ...viewBlocks(views, chapter.run, job),
  ];
}

function sheetBlocks(chapter: Chapter, job: Job): Block[] {
  const { run, id, title } = chapter;
  const { sheets = [] } = run.result;
  const warnings = leadingChapters(job).includes(chapter)
    ? warningBlocks(caveatsOf(run, job), job)
    : [];
  if (sheets.length === 1)
    return [
      sheetPage(sheets[0], { heading: { kind: 'chapter', text: title, id }, warnings, run }, job),
    ];
  return [
    heading(chapter, job),
    ...warnings,
    ...viewBlocks(indexViews(run.result), run, job),
    ...sheets.map((sheet, i) => {
      const text = job.look.format.text(sheet.title);
      const own = { kind: 'section', text, id: `${id}-${i + 1}` } as const;
      return sheetPage(sheet, { heading: own, warnings: [], run }, job);
    }),
  ];
}

function heading(chapter: Chapter, { chapters }: Job): Block {
  const { id, title: text } = chapter;
  return { kind: 'chapter', text, id, newPage: chapter === chapters[0] ? undefined : 'usually' };
}
