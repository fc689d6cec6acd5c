import { intersectsLineString } from 'ol/geom/flat/intersectsextent.js';
import { pathsOf, type Extent } from '../../data/geometry';
import { featuresOf, OVERHANG } from './features';
import { placesOf } from './piles';
import { render, sizeOf, type Canvas } from './render';
import { shownWithin } from './rows';
import { frameAround, grown, type Scene, type StyledLayer } from './scene';
import { dataStyle } from './styles';

export interface Hit {
  layer: number;
  rows: Uint32Array;
}

/** In CSS pixels, from the edge of a symbol. */
const TOLERANCE = 5;

/** The symbol under a place, in the top layer that has one within reach, with all of its pile. */
export function pickAt(
  { layers, palette, metresPerUnit }: Scene,
  { place, resolution }: { place: number[]; resolution: number },
  makeCanvas: (width: number, height: number) => Canvas,
): Hit | null {
  const frame = frameAround(place, [2, 2], resolution, 1);
  const styler = dataStyle(resolution * metresPerUnit);
  return topHit(layers, (layer) => {
    const features = featuresOf(layer, frame, palette, true);
    const row = render(makeCanvas(...sizeOf(frame)), [{ features, styler }], frame, (map) =>
      map.forEachFeatureAtPixel([1, 1], (feature) => feature, { hitTolerance: TOLERANCE }),
    )?.getId();
    if (typeof row !== 'number') return new Uint32Array();
    const { geometry } = layer;
    if (geometry.kind !== 'points') return Uint32Array.of(row);
    const places = placesOf(geometry);
    return shownWithin(layer, grown(frame, OVERHANG)).filter(
      (other) => places[other] === places[row],
    );
  });
}

/** The shapes that lie in a box or cross its edge, in the top layer that has any. */
export function pickWithin({ layers }: Scene, box: Extent): Hit | null {
  return topHit(layers, (layer) => {
    const { geometry } = layer;
    const near = shownWithin(layer, box);
    if (geometry.kind === 'points') return near;
    return near.filter((row) =>
      pathsOf(geometry, row).some((path) =>
        intersectsLineString(Array.from(path), 0, path.length, 2, box),
      ),
    );
  });
}

function topHit(layers: StyledLayer[], rowsOf: (layer: StyledLayer) => Uint32Array): Hit | null {
  for (let layer = layers.length - 1; layer >= 0; layer--) {
    const rows = layers[layer].pickable && rowsOf(layers[layer]);
    if (rows && rows.length > 0) return { layer, rows };
  }
  return null;
}
