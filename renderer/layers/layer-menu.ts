import type { LayerOverview } from '../../app/api/overview';
import { msg } from '../../app/base/text/text';
import { EMPTY_SCOPE } from '../../app/data/scope';
import { announceUndoable } from '../actions/undoable';
import { exportAs } from '../actions/exporting';
import { importWithOptions, joinFileTo } from '../actions/importing';
import type { MenuItem } from '../controls/menu';
import { api } from '../host/api';
import { zoomToExtent } from '../map/camera';
import { scope } from '../state/host';
import { showTable, sidePage } from '../state/workspace';

export function layerItems(layer: LayerOverview): (MenuItem | null)[] {
  const { id, name, extent } = layer;
  const remove = async (): Promise<void> => {
    await api.removeLayer({ id });
    announceUndoable(msg('Removed “{name}”.', { name }));
  };
  return [
    ...roleItems(layer),
    { label: 'Style and filter…', choose: () => (sidePage.value = { kind: 'layer', id }) },
    { label: 'Attribute table', choose: () => showTable(id) },
    { label: 'Zoom to the layer', choose: () => zoomToExtent(extent) },
    null,
    { label: 'Add rows from a file…', choose: () => importWithOptions(id) },
    { label: 'Join a table or counts…', choose: () => joinFileTo(id) },
    { label: 'Export…', choose: () => exportAs({ kind: 'layer', layer: id }, name) },
    null,
    { label: 'Remove', choose: remove },
  ];
}

/** Repairs were chosen for the streets that were in use, so they go with them. */
export function chooseStreets(streets: string | null): Promise<undefined> {
  return api.setScope({ streets, repair: EMPTY_SCOPE.repair });
}

function roleItems({ id, geometry }: LayerOverview): MenuItem[] {
  const { streets, events } = scope.value;
  if (geometry === 'polygons' || id === streets || id === events) return [];
  return geometry === 'lines'
    ? [{ label: 'Use as the streets', choose: () => chooseStreets(id) }]
    : [{ label: 'Use as the events', choose: () => api.setScope({ events: id }) }];
}
