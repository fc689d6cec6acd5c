import type { Formatter } from '../../base/text/formatter';
import { MILE, type PlaneUnit } from '../../base/text/units';
import type { Plane } from '../../data/plane';
import { translucent } from '../palette';
import {
  dot,
  fillBox,
  fillPaths,
  shifted,
  strokePaths,
  textWidth,
  write,
  type Pen,
  type Pixel,
  type Size,
} from '../pen';
import { compassPoint } from '../scale';
import type { Look } from '../symbology';

const INSET = 10;
const LONGEST_BAR = 170;

/** The scale bar and the north arrow, over a map of this size. */
export function drawFurniture(
  pen: Pen,
  area: Size,
  resolution: number,
  plane: Plane,
  look: Look,
): void {
  scaleBar(pen, area, resolution, plane, look);
  // Without a coordinate system, nobody knows where north is.
  if (plane.unit === 'm') northArrow(pen, area, plane, look);
}

/** The longest round length in the reader's units that is at most `longest`. Both are in the plane's unit. */
export function scaleBarLength(longest: number, format: Formatter, unit: PlaneUnit): number {
  const miles = unit === 'm' && format.reading.system === 'imperial' && longest >= 2 * MILE;
  const step = miles ? MILE : format.fromDisplay(1, 'length');
  const power = 10 ** Math.floor(Math.log10(longest / step));
  const length =
    ([5, 2].find((multiple) => multiple * power * step <= longest) ?? 1) * power * step;
  // From 2 km on, a length is written in miles, and 10,000 ft is no round number of them.
  return !miles && step < 1 && length >= 2000 ? length / 2 : length;
}

function scaleBar(pen: Pen, area: Size, resolution: number, plane: Plane, look: Look): void {
  const { palette, format } = look;
  const length = scaleBarLength(
    Math.min(LONGEST_BAR, 0.22 * area.width) * resolution,
    format,
    plane.unit,
  );
  const [bar, label] = [length / resolution, format.quantity(length, 'length')];
  const type = { size: 10.5, colour: palette.ink };
  const box = {
    left: INSET,
    top: area.height - INSET - 20,
    width: bar + textWidth(pen, label, type) + 22,
    height: 20,
  };
  const [left, foot] = [box.left + 8, box.top + 13];

  const line: Pixel[] = [
    [left, foot - 6],
    [left, foot],
    [left + bar, foot],
    [left + bar, foot - 6],
  ];
  const half: Pixel[] = [
    [left + bar / 2, foot],
    [left + bar / 2, foot - 3.5],
  ];
  fillBox(pen, box, translucent(palette.paper, 0.85));
  strokePaths(pen, [line, half], { colour: palette.ink, width: 1.1 });
  write(pen, label, [left + bar + 6, box.top + 10], type);
}

function northArrow(pen: Pen, area: Size, plane: Plane, look: Look): void {
  const { ink, paper } = look.palette;
  const radius = 20;
  shifted(pen, [area.width - INSET - radius, INSET + radius], () => {
    dot(pen, [0, 0], radius, translucent(paper, 0.85));
    pen.rotate(((90 - plane.north) * Math.PI) / 180);
    const half = (side: number): Pixel[] => [
      [0, -4],
      [5.5 * side, 14],
      [0, 10],
      [0, -4],
    ];
    fillPaths(pen, [half(-1)], ink);
    strokePaths(pen, [half(-1), half(1)], { colour: ink, width: 0.9 });
    write(pen, compassPoint(0, look.format), [0, -11], {
      size: 10,
      bold: true,
      colour: ink,
      align: 'center',
    });
  });
}
