import { computed, effect, signal } from '@preact/signals';
import Feature from 'ol/Feature';
import { MultiLineString, MultiPoint, type Geometry as Shape } from 'ol/geom';
import VectorLayer from 'ol/layer/Vector';
import type OlMap from 'ol/Map';
import VectorSource from 'ol/source/Vector';
import type { FlatStyle } from 'ol/style/flat';
import type { Geometry } from '../../app/data/geometry';
import { look } from '../state/look';

/** A place that was searched for, or a route that was measured. It is no part of the project. */
export const marked = signal<Geometry | null>(null);

/** For what the user is drawing. */
export const penStyle = computed((): FlatStyle => {
  const { ink, accent, paper } = look.value.palette;
  return {
    'stroke-color': ink,
    'stroke-width': 1.5,
    'stroke-line-dash': [6, 4],
    'fill-color': `${accent}22`,
    'circle-radius': 4,
    'circle-fill-color': ink,
    'circle-stroke-color': paper,
  };
});

/** For what can be dragged. */
export const handleStyle = computed((): FlatStyle => {
  const { accent } = look.value.palette;
  return {
    'circle-radius': 11,
    'circle-fill-color': `${accent}40`,
    'circle-stroke-color': accent,
    'circle-stroke-width': 2,
  };
});

/** Draws `marked` over the map. Returns the function that stops it. */
export function showMarks(map: OlMap): () => void {
  return effect(() => {
    if (!marked.value) return;
    const { accent } = look.value.palette;
    const layer = new VectorLayer({
      map,
      source: new VectorSource({ features: [new Feature(shapeOf(marked.value))] }),
      style: {
        'stroke-color': `${accent}b0`,
        'stroke-width': 6,
        'circle-radius': 14,
        'circle-stroke-color': accent,
        'circle-stroke-width': 3,
      },
    });
    return () => layer.dispose();
  });
}

function shapeOf(geometry: Geometry): Shape {
  const xy = Array.from(geometry.xy);
  if (geometry.kind === 'points') return new MultiPoint(xy, 'XY');
  const ends = Array.from(geometry.pathStart.subarray(1), (vertex) => 2 * vertex);
  return new MultiLineString(xy, 'XY', ends);
}
