import { LocateFixed } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { indicesWhere } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import { rowNames, type Layer } from '../../app/data/layer';
import { announceUndoable } from '../actions/undoable';
import { Button } from '../controls/button';
import { SelectField } from '../controls/field';
import { ValueList } from '../controls/value-list';
import { api } from '../host/api';
import { zoomToRows } from '../map/camera';
import { scope } from '../state/host';
import { loadedLayer, matchesOf } from '../state/layers';
import { attempt } from '../state/messages';
import { select, selectedRows } from '../state/selection';
import { layerOptions } from './layer-options';

/** The districts that analyses are confined to. */
export function AreaChoice(): VNode {
  const { area } = scope.value;
  const districts = loadedLayer(area?.layer);
  return (
    <>
      <SelectField
        label="Area"
        help="Confines the streets and the events to some districts. Add a layer of polygons to choose from."
        value={area?.layer ?? null}
        options={layerOptions('polygons', 'Everywhere')}
        onChange={chooseArea}
      />
      {area && districts && (
        <>
          <Districts layer={districts} rows={area.rows} />
          <Button
            look="quiet"
            icon={LocateFixed}
            label="Zoom to the area"
            onClick={() => zoomToRows(districts.geometry, area.rows)}
          />
        </>
      )}
    </>
  );
}

export async function confineTo({ id, geometry }: Layer, rows: Uint32Array): Promise<void> {
  await api.setScope({ area: { layer: id, rows: [...rows] } });
  select();
  zoomToRows(geometry, rows);
  announceUndoable('Analyses now see only the streets and events in this area.');
}

/** The rows that pass a layer's filter. */
export function passingRows(layer: Layer): Uint32Array {
  const matches = matchesOf(layer);
  return indicesWhere(rowCount(layer.geometry), (row) => !matches || matches[row] === 1);
}

/** The polygons by name. The last cannot be unticked, since no area at all would hold nothing. */
function Districts({ layer, rows }: { layer: Layer; rows: number[] }): VNode {
  const names = useMemo(() => rowNames(layer), [layer]);
  const chosen = new Set(rows);
  const nameOf = (row: number): string | null => names.dictionary[names.codes[row]] ?? null;
  const chosenNames = new Set(rows.map(nameOf));
  const set = (name: string | null, wanted: boolean): unknown => {
    const next = indicesWhere(names.codes.length, (row) =>
      nameOf(row) === name ? wanted : chosen.has(row),
    );
    return attempt(() => api.setScope({ area: { layer: layer.id, rows: [...next] } }));
  };
  return (
    <ValueList
      field={names}
      withMissing
      control={(name) => (
        <input
          type="checkbox"
          checked={chosenNames.has(name)}
          disabled={chosenNames.size === 1 && chosenNames.has(name)}
          onChange={(event) => set(name, event.currentTarget.checked)}
        />
      )}
    />
  );
}

/** Starts from the polygons selected on the map, or else from those that pass the filter. */
function chooseArea(id: string | null): Promise<undefined> {
  const layer = loadedLayer(id);
  if (!layer) return api.setScope({ area: null });
  const selected = selectedRows(layer);
  const rows = selected.length > 0 ? selected : passingRows(layer);
  return api.setScope({ area: { layer: layer.id, rows: [...rows] } });
}
