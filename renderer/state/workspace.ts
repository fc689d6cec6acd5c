import { batch, computed, effect, signal } from '@preact/signals';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { ParameterValues } from '../../app/plugin/parameters';
import { ownViews, viewsOn, type Result } from '../../app/plugin/result';
import { atFrame, type MapView } from '../../app/plugin/views';
import type { Run } from '../../app/project/project';
import { documentKey, listedLayer, listedRun, runList } from './host';

/** What the panel on the right shows. */
export type SidePage =
  | { kind: 'toolbox' | 'history' | 'inputs' | 'corrections' }
  | { kind: 'analysis' | 'layer'; id: string }
  /** `form` is the analysis whose form led there. */
  | { kind: 'records'; form?: string };

/** What the user has entered in an analysis's form. Whatever is absent takes its default. */
export interface Draft {
  parameters: ParameterValues;
  seed?: number;
}

export const sidePage = signal<SidePage>({ kind: 'toolbox' });
export const drafts = signal<Record<string, Draft>>({});
/** The id of the analysis in progress. */
export const running = signal<string | null>(null);
export const preview = signal<{ analysis: AnalysisInfo; result: Result } | null>(null);
export const dockIsLarge = signal(false);
export const timeSliderIsOpen = signal(false);
export const tourStep = signal<number | null>(null);

const chosenRun = signal<Run | null>(null);
const chosenSheet = signal<string | undefined>(undefined);
const otherRun = signal<Run | null>(null);
const chosenTable = signal<string | null>(null);
/** Undefined for the result's first. */
export const chosenMapView = signal<string | undefined>(undefined);

export const shownRun = computed(() =>
  runList.value.some(({ id }) => id === chosenRun.value?.id) ? chosenRun.value : null,
);
/** The result that the shown one is being compared with. */
export const comparedRun = computed(() =>
  shownRun.value && !preview.value && listedRun(otherRun.value?.id) ? otherRun.value : null,
);
export const shownResult = computed(() => (preview.value ?? shownRun.value)?.result ?? null);

/** The layer whose attribute table is open. It covers the result while it is. */
export const tableLayer = computed(() => listedLayer(chosenTable.value)?.id ?? null);

/** A result that is nothing but sheets opens at the first. */
export const shownSheet = computed(() => {
  const result = shownResult.value;
  const chosen = result?.sheets?.find(({ id }) => id === chosenSheet.value);
  return chosen ?? (result && ownViews(result).length === 0 ? result.sheets?.[0] : undefined);
});

/** Those of the sheet on show, or else the result's own. */
export const shownViews = computed(() => {
  const [result, sheet] = [shownResult.value, shownSheet.value];
  return !result ? [] : sheet ? viewsOn(sheet, result.views) : ownViews(result);
});

export const mapViews = computed(() =>
  shownViews.value.filter((view): view is MapView => view.kind === 'map'),
);

export function mapsOf(result: Result | null | undefined): MapView[] {
  return (result ? ownViews(result) : []).filter((view) => view.kind === 'map');
}

/** The map view for all of its time, whichever frame is on show. */
export const wholeMapView = computed(() => {
  const offered = mapViews.value.filter((view) => !view.whenSelected);
  const chosen = chosenMapView.value;
  return chosen === '' ? undefined : (offered.find(({ id }) => id === chosen) ?? offered.at(0));
});

/** A frame belongs to its view, so that another map or run opens on its whole time. */
const chosenFrame = signal<{ of?: MapView; index?: number }>({});

/** An index into the frames of the map view; undefined for all of its time. */
export const shownFrame = computed(() =>
  chosenFrame.value.of === wholeMapView.value ? chosenFrame.value.index : undefined,
);

export const shownMapView = computed(
  () => wholeMapView.value && atFrame(wholeMapView.value, shownFrame.value),
);

export function showFrame(index: number | undefined): void {
  chosenFrame.value = { of: wholeMapView.value, index };
}

export function showRun(run: Run | null): void {
  batch(() => {
    if (run?.analysis.id !== chosenRun.value?.analysis.id || chosenMapView.value === '') {
      chosenMapView.value = undefined;
    }
    chosenRun.value = run;
    chosenSheet.value = undefined;
    otherRun.value = null;
    chosenTable.value = null;
    preview.value = null;
    if (!run) dockIsLarge.value = false;
  });
}

/** With no id, turns back to the result itself. */
export function showSheet(id: string | undefined): void {
  batch(() => {
    chosenSheet.value = id;
    chosenMapView.value = undefined;
  });
}

export function compareWith(run: Run | null): void {
  otherRun.value = run;
}

/** Turns to a map of a result's table, unless one is already drawn or there is none. */
export function mapTable(table: string): void {
  const shown = shownMapView.value;
  const maps = mapViews.value.filter((view) => view.table === table && !view.whenSelected);
  const isDrawn = maps.some(({ id }) => id === shown?.id || shown?.over?.includes(id));
  if (maps.length > 0 && !isDrawn) chosenMapView.value = maps[0].id;
}

export function showTable(layer: string | null): void {
  chosenTable.value = layer;
  if (!layer) dockIsLarge.value = false;
}

export function resetWithEachDocument(): void {
  effect(() => {
    void documentKey.value;
    chosenRun.value = chosenTable.value = preview.value = tourStep.value = null;
    sidePage.value = { kind: 'toolbox' };
    drafts.value = {};
    dockIsLarge.value = timeSliderIsOpen.value = false;
  });
}
