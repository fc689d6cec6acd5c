import { max, range, sum } from 'd3-array';
import { WAYS } from '../plugin/views';
import { onDisc } from './frame';
import type { DiagramArm, JunctionDiagram } from './junction';
import { layOutLegend, SMALL_TYPE } from './legend';
import { blend } from './palette';
import {
  dot,
  fillBox,
  fillPaths,
  setFont,
  shorten,
  strokePaths,
  textWidth,
  write,
  type Box,
  type Pen,
  type Pixel,
  type Size,
} from './pen';
import { compassPoint } from './scale';
import type { Look } from './symbology';

const LINE = 13;
const GAP = 4;
const WIDEST_LABEL = 130;
/** Room for an arrow, and for a count of four digits. */
const [ARROW, COUNT] = [14, 30];
/** An arm this far from north or south, as a sine, has its label at its side. */
const SIDEWAYS = 0.38;

/** Each arm at its true bearing, with its name and a stacked bar for each way of travel at its end. */
export function drawJunction(pen: Pen, diagram: JunctionDiagram, size: Size, look: Look): void {
  const { palette } = look;
  const { arms, types } = diagram;
  const entries = types.map((type) => ({ ...type, symbol: 'area' as const }));
  const legend = layOutLegend(pen, types.length > 1 ? entries : [], {
    width: size.width - 2 * GAP,
    palette,
  });
  legend.draw(pen, [GAP, 0]);
  const area = {
    left: 0,
    top: legend.height + GAP,
    width: size.width,
    height: size.height - legend.height - GAP,
  };
  const centre: Pixel = [area.width / 2, area.top + area.height / 2];
  const width = Math.min(WIDEST_LABEL, 0.33 * area.width);
  const tallest = max(arms, labelHeight) ?? 0;
  const reach = Math.max(24, Math.min(area.width / 2 - width, area.height / 2 - tallest) - 2 * GAP);

  const road = {
    colour: blend(palette.street, palette.paper, 0.3),
    width: Math.min(16, reach / 4),
  };
  const ends = arms.map(({ bearing }) => towards(centre, bearing, reach - road.width / 2));
  strokePaths(
    pen,
    ends.map((end) => [centre, end]),
    road,
  );
  drawMiddle(pen, diagram, centre, Math.max(16, Math.min(28, 0.45 * reach)), look);
  drawNorth(pen, [area.width - 10, area.top + 10], look);

  const longest =
    max(
      arms.flatMap(({ flows }) => flows),
      ({ counts }) => sum(counts),
    ) || 1;
  placeLabels(arms, { area, centre, reach, width }).forEach((box, i) =>
    drawLabel(pen, arms[i], box, { types, longest, look }),
  );
}

function towards([x, y]: Pixel, bearing: number, distance: number): Pixel {
  const [east, north] = onDisc(bearing, distance);
  return [x + east, y - north];
}

function labelHeight({ flows }: DiagramArm): number {
  return LINE * (1 + flows.length);
}

/** Beyond each arm's end. Labels that would cover each other then part, up and down or else sideways. */
function placeLabels(
  arms: DiagramArm[],
  { area, centre, reach, width }: { area: Box; centre: Pixel; reach: number; width: number },
): Box[] {
  const boxes = arms.map((arm): Box => {
    const [x, y] = towards(centre, arm.bearing, reach + GAP);
    const [east, north] = onDisc(arm.bearing, 1);
    const height = labelHeight(arm);
    const across = Math.abs(east) > SIDEWAYS ? Math.sign(east) : 0;
    const up = across === 0 ? Math.sign(north) : north;
    return {
      left: x + (width * (across - 1)) / 2,
      top: y - (height * (up + 1)) / 2,
      width,
      height,
    };
  });
  for (let pass = 0; pass < 20; pass++) {
    boxes.forEach((box, i) => boxes.slice(0, i).forEach((other) => part(box, other)));
    for (const box of boxes) {
      box.left = Math.max(0, Math.min(area.width - box.width, box.left));
      box.top = Math.max(area.top, Math.min(area.top + area.height - box.height, box.top));
    }
  }
  return boxes;
}

function part(a: Box, b: Box): void {
  const shared = (start: 'left' | 'top', length: 'width' | 'height'): number =>
    Math.min(a[start] + a[length], b[start] + b[length]) + GAP - Math.max(a[start], b[start]);
  const [across, down] = [shared('left', 'width'), shared('top', 'height')];
  if (across <= 0 || down <= 0) return;
  const side = across < 2 * down ? 'left' : 'top';
  const step = ((a[side] < b[side] ? -1 : 1) * (side === 'left' ? across : down)) / 2;
  a[side] += step;
  b[side] -= step;
}

function drawLabel(
  pen: Pen,
  { name, bearing, flows }: DiagramArm,
  { left, top, width }: Box,
  { types, longest, look }: { types: JunctionDiagram['types']; longest: number; look: Look },
): void {
  const { palette, format } = look;
  const type = { size: SMALL_TYPE, colour: palette.ink };
  const heading = { ...type, bold: true };
  setFont(pen, heading);
  const title = shorten(pen, name, width);
  const indent = flows.some(({ way }) => way !== WAYS.unknown) ? ARROW : 0;
  const scale = (width - indent - COUNT) / longest;
  const lineWidth = ({ counts }: DiagramArm['flows'][number]): number =>
    indent + scale * sum(counts) + 3 + textWidth(pen, format.number(sum(counts)), type);
  // A short label stays against its arm.
  const spare = width - Math.max(textWidth(pen, title, heading), ...flows.map(lineWidth));
  const [east] = onDisc(bearing, 1);
  const start = left + (Math.abs(east) <= SIDEWAYS ? spare / 2 : east < 0 ? spare : 0);
  write(pen, title, [start, top + LINE / 2], heading);
  flows.forEach(({ way, counts }, line) => {
    const y = top + LINE * (line + 1.5);
    const mark: Pixel = [start + 5, y];
    if (way !== WAYS.unknown)
      drawArrow(pen, mark, way === WAYS.away ? bearing : bearing + 180, palette.ink);
    else if (indent > 0) write(pen, '?', mark, { ...type, align: 'center' });
    let x = start + indent;
    counts.forEach((count, i) => {
      fillBox(pen, { left: x, top: y - 4.5, width: scale * count, height: 9 }, types[i].colour);
      x += scale * count;
    });
    write(pen, format.number(sum(counts)), [x + (sum(counts) > 0 ? 3 : 0), y], type);
  });
}

/** A ring of the types around their total. */
function drawMiddle(
  pen: Pen,
  { middle, types }: JunctionDiagram,
  centre: Pixel,
  radius: number,
  { palette, format }: Look,
): void {
  const total = sum(middle);
  if (total === 0) return;
  let from = 0;
  middle.forEach((count, i) => {
    const to = from + (360 * count) / total;
    const rim = [...range(from, to, 5), to].map((bearing) => towards(centre, bearing, radius));
    if (count > 0) fillPaths(pen, [[centre, ...rim]], types[i].colour);
    from = to;
  });
  dot(pen, centre, Math.max(12, 0.66 * radius), palette.paper);
  write(pen, format.number(total), centre, {
    size: SMALL_TYPE,
    colour: palette.ink,
    bold: true,
    align: 'center',
  });
}

function drawNorth(pen: Pen, [x, y]: Pixel, { palette, format }: Look): void {
  drawArrow(pen, [x, y], 0, palette.faintInk);
  write(pen, compassPoint(0, format), [x, y + LINE], {
    size: SMALL_TYPE,
    colour: palette.faintInk,
    align: 'center',
  });
}

function drawArrow(pen: Pen, middle: Pixel, bearing: number, colour: string): void {
  const [tail, tip] = [-4.5, 4.5].map((distance) => towards(middle, bearing, distance));
  const barbs = [towards(tip, bearing + 145, 4.5), tip, towards(tip, bearing - 145, 4.5)];
  strokePaths(pen, [[tail, tip], barbs], { colour, width: 1.4 });
}
