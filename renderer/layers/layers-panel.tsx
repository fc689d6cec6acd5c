import { Ellipsis, Eye, EyeOff, ListFilter, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { LayerOverview } from '../../app/api/overview';
import { msg, type Text } from '../../app/base/text/text';
import { addFiles } from '../actions/importing';
import { areaOffers } from '../actions/offers';
import { Button } from '../controls/button';
import { Menu } from '../controls/menu';
import { Callout, Facts, Warnings } from '../controls/notices';
import { CorrectionsLink } from '../corrections/corrections-page';
import { api } from '../host/api';
import { BasemapRow } from '../map/basemap/basemap-row';
import { Swatch } from '../map/legend';
import { OpenQuestions, RecordsLink } from '../records/links';
import { OfferButtons } from '../results/offer-buttons';
import { FoldButton } from '../shell/folding-panel';
import { layerList, listedLayer, scope } from '../state/host';
import { loadedLayer, symbologyOf, updateLayer } from '../state/layers';
import { look, t } from '../state/look';
import { sidePage } from '../state/workspace';
import { accountFacts, currentAccount, keepAccountsCurrent } from './account';
import { layerItems } from './layer-menu';
import './layers-panel.css';

/** As they lie on the map, from the top down. */
const LISTING = { points: 0, lines: 1, polygons: 2 };

export function LayersPanel(): VNode {
  useLayoutEffect(keepAccountsCurrent, []);
  const listed = layerList.value
    .toReversed()
    .sort((a, b) => LISTING[a.geometry] - LISTING[b.geometry]);
  const [streets, events] = (['streets', 'events'] as const).map(
    (role) => scope.value[role] !== null || listed.some((layer) => layer.role === role),
  );
  return (
    <>
      <header class="panel-header">
        <h2 class="spacer">{t('Layers')}</h2>
        <Button look="quiet" icon={Plus} label="Add" onClick={addFiles} />
        <FoldButton panel="layers" />
      </header>
      <div class="panel-body">
        <ul class="layer-list">
          {listed.map((layer) => (
            <LayerRow key={layer.id} layer={layer} />
          ))}
        </ul>
        <BasemapRow />
        {!streets && (
          <Callout kind="note" text="Drop a file of streets here, for the analyses along them." />
        )}
        {!events && <Callout kind="note" text="Drop a file of crashes or crimes here." />}
        {listed.length > 0 && <DataInUse />}
      </div>
    </>
  );
}

function LayerRow({ layer }: { layer: LayerOverview }): VNode {
  const { id, name, visible, geometry, filter } = layer;
  const page = sidePage.value;
  const loaded = loadedLayer(id);
  const symbol = (loaded && symbologyOf(loaded).classes[0]) ?? {
    colour: look.value.palette.grid,
    weight: 0,
  };
  return (
    <li class={visible ? '' : 'unseen'} aria-busy={!loaded}>
      <button
        type="button"
        class="entry"
        title={name}
        aria-current={page.kind === 'layer' && page.id === id}
        onClick={() => (sidePage.value = { kind: 'layer', id })}
      >
        <Swatch kind={geometry} symbol={symbol} />
        <span class="lines">
          <b class="two-lines">{name}</b>
          <small class="row">
            <span class="clipped">{t(describe(layer))}</span>
            {filter.length > 0 && <ListFilter role="img" aria-label={t('Filtered')} />}
          </small>
        </span>
      </button>
      <Button
        look="icon"
        icon={visible ? Eye : EyeOff}
        label={visible ? msg('Hide “{name}”', { name }) : msg('Show “{name}”', { name })}
        onClick={() => updateLayer(id, { visible: !visible })}
      />
      <Menu
        look="icon"
        icon={Ellipsis}
        label={msg('More for “{name}”', { name })}
        items={layerItems(layer)}
      />
    </li>
  );
}

/** The import report in brief. */
function DataInUse(): VNode {
  const { value: account, failure, waiting } = currentAccount.value;
  const area = listedLayer(scope.value.area?.layer);
  return (
    <section class="data-in-use" aria-label={t('Data in use')} aria-busy={waiting}>
      <div class="row">
        <h3 class="eyebrow spacer">{t('Data in use')}</h3>
        <Button
          look="quiet"
          label="Details"
          onClick={() => (sidePage.value = { kind: 'inputs' })}
        />
      </div>
      {account && <Facts facts={accountFacts(account, true)} />}
      <RecordsLink />
      <CorrectionsLink />
      {area && (
        <Callout kind="note" text={msg('Confined to an area of “{name}”.', { name: area.name })}>
          <div class="row wrapping">
            <OfferButtons offers={scope.value.area ? areaOffers(scope.value.area) : []} />
            <Button label="Analyse everywhere" onClick={() => api.setScope({ area: null })} />
          </div>
        </Callout>
      )}
      {failure && <Callout kind="failure" text={failure.text} />}
      <OpenQuestions />
      <Warnings notices={account?.notices ?? []} />
    </section>
  );
}

function describe({ id, role, geometry, rows: n }: LayerOverview): Text {
  const { streets, events } = scope.value;
  if (id === streets) return msg('Streets · {n, number}', { n });
  if (id === events) return msg('Events · {n, number}', { n });
  if (role !== 'context') return msg('Not in use · {n, number}', { n });
  return geometry === 'polygons'
    ? msg('Areas · {n, number}', { n })
    : msg('Context · {n, number}', { n });
}
