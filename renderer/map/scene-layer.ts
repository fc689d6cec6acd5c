import type { Failure } from '../../app/base/errors';
import type { Extent } from '../../app/data/geometry';
import type { Hit } from '../../app/figures/map/pick';
import type { Frame, Scene, StyledLayer } from '../../app/figures/map/scene';
import { attempt, showFailure } from '../state/messages';
import type { Kept } from './painter/protocol';
import { RemotePainter } from './painter/remote';
import { PictureLayer } from './picture-layer';

export interface Picked<L> {
  layer: L;
  rows: Uint32Array;
}

/** Shows the shapes of a scene, and finds those at a place. */
export class SceneLayer<L extends StyledLayer = StyledLayer> extends PictureLayer<Scene<L>> {
  private readonly painter = new RemotePainter();
  private scene: Scene<L> | null = null;
  private keys = new Map<object, number>();
  private nextKey = 0;

  constructor(opacity = 1) {
    super();
    this.container.style.opacity = String(opacity);
  }

  setScene(scene: Scene<L>): void {
    if (scene.layers.length === 0 && !this.scene) return;
    const known = this.keys;
    this.keys = new Map();
    const kept = <Value extends object>(value: Value): Kept<Value> => {
      const key = known.get(value) ?? this.keys.get(value) ?? this.nextKey++;
      const isSent = known.has(value) || this.keys.has(value);
      this.keys.set(value, key);
      return isSent ? { key } : { key, value };
    };
    const layers = scene.layers.map(({ geometry, labels, role, classes, classOf, pickable }) => ({
      geometry: kept(geometry),
      labels: labels && kept(labels),
      ...{ role, classes, classOf, pickable },
    }));
    this.scene = scene;
    void attempt(() => this.painter.call('setScene', { ...scene, layers }));
    this.show(layers.length > 0 ? scene : null);
  }

  pickAt(place: number[], resolution: number): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickAt', { place, resolution }));
  }

  pickWithin(extent: Extent): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickWithin', extent));
  }

  override disposeInternal(): void {
    this.painter.end();
    super.disposeInternal();
  }

  protected override paint(_: Scene<L>, frame: Frame): Promise<ImageBitmap> {
    return this.painter.call('paint', frame);
  }

  protected override reportFailure(failure: Failure): void {
    showFailure(failure);
  }

  private async resolve(pending: Promise<Hit | null>): Promise<Picked<L> | null> {
    const layers = this.scene?.layers ?? [];
    const hit = await pending;
    return hit && { layer: layers[hit.layer], rows: hit.rows };
  }
}
