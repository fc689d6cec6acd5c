import { computed } from '@preact/signals';
import { pickRows } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { depictMap, depictView, stacked, type Depiction } from '../../app/figures/map/depict';
import { plainLayer, type Scene, type StyledLayer } from '../../app/figures/map/scene';
import type { Result } from '../../app/plugin/result';
import type { MapView } from '../../app/plugin/views';
import type { Run } from '../../app/project/project';
import { scope } from '../state/host';
import { layers, matchesOf, symbologyOf } from '../state/layers';
import { look } from '../state/look';
import { selectedRows, selection } from '../state/selection';
import {
  comparedRun,
  mapsOf,
  mapViews,
  shownMapView,
  shownResult,
  shownRun,
} from '../state/workspace';
import { metresPerUnit } from './camera';

export const dataScene = computed(() =>
  sceneOf(depict(shownResult.value, shownMapView.value, comparedRun.value && shownRun.value)),
);

/** The other result of a comparison, by the same view if it has one, over the events that it saw. */
export const comparedScene = computed(() => {
  const run = comparedRun.value;
  const offered = mapsOf(run?.result).filter((view) => !view.whenSelected);
  const view = offered.find(({ id }) => id === shownMapView.value?.id) ?? offered.at(0);
  return sceneOf(depict(run?.result, view, run));
});

/** The rows of views that show only what is selected. */
export const revealed = computed(() => {
  const result = shownResult.value;
  return mapViews.value.flatMap((view) => {
    const rows = result && view.whenSelected && selectedRows(result.tables[view.table]);
    return rows && rows.length > 0 ? depictView(result, view, look.value, rows) : [];
  });
});

const selectedShapes = computed(() =>
  selection.value.flatMap(({ of, rows }) =>
    of.geometry && !revealed.value.some((shown) => shown.of === of)
      ? [pickRows(of.geometry, rows)]
      : [],
  ),
);

// What changes with a click is painted apart, so that the city between the two need not be.
export const glowScene = computed(() =>
  sceneOf(
    selectedShapes.value
      .filter(({ kind }) => kind === 'lines')
      .map((lines) => plainLayer(lines, 'glow', look.value.palette.accent)),
  ),
);

export const highlightScene = computed(() => {
  const { ink } = look.value.palette;
  return sceneOf([
    ...stacked(revealed.value),
    ...selectedShapes.value
      .filter(({ kind }) => kind !== 'lines')
      .map((shapes) => plainLayer(shapes, 'selected', ink)),
  ]);
});

function sceneOf<L extends StyledLayer>(layers: L[]): Scene<L> {
  return { layers, palette: look.value.palette, metresPerUnit: metresPerUnit.value };
}

/** With a run, the layers are filtered as it saw them. */
function depict(
  result: Result | null | undefined,
  view: MapView | undefined,
  run: Run | null,
): Depiction[] {
  const seen = layers.value.map((layer): Layer => ({
    ...layer,
    filter: run?.layers.find(({ id }) => id === layer.id)?.filter ?? layer.filter,
  }));
  const subject = { layers: seen, scope: scope.value, result, view };
  return depictMap(subject, look.value, { symbologyOf, matchesOf });
}
