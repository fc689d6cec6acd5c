import type { Failure } from '../../app/base/errors';
import type { Extent, Geometry } from '../../app/data/geometry';
import { attempt, showFailure } from '../state/messages';
import { inksOf } from './inks';
import type { Hit, PainterLayer, Viewport } from './painter/protocol';
import { RemotePainter } from './painter/remote';
import { PictureLayer } from './picture-layer';
import type { StyledLayer, Scene } from './styled-layer';

const PICK_REACH = 8;

export interface Picked<L> {
  layer: L;
  rows: Uint32Array;
}

/** Shows the shapes of a scene, and finds those at a place. */
export class SceneLayer<L extends StyledLayer = StyledLayer> extends PictureLayer<Scene<L>> {
  private readonly painter = new RemotePainter();
  private scene: Scene<L> | null = null;
  private keys = new Map<Geometry, number>();
  private nextKey = 0;

  constructor(opacity = 1) {
    super();
    this.container.style.opacity = String(opacity);
  }

  setScene(scene: Scene<L>): void {
    if (scene.layers.length === 0 && !this.scene) return;
    const known = this.keys;
    this.keys = new Map();
    const layers = scene.layers.map((layer): PainterLayer => {
      const { geometry, role, classes, classOf, labels, pickable = false } = layer;
      const key = known.get(geometry) ?? this.nextKey++;
      this.keys.set(geometry, key);
      const order = [...classes.keys()].sort((a, b) => classes[a].weight - classes[b].weight);
      const unsent = known.has(geometry) ? undefined : geometry;
      return { key, geometry: unsent, role, classOf, order, labels, pickable };
    });
    this.scene = scene;
    void attempt(() => this.painter.call('setScene', layers));
    this.show(layers.length > 0 ? scene : null);
  }

  pickAt([x, y]: number[], resolution: number): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickAt', { x, y, reach: PICK_REACH * resolution }));
  }

  pickWithin(extent: Extent): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickWithin', extent));
  }

  override disposeInternal(): void {
    this.painter.end();
    super.disposeInternal();
  }

  protected override paint(scene: Scene<L>, viewport: Viewport): Promise<ImageBitmap> {
    const inks = inksOf(scene, viewport.resolution);
    return this.painter.call('paint', { viewport, inks, palette: scene.palette });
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
