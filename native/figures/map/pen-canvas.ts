import './worker-globals';
import type CircleStyle from 'ol/style/Circle.js';
import Style from 'ol/style/Style.js';
import { drawDots } from '../../../app/figures/dots';
import { render, sizeOf, type Canvas, type Sheet } from '../../../app/figures/map/render';
import type { Frame } from '../../../app/figures/map/scene';
import type { Styler } from '../../../app/figures/map/styles';
import type { Box, Pen } from '../../../app/figures/pen';
import { measuringPen } from '../fonts';

/** Has OpenLayers draw with a pen, from the pen's origin, in outlines and text alone. */
export function drawSheets(pen: Pen, sheets: Sheet[], frame: Frame): void {
  measuringPen();
  const [width, height] = sizeOf(frame);
  const area = { left: 0, top: 0, width, height };
  const outlined = sheets.map((sheet) => ({
    ...sheet,
    styler: dotsAsOutlines(sheet.styler, area),
  }));
  pen.save();
  pen.scale(1 / frame.pixelRatio, 1 / frame.pixelRatio);
  render(canvasOf(pen, width, height), outlined, frame);
  pen.restore();
}

/** A canvas that is one part of a page: OpenLayers may neither clear it nor reset its origin. */
function canvasOf(pen: Pen, width: number, height: number): Canvas {
  const canvas = { width, height, getContext: () => context };
  // Canvases disagree on where the middle of a line is, but not on its baseline.
  const centred = (write: 'fillText' | 'strokeText') => (text: string, x: number, y: number) => {
    pen.textBaseline = 'alphabetic';
    pen[write](text, x, y + 0.36 * Number(/([\d.]+)px/.exec(pen.font)?.[1]));
  };
  const own: Record<PropertyKey, unknown> = {
    canvas,
    clearRect: () => undefined,
    setTransform: () => undefined,
    getTransform: () => ({ a: 1, d: 1 }),
    fillText: centred('fillText'),
    strokeText: centred('strokeText'),
    // It only ever turns a label.
    transform(cos: number, sin: number, ...[, , x, y]: number[]): void {
      pen.translate(x, y);
      pen.rotate(Math.atan2(sin, cos));
    },
  };
  const context: object = new Proxy(own, {
    get(_, name): unknown {
      const member = own[name] ?? Reflect.get(pen, name);
      return typeof member === 'function' ? (own[name] ??= member.bind(pen)) : member;
    },
    // A pen knows a font by its weight, size and family, with no style or line height.
    set: (_, name, value): boolean =>
      Reflect.set(pen, name, name === 'font' ? value.replace(/^normal |\/[\d.]+/g, '') : value),
  });
  return canvas;
}

/** OpenLayers stamps a dot as a bitmap, which would blur in print. */
function dotsAsOutlines(styler: Styler, area: Box): Styler {
  return (feature) =>
    styler(feature).map((style) => {
      const circle = style.getImage() as CircleStyle | null;
      if (!circle) return style;
      const rim = (circle.getStroke()?.getWidth() ?? 0) / 2;
      const discs = [
        { paint: circle.getStroke(), radius: circle.getRadius() + rim },
        { paint: circle.getFill(), radius: circle.getRadius() - rim },
      ];
      return new Style({
        zIndex: style.getZIndex(),
        renderer(places, { context, pixelRatio }) {
          const pixels = Float32Array.from(places.flat() as number[]);
          for (const { paint, radius } of discs) {
            if (!paint) continue;
            const colour = String(paint.getColor());
            const opacity = Number(/([\d.]+)\)$/.exec(colour)?.[1]);
            const opaque = colour.replace(/,[\d.]+\)$/, ')');
            drawDots(context, pixels, {
              area,
              radius: radius * pixelRatio,
              colour: opaque,
              opacity,
            });
          }
        },
      });
    });
}
