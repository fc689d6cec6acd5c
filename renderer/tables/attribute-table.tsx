import { Download, ListFilter, LocateFixed, PencilLine } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { msg, verbatim } from '../../app/base/text/text';
import { indicesWhere } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { exportItems } from '../actions/exporting';
import { Button } from '../controls/button';
import { Menu } from '../controls/menu';
import { correctionOffers } from '../corrections/actions';
import { unplacedOnly, unplacedRows } from '../corrections/unplaced';
import { zoomToRows } from '../map/camera';
import { DockControls } from '../shell/dock-controls';
import { matchesOf } from '../state/layers';
import { format, t } from '../state/look';
import { select, selectedRows } from '../state/selection';
import { showTable, sidePage } from '../state/workspace';
import { layerColumns } from './cells';
import { allRows, DataGrid } from './data-grid';

/** The rows of a layer that pass its filter. */
export function AttributeTable({ layer }: { layer: Layer }): VNode {
  const [onlySelected, setOnlySelected] = useState(false);
  const { id, name, geometry, fields, sourceIds } = layer;
  const formatter = format.value;
  const total = rowCount(geometry);
  const matches = matchesOf(layer);
  const selected = selectedRows(layer);
  const passing = useMemo(
    () => (matches ? indicesWhere(total, (row) => matches[row] === 1) : allRows(total)),
    [matches, total],
  );
  const columns = useMemo(() => {
    const ids = { type: 'number', name: t('Source row'), values: sourceIds } as const;
    return layerColumns({ fields: [ids, ...fields] }, formatter);
  }, [fields, formatter]);
  const unplaced = useMemo(() => unplacedRows(layer), [geometry, matches]);
  const onlyUnplaced = unplacedOnly.value === id && unplaced.length > 0;
  const offers = correctionOffers(layer, selected);
  const narrowed = onlySelected && selected.length > 0;
  const rows = narrowed ? selected : onlyUnplaced ? unplaced : passing;
  return (
    <section class="dock-column spacer" aria-label={t('Attribute table')}>
      <header class="panel-header">
        <h2 class="clipped">{name}</h2>
        <small class="spacer" role="status">
          {rows.length === total
            ? t(msg('{total, plural, one {# row} other {# rows}}', { total }))
            : t(msg('{shown, number} of {total, number} rows', { shown: rows.length, total }))}
        </small>
        {unplaced.length > 0 && (
          <Button
            look="quiet"
            label={msg('No location ({count, number})', { count: unplaced.length })}
            pressed={onlyUnplaced}
            onClick={() => (unplacedOnly.value = onlyUnplaced ? null : id)}
          />
        )}
        {offers.length > 0 && <Menu label="Correct" icon={PencilLine} items={offers} />}
        {selected.length > 0 && (
          <>
            <Button
              look="quiet"
              label="Selected only"
              pressed={narrowed}
              onClick={() => setOnlySelected(!narrowed)}
            />
            <Button
              look="quiet"
              icon={LocateFixed}
              label="Zoom to"
              onClick={() => zoomToRows(geometry, selected)}
            />
          </>
        )}
        <Button
          look="quiet"
          icon={ListFilter}
          label="Filter"
          onClick={() => (sidePage.value = { kind: 'layer', id })}
        />
        <Menu
          label="Export"
          icon={Download}
          items={exportItems({ kind: 'layer', layer: id, ...(rows !== passing && { rows }) }, name)}
        />
        <DockControls closeLabel="Close the table" onClose={() => showTable(null)} />
      </header>
      <DataGrid
        label={verbatim(name)}
        columns={columns}
        rows={rows}
        selected={selected}
        onSelect={(chosen) =>
          narrowed ? zoomToRows(geometry, chosen) : select({ of: layer, rows: chosen })
        }
      />
    </section>
  );
}
