import type { Extent } from '../../data/geometry';
import type { Plane } from '../../data/plane';
import { layOutLegend } from '../legend';
import { blend } from '../palette';
import { clipped, fillBox, setStroke, type Drawing, type Pen } from '../pen';
import { stack, type Fit } from '../sheet';
import type { Look } from '../symbology';
import type { Depiction } from './depict';
import { drawFurniture } from './furniture';
import { keyOf } from './key';
import { naturalExtent } from './natural-extent';
import { frameAround, type Frame } from './scene';

export interface PrintedMap {
  layers: Depiction[];
  plane: Plane;
  look: Look;
  /** Unless it is given, the map frames its data. */
  extent?: Extent;
  /** Plane units per CSS pixel. Unless it is given, the extent just fits. */
  resolution?: number;
  /** Draws what lies in the frame. */
  paint(pen: Pen, frame: Frame): void;
}

const LEGEND_GAP = 8;
/** CSS pixels around data that the map frames by itself. */
const PADDING = 24;
/** OpenLayers leaves out bends within a device pixel. Half a CSS pixel is under two dots at 300 dpi. */
const PIXEL_RATIO = 2;

/** A map over its legend, which so never hides the data. It is as tall as its extent asks, and shrinks some way to fit `tallest`. */
export function mapDrawing(
  pen: Pen,
  map: PrintedMap,
  width: number,
  fit: Fit = {},
): Drawing & { frame: Frame } {
  const { layers, plane, look, paint } = map;
  const { palette } = look;
  const legend = legendDrawing(pen, map, width);
  const [west, south, east, north] = map.extent ?? naturalExtent(layers);
  const natural = Math.max(0.5, Math.min(1.1, (north - south) / (east - west) || 0)) * width;
  const leftOf = (whole = Infinity): number => whole - legend.height - LEGEND_GAP;
  const height = Math.floor(
    fit.height
      ? Math.max(fit.height / 2, leftOf(fit.height))
      : Math.min(natural, Math.max(0.62 * natural, 0.5 * width, leftOf(fit.tallest))),
  );
  const padding = map.extent ? 0 : 2 * PADDING;
  const fitting = Math.max((east - west) / (width - padding), (north - south) / (height - padding));
  const resolution = map.resolution ?? (fitting > 0 && fitting < Infinity ? fitting : 1);
  const centre = [(west + east) / 2, (south + north) / 2];
  const frame = frameAround(centre, [width, height], resolution, PIXEL_RATIO);
  const area = { left: 0, top: 0, width, height };
  const draw = (target: Pen): void =>
    clipped(target, area, () => {
      fillBox(target, area, palette.land);
      paint(target, frame);
      drawFurniture(target, area, resolution, plane, look);
      setStroke(target, { colour: blend(palette.grid, palette.faintInk, 0.3), width: 1.5 });
      target.beginPath();
      target.rect(0, 0, width, height);
      target.stroke();
    });
  return { ...stack([{ width, height, draw }, legend], LEGEND_GAP), frame };
}

function legendDrawing(pen: Pen, { layers, look }: PrintedMap, width: number): Drawing {
  const rows = keyOf(layers, look).map((entries): Drawing => {
    const legend = layOutLegend(pen, entries, { width, palette: look.palette });
    return { width, height: legend.height, draw: (target) => legend.draw(target, [0, 0]) };
  });
  return stack(rows, 1);
}
