import Collection from 'ol/Collection';
import { shiftKeyOnly } from 'ol/events/condition';
import { intersects } from 'ol/extent';
import Feature from 'ol/Feature';
import { LineString, Point } from 'ol/geom';
import Draw from 'ol/interaction/Draw';
import type Interaction from 'ol/interaction/Interaction';
import KeyboardPan from 'ol/interaction/KeyboardPan';
import Snap from 'ol/interaction/Snap';
import Translate from 'ol/interaction/Translate';
import VectorLayer from 'ol/layer/Vector';
import type OlMap from 'ol/Map';
import VectorSource from 'ol/source/Vector';
import { excludedRows, type Place } from '../../app/data/corrections/correction';
import { extentOf, pathsOf, rowCount } from '../../app/data/geometry';
import { scope } from '../state/host';
import { loadedLayer, matchesOf } from '../state/layers';
import { handleStyle, penStyle } from './sketch';

/** Pixels from a street within which the pointer is drawn to it. */
const SNAP_PIXELS = 10;
const NUDGE_PIXELS = 8;
/** With more lines in view, they lie too close together to aim at. */
const MOST_SNAPPED_TO = 5000;

/** Asks for an event's new place: by a drag of its handle, a click, or Enter. Returns the function that stops it. */
export function askForPlace(
  map: OlMap,
  from: Place | null,
  answer: (to: Place) => unknown,
): () => void {
  const handles = new Collection(from ? [new Feature(new Point(from))] : []);
  const source = new VectorSource({ features: handles });
  const layer = new VectorLayer({ map, source, style: handleStyle.peek() });
  const draw = new Draw({ type: 'Point', style: penStyle.peek(), stopClick: true });
  draw.on('drawend', ({ feature }) => answer(placeOf(feature)));
  const drag = new Translate({ features: handles, hitTolerance: 4 });
  drag.on('translateend', ({ coordinate: [x, y], startCoordinate }) => {
    // At the pointer, which is on the street that it was drawn to.
    if (x !== startCoordinate[0] || y !== startCoordinate[1]) answer([x, y]);
  });
  const stop = aim(map, [draw, drag], answer);
  return () => {
    stop();
    layer.dispose();
  };
}

/** Asks for a place on each of two streets, and says how far from them the places may be. */
export function askForJoin(
  map: OlMap,
  answer: (places: [Place, Place], reach: number) => unknown,
): () => void {
  const finish = ([[x0, y0], [x1, y1]]: number[][]): unknown =>
    answer(
      [
        [x0, y0],
        [x1, y1],
      ],
      Math.max(coarsest, resolution()) * SNAP_PIXELS,
    );
  const resolution = (): number => map.getView().getResolution() ?? 0;
  let coarsest = 0;
  let first: number[] | undefined;
  const draw = new Draw({
    type: 'LineString',
    maxPoints: 2,
    // Or a second click near the first would be taken for the end of a line with one point.
    snapTolerance: 0,
    style: penStyle.peek(),
    stopClick: true,
  });
  draw.on('drawstart', ({ feature }) => {
    first = (feature.getGeometry() as LineString).getFirstCoordinate();
    coarsest = resolution();
  });
  draw.on('drawend', ({ feature }) => {
    first = undefined;
    finish((feature.getGeometry() as LineString).getCoordinates());
  });
  return aim(map, [draw], (centre) => {
    if (!first) return draw.appendCoordinates([centre]);
    finish([first, centre]);
    first = undefined;
    draw.abortDrawing();
  });
}

/** Draws the pointer to the streets, and lets the keyboard aim with the map's centre. */
function aim(map: OlMap, own: Interaction[], atCentre: (centre: Place) => unknown): () => void {
  const streets = new VectorSource();
  const followView = (): void => {
    streets.clear();
    streets.addFeatures(streetsInView(map));
  };
  // The last to be added is the first to hear of the pointer.
  const interactions = [
    new KeyboardPan({ condition: shiftKeyOnly, pixelDelta: NUDGE_PIXELS, duration: 0 }),
    ...own,
    new Snap({ source: streets, pixelTolerance: SNAP_PIXELS }),
  ];
  const onKey = ({ key, repeat }: KeyboardEvent): void => {
    const [x, y] = map.getView().getCenter() ?? [];
    if (key === 'Enter' && !repeat) atCentre([x, y]);
  };
  const target = map.getTargetElement();
  followView();
  map.on('moveend', followView);
  for (const interaction of interactions) map.addInteraction(interaction);
  target?.addEventListener('keydown', onKey);
  target?.focus();
  return () => {
    map.un('moveend', followView);
    for (const interaction of interactions) map.removeInteraction(interaction);
    target?.removeEventListener('keydown', onKey);
  };
}

function streetsInView(map: OlMap): Feature[] {
  const layer = loadedLayer(scope.peek().streets);
  if (layer?.geometry.kind !== 'lines') return [];
  const view = map.getView().calculateExtent();
  const [matches, excluded] = [matchesOf(layer), new Set(excludedRows(layer))];
  const seen: Float64Array[] = [];
  for (let row = 0; row < rowCount(layer.geometry); row++) {
    if (matches?.[row] === 0 || excluded.has(row)) continue;
    for (const path of pathsOf(layer.geometry, row))
      if (intersects(view, extentOf(path))) seen.push(path);
    if (seen.length > MOST_SNAPPED_TO) return [];
  }
  return seen.map((path) => new Feature(new LineString(Array.from(path), 'XY')));
}

function placeOf(feature: Feature): Place {
  const [x, y] = (feature.getGeometry() as Point).getCoordinates();
  return [x, y];
}
