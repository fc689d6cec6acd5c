import { containsExtent } from 'ol/extent';
import Layer from 'ol/layer/Layer';
import type { FrameState } from 'ol/Map';
import type { Extent, Geometry } from '../../app/data/geometry';
import { attempt } from '../state/messages';
import { inksOf } from './inks';
import type { Hit, PainterLayer, Viewport } from './painter/protocol';
import { RemotePainter } from './painter/remote';
import type { StyledLayer, Scene } from './styled-layer';

/** CSS pixels painted beyond each edge, so that a short pan uncovers nothing. */
const MARGIN = 160;
const PICK_REACH = 8;

export interface Picked<L> {
  layer: L;
  rows: Uint32Array;
}

/**
 * Shows a scene that a worker paints. On each frame the window only moves the last picture into
 * place, so neither the size of the city nor a repaint can make it stutter.
 */
export class SceneLayer<L extends StyledLayer = StyledLayer> extends Layer {
  private readonly painter = new RemotePainter();
  private readonly container = document.createElement('div');
  private readonly canvas = this.container.appendChild(document.createElement('canvas'));
  private scene: Scene<L> | null = null;
  private shown: { scene: Scene<L>; viewport: Viewport } | null = null;
  private keys = new Map<Geometry, number>();
  private nextKey = 0;
  private painting = false;

  constructor(opacity = 1) {
    super({});
    this.container.style.opacity = String(opacity);
    this.container.className = 'scene-layer';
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
    this.container.ariaBusy = 'true';
    void attempt(() => this.painter.call('setScene', layers));
    this.changed();
  }

  pickAt([x, y]: number[], resolution: number): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickAt', { x, y, reach: PICK_REACH * resolution }));
  }

  pickWithin(extent: Extent): Promise<Picked<L> | null> {
    return this.resolve(this.painter.call('pickWithin', extent));
  }

  override render(frame: FrameState | null): HTMLElement {
    const { scene, shown } = this;
    if (!frame?.extent || !scene) return this.container;
    const { resolution } = frame.viewState;
    const upToDate =
      scene.layers.length === 0 ||
      (shown?.scene === scene &&
        shown.viewport.resolution === resolution &&
        shown.viewport.pixelRatio === frame.pixelRatio &&
        containsExtent(shown.viewport.extent, frame.extent));
    this.container.ariaBusy = String(!upToDate);
    if (!upToDate && !this.painting) void attempt(() => this.paint(scene, viewportOf(frame)));
    if (scene.layers.length === 0) this.shown = null;
    this.canvas.hidden = !this.shown;
    if (shown) this.canvas.style.transform = placement(shown.viewport, frame);
    return this.container;
  }

  override disposeInternal(): void {
    this.painter.end();
    super.disposeInternal();
  }

  private async paint(scene: Scene<L>, viewport: Viewport): Promise<void> {
    this.painting = true;
    try {
      const picture = await this.painter.call('paint', {
        viewport,
        inks: inksOf(scene, viewport.resolution),
        palette: scene.palette,
      });
      this.canvas.width = picture.width;
      this.canvas.height = picture.height;
      this.canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
      this.shown = { scene, viewport };
    } finally {
      this.painting = false;
    }
    // At once, or the new picture would show for a frame in the old one's place.
    this.getMapInternal()?.renderSync();
  }

  private async resolve(pending: Promise<Hit | null>): Promise<Picked<L> | null> {
    const layers = this.scene?.layers ?? [];
    const hit = await pending;
    return hit && { layer: layers[hit.layer], rows: hit.rows };
  }
}

export function viewportOf({ viewState, size, pixelRatio }: FrameState): Viewport {
  const { center, resolution } = viewState;
  const [across, up] = size.map((pixels) => (pixels / 2 + MARGIN) * resolution);
  const [x, y] = center;
  return { extent: [x - across, y - up, x + across, y + up], resolution, pixelRatio };
}

export function placement(painted: Viewport, { viewState, size, pixelRatio }: FrameState): string {
  const { center, resolution } = viewState;
  // On whole device pixels, where the picture stays sharp.
  const snap = (pixels: number): number => Math.round(pixels * pixelRatio) / pixelRatio;
  const left = snap(size[0] / 2 + (painted.extent[0] - center[0]) / resolution);
  const top = snap(size[1] / 2 - (painted.extent[3] - center[1]) / resolution);
  const scale = painted.resolution / resolution / painted.pixelRatio;
  return `translate(${left}px, ${top}px) scale(${scale})`;
}
