import { msg, nested, type Text } from '../../../app/base/text/text';
import { ownViews } from '../../../app/plugin/result';
import type { Run } from '../../../app/project/project';
import { settingsOf } from '../../../app/project/settings';
import { standInPairs, type Block, type Fact } from '../report';
import { dataBlocks } from './data-blocks';
import { leadingChapters, type Job } from './job';
import { viewBlocks } from './view-blocks';
import { notesOf, noticeText } from './warnings';

/** All that it takes to judge each result and to repeat it. */
export function appendixBlocks(job: Job): Block[] {
  const { project, look } = job;
  const chapters = leadingChapters(job);
  const runs = chapters.map(({ run }) => run);
  const names = chapters.map(({ title }) => title);
  const data = dataBlocks(project, runs, names, look);
  const chapter = (title: Text, id: string, isFirst: boolean): Block => ({
    kind: 'chapter',
    text: look.format.text(title),
    id,
    newPage: isFirst ? 'always' : undefined,
  });
  return [
    ...(data.length > 0 ? [chapter('Appendix: the data', 'data', true), ...data] : []),
    chapter('Appendix: methods and notes', 'methods', data.length === 0),
    ...runs.flatMap((run, i): Block[] => [
      { kind: 'section', text: names[i], id: `methods-${i + 1}` },
      ...methodBlocks(run, runs.slice(0, i), job),
      ...detailBlocks(run, job),
    ]),
  ];
}

/** A method is set out once, however often it ran. */
function methodBlocks(run: Run, earlier: Run[], { look: { format } }: Job): Block[] {
  const { id, revision, help } = run.analysis;
  const told = earlier.some(({ analysis }) => analysis.id === id && analysis.revision === revision);
  const time = format.date(Date.parse(run.finishedAt), true);
  const record = msg('Analysis “{id}”, revision {revision, number}, run on {time} UTC.', {
    id,
    revision,
    time,
  });
  const account: Text[] = told
    ? ['The method is set out above.']
    : [help.method, msg('Assumptions: {text}', { text: nested(help.assumptions) })];
  const sources = [format.text(record), ...(told ? [] : help.references)];
  return [
    ...account.map((text): Block => ({ kind: 'small', text: format.text(text) })),
    ...sources.map((text): Block => ({ kind: 'note', text })),
  ];
}

function detailBlocks(run: Run, job: Job): Block[] {
  const { format } = job.look;
  const { result, analysis } = run;
  const notes = notesOf(run).map(({ message }) => noticeText(message, format));
  const numbers = Object.values(result.values)
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ label, value, unit }): Fact => [format.text(label), format.quantity(value, unit)]);
  // A seed is to be typed in again, so it has no separators.
  const settings: Fact[] = [
    ...settingsOf(run, format).map(([label, value]): Fact => [format.text(label), value]),
    [format.text('Seed'), String(run.seed)],
  ];
  const titled = (title: Text, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ kind: 'label', text: format.text(title) }, ...blocks] : [];
  const views = ownViews(result).filter(({ id }) => analysis.report?.appendix?.includes(id));
  return [
    ...titled('Notes', notes.length > 0 ? [{ kind: 'list', items: notes }] : []),
    ...titled('In numbers', factBlocks(numbers)),
    ...titled('Settings', factBlocks(settings)),
    ...viewBlocks(views, run, job),
  ];
}

/** The short ones first, which can then stand two to a line. */
function factBlocks(all: Fact[]): Block[] {
  return [true, false]
    .map((isShort) => all.filter((fact) => standInPairs([fact]) === isShort))
    .filter((facts) => facts.length > 0)
    .map((facts) => ({ kind: 'facts', facts }));
}
