import { sentences } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import { depictMap, type Depiction } from '../../../app/figures/map/depict';
import { mapDrawing } from '../../../app/figures/map/map-drawing';
import { naturalExtent } from '../../../app/figures/map/natural-extent';
import { frameAround, type Frame } from '../../../app/figures/map/scene';
import { mapCredits } from '../../../app/figures/notes';
import { chartDrawing } from '../../../app/figures/sheet';
import type { FigureView, MapView } from '../../../app/plugin/views';
import { unchangedLayer, type Run } from '../../../app/project/project';
import { guessNameField } from '../../../app/network/roads/street-names';
import type { Layer } from '../../../app/data/layer';
import { measuringPen } from '../../figures/fonts';
import { printedMap } from '../../figures/map/printed-map';
import { TEXT_WIDTH } from '../measures';
import type { Picture } from '../report';
import type { Job } from './job';

/** With no `height`, a picture has the one that suits it. */
export function figurePicture(view: FigureView, run: Run, { look }: Job, height?: number): Picture {
  const figure = { view, tables: run.result.tables, look };
  return {
    title: look.format.text(view.title),
    caption: look.format.text(view.caption ?? ''),
    drawing: (width, tallest) => chartDrawing(figure, width, { tallest, height }),
  };
}

interface Framing {
  height?: number;
  extent?: Extent;
  /** So many of the first places are numbered. */
  ranks?: number;
}

/** Over the layers as the run saw them, whatever the window shows or filters by today. */
export function mapPicture(
  view: MapView,
  run: Run,
  { project, look, basemap }: Job,
  { height, extent, ranks = Infinity }: Framing = {},
): Picture {
  const layers = project.layers.flatMap((layer) => {
    const then = run.layers.find(({ id }) => id === layer.id);
    if (!then) return layer.role === 'context' && layer.visible ? [layer] : [];
    const seen = {
      ...layer,
      style: plainStyle(layer, extent !== undefined),
      filter: then.filter,
      visible: true,
    };
    return unchangedLayer(project, run, layer.id) ? [seen] : [];
  });
  const subject = { layers, scope: run.scope, result: run.result, view };
  let depicted: Depiction[] | undefined;
  const depictions = (): Depiction[] =>
    (depicted ??= depictMap(subject, look).map((layer) => numbered(layer, ranks)));
  const beneath = basemap.under(() => anyFrameAround(extent ?? naturalExtent(depictions())));
  const credits = mapCredits(layers, project.plane, { basemap: basemap.attribution });
  return {
    title: look.format.text(view.title),
    caption: look.format.text(view.caption ? sentences(view.caption, credits) : credits),
    drawing(width, tallest) {
      const map = printedMap(depictions(), { plane: project.plane, look }, beneath);
      return mapDrawing(measuringPen(), { ...map, extent }, width, { tallest, height });
    },
  };
}

/** A result's colours must be the only ones on its map. A close map is of no use on a visit without names. */
function plainStyle({ role, style, fields }: Layer, isClose: boolean): Layer['style'] {
  if (role === 'context') return style;
  if (role === 'events') return { kind: 'single' };
  const labelField = style.labelField ?? (isClose ? guessNameField(fields) : undefined);
  return { kind: 'single', labelField };
}

/** Tiles are read before the page is laid out, so they must cover whatever shape the map takes. */
function anyFrameAround([west, south, east, north]: Extent): Frame {
  const resolution = (Math.max(east - west, north - south) || 1) / TEXT_WIDTH;
  const centre = [(west + east) / 2, (south + north) / 2];
  return frameAround(centre, [3.5 * TEXT_WIDTH, 2 * TEXT_WIDTH], resolution, 1);
}

function numbered(layer: Depiction, ranks: number): Depiction {
  const { labels } = layer;
  if (!labels?.ranked) return layer;
  const dictionary = labels.dictionary.map((text) => (Number(text) > ranks ? '' : text));
  return { ...layer, labels: { ...labels, dictionary } };
}
