import type { VNode } from 'preact';
import { msg } from '../../app/base/text/text';
import { Tabs } from '../controls/tabs';
import { CorrectionsPage } from '../corrections/corrections-page';
import { InputsPage } from '../layers/inputs-page';
import { LayerPage } from '../layers/layer-page';
import { RecordsPage } from '../records/records-page';
import { History } from '../results/history';
import { analyses, runList } from '../state/host';
import { loadedLayer } from '../state/layers';
import { sidePage } from '../state/workspace';
import { AnalysisForm } from '../toolbox/analysis-form';
import { Toolbox } from '../toolbox/toolbox';
import { FoldButton } from './folding-panel';

export function SidePanel(): VNode {
  const page = sidePage.value;
  const analysis = page.kind === 'analysis' && analyses.value.find(({ id }) => id === page.id);
  if (analysis) return <AnalysisForm key={analysis.id} analysis={analysis} />;
  const layer = page.kind === 'layer' && loadedLayer(page.id);
  if (layer) return <LayerPage key={layer.id} layer={layer} />;
  if (page.kind === 'inputs') return <InputsPage />;
  if (page.kind === 'corrections') return <CorrectionsPage />;
  if (page.kind === 'records') return <RecordsPage form={page.form} />;

  const tab = page.kind === 'history' ? 'history' : 'toolbox';
  const n = runList.value.length;
  return (
    <div class="side-page">
      <div class="panel-header">
        <Tabs
          label="Toolbox and history"
          current={tab}
          onChange={(kind) => (sidePage.value = { kind })}
          tabs={[
            { id: 'toolbox', label: 'Toolbox' },
            { id: 'history', label: n > 0 ? msg('History ({n, number})', { n }) : 'History' },
          ]}
        />
        <FoldButton panel="side" />
      </div>
      {tab === 'history' ? <History /> : <Toolbox />}
    </div>
  );
}
