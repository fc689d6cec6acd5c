import { ChevronDown, List, Minus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { indicesWhere } from '../../app/data/filter';
import type { Geometry } from '../../app/data/geometry';
import type { Depiction } from '../../app/figures/map/depict';
import { PILE_NOTE, showsEvents } from '../../app/figures/map/key';
import type { SymbolClass } from '../../app/figures/symbology';
import { Button } from '../controls/button';
import { Select } from '../controls/field';
import { format, t } from '../state/look';
import { isLayer, select } from '../state/selection';
import { chosenMapView, mapViews, shownMapView } from '../state/workspace';
import './legend.css';
import { dataScene, revealed } from './scenes';

/** Explains the result and any classified layer. The layer list shows the plain ones. */
export function Legend(): VNode | null {
  const [open, setOpen] = useState(true);
  const views = mapViews.value.filter((view) => !view.whenSelected);
  const { layers } = dataScene.value;
  const explained = [...layers, ...revealed.value]
    .filter(({ of, title, role }) => title || !isLayer(of) || role === 'excluded')
    .toReversed();
  if (views.length + explained.length === 0) return null;
  const view = shownMapView.value;
  const heading = t(view?.title ?? 'Layers only');
  return (
    <section class="legend card" aria-label={t('Legend')}>
      <div class="row">
        {views.length > 0 ? (
          <div class="legend-title spacer">
            <span aria-hidden>{heading}</span>
            <ChevronDown aria-hidden />
            <Select
              label="Result on the map"
              value={view?.id ?? ''}
              options={[
                ...views.map(({ id, title }) => ({ value: id, label: title })),
                { value: '', label: 'Layers only' },
              ]}
              onChange={(id) => (chosenMapView.value = id)}
            />
          </div>
        ) : (
          <h2 class="spacer">{t('Legend')}</h2>
        )}
        <Button
          look="icon"
          icon={open ? Minus : List}
          label={open ? 'Hide the legend' : 'Show the legend'}
          onClick={() => setOpen(!open)}
        />
      </div>
      {open && explained.map((depiction) => <Classes depiction={depiction} heading={heading} />)}
      {open && layers.some(showsEvents) && (
        <p class="pile-note">
          <span class="swatch pile" />
          {t(PILE_NOTE)}
        </p>
      )}
      {open && view?.caption && <p class="hint">{t(view.caption)}</p>}
    </section>
  );
}

export function Classes({ depiction, heading }: { depiction: Depiction; heading: string }): VNode {
  const { of, title, classes, classOf, geometry } = depiction;
  const selectClass = (index: number): void =>
    select({ of, rows: indicesWhere(classOf.length, (row) => classOf[row] === index) });
  return (
    <div>
      {title && title !== heading && <h3>{title}</h3>}
      {classes.map(
        (symbol, index) =>
          (symbol.count > 0 || symbol.range) && (
            <button
              type="button"
              class="entry"
              title={t('Select these')}
              onClick={() => selectClass(index)}
            >
              <Swatch kind={geometry.kind} symbol={symbol} />
              <span class="spacer">{symbol.label}</span>
              <small>{format.value.number(symbol.count)}</small>
            </button>
          ),
      )}
    </div>
  );
}

interface SwatchProps {
  kind: Geometry['kind'];
  symbol: Pick<SymbolClass, 'colour' | 'weight'>;
}

export function Swatch({ kind, symbol: { colour, weight } }: SwatchProps): VNode {
  return <span class={`swatch ${kind}`} style={{ '--colour': colour, '--weight': weight }} />;
}
