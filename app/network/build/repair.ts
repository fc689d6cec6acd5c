import { counted, msg, quantity, type Notice } from '../../base/text/text';
import { fieldNamed, valueAt } from '../../data/fields';
import { PathsBuilder, type Lines } from '../../data/geometry';
import type { LayerData } from '../../data/layer';
import type { Repair } from '../../data/scope';
import type { Network } from '../network';
import { buildNetwork, type BuildOptions } from './build';
import {
  findCrossings,
  findNearMisses,
  type NearMiss,
  type PlaceOnSegment,
  type SameLevel,
} from './defects';

export interface Repaired {
  /** Row for row as they came. */
  lines: Lines;
  network: Network;
  notices: Notice[];
}

/** Builds the network: crossings are joined first, then gaps closed, then lesser parts dropped. */
export function buildRepaired(
  source: Lines,
  options: BuildOptions & { repair: Repair; sameLevel: SameLevel },
): Repaired {
  const { repair, sameLevel } = options;
  let lines = source;
  let network = buildNetwork(lines, options);
  const notices: Notice[] = [];
  const rebuild = (mended: Lines): void => {
    lines = mended;
    network = buildNetwork(lines, options);
  };
  if (repair.joinCrossings && network.edgeCount > 0) {
    const crossings = findCrossings(network, sameLevel);
    const cuts = crossings.flatMap(({ x, y, segments }) =>
      segments.map((segment) => ({ segment, x, y })),
    );
    rebuild(mend(lines, network, cuts, []));
    notices.push(
      ...counted('crossings-joined', crossings.length, (count) =>
        msg(
          '{count, plural, one {# crossing was made a junction} other {# crossings were made junctions}}.',
          { count },
        ),
      ),
    );
  }
  if (repair.closeGaps > 0 && network.edgeCount > 0) {
    const misses = findNearMisses(network, repair.closeGaps, sameLevel);
    rebuild(
      mend(
        lines,
        network,
        misses.map(({ target }) => target),
        misses,
      ),
    );
    notices.push(
      ...counted('gaps-closed', misses.length, (count) =>
        msg(
          '{count, plural, one {# gap of up to {limit} was} other {# gaps of up to {limit} were}} closed.',
          {
            count,
            limit: quantity(repair.closeGaps, 'length'),
          },
        ),
      ),
    );
  }
  if (repair.largestPart && network.partLength.length > 1) {
    const lost = quantity(network.length - network.partLength[0], 'length');
    notices.push(
      ...counted('parts-dropped', network.partLength.length - 1, (count) =>
        msg(
          'Only the largest part is kept: {count, plural, one {# other part is} other {# other parts are}} left out, {lost} in all.',
          { count, lost },
        ),
      ),
    );
    rebuild(largestPart(lines, network));
  }
  return { lines, network, notices };
}

/** Blank, zero and "no" all mean the ground, as in a bridge or layer field. */
export function levelTest(
  layer: Pick<LayerData, 'name' | 'fields'>,
  fieldName: string | null,
): SameLevel {
  if (fieldName === null) return () => true;
  const field = fieldNamed(layer, fieldName);
  const level = (row: number): string =>
    String(valueAt(field, row) ?? '')
      .trim()
      .toLowerCase()
      .replace(/^(0|no?|f(alse)?)$/, '');
  return (a, b) => level(a) === level(b);
}

/** Adds a vertex at each cut, and a short line across each gap in its street's own direction. */
function mend(
  { xy, pathStart, rowStart }: Lines,
  network: Network,
  cuts: PlaceOnSegment[],
  misses: NearMiss[],
): Lines {
  const cutsOn = groupBy(cuts, ({ segment }) => segment);
  const missesOn = groupBy(
    misses.filter(({ gap }) => gap > network.tolerance),
    ({ end }) => end.segment,
  );
  const builder = new PathsBuilder();
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const links: number[][] = [];
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      for (let v = pathStart[path]; v < pathStart[path + 1]; v++) {
        builder.addVertex(xy[2 * v], xy[2 * v + 1]);
        const segment = network.sourceSegment[v];
        const away = (place: PlaceOnSegment, vertex = v): number =>
          Math.hypot(place.x - xy[2 * vertex], place.y - xy[2 * vertex + 1]);
        let last = 0;
        for (const cut of cutsOn.get(segment)?.sort((a, b) => away(a) - away(b)) ?? []) {
          if (Math.min(away(cut) - last, away(cut, v + 1)) <= network.tolerance) continue;
          last = away(cut);
          builder.addVertex(cut.x, cut.y);
        }
        for (const { end, target } of missesOn.get(segment) ?? []) {
          const [from, to] = away(end) < away(end, v + 1) ? [target, end] : [end, target];
          links.push([from.x, from.y, to.x, to.y]);
        }
      }
      builder.endPath();
    }
    builder.addRow(links);
  }
  return builder.finish('lines');
}

function largestPart({ xy, pathStart, rowStart }: Lines, network: Network): Lines {
  const kept = new Uint8Array(network.shapeX.length);
  network.edgePart.forEach((part, edge) => {
    if (part === 0) kept.fill(1, network.shapeStart[edge], network.shapeStart[edge + 1]);
  });
  const builder = new PathsBuilder();
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const paths: Float64Array[] = [];
    for (let path = rowStart[row]; path < rowStart[row + 1]; path++) {
      const [start, end] = [pathStart[path], pathStart[path + 1]];
      if (network.sourceSegment.subarray(start, end).some((segment) => kept[segment]))
        paths.push(xy.subarray(2 * start, 2 * end));
    }
    builder.addRow(paths);
  }
  return builder.finish('lines');
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
