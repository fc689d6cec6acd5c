import { range } from 'd3-array';
import type { Box, Pixel } from './pen';
import type { Plot } from './plot';
import { fractionAlong, modulo, valueAlong } from './scale';

const RADIANS = Math.PI / 180;

/** A plot in its place on the canvas: turns values into pixels and back, whatever the layout. */
export class Frame {
  readonly centre: Pixel;

  constructor(
    readonly plot: Plot,
    readonly area: Box,
  ) {
    this.centre = [area.left + area.width / 2, area.top + area.height / 2];
  }

  pixel(x: number, y: number): Pixel {
    return this.pixelAt(x, fractionAlong(this.plot.y, y));
  }

  /** `height` runs from 0 at the foot of the y axis to 1 at its head. */
  pixelAt(x: number, height: number): Pixel {
    const { area, plot, centre } = this;
    if (plot.layout === 'polar') {
      const [east, north] = onDisc(x, height);
      return [centre[0] + (east * area.width) / 2, centre[1] - (north * area.height) / 2];
    }
    const along = fractionAlong(plot.x, x);
    return plot.layout === 'sideways'
      ? [area.left + height * area.width, area.top + along * area.height]
      : [area.left + along * area.width, area.top + (1 - height) * area.height];
  }

  /** A rectangle, or on a rose a sector. */
  block(from: number, to: number, foot: number, head: number): Pixel[] {
    const top = alongX(this.plot, from, to).map((x) => this.pixelAt(x, head));
    return [...top, this.pixelAt(to, foot), this.pixelAt(from, foot)];
  }

  /** The length of the y axis in pixels. */
  get depth(): number {
    const { width, height } = this.area;
    return { upright: height, sideways: width, polar: width / 2 }[this.plot.layout];
  }

  xAt([x, y]: Pixel): number {
    const { area, plot, centre } = this;
    if (plot.layout === 'polar')
      return modulo(Math.atan2(x - centre[0], centre[1] - y) / RADIANS, 360);
    const along =
      plot.layout === 'sideways' ? (y - area.top) / area.height : (x - area.left) / area.width;
    return valueAlong(plot.x, Math.max(0, Math.min(1, along)));
  }
}

/** The values of x that a level line passes through: on a rose, enough of them for an arc. */
export function alongX({ layout }: Plot, from: number, to: number): number[] {
  const steps = layout === 'polar' ? Math.ceil(Math.abs(to - from) / 2) || 1 : 1;
  return range(steps + 1).map((step) => from + ((to - from) * step) / steps);
}

/** Where a value of x shows: twice on a rose of axes, which is mirrored. */
export function mirrored({ layout, x }: Plot, at: number): number[] {
  return layout === 'polar' && x.period === 180 ? [at, at + 180] : [at];
}

/** East and north on the unit disc. What lies below the axis stays at the centre. */
export function onDisc(bearing: number, height: number): [east: number, north: number] {
  const radius = Math.max(0, height);
  return [radius * Math.sin(bearing * RADIANS), radius * Math.cos(bearing * RADIANS)];
}
