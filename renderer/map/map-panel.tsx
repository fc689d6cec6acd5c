import { computed, effect } from '@preact/signals';
import {
  CalendarRange,
  ImageDown,
  LassoSelect,
  Maximize,
  Minus,
  Plus,
  Ruler,
  Search,
  SquareDashedMousePointer,
} from 'lucide-preact';
import { shiftKeyOnly } from 'ol/events/condition';
import DragBox from 'ol/interaction/DragBox';
import LayerGroup from 'ol/layer/Group';
import type OlMap from 'ol/Map';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Extent } from '../../app/data/geometry';
import type { Depiction } from '../../app/figures/map/depict';
import { exportMap } from '../actions/exporting';
import { Button } from '../controls/button';
import { CommandButton } from '../shell/command-button';
import { layerList } from '../state/host';
import { layers } from '../state/layers';
import { t } from '../state/look';
import { select } from '../state/selection';
import { timeSliderIsOpen } from '../state/workspace';
import { Basemap } from './basemap/basemap';
import { basemapIsAwaited } from './basemap/state';
import {
  attachCamera,
  dataExtent,
  followLegend,
  followSheet,
  resolution,
  zoomBy,
  zoomToData,
  zoomToExtent,
} from './camera';
import { inspect, Inspector } from './inspector';
import { Legend } from './legend';
import './map-panel.css';
import { planeMap } from './plane-map';
import { ScaleBar } from './scale-bar';
import { SceneLayer } from './scene-layer';
import { dataScene, glowScene, highlightScene } from './scenes';
import { marked, showMarks } from './sketch';
import { enableTools, tool, ToolCard } from './tools';

const GLOW_OPACITY = 0.5;

/** Lies beneath the data: the place for a basemap. */
const backdrop = new LayerGroup();

/** Something that the map should show is still on its way from the host. */
const isAwaitingData = computed(
  () => layers.value.length < layerList.value.length || basemapIsAwaited.value,
);

export function MapPanel(): VNode {
  const target = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (target.current ? mountMap(target.current) : undefined), []);
  return (
    <section class="map-panel" aria-label={t('Map')}>
      <div
        ref={target}
        class="plane-map"
        tabIndex={0}
        role="application"
        aria-busy={isAwaitingData.value}
        aria-label={t(
          'Map. Arrow keys pan, plus and minus zoom, and Enter inspects what is at the centre.',
        )}
      />
      <Legend />
      <Inspector />
      <ScaleBar />
      <Basemap group={backdrop} />
      <ToolCard />
      <div class="map-buttons card">
        <CommandButton id="findPlace" icon={Search} />
        <CommandButton
          id="selectBox"
          icon={SquareDashedMousePointer}
          pressed={tool.value === 'box'}
        />
        <CommandButton id="measure" icon={Ruler} pressed={tool.value === 'measure'} />
        <CommandButton id="drawArea" icon={LassoSelect} pressed={tool.value === 'area'} />
        <CommandButton id="timeSlider" icon={CalendarRange} pressed={timeSliderIsOpen.value} />
        <hr />
        <Button look="icon" icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / 2)} />
        <Button look="icon" icon={Plus} label="Zoom in" onClick={() => zoomBy(2)} />
        <Button look="icon" icon={Maximize} label="Zoom to the data" onClick={zoomToData} />
        <Button look="icon" icon={ImageDown} label="Export map…" onClick={exportMap} />
      </div>
    </section>
  );
}

/** Returns the function that takes it down. */
function mountMap(target: HTMLElement): () => void {
  const data = new SceneLayer<Depiction>();
  const glow = new SceneLayer(GLOW_OPACITY);
  const highlights = new SceneLayer();
  const map = planeMap([backdrop, glow, data, highlights]);
  map.setTarget(target);
  attachCamera(map);
  enablePicking(map, data, target);
  const stops = [
    followLegend(),
    enableTools(map),
    showMarks(map),
    effect(() => zoomToExtent(dataExtent.value, false)),
    followSheet(),
    effect(() => data.setScene(dataScene.value)),
    effect(() => glow.setScene(glowScene.value)),
    effect(() => highlights.setScene(highlightScene.value)),
  ];
  return () => {
    for (const stop of stops) stop();
    tool.value = marked.value = null;
    map.setLayers([]);
    for (const disposable of [data, glow, highlights, map]) disposable.dispose();
  };
}

/** A click inspects a shape; a drag with Shift selects all in a box. */
function enablePicking(map: OlMap, layer: SceneLayer<Depiction>, target: HTMLElement): void {
  const inspectAt = async (place: number[]): Promise<void> => {
    if (tool.value) return;
    marked.value = null;
    const hit = await layer.pickAt(place, resolution.value);
    inspect(hit && { of: hit.layer.of, rows: hit.rows });
  };
  map.on('singleclick', ({ coordinate }) => void inspectAt(coordinate));
  target.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') void inspectAt(map.getView().getCenter() ?? []);
    if (key !== 'Escape') return;
    marked.value = null;
    select();
  });

  const box = new DragBox({
    condition: (event) => tool.value === 'box' || (!tool.value && shiftKeyOnly(event)),
    className: 'selection-box',
  });
  box.on('boxend', async () => {
    tool.value = null;
    const hit = await layer.pickWithin(box.getGeometry().getExtent() as Extent);
    select(...(hit ? [{ of: hit.layer.of, rows: hit.rows }] : []));
  });
  map.addInteraction(box);

  let probing = false;
  map.on('pointermove', async ({ coordinate, dragging }) => {
    if (dragging || probing || tool.value) return;
    probing = true;
    const hit = await layer.pickAt(coordinate, resolution.value).finally(() => (probing = false));
    target.style.cursor = hit && hit.layer.geometry.kind !== 'polygons' ? 'pointer' : '';
  });
}
