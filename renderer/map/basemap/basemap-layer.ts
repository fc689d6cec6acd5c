import { containsExtent } from 'ol/extent';
import Layer from 'ol/layer/Layer';
import type { FrameState } from 'ol/Map';
import type { TileKind } from '../../../app/api/basemap';
import { Peer } from '../../../app/api/peer';
import { cancelled, toFailure, type Failure } from '../../../app/base/errors';
import type { Theme } from '../../../app/figures/palette';
import { api } from '../../host/api';
import type { Viewport } from '../painter/protocol';
import { placement, viewportOf } from '../scene-layer';
import { passesOf } from './passes';
import type { BasemapPainter, Shortfall, TileSupplier } from './protocol';
import BasemapWorker from './worker?worker';

interface BasemapOptions {
  path: string;
  kind: TileKind;
  theme: Theme;
  /** Told how each picture turned out. */
  report(outcome: Shortfall | Failure): void;
}

/** Shows a file of tiles, which a worker decodes and paints so that the window never waits. */
export class BasemapLayer extends Layer {
  private readonly worker = new BasemapWorker();
  private readonly painter: Peer<BasemapPainter>;
  private readonly container = document.createElement('div');
  private readonly canvas = this.container.appendChild(document.createElement('canvas'));
  private shown: Viewport | null = null;
  /** The last view that was painted or that failed: a failure is not tried again until it moves. */
  private settled: Viewport | null = null;
  private painting = false;

  constructor(private readonly options: BasemapOptions) {
    super({});
    const { path, kind } = options;
    const supplier: TileSupplier = {
      readTiles: ({ viewport: { extent, resolution }, held }) =>
        api.readBasemapTiles({ path, extent, resolution, held }),
    };
    this.painter = new Peer((message) => this.worker.postMessage(message), supplier);
    this.worker.onmessage = ({ data }) => this.painter.receive(data);
    this.worker.onerror = ({ message }) =>
      this.painter.end(new Error(message || 'The basemap’s painter could not start.'));
    this.container.className = `scene-layer basemap ${kind}`;
  }

  override render(frame: FrameState | null): HTMLElement {
    if (!frame?.extent) return this.container;
    const { settled, shown } = this;
    const upToDate =
      settled?.resolution === frame.viewState.resolution &&
      settled.pixelRatio === frame.pixelRatio &&
      containsExtent(settled.extent, frame.extent);
    this.container.ariaBusy = String(!upToDate);
    if (!upToDate && !this.painting) void this.paint(viewportOf(frame));
    this.canvas.hidden = !shown;
    if (shown) this.canvas.style.transform = placement(shown, frame);
    return this.container;
  }

  override disposeInternal(): void {
    this.painter.end(cancelled());
    this.worker.terminate();
    super.disposeInternal();
  }

  private async paint(viewport: Viewport): Promise<void> {
    const { theme, report } = this.options;
    this.painting = true;
    try {
      const passes = passesOf(theme, viewport.resolution);
      const { picture, ...shortfall } = await this.painter.call('paint', { viewport, passes });
      Object.assign(this.canvas, { width: picture.width, height: picture.height });
      this.canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
      this.shown = this.settled = viewport;
      report(shortfall);
    } catch (error) {
      const failure = toFailure(error);
      // Cancelling an import ends the process that reads tiles too. The next frame asks again.
      if (failure.code !== 'cancelled') {
        this.settled = viewport;
        report(failure);
      }
    }
    this.painting = false;
    if (!this.disposed) this.getMapInternal()?.renderSync();
  }
}
