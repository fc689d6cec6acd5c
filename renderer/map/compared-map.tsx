import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { listedRun } from '../state/host';
import { t } from '../state/look';
import { comparedRun } from '../state/workspace';
import { sharedView } from './camera';
import { Classes } from './legend';
import { planeMap } from './plane-map';
import { SceneLayer } from './scene-layer';
import { comparedScene } from './scenes';

/** The other result of a comparison. It pans and zooms with the main map. */
export function ComparedMap(): VNode {
  const target = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const layer = new SceneLayer();
    const map = planeMap([layer], sharedView());
    map.setTarget(target.current ?? undefined);
    const stop = effect(() => layer.setScene(comparedScene.value));
    return () => {
      stop();
      map.setLayers([]);
      map.setView(null);
      for (const disposable of [layer, map]) disposable.dispose();
    };
  }, []);
  const title = t(listedRun(comparedRun.value?.id)?.title ?? '');
  const top = comparedScene.value.layers.findLast((layer) => layer.title);
  return (
    <section class="map-panel compared" aria-label={t('Map of the other result')}>
      <div ref={target} class="plane-map" />
      <div class="legend card">
        <h2>{title}</h2>
        {top && <Classes depiction={top} heading={title} />}
      </div>
    </section>
  );
}
