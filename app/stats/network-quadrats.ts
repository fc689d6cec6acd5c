import { bucketBy } from '../base/buckets';
import { PathsBuilder, type Lines } from '../data/geometry';
import type { Network, Positions } from '../network/network';
import { cutPieces, pieceStretches } from '../network/pieces';
import { coordinatesOf, drawStretch } from '../network/positions';
import type { Stretches } from '../network/sampling/sampling';
import { stretchAt } from '../network/sampling/stretches';

/** A network divided into equal lengths. Stretches are in order of edge, then along it. */
export interface Quadrats {
  count: number;
  /** Edge e has the stretches `edgeStart[e] ≤ s < edgeStart[e + 1]`. */
  edgeStart: Int32Array;
  edge: Int32Array;
  start: Float64Array;
  end: Float64Array;
  quadrat: Int32Array;
}

interface Stretch {
  edge: number;
  start: number;
  end: number;
  /** Of its middle. */
  x: number;
  y: number;
  /** From its start to its end. */
  dx: number;
  dy: number;
  quadrat: number;
}

const PIECES_PER_QUADRAT = 12;

/**
 * Halves the streets across their longest axis, and each half again, until there are `count`
 * groups of exactly equal length. They are compact on the map, and turn with it.
 */
export function equalQuadrats(network: Network, count: number): Quadrats {
  const stretches: Stretch[] = [];
  const divide = (group: Stretch[], first: number, shares: number): void => {
    if (shares === 1) {
      for (const stretch of group) stretches.push({ ...stretch, quadrat: first });
      return;
    }
    const [near, far] = bisect(group, ((shares >> 1) * network.length) / count);
    divide(near, first, shares >> 1);
    divide(far, first + (shares >> 1), shares - (shares >> 1));
  };
  divide(shortStretches(network, network.length / count / PIECES_PER_QUADRAT), 0, count);
  stretches.sort((a, b) => a.edge - b.edge || a.start - b.start);
  const edge = Int32Array.from(stretches, (stretch) => stretch.edge);
  return {
    count,
    edgeStart: bucketBy(edge, network.edgeCount).start,
    edge,
    start: Float64Array.from(stretches, ({ start }) => start),
    end: Float64Array.from(stretches, ({ end }) => end),
    quadrat: Int32Array.from(stretches, ({ quadrat }) => quadrat),
  };
}

export function countInQuadrats(quadrats: Quadrats, { edge, offset }: Positions): Float64Array {
  const counts = new Float64Array(quadrats.count);
  edge.forEach((e, i) => counts[quadrats.quadrat[stretchAt(quadrats, e, offset[i])]]++);
  return counts;
}

/** The mean count in each quadrat, from that on some stretches and single places. */
export function expectedInQuadrats(quadrats: Quadrats, expected: Stretches[]): Float64Array {
  const { edgeStart, start, end, quadrat } = quadrats;
  const sums = new Float64Array(quadrats.count);
  for (const rated of expected) {
    for (let i = 0; i < rated.edge.length; i++) {
      const [edge, from, to] = [rated.edge[i], rated.start[i], rated.end[i]];
      let s = stretchAt(quadrats, edge, from);
      if (from === to) sums[quadrat[s]] += rated.weight[i];
      for (; from < to && s < edgeStart[edge + 1] && start[s] < to; s++) {
        const shared = Math.min(to, end[s]) - Math.max(from, start[s]);
        sums[quadrat[s]] += (rated.weight[i] * shared) / (to - from);
      }
    }
  }
  return sums;
}

/** One row for each quadrat. */
export function quadratLines(network: Network, quadrats: Quadrats): Lines {
  const { edge, start, end, quadrat, count } = quadrats;
  const members = bucketBy(quadrat, count);
  const builder = new PathsBuilder();
  for (let q = 0; q < count; q++) {
    for (const s of members.items.subarray(members.start[q], members.start[q + 1])) {
      drawStretch(builder, network, { edge: edge[s], start: start[s], end: end[s] });
    }
    builder.endRow();
  }
  return builder.finish('lines');
}

function shortStretches(network: Network, longest: number): Stretch[] {
  const pieces = cutPieces(network, longest);
  const { start, end } = pieceStretches(pieces);
  const [a, b] = [start, end].map((offsets) =>
    coordinatesOf(network, { edge: pieces.edge, offset: Float64Array.from(offsets) }),
  );
  return Array.from(pieces.edge, (edge, p) => ({
    edge,
    start: start[p],
    end: end[p],
    x: (a[2 * p] + b[2 * p]) / 2,
    y: (a[2 * p + 1] + b[2 * p + 1]) / 2,
    dx: b[2 * p] - a[2 * p],
    dy: b[2 * p + 1] - a[2 * p + 1],
    quadrat: 0,
  }));
}

/** The first `length` of street along the group's longest axis, and the rest. */
function bisect(group: Stretch[], length: number): [Stretch[], Stretch[]] {
  const [axisX, axisY] = longestAxis(group);
  group.sort((a, b) => (a.x - b.x) * axisX + (a.y - b.y) * axisY);
  let [index, left] = [0, length];
  for (; index + 1 < group.length && left > group[index].end - group[index].start; index++) {
    left -= group[index].end - group[index].start;
  }
  const cut = group[index];
  const share = Math.min(1, left / (cut.end - cut.start));
  const startsNear = cut.dx * axisX + cut.dy * axisY >= 0;
  const at = startsNear ? share : 1 - share;
  const halves = [portion(cut, 0, at), portion(cut, at, 1)];
  const [near, far] = startsNear ? halves : halves.reverse();
  return [
    [...group.slice(0, index), ...near],
    [...far, ...group.slice(index + 1)],
  ];
}

/** Between two fractions of a stretch; nothing if they are equal. */
function portion(whole: Stretch, from: number, to: number): Stretch[] {
  const { start, end, x, y, dx, dy } = whole;
  const shift = (from + to - 1) / 2;
  const part = {
    ...whole,
    start: start + from * (end - start),
    end: start + to * (end - start),
    x: x + shift * dx,
    y: y + shift * dy,
    dx: (to - from) * dx,
    dy: (to - from) * dy,
  };
  return part.end > part.start ? [part] : [];
}

/** The first principal axis, pointing towards the longer tail so that its sign too turns with the map. */
function longestAxis(group: Stretch[]): [number, number] {
  const total = (value: (stretch: Stretch) => number): number =>
    group.reduce((sum, stretch) => sum + (stretch.end - stretch.start) * value(stretch), 0);
  const length = total(() => 1);
  const [meanX, meanY] = [total(({ x }) => x) / length, total(({ y }) => y) / length];
  const angle =
    Math.atan2(
      total(({ x, y }) => 2 * (x - meanX) * (y - meanY)),
      total(({ x, y }) => (x - meanX) ** 2 - (y - meanY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const skew = total(({ x, y }) => ((x - meanX) * cos + (y - meanY) * sin) ** 3);
  return skew < 0 ? [-cos, -sin] : [cos, sin];
}
