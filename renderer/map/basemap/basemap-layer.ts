import type { TileKind } from '../../../app/api/basemap';
import { Peer } from '../../../app/api/peer';
import { cancelled, type Failure } from '../../../app/base/errors';
import type { Theme } from '../../../app/figures/palette';
import { api } from '../../host/api';
import type { Viewport } from '../painter/protocol';
import { PictureLayer } from '../picture-layer';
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
export class BasemapLayer extends PictureLayer<Theme> {
  private readonly worker = new BasemapWorker();
  private readonly painter: Peer<BasemapPainter>;

  constructor(private readonly options: BasemapOptions) {
    super('basemap', options.kind);
    const { path, theme } = options;
    const supplier: TileSupplier = {
      readTiles: ({ viewport: { extent, resolution }, held }) =>
        api.readBasemapTiles({ path, extent, resolution, held }),
    };
    this.painter = new Peer((message) => this.worker.postMessage(message), supplier);
    this.worker.onmessage = ({ data }) => this.painter.receive(data);
    this.worker.onerror = ({ message }) =>
      this.painter.end(new Error(message || 'The basemap’s painter could not start.'));
    this.show(theme);
  }

  override disposeInternal(): void {
    this.painter.end(cancelled());
    this.worker.terminate();
    super.disposeInternal();
  }

  protected override async paint(theme: Theme, viewport: Viewport): Promise<ImageBitmap> {
    const passes = passesOf(theme, viewport.resolution);
    const { picture, ...shortfall } = await this.painter.call('paint', { viewport, passes });
    this.options.report(shortfall);
    return picture;
  }

  protected override reportFailure(failure: Failure): void {
    this.options.report(failure);
  }
}
