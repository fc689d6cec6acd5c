import { sum } from 'd3-array';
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

/**
 * Takes units by falling score up to a budget of length; of a tie at the limit, an equal part of each.
 * The function that it returns gives their share of the events that it is told to count.
 */
export function heldByBest({ score, length }, unitOf, budget) {
  const lengthWhere = (test) => {
    let total = 0;
    for (let unit = 0; unit < score.length; unit++) if (test(score[unit])) total += length[unit];
    return total;
  };
  const levels = score.toSorted();
  let [low, high] = [0, levels.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lengthWhere((s) => s >= levels[middle]) >= budget) low = middle;
    else high = middle - 1;
  }
  const limit = levels[low];
  const part = (budget - lengthWhere((s) => s > limit)) / lengthWhere((s) => s === limit);
  const taken = (s) => (s > limit ? 1 : s === limit ? part : 0);
  return (judging) => sum(judging, (is: number, i) => is * taken(score[unitOf[i]])) / sum(judging);
}
