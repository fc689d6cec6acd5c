import { computed, signal } from '@preact/signals';
import type { Progress, State } from '../../app/api/api';
import type { LayerOverview, RunOverview } from '../../app/api/overview';
import { steady } from './steady';

/** Null until the host has answered. Nothing is rendered before then. */
export const latestState = signal<State | null>(null);
export const progress = signal<Progress | null>(null);

export const host = computed(() => {
  if (!latestState.value) throw new Error('The host has not answered yet.');
  return latestState.value;
});

// The host sends its whole state after every change. These parts change only when they differ.
export const preferences = steady(() => host.value.preferences);
export const analyses = steady(() => host.value.analyses);
export const openDocument = steady(() => host.value.document);
export const documentKey = computed(() => host.value.document.key);
export const plane = steady(() => host.value.project.plane);
export const scope = steady(() => host.value.project.scope);
export const layerList = steady(() => host.value.project.layers);
export const runList = steady(() => host.value.project.runs);

export const isEmpty = computed(() => layerList.value.length + runList.value.length === 0);

/** Changes exactly when analyses would see other data. */
export const inputsKey = computed(() =>
  JSON.stringify([
    documentKey.value,
    scope.value,
    layerList.value.map(({ id, hash, filter }) => [id, hash, filter]),
  ]),
);

export function listedLayer(id: unknown): LayerOverview | undefined {
  return layerList.value.find((layer) => layer.id === id);
}

export function listedRun(id: string | undefined): RunOverview | undefined {
  return runList.value.find((run) => run.id === id);
}
