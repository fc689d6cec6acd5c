import { effect, signal } from '@preact/signals';
import { X } from 'lucide-preact';
import type { LineString, Polygon } from 'ol/geom';
import Draw from 'ol/interaction/Draw';
import VectorLayer from 'ol/layer/Vector';
import type OlMap from 'ol/Map';
import VectorSource from 'ol/source/Vector';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { announceUndoable } from '../actions/undoable';
import { Button } from '../controls/button';
import { Facts } from '../controls/notices';
import { api } from '../host/api';
import { scope } from '../state/host';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import { marked, penStyle } from './sketch';

type Tool = 'box' | 'measure' | 'area';

/** While there is one, clicks on the map go to it. */
export const tool = signal<Tool | null>(null);

const straight = signal(0);
/** Null until the host has answered for the points that are set. */
const alongStreets = signal<number | null>(null);

const HINTS: Record<Tool, Text> = {
  box: 'Drag a box around what you want. Dragging with Shift does so at any time.',
  measure: 'Click each point, and double-click the last.',
  area: 'Click each corner, and double-click the last. Analyses will see only what lies inside.',
};

export function toggleTool(wanted: Tool): void {
  tool.value = tool.value === wanted ? null : wanted;
}

/** Returns the function that stops them. */
export function enableTools(map: OlMap): () => void {
  return effect(() => {
    if (tool.value !== 'area' && tool.value !== 'measure') return;
    const source = new VectorSource();
    const style = penStyle.value;
    const layer = new VectorLayer({ map, source, style });
    const type = tool.value === 'area' ? 'Polygon' : 'LineString';
    const draw = new Draw({ source, type, style, stopClick: true });
    draw.on('drawstart', () => source.clear());
    const stop = tool.value === 'area' ? drawArea(draw) : measure(draw);
    map.addInteraction(draw);
    return () => {
      map.removeInteraction(draw);
      layer.dispose();
      stop?.();
    };
  });
}

function drawArea(draw: Draw): undefined {
  draw.on('drawend', ({ feature }) => {
    const ring = (feature.getGeometry() as Polygon).getFlatCoordinates();
    void attempt(async () => {
      await api.drawArea({ ring }).finally(() => (tool.value = null));
      announceUndoable('Analyses now see only the streets and events in this area.');
    });
  });
}

/** The straight length follows the pointer; the route waits for each click. */
function measure(draw: Draw): () => void {
  let asked: number[] = [];
  const follow = (points: number[][]): void => {
    const xy = points.flat();
    if (xy.length === asked.length) return;
    asked = xy;
    alongStreets.value = marked.value = null;
    if (points.length < 2 || scope.value.streets === null) return;
    void attempt(async () => {
      const { length, route } = await api.measureAlong({ xy });
      if (asked !== xy) return;
      alongStreets.value = length;
      marked.value = route;
    });
  };
  draw.on('drawstart', ({ feature }) => {
    const line = feature.getGeometry() as LineString;
    follow([]);
    line.on('change', () => {
      straight.value = line.getLength();
      follow(line.getCoordinates().slice(0, -1));
    });
  });
  draw.on('drawend', ({ feature }) =>
    follow((feature.getGeometry() as LineString).getCoordinates()),
  );
  return () => {
    follow([]);
    straight.value = 0;
  };
}

/** What to do with the tool in hand, and what it has measured. */
export function ToolCard(): VNode | null {
  useEffect(() => {
    const leave = ({ key }: KeyboardEvent): unknown => key === 'Escape' && (tool.value = null);
    addEventListener('keydown', leave);
    return () => removeEventListener('keydown', leave);
  }, []);
  if (!tool.value) return null;
  const along = alongStreets.value;
  const length = (value: number): string => format.value.quantity(value, 'length');
  return (
    <section class="tool-card card" aria-label={t('Tool in hand')}>
      <div class="row">
        <p class="spacer">{t(HINTS[tool.value])}</p>
        <Button
          look="icon"
          icon={X}
          label="Put the tool away"
          onClick={() => (tool.value = null)}
        />
      </div>
      {straight.value > 0 && (
        <Facts
          facts={[
            ['In a line', length(straight.value)],
            [
              'Along the streets',
              along === null ? '–' : along < Infinity ? length(along) : t('No way through'),
            ],
          ]}
        />
      )}
    </section>
  );
}
