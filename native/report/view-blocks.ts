import { msg, nested, sentences } from '../../app/base/text/text';
import { columnTexts } from '../../app/figures/cell-text';
import { mapDrawing } from '../../app/figures/map/map-drawing';
import { sceneOf } from '../../app/figures/map/scene';
import { mapCredits } from '../../app/figures/notes';
import { chartDrawing } from '../../app/figures/sheet';
import type { Look } from '../../app/figures/symbology';
import { columnOf, tableLength, type Column, type Table } from '../../app/plugin/result';
import {
  isFigure,
  type FigureView,
  type MapView,
  type TableView,
  type View,
} from '../../app/plugin/views';
import { unchangedLayer, type Project, type Run } from '../../app/project/project';
import { measuringPen } from '../figures/fonts';
import type { Block, Picture, ReportTable } from './report';

const TOP_ROWS = 20;

/** A result's views, in their own order. */
export function viewBlocks(project: Project, run: Run, look: Look): Block[] {
  const { format } = look;
  const views = printable(run.result.views);
  const groupOf = (view?: View): string =>
    view?.group && isFigure(view) ? format.text(view.group) : '';
  const blocks: Block[] = [];
  views.forEach((view, i) => {
    const group = groupOf(view);
    const follows = group !== '' && group === groupOf(views[i - 1]);
    const last = blocks.at(-1);
    if (group && !follows) blocks.push({ kind: 'section', text: group });
    if (view.kind === 'table') {
      if (!isListing(view, run)) blocks.push(tableBlock(view, run, look));
      return;
    }
    const picture =
      view.kind === 'map' ? mapPicture(view, project, run, look) : figurePicture(view, run, look);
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
  return [
    ...blocks,
    {
      kind: 'note',
      text: format.text(msg('Too long to print, but available as exports: {tables}.', { tables })),
    },
  ];
}

/** The first rows of a ranking tell a reader something; those of a curve or of the input do not. */
function isListing(view: TableView, { result }: Run): boolean {
  const table = result.tables[view.table];
  const named = columnsOf(view, table).some(({ values }) => Array.isArray(values));
  return tableLength(table) > TOP_ROWS && (!named || table.source !== undefined);
}

function columnsOf(view: TableView, table: Table): Column[] {
  return view.columns?.map((id) => columnOf(table, id)) ?? table.columns;
}

/** Paper has no selection, and a later map that lies under another needs no page of its own. */
function printable(views: View[]): View[] {
  const shown = views.filter((view) => !(view.kind === 'map' && view.whenSelected));
  const beneath = shown.flatMap((view) => (view.kind === 'map' ? (view.over ?? []) : []));
  const first = shown.find(({ kind }) => kind === 'map');
  return shown.filter((view) => view === first || !beneath.includes(view.id));
}

function figurePicture(view: FigureView, { result }: Run, look: Look): Picture {
  return {
    title: look.format.text(view.title),
    caption: look.format.text(view.caption ?? ''),
    drawing: (width, tallest) =>
      chartDrawing({ view, tables: result.tables, look }, width, tallest),
  };
}

/** Over the layers as the run saw them, whatever the window shows or filters by today. */
function mapPicture(view: MapView, project: Project, run: Run, look: Look): Picture {
  const layers = project.layers.flatMap((layer) => {
    const then = run.layers.find(({ id }) => id === layer.id);
    if (!then) return layer.role === 'context' && layer.visible ? [layer] : [];
    return unchangedLayer(project, run, layer.id)
      ? [{ ...layer, filter: then.filter, visible: true }]
      : [];
  });
  const scene = sceneOf(
    { plane: project.plane, layers, scope: run.scope },
    { result: run.result, view },
    look,
  );
  const credits = mapCredits(layers, project.plane);
  return {
    title: look.format.text(view.title),
    caption: look.format.text(view.caption ? sentences(view.caption, credits) : credits),
    drawing: (width, tallest) => mapDrawing(measuringPen(), scene, width, tallest),
  };
}

function tableBlock(view: TableView, { result }: Run, { format }: Look): ReportTable {
  const table = result.tables[view.table];
  const columns = columnsOf(view, table);
  const length = tableLength(table);
  const shown = Math.min(length, TOP_ROWS);
  const texts = columns.map((column) => columnTexts(column, shown, format));
  const extent =
    length === 0
      ? 'There are no rows.'
      : length > shown &&
        msg(
          'These are the first {shown, number} rows; the exported table has {more, number} more.',
          { shown, more: length - shown },
        );
  return {
    kind: 'table',
    title: format.text(view.title),
    columns: columns.map(({ label, unit, values, categories }) => ({
      heading: format.heading(label, unit),
      numeric: !Array.isArray(values) && !categories,
    })),
    rows: Array.from({ length: shown }, (_, row) => texts.map((cells) => cells[row])),
    caption: format.text(view.caption ? sentences(view.caption, extent) : extent || ''),
  };
}
