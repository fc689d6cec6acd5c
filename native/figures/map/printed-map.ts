import { drawSheets } from './pen-canvas';
import { extentOf, rowCount } from '../../../app/data/geometry';
import type { Plane } from '../../../app/data/plane';
import type { Depiction } from '../../../app/figures/map/depict';
import type { PrintedMap } from '../../../app/figures/map/map-drawing';
import { sheetsOf } from '../../../app/figures/map/render';
import { metresPerUnitOf } from '../../../app/figures/map/scene';
import type { Look } from '../../../app/figures/symbology';
import type { Paint } from './basemap';

/** The layers as the window draws them, over what `beneath` paints. */
export function printedMap(
  layers: Depiction[],
  { plane, look }: { plane: Plane; look: Look },
  beneath: Paint,
): PrintedMap {
  const own = layers.flatMap(({ of }) => ('role' in of ? [of] : []));
  const ground = own.find(({ role }) => role === 'streets') ?? own.at(0) ?? layers.at(0);
  const rows = Math.max(
    ...(own.length > 0 ? own : layers).map(({ geometry }) => rowCount(geometry)),
  );
  const metresPerUnit = ground ? metresPerUnitOf(plane, extentOf(ground.geometry.xy), rows) : 1;
  return {
    layers,
    plane,
    look,
    paint(pen, frame) {
      beneath(pen, frame);
      drawSheets(pen, sheetsOf({ layers, palette: look.palette, metresPerUnit }, frame), frame);
    },
  };
}
