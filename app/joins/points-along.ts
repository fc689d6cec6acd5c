import { sum } from 'd3-array';
import { angleOf } from '../base/angles';
import type { Lines } from '../data/geometry';

export interface PointAlong {
  x: number;
  y: number;
  /** Of the line there, in degrees anticlockwise from the X axis. */
  angle: number;
  /** The first of its segment. */
  vertex: number;
  /** Of the part whose middle it is. */
  length: number;
}

/** The middles of a row's equal parts, which are no longer than `step` unless that makes too many. */
export function pointsAlong(
  { xy, pathStart, rowStart }: Lines,
  row: number,
  step: number,
  most: number,
): PointAlong[] {
  const segments: { vertex: number; dx: number; dy: number; length: number }[] = [];
  for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
    for (let vertex = pathStart[path]; vertex + 1 < pathStart[path + 1]; vertex++) {
      const [dx, dy] = [0, 1].map((axis) => xy[2 * vertex + 2 + axis] - xy[2 * vertex + axis]);
      segments.push({ vertex, dx, dy, length: Math.hypot(dx, dy) });
    }
  }
  const total = sum(segments, ({ length }) => length);
  if (!(total > 0)) return [];
  const part = total / Math.min(most, Math.ceil(total / step));
  const points: PointAlong[] = [];
  let ahead = part / 2;
  for (const { vertex, dx, dy, length } of segments) {
    for (; ahead < length; ahead += part) {
      const [x, y] = [dx, dy].map((d, axis) => xy[2 * vertex + axis] + (d * ahead) / length);
      points.push({ x, y, angle: angleOf(dx, dy), vertex, length: part });
    }
    ahead -= length;
  }
  return points;
}
