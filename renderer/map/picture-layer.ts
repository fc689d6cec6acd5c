import { containsExtent } from 'ol/extent';
import Layer from 'ol/layer/Layer';
import type { FrameState } from 'ol/Map';
import { toFailure, type Failure } from '../../app/base/errors';
import { frameAround, type Frame } from '../../app/figures/map/scene';

/** CSS pixels painted beyond each edge, so that a short pan uncovers nothing. */
const MARGIN = 160;

/**
 * Shows a picture that a worker paints. On each frame the window only moves the last picture into
 * place, so neither the size of the city nor a repaint can make it stutter.
 */
export abstract class PictureLayer<Subject> extends Layer {
  protected readonly container = document.createElement('div');
  private readonly canvas = this.container.appendChild(document.createElement('canvas'));
  private subject: Subject | null = null;
  /** Where the picture on the canvas belongs. */
  private shown: Frame | null = null;
  /** What was last painted, or failed: a failure is not tried again until something changes. */
  private settled: { subject: Subject; viewport: Frame } | null = null;
  private painting = false;

  constructor(...classNames: string[]) {
    super({});
    this.container.classList.add('picture-layer', ...classNames);
  }

  /** Whether this frame calls for another picture than the last. */
  isBehind({ viewState, pixelRatio, extent }: FrameState): boolean {
    const { subject, settled } = this;
    if (subject === null || !extent) return false;
    return (
      settled?.subject !== subject ||
      settled.viewport.resolution !== viewState.resolution ||
      settled.viewport.pixelRatio !== pixelRatio ||
      !containsExtent(settled.viewport.extent, extent)
    );
  }

  override render(frame: FrameState | null): HTMLElement {
    if (!frame) return this.container;
    if (this.subject === null) this.shown = this.settled = null;
    else if (!this.painting && this.isBehind(frame)) void this.repaint(this.subject, frame);
    this.canvas.hidden = !this.shown;
    if (this.shown) this.canvas.style.transform = placement(this.shown, frame);
    return this.container;
  }

  /** Null shows nothing. */
  protected show(subject: Subject | null): void {
    this.subject = subject;
    this.changed();
  }

  protected abstract paint(subject: Subject, viewport: Frame): Promise<ImageBitmap>;

  protected abstract reportFailure(failure: Failure): void;

  private async repaint(subject: Subject, frame: FrameState): Promise<void> {
    const viewport = frameOf(frame);
    this.painting = true;
    try {
      const picture = await this.paint(subject, viewport);
      Object.assign(this.canvas, { width: picture.width, height: picture.height });
      this.canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
      this.shown = viewport;
      this.settled = { subject, viewport };
    } catch (error) {
      const failure = toFailure(error);
      // Cancelling an import ends the process that reads tiles too. The next frame asks again.
      if (failure.code !== 'cancelled') {
        this.settled = { subject, viewport };
        this.reportFailure(failure);
      }
    }
    this.painting = false;
    // At once, or the new picture would show for a frame in the old one's place.
    if (!this.disposed) this.getMapInternal()?.renderSync();
  }
}

/** Of a whole number of device pixels. */
function frameOf({ viewState, size, pixelRatio }: FrameState): Frame {
  const sides = size.map((pixels) => Math.round((pixels + 2 * MARGIN) * pixelRatio) / pixelRatio);
  const frame = frameAround(viewState.center, sides, viewState.resolution, pixelRatio);
  return { ...frame, margin: MARGIN };
}

function placement(painted: Frame, { viewState, size, pixelRatio }: FrameState): string {
  const { center, resolution } = viewState;
  // On whole device pixels, where the picture stays sharp.
  const snap = (pixels: number): number => Math.round(pixels * pixelRatio) / pixelRatio;
  const left = snap(size[0] / 2 + (painted.extent[0] - center[0]) / resolution);
  const top = snap(size[1] / 2 - (painted.extent[3] - center[1]) / resolution);
  const scale = painted.resolution / resolution / painted.pixelRatio;
  return `translate(${left}px, ${top}px) scale(${scale})`;
}
