import Flatbush from 'flatbush';

/**
 * For each point of `xy`, the first row of `lines` that passes within a distance of it, or Infinity.
 * It goes by geometry alone, so it owes nothing to how Kerbline shares events among streets.
 */
export function firstRowNear(lines, xy, within) {
  const segments = segmentsOf(lines);
  const index = new Flatbush(segments.length);
  for (const { ax, ay, bx, by } of segments)
    index.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
  index.finish();
  return new Float64Array(xy.length / 2).map((_, i) => {
    const [x, y] = [xy[2 * i], xy[2 * i + 1]];
    const near = index
      .search(x - within, y - within, x + within, y + within)
      .map((s) => segments[s]);
    return Math.min(...near.filter((each) => distance(each, x, y) <= within).map(({ row }) => row));
  });
}

/** The length of the rows up to and including each. */
export function runningLength(lines) {
  const lengths = new Float64Array(lines.rowStart.length - 1);
  for (const { row, ax, ay, bx, by } of segmentsOf(lines))
    lengths[row] += Math.hypot(bx - ax, by - ay);
  for (let row = 1; row < lengths.length; row++) lengths[row] += lengths[row - 1];
  return lengths;
}

function segmentsOf({ rowStart, pathStart, xy }) {
  const segments = [];
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      for (let v = pathStart[path]; v + 1 < pathStart[path + 1]; v++) {
        const [ax, ay, bx, by] = xy.subarray(2 * v, 2 * v + 4);
        segments.push({ row, ax, ay, bx, by });
      }
    }
  }
  return segments;
}

function distance({ ax, ay, bx, by }, x, y) {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(
    0,
    Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(ax + along * dx - x, ay + along * dy - y);
}
