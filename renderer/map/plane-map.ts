import { defaults as usualInteractions } from 'ol/interaction/defaults';
import type BaseLayer from 'ol/layer/Base';
import OlMap, { type MapOptions } from 'ol/Map';
import View from 'ol/View';
import type { Extent } from '../../app/data/geometry';
import { PLANE } from '../../app/figures/map/plane-projection';
import { PictureLayer } from './picture-layer';
import './plane-map.css';

const PADDING = 24;
const GLIDE_MILLISECONDS = 300;

/** Is `aria-busy` from any change until the view rests and every layer's picture is in place. */
class BusyAwareMap extends OlMap {
  constructor(options: MapOptions) {
    super(options);
    this.on('postrender', ({ frameState: frame }) => {
      const isBehind = this.getAllLayers().some(
        (layer) => frame && layer instanceof PictureLayer && layer.isBehind(frame),
      );
      this.setBusy(isBehind || this.getView().getAnimating());
    });
  }

  /** Every change of a layer, the view or the size asks for a frame through here. */
  override render(): void {
    this.setBusy(true);
    super.render();
  }

  private setBusy(busy: boolean): void {
    this.getViewport()?.setAttribute('aria-busy', String(busy));
  }
}

/** A north-up map of the project's plane. Nothing is ever reprojected for display. */
export function planeMap(layers: BaseLayer[], view?: View): OlMap {
  return new BusyAwareMap({
    layers,
    controls: [],
    interactions: usualInteractions({
      altShiftDragRotate: false,
      pinchRotate: false,
      shiftDragZoom: false,
    }),
    view:
      view ??
      new View({
        projection: PLANE,
        center: [0, 0],
        resolution: 1,
        minResolution: 1e-7,
        maxResolution: 1e5,
        enableRotation: false,
      }),
  });
}

/** `closest` limits the resolution; `inset` and `foot` keep so many more pixels clear on the left and below. */
export function fitExtent(
  map: OlMap,
  extent: Extent,
  { glide = false, closest = 0, inset = 0, foot = 0 } = {},
): void {
  if (!extent.every(Number.isFinite) || !map.getSize()?.every((side) => side > 2 * PADDING + foot))
    return;
  const isPoint = extent[0] === extent[2] && extent[1] === extent[3];
  map.getView().fit(extent, {
    padding: [PADDING, PADDING, PADDING + foot, PADDING + inset],
    minResolution: closest || (isPoint ? 1 : undefined),
    duration: glide ? glideDuration() : undefined,
  });
}

export function glideDuration(): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : GLIDE_MILLISECONDS;
}
