import { msg, type Text } from '../../app/base/text/text';
import { staleNote } from '../../app/figures/notes';
import type { Look } from '../../app/figures/symbology';
import type { Project, Run } from '../../app/project/project';
import { version } from '../../package.json';
import { dataBlocks, noticeText } from './data-blocks';
import { methodBlocks } from './method-blocks';
import type { Block, Report } from './report';
import { viewBlocks } from './view-blocks';

const LETTER_REGIONS = ['US', 'CA', 'MX', 'CO', 'CL', 'PH', 'VE'];

/** Answers first, then the evidence for each, then the data and the methods for whoever checks them. */
export function describeReport(project: Project, runs: Run[], title: string, look: Look): Report {
  const { format, palette } = look;
  const { locale, system } = format.reading;
  const several = runs.length > 1;
  const names = runNames(runs, look);
  const warnings = (run: Run): Block[] =>
    warningsOf(project, run).map((warning) => ({
      kind: 'warning',
      text: noticeText(warning, format),
    }));
  const findings = runs.flatMap((run, i): Block[] => [
    {
      kind: 'finding',
      title: names[i],
      text: format.text(run.result.summary),
      chapter: `result-${i + 1}`,
    },
    ...warnings(run),
  ]);
  const chapters = runs.flatMap((run, i): Block[] => [
    {
      kind: 'chapter',
      text: names[i],
      id: `result-${i + 1}`,
      newPage: i > 0 ? 'usually' : several ? 'always' : undefined,
    },
    { kind: 'lead', text: format.text(run.result.summary) },
    ...warnings(run),
    ...viewBlocks(project, run, look),
    ...numberBlocks(run, look),
  ]);
  const now = new Date();
  const today = format.date(now.getTime() - 60_000 * now.getTimezoneOffset());
  const region = new Intl.Locale(locale).region ?? '';
  return {
    title: title.trim() || format.text('Report'),
    subtitle: format.text(msg('{date} · Made with Kerbline {version}', { date: today, version })),
    blocks: [
      ...(several
        ? [{ kind: 'chapter', text: format.text('Findings') } as const, ...findings]
        : []),
      ...chapters,
      ...dataBlocks(project, runs, names, look),
      { kind: 'chapter', text: format.text('Methods') },
      ...runs.flatMap((run, i) => methodBlocks(run, names[i], runs.slice(0, i), look)),
    ],
    locale,
    paper: system === 'imperial' || LETTER_REGIONS.includes(region) ? 'letter' : 'a4',
    palette,
    pageLabel: (page, pages) =>
      format.text(msg('Page {page, number} of {pages, number}', { page, pages })),
  };
}

/** Numbered, because one analysis may have been run twice. */
function runNames(runs: Run[], { format }: Look): string[] {
  return runs.map(({ analysis }, i) => {
    const name = format.text(analysis.question ?? analysis.title);
    return runs.length > 1 ? `${format.number(i + 1)}. ${name}` : name;
  });
}

function warningsOf(project: Project, run: Run): Text[] {
  const stale = staleNote(project, run);
  const flagged = run.result.notices.filter(({ warning }) => warning).map(({ message }) => message);
  return stale ? [stale, ...flagged] : flagged;
}

/** The named values, and the notices that are neither warnings nor about the inputs. */
function numberBlocks({ result, account }: Run, { format }: Look): Block[] {
  const values = Object.values(result.values).filter(({ value }) => !Number.isNaN(value));
  const ofInputs = new Set(account.notices.map(({ message }) => noticeText(message, format)));
  const notes = result.notices
    .filter(({ warning }) => !warning)
    .map(({ message }) => noticeText(message, format))
    .filter((note) => !ofInputs.has(note));
  const blocks: Block[] = [];
  if (values.length > 0) {
    blocks.push(
      { kind: 'section', text: format.text('In numbers') },
      {
        kind: 'facts',
        facts: values.map(({ label, value, unit }) => [
          format.text(label),
          format.quantity(value, unit),
        ]),
      },
    );
  }
  if (notes.length > 0)
    blocks.push({ kind: 'section', text: format.text('Notes') }, { kind: 'list', items: notes });
  return blocks;
}
