import { computed, signal } from '@preact/signals';
import { indicesWhere } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import { uncorrectedHash } from '../../app/data/hash';
import type { Layer } from '../../app/data/layer';
import type { Table } from '../../app/plugin/result';
import { layers } from './layers';
import { shownResult, shownRun } from './workspace';

/** Something with rows: a layer of the project or a table of the result. */
export type Rows = Layer | Table;

export interface Picked {
  of: Rows;
  rows: Uint32Array;
}

const NONE = new Uint32Array();

/** What the user picked. Its other appearances are worked out from it. */
const picks = signal<Picked[]>([]);

/** The picks that are still on show. */
export const selection = computed(() => {
  const present = [...layers.value, ...Object.values(shownResult.value?.tables ?? {})];
  return picks.value.flatMap(({ of, rows }) => {
    const now = present.find((candidate) => identity(candidate) === identity(of));
    return now ? [{ of: now, rows }] : [];
  });
});

/** For each layer and table, its selected rows: a result's row goes with the layer row behind it. */
const linked = computed(() => {
  const selected = new Map(selection.value.map(({ of, rows }) => [identity(of), rows]));
  const tables = Object.values(shownResult.value?.tables ?? {});
  for (const layer of layers.value) {
    const derived = tables.filter((table) => sourceLayer(table) === layer);
    const flags = flagRows(layer, derived, selected);
    if (!flags) continue;
    const link = (of: Rows, rows: () => Uint32Array): void => {
      if (!selected.has(identity(of))) selected.set(identity(of), rows());
    };
    link(layer, () => indicesWhere(flags.length, (row) => flags[row] === 1));
    for (const table of derived) {
      const behind = table.source?.rows ?? NONE;
      link(table, () => indicesWhere(behind.length, (row) => flags[behind[row]] === 1));
    }
  }
  return selected;
});

export function select(...picked: Picked[]): void {
  picks.value = picked.filter(({ rows }) => rows.length > 0);
}

export function selectedRows(of: Rows): Uint32Array {
  return linked.value.get(identity(of)) ?? NONE;
}

export function isLayer(of: Rows): of is Layer {
  return 'hash' in of;
}

/** The layer behind a table's rows, unless it has changed since the run by more than corrections. */
export function sourceLayer({ source }: Table): Layer | undefined {
  const layer = layers.value.find(({ id }) => id === source?.layer);
  const then = shownRun.value?.layers.find(({ id }) => id === source?.layer);
  return !then || uncorrectedHash(then.hash) === uncorrectedHash(layer?.hash ?? '')
    ? layer
    : undefined;
}

/** A layer object is rebuilt whenever its settings change; its geometry is not. */
function identity(of: Rows): object {
  return isLayer(of) ? of.geometry : of;
}

function flagRows(
  layer: Layer,
  derived: Table[],
  selected: Map<object, Uint32Array>,
): Uint8Array | null {
  if (![layer, ...derived].some((of) => selected.has(identity(of)))) return null;
  const flags = new Uint8Array(rowCount(layer.geometry));
  for (const row of selected.get(identity(layer)) ?? NONE) flags[row] = 1;
  for (const table of derived) {
    const behind = table.source?.rows ?? NONE;
    for (const row of selected.get(table) ?? NONE) if (behind[row] >= 0) flags[behind[row]] = 1;
  }
  return flags;
}
