import { splitHeadline } from '../../../app/base/text/headline';
import { msg } from '../../../app/base/text/text';
import { partOf } from '../../../app/figures/report-outline';
import type { ReportPart } from '../../../app/plugin/report-role';
import { ownViews, tableLength } from '../../../app/plugin/result';
import type { Run } from '../../../app/project/project';
import { SPARE, USUAL } from '../measures';
import { measure } from '../pdf/strips';
import type { Block, Masthead } from '../report';
import { leadingChapters, type Chapter, type Job } from './job';
import { mapPicture } from './pictures';
import { tableBlock } from './table-block';
import { caveatsOf, warningBlocks } from './warnings';

/** Where there is no room for every finding, those that come first here stay. */
const PRECEDENCE: ReportPart[] = [
  'ranking',
  'programme',
  'evaluation',
  'profile',
  'network',
  'sheets',
  'checks',
];
const MOST_FINDINGS = 5;
const FIRST_PLACES = 5;
/** With its legend, in CSS pixels. */
const MAP_HEIGHT = { least: 270, most: 520 };

/** The few findings, a map and the first places. The map takes what the rest leaves of the page. */
export function frontPage(masthead: Masthead, job: Job): Block {
  const precedence = (chapter: Chapter): number => PRECEDENCE.indexOf(partOf(chapter));
  const ranked = leadingChapters(job).toSorted((a, b) => precedence(a) - precedence(b));
  const lead = (
    ranked.find(({ run }) => placesOf(run, job).length > 0) ??
    ranked.find(({ run }) => mapOf(run, job, MAP_HEIGHT.most).length > 0) ??
    ranked[0]
  ).run;
  // A map must not stand without its finding's warnings.
  ranked.sort((a, b) => Number(b.run === lead) - Number(a.run === lead));
  const places = placesOf(lead, job);
  const withFindings = (count: number, mapHeight: number): Block[] => [
    masthead,
    ...findingBlocks(ranked.slice(0, count), job),
    ...mapOf(lead, job, mapHeight),
    ...places,
  ];
  const leftBy = (count: number): number =>
    job.pageHeight - SPARE - measure(withFindings(count, MAP_HEIGHT.least), USUAL);
  let count = Math.min(MOST_FINDINGS, ranked.length);
  while (count > 1 && leftBy(count) < 0) count--;
  const mapHeight = Math.min(MAP_HEIGHT.most, MAP_HEIGHT.least + Math.max(0, leftBy(count)));
  return { kind: 'page', blocks: withFindings(count, mapHeight), dense: false };
}

/** A warning that several findings share stands beside the first. */
function findingBlocks(chapters: Chapter[], job: Job): Block[] {
  const { format } = job.look;
  const told = new Set<string>();
  return chapters.flatMap(({ run, id, title }): Block[] => {
    const [text] = splitHeadline(run.result.summary, (words) => format.text(words));
    const caveats = caveatsOf(run, job).filter(({ code }) => !told.has(code));
    for (const { code } of caveats) told.add(code);
    return [
      { kind: 'finding', link: { text: title, to: id }, text },
      ...warningBlocks(caveats, job),
    ];
  });
}

function mapOf(run: Run, job: Job, height: number): Block[] {
  const view = ownViews(run.result).find((one) => one.kind === 'map' && !one.whenSelected);
  if (view?.kind !== 'map') return [];
  const picture = mapPicture({ ...view, caption: undefined }, run, job, { height });
  return [{ kind: 'pictures', pictures: [picture], abreast: 1 }];
}

/** The head of the result's first ranked table. */
function placesOf(run: Run, { look }: Job): Block[] {
  const { tables } = run.result;
  const view = ownViews(run.result).find(
    (one) => one.kind === 'table' && one.columns?.includes('rank'),
  );
  const count = Math.min(FIRST_PLACES, view ? tableLength(tables[view.table]) : 0);
  if (view?.kind !== 'table' || count === 0) return [];
  const columns = (run.analysis.report?.places ?? view.columns?.slice(0, 5))?.filter((id) =>
    tables[view.table].columns.some((column) => column.id === id),
  );
  const title = msg('{count, plural, one {The first place} other {The first # places}}', { count });
  return [{ ...tableBlock({ ...view, title, columns }, run, look, count), caption: '' }];
}
