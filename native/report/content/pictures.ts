import { sentences } from '../../../app/base/text/text';
import type { Extent } from '../../../app/data/geometry';
import { mapDrawing } from '../../../app/figures/map/map-drawing';
import { sceneOf, type Scene } from '../../../app/figures/map/scene';
import { mapCredits } from '../../../app/figures/notes';
import { chartDrawing } from '../../../app/figures/sheet';
import type { FigureView, MapView } from '../../../app/plugin/views';
import { unchangedLayer, type Run } from '../../../app/project/project';
import { guessNameField } from '../../../app/network/roads/street-names';
import type { Layer } from '../../../app/data/layer';
import { measuringPen } from '../../figures/fonts';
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
  { project, look }: Job,
  { height, extent, ranks = Infinity }: Framing = {},
): Picture {
  const layers = project.layers.flatMap((layer) => {
    const then = run.layers.find(({ id }) => id === layer.id);
    if (!then) return layer.role === 'context' && layer.visible ? [layer] : [];
    const seen = {
      ...(extent ? withStreetNames(layer) : layer),
      filter: then.filter,
      visible: true,
    };
    return unchangedLayer(project, run, layer.id) ? [seen] : [];
  });
  const source = { plane: project.plane, layers, scope: run.scope };
  let scene: Scene | undefined;
  const credits = mapCredits(layers, project.plane);
  return {
    title: look.format.text(view.title),
    caption: look.format.text(view.caption ? sentences(view.caption, credits) : credits),
    drawing(width, tallest) {
      scene ??= numbered(sceneOf(source, { result: run.result, view, extent }, look), ranks);
      return mapDrawing(measuringPen(), scene, width, { tallest, height });
    },
  };
}

/** A close map is of no use on a visit without them. */
function withStreetNames(layer: Layer): Layer {
  if (layer.role !== 'streets' || layer.style.labelField) return layer;
  return { ...layer, style: { ...layer.style, labelField: guessNameField(layer.fields) } };
}

function numbered(scene: Scene, ranks: number): Scene {
  const layers = scene.layers.map((layer) => {
    const { role, labelOf } = layer;
    if (role !== 'result' || !labelOf) return layer;
    return {
      ...layer,
      labelOf: (row: number) => (Number(labelOf(row)) > ranks ? '' : labelOf(row)),
    };
  });
  return { ...scene, layers };
}
