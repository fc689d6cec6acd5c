import { rowCount } from '../../data/geometry';
import { layOutLegend, type LegendEntry } from '../legend';
import { blend, translucent, type Palette } from '../palette';
import { clipped, fillBox, setStroke, type Drawing, type Pen } from '../pen';
import { stack, type Fit } from '../sheet';
import { furnitureOf } from './furniture';
import { Labeller } from './labels';
import type { MapLayer, Scene } from './scene';
import { drawShapes, legendEntry, symbolise, traceRow, type Symbolised } from './shapes';
import { Viewport } from './viewport';

const LEGEND_GAP = 8;

/** A map over its legend, which so never hides the data. It is as tall as its extent asks, and shrinks some way to fit `tallest`. */
export function mapDrawing(pen: Pen, scene: Scene, width: number, fit: Fit = {}): Drawing {
  const { extent, layers, look } = scene;
  const { palette } = look;
  const shape = (extent[3] - extent[1]) / (extent[2] - extent[0]) || 0;
  const natural = Math.max(0.5, Math.min(1.1, shape)) * width;
  const laidOut = (height: number): [Viewport, Symbolised[][], Drawing] => {
    const viewport = new Viewport(
      extent,
      { width, height: Math.round(height) },
      scene.framed ? 0 : 24,
    );
    const classes = layers.map((layer) => symbolise(layer, viewport, palette));
    return [viewport, classes, legendDrawing(pen, legendGroups(scene, classes), width, palette)];
  };
  // Symbols are sized for the view, and the view for what the legend leaves.
  const first = laidOut(fit.height ?? natural);
  const leftOf = (whole = Infinity): number => whole - first[2].height - LEGEND_GAP;
  const wanted = fit.height
    ? Math.max(fit.height / 2, leftOf(fit.height))
    : Math.min(natural, Math.max(0.62 * natural, 0.5 * width, leftOf(fit.tallest)));
  const [viewport, classes, legend] = wanted === natural && !fit.height ? first : laidOut(wanted);
  const { height } = viewport.area;
  const draw = (target: Pen): void =>
    clipped(target, viewport.area, () => {
      fillBox(target, viewport.area, palette.land);
      drawLayers(target, scene, classes, viewport);
      setStroke(target, { colour: blend(palette.grid, palette.faintInk, 0.3), width: 1.5 });
      target.beginPath();
      target.rect(0, 0, width, height);
      target.stroke();
    });
  return stack([{ width, height, draw }, legend], LEGEND_GAP);
}

/** No street's name hides a finding: names keep off strong symbols, and lie beneath all points. */
function drawLayers(pen: Pen, scene: Scene, classes: Symbolised[][], viewport: Viewport): void {
  const { layers } = scene;
  const { palette } = scene.look;
  const drawWhere = (wanted: (layer: MapLayer) => boolean): void =>
    layers.forEach(
      (layer, i) => wanted(layer) && drawShapes(pen, layer, classes[i], viewport, palette),
    );
  const isOnTop = ({ geometry, role }: MapLayer): boolean =>
    geometry.kind === 'points' && role !== 'backdrop';
  const labeller = new Labeller(pen, viewport, palette);
  const furniture = furnitureOf(pen, scene, viewport);
  for (const { box } of furniture) labeller.reserve(box);
  const labelled = layers.filter(({ labelOf }) => labelOf).reverse();
  for (const [i, layer] of labelled.length > 0 ? layers.entries() : []) {
    for (const { symbol, rows, size } of classes[i]) {
      const strong = isOnTop(layer) || (layer.role === 'result' && symbol.weight >= 0.4);
      if (strong) labeller.avoid(layer.geometry, rows, Math.min(2, size / 2));
    }
  }
  const names = labelled
    .filter(({ role }) => role === 'result')
    .map((layer) => labeller.placeNames(layer));
  drawWhere((layer) => !isOnTop(layer));
  for (const layer of labelled.filter(({ role }) => role !== 'result')) {
    if (layer.geometry.kind === 'lines') labeller.writeStreetNames(layer);
    else labeller.writePlaceNames(layer);
  }
  drawWhere(isOnTop);
  drawArea(pen, scene, viewport);
  for (const draw of [...names, ...furniture.map((piece) => piece.draw)]) draw();
}

function legendDrawing(
  pen: Pen,
  groups: LegendEntry[][],
  width: number,
  palette: Palette,
): Drawing {
  const rows = groups.map((entries): Drawing => {
    const legend = layOutLegend(pen, entries, { width, palette });
    return { width, height: legend.height, draw: (target) => legend.draw(target, [0, 0]) };
  });
  return stack(rows, 1);
}

/** From the top layer down: a row for each that has classes, and one for all the rest. */
function legendGroups({ layers, area, look }: Scene, classes: Symbolised[][]): LegendEntry[][] {
  const { palette, format } = look;
  const entriesOf = (layer: MapLayer): LegendEntry[] =>
    classes[layers.indexOf(layer)]
      .filter(({ rows }) => rows.length > 0)
      .map((one) => legendEntry(layer, one));
  const downwards = layers.toReversed().filter((layer) => entriesOf(layer).length > 0);
  const classified = downwards.filter(({ symbology }) => symbology.title);
  const plain = downwards.filter(({ symbology }) => !symbology.title).flatMap(entriesOf);
  if (area)
    plain.push({
      label: format.text('Area analysed'),
      symbol: 'dashes',
      colour: palette.ink,
      size: 1.2,
    });
  return [
    ...classified.map((layer): LegendEntry[] => [
      {
        label:
          layer.role === 'result'
            ? layer.symbology.title
            : `${layer.name} · ${layer.symbology.title}`,
        symbol: 'heading',
        colour: palette.ink,
      },
      ...entriesOf(layer),
    ]),
    plain,
  ];
}

function drawArea(pen: Pen, { area, look }: Scene, viewport: Viewport): void {
  if (!area || area.kind === 'points') return;
  const trace = (): void => {
    for (let row = 0; row < rowCount(area); row++) traceRow(pen, area, row, viewport);
  };
  // The frame runs clockwise and outer rings anticlockwise, so the area is a hole in the veil.
  pen.beginPath();
  pen.rect(0, 0, viewport.area.width, viewport.area.height);
  trace();
  pen.fillStyle = translucent(look.palette.paper, 0.65);
  pen.fill();
  pen.beginPath();
  trace();
  setStroke(pen, { colour: look.palette.ink, width: 1.2, dashes: [5, 4] });
  pen.stroke();
}
