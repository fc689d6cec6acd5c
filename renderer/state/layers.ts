import { computed, effect, signal } from '@preact/signals';
import type { Request } from '../../app/api/api';
import type { LayerOverview } from '../../app/api/overview';
import { Memo } from '../../app/base/memo';
import { withCorrections } from '../../app/data/corrections/apply';
import { correctedRows } from '../../app/data/corrections/correction';
import { matchRows } from '../../app/data/filter';
import { uncorrectedHash } from '../../app/data/hash';
import type { Layer } from '../../app/data/layer';
import { rowReader } from '../../app/figures/map/depict';
import type { Look, Symbology } from '../../app/figures/symbology';
import { api } from '../host/api';
import { documentKey, layerList, scope } from './host';
import { look } from './look';
import { attempt } from './messages';

/** By `contentKey`; null while on its way. */
const fetched = signal(new Map<string, Layer | null>());

type LayerChanges = Request<'updateLayer'>['changes'];

/** By layer id: changes that the host has not answered yet, so that a quick next one builds on them. */
const unanswered = signal(new Map<string, LayerChanges>());

/** The project's layers whose arrays have arrived, with their current settings. */
export const layers = computed(() =>
  layerList.value.flatMap((overview): Layer[] => {
    const { name, role, filter, subsets, style, visible } = overview;
    const content = fetched.value.get(contentKey(overview));
    return content
      ? [
          {
            ...corrected(content, overview),
            name,
            role,
            filter,
            subsets,
            style,
            visible,
            ...unanswered.value.get(overview.id),
          },
        ]
      : [];
  }),
);

export function loadedLayer(id: unknown): Layer | undefined {
  return layers.value.find((layer) => layer.id === id);
}

export async function updateLayer(id: string, changes: LayerChanges): Promise<void> {
  const awaited = { ...unanswered.value.get(id), ...changes };
  unanswered.value = new Map(unanswered.value).set(id, awaited);
  await attempt(() => api.updateLayer({ id, changes }));
  unanswered.value = new Map([...unanswered.value].filter(([, other]) => other !== awaited));
}

/** Fetches each layer's arrays once, and lets go of those that the project no longer has. */
export function keepLayersLoaded(): void {
  effect(() => {
    const known = fetched.peek();
    const wanted = layerList.value.map((layer) => [contentKey(layer), layer.id]);
    fetched.value = new Map(wanted.map(([key]) => [key, known.get(key) ?? null]));
    for (const [key, id] of wanted) if (!known.has(key)) void fetchLayer(key, id);
  });
}

/** One flag per row, or null where nothing is filtered or deleted, or the filter no longer fits the fields. */
export const matchesOf = perLayer(
  (layer) => [JSON.stringify(layer.filter)],
  (layer): Uint8Array | null => {
    try {
      const hidesRows = layer.filter.length + correctedRows(layer, 'delete').length > 0;
      return hidesRows ? matchRows(layer, layer.filter) : null;
    } catch {
      // The account of the inputs says what is wrong with it.
      return null;
    }
  },
);

export const symbologyOf = perLayer(
  ({ style, name, id }): [string, Look] => [
    JSON.stringify([style, name, id === scope.value.events]),
    look.value,
  ],
  (layer): Symbology => rowReader(scope.value, look.value).symbologyOf(layer),
);

async function fetchLayer(key: string, id: string): Promise<void> {
  const stillWanted = (): boolean => fetched.peek().has(key);
  await attempt(async () => {
    const layer = await api.getLayer({ id }).catch((error) => {
      if (stillWanted()) throw error;
    });
    if (layer && stillWanted()) fetched.value = new Map(fetched.peek()).set(key, layer);
  });
}

const correctedLayers = new Memo<Layer, Layer>();

/** Made here as the host makes them, so that a correction needs no fetch and the map does not blink. */
function corrected(content: Layer, { hash, corrections }: LayerOverview): Layer {
  const made = correctedLayers.get(content, [hash], () =>
    hash === content.hash ? content : withCorrections(content, corrections ?? []),
  );
  return { ...made, corrections };
}

function contentKey({ id, hash }: LayerOverview): string {
  return `${documentKey.value}/${id}/${uncorrectedHash(hash)}`;
}

/** Remembers a pass over a layer's rows until one of its `causes` changes. */
function perLayer<Value>(
  causes: (layer: Layer) => unknown[],
  compute: (layer: Layer) => Value,
): (layer: Layer) => Value {
  const known = new WeakMap<object, { causes: unknown[]; value: Value }>();
  return (layer) => {
    const now = causes(layer);
    const last = known.get(layer.geometry);
    if (last?.causes.every((cause, i) => cause === now[i])) return last.value;
    const value = compute(layer);
    known.set(layer.geometry, { causes: now, value });
    return value;
  };
}
