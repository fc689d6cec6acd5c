import { MapPinOff, PencilLine, RotateCcw, Spline } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { msg, nested } from '../../app/base/text/text';
import { uncorrected } from '../../app/data/corrections/apply';
import { countCorrections, type Correction } from '../../app/data/corrections/correction';
import { linesFrom, pickRows, rowCount, type Geometry } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { correctionTexts } from '../../app/figures/correction-text';
import { Button } from '../controls/button';
import { zoomToRows } from '../map/camera';
import { marked } from '../map/sketch';
import { SidePage } from '../shell/side-page';
import { layerList, scope } from '../state/host';
import { layers, loadedLayer } from '../state/layers';
import { t } from '../state/look';
import { showTable } from '../state/workspace';
import { allRows } from '../tables/data-grid';
import { joinStreets, openCorrections, withdraw } from './actions';
import './corrections.css';
import { unplacedOnly, unplacedRows } from './unplaced';

const LISTED_AT_ONCE = 100;

/** All that was done by hand, newest first. */
export function CorrectionsPage(): VNode {
  const corrected = layers.value.filter(({ corrections }) => corrections);
  const events = loadedLayer(scope.value.events);
  const count = events ? unplacedRows(events).length : 0;
  return (
    <SidePage title="Corrections">
      <p class="corrections-help">
        {t(
          'Click an event to move or delete it, or a street to exclude it. Corrections are kept in the project and counted in the report. Your files are never changed.',
        )}
      </p>
      {events && count > 0 && (
        <Button
          icon={MapPinOff}
          label={msg('{count, plural, one {# row has} other {# rows have}} no location', { count })}
          onClick={() => {
            showTable(events.id);
            unplacedOnly.value = events.id;
          }}
        />
      )}
      {scope.value.streets !== null && (
        <Button icon={Spline} label="Join two streets" onClick={joinStreets} />
      )}
      {corrected.map((layer) => (
        <LayerCorrections key={layer.id} layer={layer} />
      ))}
    </SidePage>
  );
}

/** Shown only once there is a correction. */
export function CorrectionsLink(): VNode | null {
  const count = layerList.value.reduce((sum, layer) => sum + countCorrections(layer), 0);
  if (count === 0) return null;
  return (
    <div class="records-link">
      <Button
        look="quiet"
        icon={PencilLine}
        label={msg('{count, plural, one {# correction} other {# corrections}}', { count })}
        onClick={openCorrections}
      />
    </div>
  );
}

function LayerCorrections({ layer }: { layer: Layer }): VNode {
  const { id, name, hash, corrections = [] } = layer;
  const [listed, setListed] = useState(LISTED_AT_ONCE);
  const texts = useMemo(() => correctionTexts(layer, scope.value), [hash, scope.value]);
  const all = [...corrections.keys()];
  const show = (correction: Correction): void => {
    const shape = shapeOf(correction, layer);
    marked.value = shape.xy.length > 0 ? shape : null;
    zoomToRows(shape, allRows(rowCount(shape)));
  };
  return (
    <section class="corrections" aria-label={t(msg('Corrections to “{name}”', { name }))}>
      <div class="row">
        <h3 class="eyebrow clipped spacer">{name}</h3>
        {all.length > 1 && (
          <Button look="quiet" label="Withdraw all" onClick={() => withdraw(id, all)} />
        )}
      </div>
      <ul>
        {all
          .slice(-listed)
          .reverse()
          .map((index) => (
            <li>
              <button type="button" class="entry" onClick={() => show(corrections[index])}>
                <span class="lines">
                  <b>{t(texts[index].deed)}</b>
                  <small class="two-lines">{t(texts[index].subject)}</small>
                </span>
              </button>
              <Button
                look="icon"
                icon={RotateCcw}
                label={msg('Withdraw: {deed}', { deed: nested(texts[index].deed) })}
                onClick={() => {
                  marked.value = null;
                  return withdraw(id, [index]);
                }}
              />
            </li>
          ))}
      </ul>
      {all.length > listed && (
        <Button label="Show earlier ones" onClick={() => setListed(listed + LISTED_AT_ONCE)} />
      )}
    </section>
  );
}

/** Where it happened. A move is a line from the file's place. */
function shapeOf(correction: Correction, layer: Layer): Geometry {
  if (correction.kind === 'join')
    return { kind: 'points', xy: Float64Array.from(correction.at.flat()) };
  if (correction.kind === 'exclude') return pickRows(layer.geometry, correction.rows);
  const { geometry } = uncorrected(layer);
  const from = correction.rows
    .map((row) => Array.from(geometry.xy.subarray(2 * row, 2 * row + 2)))
    .filter((place) => place.every(Number.isFinite));
  if (correction.kind === 'delete') return { kind: 'points', xy: Float64Array.from(from.flat()) };
  return from.length > 0
    ? linesFrom(from.map((place) => [...place, ...correction.to]))
    : { kind: 'points', xy: Float64Array.from(correction.to) };
}
