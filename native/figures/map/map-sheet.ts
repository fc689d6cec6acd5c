import { PrintedBasemap, type Paint } from './basemap';
import type { MapRequest } from '../../../app/api/data-service';
import { PAPERS, type MapPage, type MapPreview } from '../../../app/api/map-page';
import { msg, type Text } from '../../../app/base/text/text';
import { depictMap } from '../../../app/figures/map/depict';
import { mapDrawing } from '../../../app/figures/map/map-drawing';
import { mapCredits, staleNote } from '../../../app/figures/notes';
import { fillBox, shifted, type Drawing, type Size } from '../../../app/figures/pen';
import { runLabel } from '../../../app/figures/run-title';
import { sheetOf } from '../../../app/figures/sheet';
import { atFrame } from '../../../app/plugin/views';
import { measuringPen } from '../fonts';
import { toPng } from '../formats';
import type { TitledDrawing } from '../sheets';
import { printLook, runNamed, viewNamed } from '../subjects';
import { printedMap } from './printed-map';

const PIXELS_PER_MM = 96 / 25.4;
/** Of a map on no particular paper, in CSS pixels. */
const USUAL_WIDTH = 760;
/** With a sheet's own margin it makes 10 mm, which an office printer can reach. */
const PAGE_MARGIN = 18;
const PREVIEW_PIXELS = 1400;

export type MapSheet = TitledDrawing & Omit<MapPreview, 'png'>;

/** A map as it is exported: under its title, and over its legend and credits. */
export async function mapSheet(request: MapRequest): Promise<MapSheet> {
  const { project, subject } = request;
  const { page } = subject;
  const look = printLook(request);
  const { format, palette } = look;
  const run = subject.run === undefined ? undefined : runNamed(project, subject.run);
  const id = subject.view ?? run?.result.views.find(({ kind }) => kind === 'map')?.id;
  const whole =
    run && id !== undefined ? viewNamed(run, id, (one) => one.kind === 'map') : undefined;
  const view = whole && atFrame(whole, subject.frame);
  const layers = depictMap({ ...project, result: run?.result, view }, look);
  const visible = project.layers.filter((layer) => layer.visible);
  const title = subject.title ?? (view ? format.text(view.title) : (visible.at(-1)?.name ?? ''));

  const basemap = await PrintedBasemap.open(request.basemap, project);
  const beneath: Paint = basemap.under(() => map.frame);
  const hasScale = project.plane.unit === 'm';
  const sheetAround = (content: Drawing, scale: number): Drawing => {
    const notes = [
      run && runLabel(project, run),
      view?.caption,
      run && staleNote(project, run),
      page && hasScale ? scaleNote(scale, page) : undefined,
      mapCredits(visible, project.plane, { own: subject.credits, basemap: basemap.attribution }),
    ].map((note) => (note ? format.text(note) : ''));
    return sheetOf(measuringPen(), content, { title, notes, palette });
  };
  const { width, height } = page ? roomOn(page, sheetAround) : { width: USUAL_WIDTH, height: 0 };
  const map = mapDrawing(
    measuringPen(),
    {
      ...printedMap(layers, { plane: project.plane, look }, beneath),
      extent:
        subject.extent ??
        run?.result.sheets?.find(({ views }) => view && views.includes(view.id))?.extent,
      resolution: hasScale && subject.scale ? subject.scale / (1000 * PIXELS_PER_MM) : undefined,
    },
    width,
    { height },
  );
  await basemap.ready;
  const scale =
    subject.scale ?? Number((1000 * PIXELS_PER_MM * map.frame.resolution).toPrecision(3));
  const sheet = sheetAround(map, scale);
  return {
    ...(page ? onPaper(sheet, sizeOf(page), palette.paper) : sheet),
    title,
    notices: basemap.notices,
  };
}

export async function previewMap(request: MapRequest): Promise<MapPreview> {
  const { notices, ...sheet } = await mapSheet(request);
  const png = await toPng(sheet, (96 * PREVIEW_PIXELS) / Math.max(sheet.width, sheet.height));
  return { png: png.toString('base64'), notices };
}

function scaleNote(scale: number, { paper }: MapPage): Text {
  return msg('Scale 1:{scale, number} when printed on {paper} at full size.', {
    scale,
    paper: PAPERS[paper].name,
  });
}

/** In CSS pixels. */
function sizeOf({ paper, landscape }: MapPage): Size {
  const sides = [PAPERS[paper].width, PAPERS[paper].height].map((mm) => mm * PIXELS_PER_MM);
  const [width, height] = landscape ? sides.reverse() : sides;
  return { width, height };
}

/** What the margins, the title and the notes leave for the map and its legend. */
function roomOn(page: MapPage, sheetAround: (content: Drawing, scale: number) => Drawing): Size {
  const paper = sizeOf(page);
  const blank = (width: number): Drawing => ({ width, height: 1, draw: () => undefined });
  const margins = sheetAround(blank(paper.width), 1).width - paper.width + 2 * PAGE_MARGIN;
  const width = Math.floor(paper.width - margins);
  return { width, height: paper.height - 2 * PAGE_MARGIN - sheetAround(blank(width), 1).height };
}

function onPaper(sheet: Drawing, paper: Size, colour: string): Drawing {
  return {
    ...paper,
    draw(pen) {
      fillBox(pen, { left: 0, top: 0, ...paper }, colour);
      shifted(pen, [PAGE_MARGIN, PAGE_MARGIN], () => sheet.draw(pen));
    },
  };
}
