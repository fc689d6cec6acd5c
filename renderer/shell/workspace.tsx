import type { ComponentChildren, VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect } from 'preact/hooks';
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
import { foldWithTheWork, isFolded, windowIsShort } from './folding';
import { FoldingPanel } from './folding-panel';
import { SidePanel } from './side-panel';
import { panelSize, Splitter } from './splitter';
import { Tour } from './tour';
import './workspace.css';

export function Workspace(): VNode {
  useLayoutEffect(foldWithTheWork, []);
  const dock = dockContent();
  const large = dock !== null && dockIsLarge.value;
  // Two maps and a layer's table need the width, so only a single result goes beside the map.
  const beside = windowIsShort.value && dock?.type === ResultPanel && !large;
  const dockPanel = beside ? 'result' : 'dock';
  return (
    <main class="workspace">
      <div class={`workspace-centre ${beside ? 'beside' : ''}`}>
        <div key={documentKey.value} class="workspace-top" inert={large}>
          <FoldingPanel panel="layers">
            <LayersPanel />
          </FoldingPanel>
          {!isFolded('layers') && <Splitter panel="layers" />}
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
            {!large && <Splitter panel={dockPanel} />}
            <div
              class={`dock ${large ? 'large' : beside ? 'beside' : ''}`}
              style={{ '--size': `${panelSize(dockPanel)}px` }}
            >
              <Contained key={dock.key}>{dock}</Contained>
            </div>
          </>
        )}
      </div>
      {!isFolded('side') && <Splitter panel="side" />}
      <FoldingPanel panel="side">
        <SidePanel />
        <Tour />
      </FoldingPanel>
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
