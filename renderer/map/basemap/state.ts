import { computed, effect, signal } from '@preact/signals';
import type { BasemapInfo } from '../../../app/api/basemap';
import { toFailure, type Failure } from '../../../app/base/errors';
import type { Extent } from '../../../app/data/geometry';
import type { Shortfall } from '../../../app/figures/map/basemap/tiles';
import { choosePaths } from '../../dialogs/file-picker';
import { api } from '../../host/api';
import { plane, preferences } from '../../state/host';
import { dataExtent } from '../camera';

export const basemapPath = computed(() => preferences.value.basemap);
export const basemapIsShown = computed(() => preferences.value.basemapIsShown);
/** Null unless the chosen file suits the open project. */
export const usableBasemap = signal<(BasemapInfo & { path: string }) | null>(null);
/** Why the file cannot be used, or how its last picture turned out. */
export const basemapOutcome = signal<Failure | Shortfall | null>(null);
/** True until the host has said whether the chosen file suits the project. */
export const basemapIsAwaited = computed(
  () =>
    Boolean(basemapPath.value) &&
    dataExtent.value.every(Number.isFinite) &&
    !usableBasemap.value &&
    !basemapOutcome.value,
);

/** Counts choices, so that choosing the same path again reads the file afresh. */
const choices = signal(0);

/** A file that will not do is refused, and the basemap stays as it was. */
export async function chooseBasemap(): Promise<void> {
  const [path] = await choosePaths({
    purpose: 'open',
    title: 'Choose a PMTiles or MBTiles file',
    extensions: ['pmtiles', 'mbtiles'],
  });
  if (!path) return;
  await api.describeBasemap({ path, extent: dataExtent.value });
  if (path === basemapPath.value) choices.value++;
  await api.setPreferences({ basemap: path, basemapIsShown: true });
}

export async function removeBasemap(): Promise<void> {
  await api.setPreferences({ basemap: null });
}

/** Checks the chosen file against the data whenever either changes. Returns the way to stop. */
export function keepBasemapChecked(): () => void {
  return effect(() => {
    const [path, extent] = [basemapPath.value, dataExtent.value, plane.value, choices.value];
    let isCurrent = true;
    usableBasemap.value = basemapOutcome.value = null;
    if (path && extent.every(Number.isFinite)) void check(path, extent, () => isCurrent);
    return () => void (isCurrent = false);
  });
}

async function check(path: string, extent: Extent, isCurrent: () => boolean): Promise<void> {
  try {
    const info = await api.describeBasemap({ path, extent });
    if (isCurrent()) usableBasemap.value = { ...info, path };
  } catch (error) {
    if (!isCurrent()) return;
    const failure = toFailure(error);
    if (failure.code === 'cancelled') await check(path, extent, isCurrent);
    else basemapOutcome.value = failure;
  }
}
