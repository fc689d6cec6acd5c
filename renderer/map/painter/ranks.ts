import { indicesWhere } from '../../../app/data/filter';
import { Labeller } from '../../../app/figures/map/labels';
import { Viewport } from '../../../app/figures/map/viewport';
import type { Palette } from '../../../app/figures/palette';
import { HIDDEN } from './protocol';
import type { PreparedLayer, Surface } from './shapes';

/** Labels keep off this many of the first rows. */
const MOST_AVOIDED = 60;

/** Labels a result with the code that labels its exported map, so that the two agree. */
export function drawRanks(surface: Surface, layers: PreparedLayer[], palette: Palette): void {
  const { pen, extent, pixelRatio } = surface;
  const size = { width: pen.canvas.width / pixelRatio, height: pen.canvas.height / pixelRatio };
  const labeller = new Labeller(pen, new Viewport(extent, size, 0), palette);
  pen.scale(pixelRatio, pixelRatio);
  for (const { shapes, classOf, labels } of layers.toReversed()) {
    if (!labels?.ranked) continue;
    const leading = indicesWhere(
      Math.min(classOf.length, MOST_AVOIDED),
      (row) => classOf[row] !== HIDDEN,
    );
    labeller.avoid(shapes.geometry, [...shapes.within(leading, extent)], 2);
    const draw = labeller.placeNames({
      geometry: shapes.geometry,
      shown: classOf.map((index) => Number(index !== HIDDEN)),
      labelOf: (row) => labels.dictionary[labels.codes[row]],
    });
    draw();
  }
  pen.resetTransform();
}
