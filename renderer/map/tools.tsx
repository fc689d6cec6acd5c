import { computed, effect, signal, untracked } from '@preact/signals';
import { X } from 'lucide-preact';
import type { LineString, Polygon } from 'ol/geom';
import Draw from 'ol/interaction/Draw';
import VectorLayer from 'ol/layer/Vector';
import type OlMap from 'ol/Map';
import VectorSource from 'ol/source/Vector';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import type { Place } from '../../app/data/corrections/correction';
import { announceUndoable } from '../actions/undoable';
import { Button } from '../controls/button';
import { Facts } from '../controls/notices';
import { api } from '../host/api';
import { documentKey, scope } from '../state/host';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import { dockIsLarge } from '../state/workspace';
import { askForJoin, askForPlace } from './correcting';
import { marked, penStyle } from './sketch';

type Tool = 'box' | 'measure' | 'area' | 'move' | 'place' | 'join';

/** While there is one, clicks on the map go to it. */
export const tool = signal<Tool | null>(null);

/** Sets up the correcting tool that was last taken, and returns the function that stops it. */
const errand = signal<{ of: Tool; start(map: OlMap): () => void } | null>(null);

export const isCorrecting = computed(() => errand.value?.of === tool.value);

const straight = signal(0);
/** Null until the host has answered for the points that are set. */
const alongStreets = signal<number | null>(null);

const HINTS: Record<Tool, Text> = {
  box: 'Drag a box around what you want. Dragging with Shift does so at any time.',
  measure: 'Click each point, and double-click the last.',
  area: 'Click each corner, and double-click the last. Analyses will see only what lies inside.',
  move: 'Drag the event, or click its new place.',
  place: 'Click where the event happened.',
  join: 'Click each street where they should meet. Streets that cross there become a junction.',
};

const BY_KEYBOARD: Text =
  'Or bring the place to the centre with the arrow keys (Shift for small steps), and press Enter.';

export function toggleTool(wanted: 'box' | 'measure' | 'area'): void {
  tool.value = tool.value === wanted ? null : wanted;
}

/** `from` is null for events with no location. */
export function beginMoving(from: Place | null, move: (to: Place) => Promise<void>): void {
  begin(from ? 'move' : 'place', (map) => askForPlace(map, from, (to) => finish(() => move(to))));
}

export function beginJoining(join: (places: [Place, Place], reach: number) => Promise<void>): void {
  begin('join', (map) => askForJoin(map, (places, reach) => finish(() => join(places, reach))));
}

function begin(of: Tool, start: (map: OlMap) => () => void): void {
  dockIsLarge.value = false;
  errand.value = { of, start };
  tool.value = of;
}

/** After a refusal the tool stays in hand, for another try. */
function finish(correct: () => Promise<void>): Promise<void> {
  return attempt(async () => {
    await correct();
    tool.value = marked.value = null;
  });
}

/** Returns the function that stops them. */
export function enableTools(map: OlMap): () => void {
  const stops = [
    // Its rows would mean other events in another project.
    documentKey.subscribe(() => (tool.value = null)),
    effect(() => {
      const { start } = errand.value ?? {};
      return isCorrecting.value ? untracked(() => start?.(map)) : undefined;
    }),
    enableDrawing(map),
  ];
  return () => stops.forEach((stop) => stop());
}

function enableDrawing(map: OlMap): () => void {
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
      {isCorrecting.value && <small>{t(BY_KEYBOARD)}</small>}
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
