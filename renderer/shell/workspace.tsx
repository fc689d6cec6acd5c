import type { ComponentChildren, VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { toFailure } from '../../app/base/errors';
import { Button } from '../controls/button';
import { Callout } from '../controls/notices';
import { LayersPanel } from '../layers/layers-panel';
import { ComparedMap } from '../map/compared-map';
import { MapPanel } from '../map/map-panel';
import { TimeSlider } from '../map/time-slider';
import { Comparison } from '../results/comparison';
import { ResultPanel } from '../results/result-panel';
import { documentKey } from '../state/host';
import { loadedLayer } from '../state/layers';
import { t } from '../state/look';
import { showFailure } from '../state/messages';
import {
  comparedRun,
  dockIsLarge,
  preview,
  shownRun,
  showRun,
  tableLayer,
} from '../state/workspace';
import { AttributeTable } from '../tables/attribute-table';
import { SidePanel } from './side-panel';
import { panelSize, Splitter } from './splitter';
import { Tour } from './tour';
import './workspace.css';

export function Workspace(): VNode {
  const dock = dockContent();
  const large = dock !== null && dockIsLarge.value;
  return (
    <main class="workspace">
      <div class="workspace-centre">
        <div key={documentKey.value} class="workspace-top" inert={large}>
          <section
            class="panel"
            aria-label={t('Layers')}
            style={{ width: `${panelSize('layers')}px` }}
          >
            <LayersPanel />
          </section>
          <Splitter panel="layers" />
          <div class="maps">
            <div>
              <MapPanel />
              {comparedRun.value && <ComparedMap />}
            </div>
            <TimeSlider />
          </div>
        </div>
        {dock && (
          <>
            {!large && <Splitter panel="dock" />}
            <div
              class={`dock ${large ? 'large' : ''}`}
              style={{ '--height': `${panelSize('dock')}px` }}
            >
              <Contained key={dock.key}>{dock}</Contained>
            </div>
          </>
        )}
      </div>
      <Splitter panel="side" />
      <section class="panel" aria-label={t('Toolbox')} style={{ width: `${panelSize('side')}px` }}>
        <SidePanel />
        <Tour />
      </section>
    </main>
  );
}

function dockContent(): VNode | null {
  const layer = loadedLayer(tableLayer.value);
  if (layer) return <AttributeTable key={`layer ${layer.id}`} layer={layer} />;
  const run = preview.value ? null : shownRun.value;
  const other = comparedRun.value;
  if (run && other) return <Comparison key={`${run.id} ${other.id}`} runs={[run, other]} />;
  const shown = preview.value ?? run;
  return (
    shown && (
      <ResultPanel
        key={shown.analysis.id}
        analysis={shown.analysis}
        result={shown.result}
        run={run}
      />
    )
  );
}

/** A result may come from anyone's plugin: if it cannot be shown, the rest of the window still can. */
function Contained({ children }: { children: ComponentChildren }): VNode {
  const [error] = useErrorBoundary((caught) => showFailure(toFailure(caught)));
  if (!error) return <>{children}</>;
  return (
    <div class="panel-body">
      <Callout
        kind="failure"
        text="This cannot be shown. The log, in the Help menu, has the details."
      >
        <Button label="Close" onClick={() => showRun(null)} />
      </Callout>
    </div>
  );
}
