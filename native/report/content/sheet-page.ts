import { range } from 'd3-array';
import { tableLength, viewsOn, type ResultSheet } from '../../../app/plugin/result';
import { isFigure } from '../../../app/plugin/views';
import type { Run } from '../../../app/project/project';
import { DENSE, SPARE } from '../measures';
import { measure } from '../pdf/strips';
import type { Block, Heading, Picture } from '../report';
import type { Job } from './job';
import { figurePicture, mapPicture } from './pictures';
import { tableBlock } from './table-block';

/** In CSS pixels. */
const HEIGHTS = { map: 250, chart: 135 };
const CHARTS_ABREAST = 3;
/** The rows of a table, from where nothing else has to give way to where it gives no more. */
const ROWS = { usual: 7, fewest: 2, most: 40 };

interface Head {
  heading: Heading;
  warnings: Block[];
  run: Run;
}

/** How much of a sheet is printed. Its last table lists the events, and has rows of its own. */
interface Cut {
  chartRows: number;
  tableRows: number;
  lastRows: number;
}

/** A sheet cut to one page: its map and diagram, its tables and its first charts. */
export function sheetPage(sheet: ResultSheet, { heading, warnings, run }: Head, job: Job): Block {
  const views = viewsOn(sheet, run.result.views).filter(({ id }) => sheet.views.includes(id));
  const { extent } = sheet;
  const close = views.flatMap((view): Picture[] => {
    if (view.kind === 'junction') return [figurePicture(view, run, job, HEIGHTS.map)];
    if (view.kind !== 'map') return [];
    return [{ ...mapPicture(view, run, job, { extent, height: HEIGHTS.map }), caption: '' }];
  });
  const charts = views
    .filter(isFigure)
    .filter(({ kind }) => kind !== 'junction')
    .map((view) => figurePicture(view, run, job, HEIGHTS.chart));
  const tables = views.filter((view) => view.kind === 'table');
  const last = tables.at(-1);
  const head: Block[] = [
    heading,
    { kind: 'lead', text: job.look.format.text(sheet.summary) },
    ...warnings,
    ...inRows(close, Math.min(2, close.length)),
  ];
  const rest = ({ chartRows, tableRows, lastRows }: Cut): Block[] => [
    ...tables.slice(0, -1).map((view) => tableBlock(view, run, job.look, tableRows)),
    ...inRows(charts.slice(0, chartRows * CHARTS_ABREAST), CHARTS_ABREAST),
    ...(last ? [tableBlock(last, run, job.look, lastRows)] : []),
  ];
  const left = job.pageHeight - SPARE - measure(head, DENSE) - DENSE.styles.label.gap;
  const fits = (cut: Cut): boolean => measure(rest(cut), DENSE) <= left;
  const cuts = [
    { chartRows: 2, tableRows: ROWS.usual, lastRows: ROWS.usual },
    ...range(ROWS.usual, ROWS.fewest - 1, -1).map((rows) => ({
      chartRows: 1,
      tableRows: rows,
      lastRows: rows,
    })),
  ];
  const cut = cuts.find(fits) ?? { chartRows: 0, tableRows: ROWS.fewest, lastRows: ROWS.fewest };
  const most = Math.min(ROWS.most, last ? tableLength(run.result.tables[last.table]) : 0);
  while (cut.lastRows < most && fits({ ...cut, lastRows: cut.lastRows + 1 })) cut.lastRows++;
  return { kind: 'page', blocks: [...head, ...rest(cut)], dense: true };
}

function inRows(pictures: Picture[], abreast: number): Block[] {
  return range(0, pictures.length, abreast || 1).map((first) => ({
    kind: 'pictures',
    pictures: pictures.slice(first, first + abreast),
    abreast,
  }));
}
