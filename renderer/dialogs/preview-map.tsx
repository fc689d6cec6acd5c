import { createEmpty, extend } from 'ol/extent';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { extentOf, type Extent, type Geometry } from '../../app/data/geometry';
import { plainLayer } from '../../app/figures/map/scene';
import { metresPerUnit } from '../map/camera';
import { fitExtent, planeMap } from '../map/plane-map';
import { SceneLayer } from '../map/scene-layer';
import { scope } from '../state/host';
import { loadedLayer } from '../state/layers';
import { look, t } from '../state/look';

/** A sample on its own, whose unit is not known yet, is styled as a town this wide. */
const TOWN_METRES = 8000;

/** A sample of a file over the project's streets, both in view, so that a wrong system shows. */
export function PreviewMap({
  sample,
  waiting,
}: {
  sample: Geometry | null;
  waiting: boolean;
}): VNode {
  const target = useRef<HTMLDivElement>(null);
  const layer = useMemo(() => new SceneLayer(), []);
  const map = useMemo(() => planeMap([layer]), []);
  const streets = loadedLayer(scope.value.streets)?.geometry;
  const { palette } = look.value;

  useLayoutEffect(() => {
    map.setTarget(target.current ?? undefined);
    return () => [map, layer].forEach((disposable) => disposable.dispose());
  }, []);
  useLayoutEffect(() => {
    const layers = [
      ...(streets ? [plainLayer(streets, 'street', palette.street)] : []),
      ...(sample ? [plainLayer(sample, 'data', palette.accent)] : []),
    ];
    const extent = layers.reduce(
      (all, { geometry }) => extend(all, extentOf(geometry.xy)),
      createEmpty(),
    ) as Extent;
    const span = extent[2] - extent[0];
    const scale = streets || !(span > 0) ? metresPerUnit.value : TOWN_METRES / span;
    layer.setScene({ layers, palette, metresPerUnit: scale });
    const fit = (): void => fitExtent(map, extent);
    fit();
    map.on('change:size', fit);
    return () => map.un('change:size', fit);
  }, [sample, streets, palette]);

  return (
    <div class="preview-map">
      <div ref={target} class="plane-map" role="img" aria-label={t('Preview on the map')} />
      {!sample && !waiting && <p class="card">{t('Nothing in this file can be placed yet.')}</p>}
    </div>
  );
}
