import { range } from 'd3-array';
import type { Frame } from './frame';
import { cellColour } from './palette';
import { clipped, fillBox, type Box, type Pen } from './pen';
import type { Cells, Plot } from './plot';
import { fractionAlong, valueAlong, type Scale } from './scale';

const SHADES = 96;
export const COLOUR_BAR = { gap: 12, width: 10 };
/** Each cell reaches under the next, or viewers would show hairlines between them. */
const OVERLAP = 0.6;

/** The cells, and beside them their colour bar. */
export function drawCells(pen: Pen, frame: Frame, cells: Cells): void {
  const { plot, area } = frame;
  const colourOf = colouring(plot, cells);
  const boxes: (Box & { colour: string })[] = [];
  cells.value.forEach((value, i) => {
    if (Number.isNaN(value + cells.x[i] + cells.y[i])) return;
    for (const [west, east] of sidesOf(plot.x, cells.x[i], cells.step[0])) {
      for (const [south, north] of sidesOf(plot.y, cells.y[i], cells.step[1])) {
        const [[left, top], [right, bottom]] = [frame.pixel(west, north), frame.pixel(east, south)];
        boxes.push({
          left,
          top,
          width: right - left + OVERLAP,
          height: bottom - top + OVERLAP,
          colour: colourOf(value),
        });
      }
    }
  });
  boxes.sort((a, b) => a.top - b.top || a.left - b.left);
  clipped(pen, area, () => boxes.forEach((box) => fillBox(pen, box, box.colour)));

  const { gap, width } = COLOUR_BAR;
  const [left, step] = [area.left + area.width + gap, area.height / SHADES];
  for (const shade of range(SHADES)) {
    const colour = colourOf(valueAlong(cells.scale, 1 - (shade + 0.5) / SHADES));
    const height = step + (shade + 1 < SHADES ? OVERLAP : 0);
    fillBox(pen, { left, top: area.top + shade * step, width, height }, colour);
  }
}

/** A diverging ramp is equally steep on both sides of its centre. */
function colouring({ look }: Plot, { scale, centre }: Cells): (value: number) => string {
  const diverging = centre !== undefined;
  const shades = range(SHADES + 1).map((shade) =>
    cellColour(look.palette, shade / SHADES, diverging),
  );
  const middle = diverging ? fractionAlong(scale, centre) : 0.5;
  const reach = 2 * Math.max(middle, 1 - middle);
  return (value) => {
    const position = 0.5 + (fractionAlong(scale, value) - middle) / reach;
    return shades[Math.round(SHADES * Math.max(0, Math.min(1, position)))];
  };
}

/** A cell that straddles north shows at both ends of a compass axis. */
function sidesOf({ log, period }: Scale, centre: number, step: number): [number, number][] {
  if (log) return [[centre / Math.exp(step / 2), centre * Math.exp(step / 2)]];
  const [from, to] = [centre - step / 2, centre + step / 2];
  const again = period && (from < 0 ? period : to > period ? -period : 0);
  return again
    ? [
        [from, to],
        [from + again, to + again],
      ]
    : [[from, to]];
}
