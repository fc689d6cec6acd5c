import type { TileKind } from '../../../app/api/basemap';
import type { Failure } from '../../../app/base/errors';
import type { Shortfall } from '../../../app/figures/map/basemap/tiles';
import type { Frame } from '../../../app/figures/map/scene';
import type { Theme } from '../../../app/figures/palette';
import { api } from '../../host/api';
import { RemotePainter } from '../painter/remote';
import { PictureLayer } from '../picture-layer';

interface BasemapOptions {
  path: string;
  kind: TileKind;
  theme: Theme;
  /** Told how each picture turned out. */
  report(outcome: Shortfall | Failure): void;
}

/** Shows a file of tiles, which a worker decodes and paints so that the window never waits. */
export class BasemapLayer extends PictureLayer<Theme> {
  private readonly painter = new RemotePainter({
    readTiles: ({ frame: { extent, resolution }, held }) =>
      api.readBasemapTiles({ path: this.options.path, extent, resolution, held }),
  });

  constructor(private readonly options: BasemapOptions) {
    super('basemap', options.kind);
    this.show(options.theme);
  }

  override disposeInternal(): void {
    this.painter.end();
    super.disposeInternal();
  }

  protected override async paint(theme: Theme, frame: Frame): Promise<ImageBitmap> {
    const { picture, ...shortfall } = await this.painter.call('paintBasemap', { frame, theme });
    this.options.report(shortfall);
    return picture;
  }

  protected override reportFailure(failure: Failure): void {
    this.options.report(failure);
  }
}
