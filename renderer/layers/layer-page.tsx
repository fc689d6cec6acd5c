import { Download, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { verbatim } from '../../app/base/text/text';
import type { Layer } from '../../app/data/layer';
import { exportItems } from '../actions/exporting';
import { Button } from '../controls/button';
import { CommittedInput, Field, Fold } from '../controls/field';
import { Menu } from '../controls/menu';
import { Facts, Notices } from '../controls/notices';
import { SidePage } from '../shell/side-page';
import { updateLayer } from '../state/layers';
import { format, t } from '../state/look';
import { showTable } from '../state/workspace';
import { FilterEditor } from './filter-editor';
import './layer-page.css';
import { StyleEditor } from './style-editor';
import { SubsetChoice, SubsetName } from './subsets';

export function LayerPage({ layer }: { layer: Layer }): VNode {
  const { id, name, source } = layer;
  return (
    <SidePage
      title={verbatim(name)}
      footer={
        <div class="row">
          <Button icon={Table2} label="Attribute table" onClick={() => showTable(id)} />
          <Menu
            icon={Download}
            label="Export"
            items={exportItems({ kind: 'layer', layer: id }, name)}
          />
        </div>
      }
    >
      <h3 class="eyebrow">{t('Filter')}</h3>
      <SubsetChoice layer={layer} />
      <FilterEditor layer={layer} onChange={(filter) => updateLayer(id, { filter })} />
      <SubsetName layer={layer} />
      <hr />
      <h3 class="eyebrow">{t('Style')}</h3>
      <StyleEditor layer={layer} onChange={(style) => updateLayer(id, { style })} />
      <hr />
      <Fold label="Name and source">
        <Field label="Name">
          {(field) => (
            <CommittedInput
              id={field}
              value={name}
              placeholder={name}
              onChange={(next) => next && updateLayer(id, { name: next })}
            />
          )}
        </Field>
        <Facts
          facts={[
            ['Files', source.files.join(', ') || '–'],
            ['Coordinate system', source.system?.name ?? t('Not stated')],
            ['Rows read', format.value.number(source.rowsRead)],
          ]}
        />
        <Notices notices={source.notices} />
      </Fold>
    </SidePage>
  );
}
