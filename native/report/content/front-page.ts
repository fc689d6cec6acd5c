import { splitHeadline } from '../../../app/base/text/headline';
import { msg } from '../../../app/base/text/text';
import { partOf } from '../../../app/figures/report-outline';
import type { ReportPart } from '../../../app/plugin/report-role';
import { ownViews, tableLength } from '../../../app/plugin/result';
import type { Run } from '../../../app/project/project';
import { pictureWidth, SPARE, USUAL } from '../measures';
import { measure } from '../pdf/strips';
import type { Block, Masthead, ReportTable } from '../report';
import { tableParts } from '../table-widths';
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
const MAP_HEIGHTS = [480, 430, 390, 350, 320];

/** The few findings, a map and the first places. The map takes what the rest leaves of the page. */
export function frontPage(masthead: Masthead, job: Job): Block {
  const precedence = (chapter: Chapter): number => PRECEDENCE.indexOf(partOf(chapter));
  const ranked = leadingChapters(job).toSorted((a, b) => precedence(a) - precedence(b));
  const lead = (
    ranked.find(({ run }) => placesOf(run, job).length > 0) ??
    ranked.find(({ run }) => mapOf(run, job, MAP_HEIGHTS[0]).length > 0) ??
    ranked[0]
  ).run;
  // A map must not stand without its finding's warnings.
  ranked.sort((a, b) => Number(b.run === lead) - Number(a.run === lead));
  const places = placesOf(lead, job);
  const withFindings = (count: number, mapHeight: number): Block[] => {
    const map = mapOf(lead, job, mapHeight);
    const isBoth = map.length > 0 && places.length > 0;
    return [
      masthead,
      ...findingBlocks(ranked.slice(0, count), job),
      ...(isBoth
        ? [{ kind: 'halves', halves: [map, places] } satisfies Block]
        : [...map, ...places]),
    ];
  };
  const fits = (count: number, mapHeight: number): boolean =>
    measure(withFindings(count, mapHeight), USUAL) <= job.pageHeight - SPARE;
  let count = Math.min(MOST_FINDINGS, ranked.length);
  while (count > 1 && !fits(count, MAP_HEIGHTS[MAP_HEIGHTS.length - 1])) count--;
  const mapHeight = MAP_HEIGHTS.find((height) => fits(count, height)) ?? Math.min(...MAP_HEIGHTS);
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
  const picture = mapPicture({ ...view, caption: undefined }, run, job, {
    height,
    ranks: FIRST_PLACES,
  });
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
  const columns = (run.analysis.report?.places ?? view.columns ?? []).filter((id) =>
    tables[view.table].columns.some((column) => column.id === id),
  );
  const title = msg('{count, plural, one {The first place} other {The first # places}}', { count });
  const tableOf = (ids: string[]): ReportTable => ({
    ...tableBlock({ ...view, title, columns: ids }, run, look, count),
    caption: '',
  });
  // As many columns as fit beside the map.
  while (tableParts(tableOf(columns), { ...USUAL, width: pictureWidth(2) }).length > 1)
    columns.pop();
  return [tableOf(columns)];
}
