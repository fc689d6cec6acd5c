import { msg, nested } from '../../../app/base/text/text';
import { tableLength } from '../../../app/plugin/result';
import { isFigure, type TableView, type View } from '../../../app/plugin/views';
import type { Run } from '../../../app/project/project';
import type { Block } from '../report';
import type { Job } from './job';
import { figurePicture, mapPicture } from './pictures';
import { columnsOf, tableBlock } from './table-block';

const TOP_ROWS = 20;

/** Some of a result's views, in their own order. */
export function viewBlocks(all: View[], run: Run, job: Job): Block[] {
  const { format } = job.look;
  const views = printable(all);
  const groupOf = (view?: View): string =>
    view?.group && isFigure(view) ? format.text(view.group) : '';
  const blocks: Block[] = [];
  views.forEach((view, i) => {
    const group = groupOf(view);
    const follows = group !== '' && group === groupOf(views[i - 1]);
    const last = blocks.at(-1);
    if (group && !follows) blocks.push({ kind: 'section', text: group });
    if (view.kind === 'table') {
      if (!isListing(view, run)) blocks.push(tableBlock(view, run, job.look, mostRows(view, run)));
      return;
    }
    const picture =
      view.kind === 'map' ? mapPicture(view, run, job) : figurePicture(view, run, job);
    if (follows && last?.kind === 'pictures' && last.pictures.length < 2)
      last.pictures.push(picture);
    else
      blocks.push({
        kind: 'pictures',
        pictures: [picture],
        abreast: follows || (group && group === groupOf(views[i + 1])) ? 2 : 1,
      });
  });
  const listings = views.filter((view) => view.kind === 'table' && isListing(view, run));
  if (listings.length === 0) return blocks;
  const tables = listings.map(({ title, table }) =>
    msg('“{title}” ({count, plural, one {# row} other {# rows}})', {
      title: nested(title),
      count: tableLength(run.result.tables[table]),
    }),
  );
  const note = msg('Too long to print, but available as exports: {tables}.', { tables });
  return [...blocks, { kind: 'note', text: format.text(note) }];
}

function mostRows({ id }: TableView, { analysis }: Run): number {
  return analysis.report?.inFull?.includes(id) ? Infinity : TOP_ROWS;
}

/** The first rows of a ranking tell a reader something; those of a curve or of the input do not. */
function isListing(view: TableView, run: Run): boolean {
  const table = run.result.tables[view.table];
  const named = columnsOf(view, table).some(({ values }) => Array.isArray(values));
  return tableLength(table) > mostRows(view, run) && (!named || table.source !== undefined);
}

/** Paper has no selection, and a later map that lies under another needs no page of its own. */
function printable(views: View[]): View[] {
  const shown = views.filter((view) => !(view.kind === 'map' && view.whenSelected));
  const beneath = shown.flatMap((view) => (view.kind === 'map' ? (view.over ?? []) : []));
  const first = shown.find(({ kind }) => kind === 'map');
  return shown.filter((view) => view === first || !beneath.includes(view.id));
}
