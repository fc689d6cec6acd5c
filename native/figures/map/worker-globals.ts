// OpenLayers draws without a page where it takes itself to be in a web worker. It decides as it
// loads, so this file must be imported before any that imports it.
import { createCanvas } from '@napi-rs/canvas';

/** OpenLayers measures text on one of these. */
function OffscreenCanvas(width: number, height: number): object {
  return createCanvas(width, height);
}
Object.defineProperty(OffscreenCanvas, Symbol.hasInstance, {
  value: (thing: unknown) => 'getContext' in Object(thing),
});

Object.assign(globalThis, {
  self: globalThis,
  WorkerGlobalScope: { [Symbol.hasInstance]: (scope: unknown) => scope === globalThis },
  OffscreenCanvas,
  // Skia has its fonts before anything is drawn, and each map is drawn once, at once.
  fonts: { ready: new Promise(() => undefined) },
  requestAnimationFrame: () => undefined,
  cancelAnimationFrame: () => undefined,
});
