import { BoxWindow } from './box';
import { PolygonWindow } from './polygon';
import type { ObservationWindow, WindowShape } from './window';

export function windowOf(shape: WindowShape): ObservationWindow {
  return shape.kind === 'box' ? new BoxWindow(shape) : new PolygonWindow(shape);
}
