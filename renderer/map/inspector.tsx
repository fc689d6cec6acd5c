import { signal } from '@preact/signals';
import { ChevronLeft, ChevronRight, Crop, LocateFixed, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, verbatim, type Text } from '../../app/base/text/text';
import { distancesMoved } from '../../app/data/corrections/apply';
import { correctedRows } from '../../app/data/corrections/correction';
import type { Layer } from '../../app/data/layer';
import { areaOffers, rowOffer, type Offer } from '../actions/offers';
import { Button } from '../controls/button';
import { Facts } from '../controls/notices';
import { correctionOffers } from '../corrections/actions';
import { confineTo } from '../layers/area-choice';
import { OfferButtons } from '../results/offer-buttons';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import {
  isLayer,
  select,
  selection,
  sourceLayer,
  type Picked,
  type Rows,
} from '../state/selection';
import { running } from '../state/workspace';
import { layerColumns, tableColumns, type GridColumn } from '../tables/cells';
import { zoomToRows } from './camera';
import './inspector.css';
import { isCorrecting } from './tools';

/** Which of the rows picked on the map is being read. */
const inspected = signal<{ rows: Uint32Array; index: number } | null>(null);

/** A row that leads somewhere, and is picked alone, is followed at once. */
export function inspect(picked: Picked | null): void {
  inspected.value = picked && { rows: picked.rows, index: 0 };
  select(...(picked ? [picked] : []));
  const offer = picked?.rows.length === 1 && offerAt(picked.of, picked.rows[0]);
  if (offer && running.value === null) void attempt(offer.take);
}

function offerAt(of: Rows, row: number): Offer | undefined {
  return isLayer(of) ? undefined : rowOffer(of, row);
}

/** The attributes of what was clicked; for a selection made elsewhere, only its size. */
export function Inspector(): VNode | null {
  const picked = selection.value.find(({ of }) => of.geometry);
  // It would cover places that the user may be aiming at.
  if (!picked || isCorrecting.value) return null;
  const { of, rows } = picked;
  const index = inspected.value?.rows === rows ? inspected.value.index : null;
  const offer = index !== null || rows.length === 1 ? offerAt(of, rows[index ?? 0]) : undefined;
  const corrigible = rowsBehind(of, index === null ? rows : rows.slice(index, index + 1));
  const corrections = corrigible ? correctionOffers(corrigible.layer, corrigible.rows) : [];
  const state = index !== null && corrigible && stateOf(corrigible.layer, corrigible.rows[0]);
  const turn = (by: number) => () =>
    (inspected.value = { rows, index: ((index ?? 0) + by + rows.length) % rows.length });
  return (
    <section class={`inspector card ${index === null ? '' : 'open'}`} aria-label={t('Selection')}>
      <header class="row">
        <h2 class="clipped spacer">
          {index === null
            ? t(msg('{count, number} selected', { count: rows.length }))
            : isLayer(of)
              ? of.name
              : t(of.title)}
        </h2>
        <Button
          look="icon"
          icon={LocateFixed}
          label="Zoom to the selection"
          onClick={() => of.geometry && zoomToRows(of.geometry, rows)}
        />
        <Button look="icon" icon={X} label="Clear the selection" onClick={() => select()} />
      </header>
      {index !== null && (
        <div class="inspector-body" tabIndex={0} role="group" aria-label={t('Attributes')}>
          {state && <p class="badge">{t(state)}</p>}
          <Facts facts={attributes(of, rows[index])} />
        </div>
      )}
      {isLayer(of) && of.geometry.kind === 'polygons' && (
        <footer class="row wrapping">
          <OfferButtons look="quiet" offers={areaOffers({ layer: of.id, rows: [...rows] })} />
          <Button
            look="quiet"
            icon={Crop}
            label="Analyse only this area"
            onClick={() => confineTo(of, rows)}
          />
        </footer>
      )}
      {corrections.length > 0 && (
        <footer class="row wrapping corrections-offered">
          {corrections.map(({ label, icon, choose }) => (
            <Button look="quiet" icon={icon} label={label} onClick={choose} />
          ))}
        </footer>
      )}
      {offer && (
        <footer class="row">
          <OfferButtons look="quiet" offers={[offer]} />
        </footer>
      )}
      {index !== null && rows.length > 1 && (
        <footer class="row">
          <Button look="icon" icon={ChevronLeft} label="Previous" onClick={turn(-1)} />
          <small>
            {t(msg('{n, number} of {count, number}', { n: index + 1, count: rows.length }))}
          </small>
          <Button look="quiet" label="Select all" onClick={() => (inspected.value = null)} />
          <Button look="icon" icon={ChevronRight} label="Next" onClick={turn(1)} />
        </footer>
      )}
    </section>
  );
}

/** A result's points stand for their events. Its lines need not be whole rows of the streets. */
function rowsBehind(of: Rows, rows: Uint32Array): { layer: Layer; rows: Uint32Array } | undefined {
  if (isLayer(of)) return { layer: of, rows };
  const layer = sourceLayer(of);
  if (layer?.geometry.kind !== 'points') return undefined;
  const behind = Array.from(rows, (row) => of.source?.rows[row] ?? -1);
  return { layer, rows: Uint32Array.from(behind.filter((row) => row >= 0)) };
}

function stateOf(layer: Layer, row: number): Text | undefined {
  const distance = distancesMoved(layer).get(row);
  if (distance !== undefined) return Number.isNaN(distance) ? 'Placed by hand' : 'Moved by hand';
  if (correctedRows(layer, 'delete').includes(row)) return 'Deleted by hand';
  if (correctedRows(layer, 'exclude').includes(row)) return 'Excluded from analyses';
  return correctedRows(layer, 'join').includes(row) ? 'Joined by hand' : undefined;
}

/** A result's own columns, then those of the layer row behind it. */
function attributes(of: Rows, row: number): [Text, string][] {
  const read = (columns: GridColumn[]): [Text, string][] =>
    columns.map(({ heading, text }) => [verbatim(heading), text(row)]);
  if (isLayer(of)) return read(layerColumns(of, format.value));
  const layer = sourceLayer(of);
  const behind = of.source?.rows[row] ?? -1;
  return [
    ...read(tableColumns(of, format.value)),
    ...(layer && behind >= 0 ? attributes(layer, behind) : []),
  ];
}
