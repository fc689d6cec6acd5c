import { computed, signal, untracked } from '@preact/signals';
import {
  buffer,
  createEmpty,
  extend,
  getArea,
  getCenter,
  getHeight,
  getIntersection,
  getSize,
  getWidth,
} from 'ol/extent';
import type OlMap from 'ol/Map';
import type View from 'ol/View';
import { extentOf, pickRows, type Extent, type Geometry } from '../../app/data/geometry';
import { metresPerUnitOf } from '../../app/figures/map/scene';
import { layerList, listedLayer, plane, scope } from '../state/host';
import { loadedLayer } from '../state/layers';
import { steady } from '../state/steady';
import { shownMapView, shownSheet } from '../state/workspace';
import { fitExtent, glideDuration } from './plane-map';

/** A zoom to one junction still shows the blocks around it. */
const CLOSEST_METRES_PER_PIXEL = 0.9;
/** In CSS pixels, with about five classes. */
const LEGEND = { width: 240, height: 200 };
/** The legend may lie over this share of the streets. */
const COVERED_SHARE = 0.02;
const BUTTONS_HEIGHT = 32;

/** The streets in use, since stray events should not shrink them to a dot; else the events, or all. */
export const dataExtent = steady((): Extent => {
  const inUse = listedLayer(scope.value.streets ?? scope.value.events);
  return extentOfLayers(inUse ? [inUse] : layerList.value);
});

export const metresPerUnit = computed(() => {
  const rows = Math.max(...layerList.value.map((layer) => layer.rows));
  return metresPerUnitOf(plane.value, dataExtent.value, rows);
});

export const resolution = signal(1);

let map: OlMap | null = null;
/** What stays fitted as the panels move, until the user pans or zooms. */
let framed: { extent: Extent; closest: number } | null = null;

export function attachCamera(attached: OlMap): void {
  map = attached;
  const view = map.getView();
  view.on('change:resolution', () => (resolution.value = view.getResolution() ?? 1));
  map.on('change:size', () => frame(false));
  for (const gesture of ['wheel', 'dblclick', 'keydown']) {
    map.getTargetElement()?.addEventListener(gesture, () => (framed = null), { passive: true });
  }
  map.on('pointerdrag', () => (framed = null));
}

/** For a second map that moves with the first. */
export function sharedView(): View | undefined {
  return map?.getView();
}

/** Makes room for a legend that has come, or takes it back. Returns the function that stops it. */
export function followLegend(): () => void {
  const hasLegend = computed(() => shownMapView.value !== undefined);
  return hasLegend.subscribe(() => frame(false));
}

/** Closes in on each sheet that is shown, and draws back after the last. Returns the function that stops it. */
export function followSheet(): () => void {
  let wasClose = false;
  return shownSheet.subscribe((sheet) => {
    if (sheet || wasClose) zoomToExtent(sheet?.extent ?? dataExtent.value);
    wasClose = sheet !== undefined;
  });
}

export function zoomToExtent(extent: Extent, glide = true, closest = 0): void {
  if (!extent.every(Number.isFinite)) return;
  framed = { extent, closest };
  frame(glide);
}

export function zoomToData(): void {
  zoomToExtent(dataExtent.value);
}

export function zoomToRows(geometry: Geometry, rows: ArrayLike<number>): void {
  const closest = CLOSEST_METRES_PER_PIXEL / metresPerUnit.value;
  zoomToExtent(extentOf(pickRows(geometry, rows).xy), true, closest);
}

export function zoomBy(factor: number): void {
  framed = null;
  map?.getView().animate({ resolution: resolution.value / factor, duration: glideDuration() });
}

/** What is on screen, less the empty land beyond the layers, which a wide window has at its sides. */
export function visibleExtent(): Extent | undefined {
  const seen = map?.getView().calculateExtent();
  const drawn = extentOfLayers(layerList.value.filter(({ visible }) => visible));
  const filled = buffer(drawn, 0.04 * Math.max(...getSize(drawn)));
  const trimmed = seen && getIntersection(seen, filled);
  return (trimmed && getArea(trimmed) > 0 ? trimmed : seen) as Extent | undefined;
}

function extentOfLayers(listed: { extent: Extent }[]): Extent {
  return listed.reduce((all, { extent }) => extend(all, extent), createEmpty()) as Extent;
}

function frame(glide: boolean): void {
  if (!map || !framed) return;
  const { extent, closest } = framed;
  const [width = 0, height = 0] = map.getSize() ?? [];
  const [west, south, east, north] = extent;
  // The data move aside only as far as the legend would cover them.
  const spare = width - height * ((east - west) / (north - south) || 0);
  const needed = Math.max(0, Math.min(LEGEND.width, 2 * LEGEND.width - spare));
  const hasLegend = shownMapView.peek() && width > 3 * LEGEND.width;
  const inset = hasLegend && !isCornerEmpty(extent, width, height) ? needed : 0;
  fitExtent(map, extent, { glide, inset, foot: BUTTONS_HEIGHT, closest });
}

/** Few towns fill the corner of their box, where the legend lies. */
function isCornerEmpty(extent: Extent, width: number, height: number): boolean {
  const xy = untracked(() => loadedLayer(scope.value.streets)?.geometry.xy);
  if (!xy || extent !== dataExtent.peek()) return false;
  const [x, y] = getCenter(extent);
  const scale = Math.max(getWidth(extent) / width, getHeight(extent) / height);
  const [right, foot] = [
    x + (LEGEND.width - width / 2) * scale,
    y + (height / 2 - LEGEND.height) * scale,
  ];
  let covered = 0;
  for (let i = 0; i < xy.length; i += 2) if (xy[i] < right && xy[i + 1] > foot) covered++;
  return covered <= (COVERED_SHARE * xy.length) / 2;
}
